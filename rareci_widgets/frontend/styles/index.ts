import charts from "./charts.css";
import controls from "./controls.css";
import frame from "./frame.css";
import guide from "./guide.css";
import { colours } from "./palette";
import presenting from "./presenting.css";
import tables from "./tables.css";

export const css = colours + frame + controls + tables + charts + guide + presenting;
