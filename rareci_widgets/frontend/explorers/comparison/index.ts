// Two groups.

import { areTrials } from "../../stats/groups";
import type { Pair } from "../../ui/chart";
import { alphaSlider, radios } from "../../ui/controls";
import type { Canvas, Control, Explorer, Panel } from "../../ui/explorer";
import { barsPanel, paddedRange } from "../../ui/graphs";
import { METHOD_TABLE } from "../../ui/method-table";
import { slider } from "../../ui/slider";
import { labelOf } from "../../wording/comparison";
import { share } from "../../wording/format";
import { type Comparison, core, methodOfVerdict, methodsOffered, type State } from "./core";

function intervalsPanel({ state, intervals: bars, unit }: Comparison, canvas: Canvas): Panel {
  const ratio = state.measure === "ratio";
  const ends = bars.flatMap(({ lower, upper }) => [lower, upper]);
  const finite = [1, ...ends.filter((end) => end > 0 && end < Infinity)];
  const domain: Pair = ratio
    ? [Math.min(...finite) / 4, Math.max(...finite) * 4]
    : paddedRange([0, ...ends]);
  const name = ratio ? "Group 1’s rate ÷ group 2’s, log scale" : unit.heading("Group 1 − group 2");
  return barsPanel({
    title: `${share(1 - state.alpha)} intervals (dashed: equal rates)`,
    description: `${bars.map((bar) => `${bar.label}: ${unit.span(bar.lower, bar.upper)}`).join(". ")}.`,
    width: canvas.width,
    height: canvas.presenting ? canvas.height : 80 + 38 * bars.length,
    xAxis: { domain, name, log: ratio, per: unit.per },
    mark: ratio ? 1 : 0,
    bars,
    write: (value) => unit.rate(value, 6),
  });
}

function groupSliders(group: 1 | 2): Control<State>[] {
  const x = `x${group}` as const;
  const n = `n${group}` as const;
  return [
    slider({
      param: x,
      label: `Group ${group}: events`,
      field: core.limits(x),
      range: (state) => [0, areTrials(state) ? state[n] : 1e6],
    }),
    slider({
      param: n,
      label: `Group ${group}: trials or exposure`,
      field: core.limits(n),
      range: () => [1, core.limits(n).high],
      // A drag keeps trials as trials.
      set: (size, state, dragged) =>
        dragged && areTrials(state)
          ? { [n]: Math.round(size), [x]: Math.min(state[x], Math.round(size)) }
          : { [n]: size },
    }),
  ];
}

export const comparison: Explorer<State, Comparison> = {
  core,
  ...METHOD_TABLE,
  controls: [
    ...groupSliders(1),
    ...groupSliders(2),
    alphaSlider(),
    radios("Measure", "measure", [
      ["ratio", "ratio"],
      ["difference", "difference"],
    ]),
    radios(
      "Verdict by",
      "method",
      ["melded", "exact", "mid-p", "score", "newcombe"].map((name) => [name, labelOf(name)]),
      { offered: methodsOffered, chosen: methodOfVerdict },
    ),
  ],
  draw: (result, canvas) => ({ panels: [intervalsPanel(result, canvas)] }),
};
