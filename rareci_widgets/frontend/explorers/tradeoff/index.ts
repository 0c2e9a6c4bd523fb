// Section 5: the coverage-margin plane of Figures 1 and 2, traced along n.

import {
  alphaSlider,
  methodChips,
  nSlider,
  PAPER_METHODS,
  pSlider,
  relMoeSlider,
} from "../../ui/controls";
import type { Explorer } from "../../ui/explorer";
import { fields, methods, optional, per } from "../../ui/fields";
import { compact, counted, listed, points as pointsText } from "../../ui/format";
import {
  gradedCoverage,
  gradedMargin,
  label,
  onLooseTolerance,
  reading,
  readout,
} from "../../ui/marks";
import { slider } from "../../ui/slider";
import { planes } from "./charts";
import { lapses, pointAt, reached, type State, sizes, type Trace } from "./trace";

const USUAL = { alpha: 0.05, rel_moe: 0.5, coverage_tol: 0.01, n: null, methods: PAPER_METHODS };

function sentence(traces: Trace[], n: number): string {
  const entered = traces.filter((trace) => trace.first);
  if (!entered.length)
    return `Up to n = ${compact(n)}, <b>no plotted point is inside the target</b>, which needs both the coverage and the margin.`;
  const least = Math.min(...entered.map((trace) => trace.first?.n ?? 0));
  const winners = entered
    .filter((trace) => trace.first?.n === least)
    .map((trace) => label(trace.name));
  const relapses = entered.filter((trace) => lapses(trace) > 0).map((trace) => label(trace.name));
  const after = relapses.length
    ? `Later, ${listed(relapses)} ${relapses.length > 1 ? "fall" : "falls"} out again.`
    : "So far, no plotted point has fallen out again.";
  return `<b>${listed(winners)}</b> ${winners.length > 1 ? "reach" : "reaches"} the shaded target first, at n = ${compact(least)}. ${after}`;
}

export const tradeoff: Explorer<State> = {
  title: "Coverage against margin",
  pythonClass: "TradeoffExplorer",
  fields: {
    p: fields.p,
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    coverage_tol: fields.coverageTol,
    n: optional(fields.n),
    methods,
    per,
  },
  defaults: { ...USUAL, p: 0.01, per: null },
  controls: [
    nSlider({
      label: "Trace up to n",
      linear: true,
      get: reached,
      range: (state) => [sizes(state)[0] as number, sizes(state).at(-1) as number],
    }),
    // Another p has other sample sizes, so the whole trace comes back.
    pSlider<State>({ set: (p) => ({ p, n: null }) }),
    alphaSlider(),
    relMoeSlider(),
    slider({
      param: "coverage_tol",
      label: "Coverage tolerance",
      field: fields.coverageTol,
      digits: 2,
      hint: pointsText,
    }),
    methodChips(),
  ],
  presets: [
    { label: "Figure 1: p = 0.1, 99% intervals", values: { ...USUAL, p: 0.1, alpha: 0.01 } },
    { label: "Figure 2: p = 0.01, 95% intervals", values: { ...USUAL, p: 0.01 } },
    { label: "One in a million", values: { ...USUAL, p: 1e-6 } },
    { label: "A looser target", values: { ...USUAL, p: 0.01, rel_moe: 0.75, coverage_tol: 0.02 } },
    { label: "A tighter margin: 20%", values: { ...USUAL, p: 0.01, rel_moe: 0.2 } },
  ],

  draw(state, canvas) {
    const n = reached(state);
    const traces = state.methods.map((name): Trace => {
      const inputs = [state.p, state.alpha, state.rel_moe, state.coverage_tol];
      const all = canvas.keep(name, inputs, () =>
        sizes(state).map((size) => pointAt(name, size, state, true)),
      );
      return {
        name,
        points: all,
        now: pointAt(name, n, state),
        first: all.find((point) => point.inside && point.n <= n),
      };
    });
    return {
      panels: planes(state, traces, canvas),
      sentence: () => sentence(traces, n) + onLooseTolerance(state.alpha, state.coverage_tol),
      readout: () =>
        readout(
          ["First plotted n inside", "Out again", "Coverage at n", "Margin ÷ p at n"],
          state.methods,
          (name, i) => {
            const trace = traces[i] as Trace;
            return [
              trace.first
                ? reading("first_inside", name, trace.first.n, compact(trace.first.n))
                : "none",
              counted(String(lapses(trace)), "time"),
              gradedCoverage(name, trace.now.coverage, state.alpha, state.coverage_tol),
              gradedMargin(name, trace.now.margin, state.rel_moe),
            ];
          },
        ),
    };
  },

  rows: (state) =>
    state.methods.flatMap((method) =>
      sizes(state).map((n) => {
        const point = pointAt(method, n, state);
        return {
          method,
          n,
          p: state.p,
          coverage: point.coverage,
          expected_rel_moe: point.margin,
          inside: point.inside,
        };
      }),
    ),
};
