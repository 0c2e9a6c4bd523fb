// Section 5: the coverage-margin plane of Figures 1 and 2, traced along n.

import { comparesMethods } from "../../ui/comparing";
import { alphaSlider, nSlider, pSlider, relMoeSlider } from "../../ui/controls";
import { METHOD_TABLE } from "../../ui/method-table";
import { slider } from "../../ui/slider";
import { points } from "../../wording/format";
import { planes } from "./charts";
import { core, lastSize, type State, sizes, type Traces } from "./core";

export const tradeoff = comparesMethods<State, Traces>((methodChips) => ({
  core,
  ...METHOD_TABLE,
  controls: [
    nSlider({
      label: "Trace up to n",
      linear: true,
      get: lastSize,
      range: (state) => [sizes(state)[0] as number, sizes(state).at(-1) as number],
    }),
    // Another p has other sample sizes, so the whole trace comes back.
    pSlider<State>({ set: (p) => ({ p, n: null }) }),
    alphaSlider(),
    relMoeSlider(),
    slider({
      param: "coverage_tol",
      label: "Coverage tolerance",
      field: core.limits("coverage_tol"),
      digits: 2,
      hint: points,
    }),
    methodChips,
  ],
  draw: (result, canvas) => ({ panels: planes(result, canvas) }),
}));
