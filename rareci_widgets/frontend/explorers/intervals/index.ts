// Sections 2 and 8: each method's interval for the same counts.

import { GRADES, gradeRelMoe } from "../../stats/grades";
import {
  alphaSlider,
  methodChips,
  nSlider,
  PAPER_METHODS,
  radios,
  relMoeSlider,
} from "../../ui/controls";
import type { Explorer } from "../../ui/explorer";
import { fields, methods, oneOf, optional, per } from "../../ui/fields";
import { counted, oneIn, whole } from "../../ui/format";
import { NO_QUESTION, questionControls, twoQuestions } from "../../ui/question";
import { slider } from "../../ui/slider";
import { quoteOn } from "../../wording/study";
import { numberLine } from "./line";
import { type State, studyOf } from "./study";
import { boundsTable, verdict } from "./words";

const USUAL = {
  alpha: 0.05,
  rel_moe: 0.5,
  methods: PAPER_METHODS,
  side: "two-sided",
  ...NO_QUESTION,
} as const;

export const intervals: Explorer<State> = {
  title: "Intervals side by side",
  pythonClass: "IntervalExplorer",
  fields: {
    x: fields.x,
    n: fields.n,
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    methods,
    side: oneOf("two-sided", "lower", "upper"),
    per,
    limit: optional(fields.share),
    benchmark: optional(fields.share),
  },
  conflict(state) {
    const { x, n, alpha, side } = state;
    if (x > n)
      return `${whole(x)} events cannot come from ${counted(whole(n), "trial")}. Keep x at or below n.`;
    return side !== "two-sided" && alpha >= 0.5
      ? "A one-sided bound needs α below 0.5."
      : twoQuestions(state);
  },
  defaults: { ...USUAL, x: 8, n: 21720, per: null },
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
    methodChips(),
    radios("Side", "side", [
      ["two-sided", "two-sided"],
      ["upper", "upper bound"],
      ["lower", "lower bound"],
    ]),
    ...questionControls<State>(fields.share, ({ x, n }) => Math.min((2 * x + 4) / n, 0.9)),
  ],
  presets: [
    { label: "Vaccine trial: 8 in 21,720", values: { ...USUAL, x: 8, n: 21720 } },
    { label: "No events: 0 in 100", values: { ...USUAL, x: 0, n: 100 } },
    { label: "Below zero: 1 in 1,000", values: { ...USUAL, x: 1, n: 1000 } },
    { label: "Aircraft: 23 in 21.6 million", values: { ...USUAL, x: 23, n: 21.6e6 } },
    { label: "ADHD, as in the paper: 13.7% of 6,310", values: { ...USUAL, x: 864, n: 6310 } },
    { label: "ADHD, all children: 1.3% of 6,310", values: { ...USUAL, x: 82, n: 6310 } },
  ],

  draw(state, canvas) {
    const study = studyOf(state);
    return {
      panels: [numberLine(study, canvas)],
      sentence: () => verdict(study),
      readout: () => boundsTable(study),
    };
  },

  quote: (state) => quoteOn(studyOf(state).lead),

  rows(state) {
    const { found, measured } = studyOf(state);
    return found.map(({ name, lower, upper, moe, relMoe }) => ({
      method: name,
      estimate: state.x / state.n,
      lower,
      upper,
      moe,
      rel_moe: measured ? relMoe : null,
      grade: measured ? (GRADES[gradeRelMoe(relMoe)] as string) : null,
    }));
  },
};
