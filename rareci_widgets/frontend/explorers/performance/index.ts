// The main explorer: coverage and expected relative margin, against n or against p.

import { fields } from "../../core/fields";
import { InputError } from "../../core/parse";
import { clamp } from "../../stats/search";
import { pair } from "../../ui/chart";
import { comparesMethods } from "../../ui/comparing";
import {
  alphaSlider,
  nSlider,
  pSlider,
  radios,
  relMoeSlider,
  row,
  toggle,
} from "../../ui/controls";
import { METHOD_TABLE } from "../../ui/method-table";
import { amount, significant, whole } from "../../wording/format";
import { sharedAxis } from "./axis";
import { core, type Performances } from "./core";
import { coveragePanel } from "./coverage";
import { marginPanel } from "./margin";
import type { State } from "./range";

// Rounding n at every step of a drag would make np drift, so the np that n and p stand for is kept.
let held = { n: 0, p: 0, events: 0 };

function moveP(p: number, state: State, dragged: boolean): Partial<State> {
  if (!state.hold_events) return { p };
  const events = held.n === state.n && held.p === state.p ? held.events : state.n * state.p;
  const wanted = Math.round(events / p);
  const n = clamp(wanted, fields.n.low, fields.n.high);
  if (n !== wanted && !dragged) {
    const np = significant(events).replace("×10^", "e");
    throw new InputError(`Holding np at ${np} would need n = ${whole(wanted)}. Release np first.`);
  }
  const next = { n, p: n === wanted ? p : clamp(events / n, fields.p.low, fields.p.high) };
  held = { ...next, events };
  return next;
}

export const performance = comparesMethods<State, Performances>((methodChips) => ({
  core,
  ...METHOD_TABLE,
  controls: [
    nSlider({ hint: (n, { p }) => `np = ${amount(n * p)}` }),
    pSlider({ set: moveP }),
    alphaSlider(),
    relMoeSlider(),
    methodChips,
    row(
      radios("Plot against", "against", [
        ["n", "n"],
        ["p", "p"],
      ]),
      toggle("hold_events", "Hold np fixed as p moves"),
      toggle("zoom", "Zoom in"),
    ),
  ],

  draw(result, canvas) {
    const axis = sharedAxis(result.state, canvas);
    const fitsStrips = canvas.shows("coverage") && !canvas.presenting;
    const leastHeight = fitsStrips ? 66 + 74 * result.methods.length : 0;
    return {
      panels: pair(canvas, 0.59, {
        coverage: (width, height) =>
          coveragePanel(result, axis, canvas, width, Math.max(height, leastHeight)),
        margin(width, height) {
          const beside = width < canvas.width;
          const tall = beside ? Math.max(height, leastHeight) : height;
          return marginPanel(result, axis, canvas, width, tall);
        },
      }),
      unnamed: canvas.shows("coverage") ? [] : result.methods,
    };
  },
}));
