// Sections 2 and 8: each method's interval for the same counts.

import { fields } from "../../core/fields";
import { comparesMethods } from "../../ui/comparing";
import { alphaSlider, nSlider, radios, relMoeSlider } from "../../ui/controls";
import { METHOD_TABLE } from "../../ui/method-table";
import { questionControls } from "../../ui/question-controls";
import { slider } from "../../ui/slider";
import { oneIn } from "../../wording/format";
import { core, type Intervals, type State } from "./core";
import { numberLine } from "./line";

export const intervals = comparesMethods<State, Intervals>((methodChips) => ({
  core,
  ...METHOD_TABLE,
  controls: [
    slider({
      param: "x",
      label: "Events seen x",
      field: fields.x,
      range: ({ n }) => [0, n],
      hint: (x, { n }) => (x ? oneIn(x / n) : "none"),
    }),
    nSlider({ set: (n, { x }, dragged) => ({ n, x: dragged ? Math.min(x, n) : x }) }),
    alphaSlider({ range: ({ side }) => [fields.alpha.low, side === "two-sided" ? 0.5 : 0.49] }),
    relMoeSlider(),
    methodChips,
    radios("Side", "side", [
      ["two-sided", "two-sided"],
      ["upper", "upper bound"],
      ["lower", "lower bound"],
    ]),
    ...questionControls(core),
  ],
  draw: (result, canvas) => ({ panels: [numberLine(result, canvas)] }),
}));
