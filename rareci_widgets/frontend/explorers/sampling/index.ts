// Section 3: intervals from repeated samples, and why their coverage jumps.

import { between } from "../../stats/distributions";
import { coveringRun } from "../../stats/performance";
import { alphaSlider, buttons, METHOD_OPTIONS, nSlider, pSlider, radios } from "../../ui/controls";
import type { Explorer, Store } from "../../ui/explorer";
import { fields, method, per } from "../../ui/fields";
import { amount, coverageText, share, whole } from "../../ui/format";
import { gradedCoverage, label, reading, readout } from "../../ui/marks";
import { distribution, laidOut, pile, running, runText } from "./charts";
import { runningHits, type State, sample } from "./samples";

const USUAL = { n: 21720, p: 0.00036832, alpha: 0.05, draws: 100, seed: 1 };

const more = (by: number) => (store: Store<State>) =>
  store.glide(
    (state) => state.draws,
    by,
    (draws) => ({ draws: Math.min(draws, fields.draws.high) }),
  );

export const sampling: Explorer<State> = {
  title: "Coverage, sample by sample",
  pythonClass: "SamplingExplorer",
  fields: {
    n: fields.n,
    p: fields.p,
    alpha: fields.alpha,
    method,
    draws: fields.draws,
    seed: fields.seed,
    per,
  },
  defaults: { ...USUAL, method: "wald", per: null },
  controls: [
    nSlider({ hint: (n, { p }) => `np = ${amount(n * p)}` }),
    pSlider(),
    alphaSlider(),
    buttons(
      ["Draw 1", more(1)],
      ["Draw 100", more(100)],
      ["Draw 10,000", more(10000)],
      [
        "Start afresh",
        (store) =>
          store.update({ draws: 0, seed: (store.state().seed + 1) % (fields.seed.high + 1) }),
      ],
    ),
    radios("Method", "method", METHOD_OPTIONS),
  ],
  presets: [
    { label: "Vaccine trial, Wald", values: { ...USUAL, method: "wald" } },
    { label: "The same samples, Wilson", values: { ...USUAL, method: "wilson" } },
    {
      label: "Just before a jump: n = 21,400",
      values: { ...USUAL, n: 21400, method: "wald", draws: 10000 },
    },
    {
      label: "Just after it: n = 21,600",
      values: { ...USUAL, n: 21600, method: "wald", draws: 10000 },
    },
    { label: "One event expected, Wald", values: { ...USUAL, n: 100, p: 0.01, method: "wald" } },
    { label: "A fair coin, Wald", values: { ...USUAL, n: 1000, p: 0.5, method: "wald" } },
  ],

  draw(state, canvas) {
    const { n, p, alpha, method, draws, seed } = state;
    const run = coveringRun(method, n, p, alpha);
    const exact = between(...run, n, p);
    const hits = runningHits(state, run);
    const total = hits[draws] ?? 0;
    const limit = draws === fields.draws.high ? " That is as many as can be drawn." : "";
    const recipe = `${label(method)}’s “${share(1 - alpha)}” interval`;
    const seen = draws
      ? `So far ${recipe} has held p in <b>${whole(total)} of ${whole(draws)}</b> samples.${limit}`
      : "Draw a sample to begin.";
    return {
      ...laidOut(canvas, {
        pile: (...room) => pile(state, ...room),
        counts: (...room) => distribution(state, run, ...room),
        share: (...room) => running(state, hits, exact, ...room),
      }),
      // The answer is kept back until there is something to compare it with.
      sentence: () =>
        draws && canvas.shows("counts")
          ? `${seen} ${runText(...run)}, which is <b>${coverageText(exact, alpha)}</b> of all samples.`
          : seen,
      readout: () =>
        readout(["Exact coverage", "Share so far", "Samples", "Seed"], [method], () => [
          draws || !canvas.presenting
            ? gradedCoverage(method, exact, alpha)
            : reading("coverage", method, exact, "draw first"),
          draws
            ? reading("running_coverage", method, total / draws, coverageText(total / draws, alpha))
            : "none yet",
          reading("draws", method, draws, whole(draws)),
          String(seed),
        ]),
    };
  },

  rows: (state) => Array.from({ length: state.draws }, (_, i) => sample(state, i + 1)),
  emptyHeader: "draw,x,lower,upper,hit",
};
