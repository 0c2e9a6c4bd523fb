// What a broken assumption does to Wilson's interval, and what the right interval costs.

import type { Explorer } from "../../ui/explorer";
import { fields, oneOf, optional, per } from "../../ui/fields";
import { NO_QUESTION, twoQuestions } from "../../ui/question";
import { say } from "../../wording/findings";
import { CONTROLS, FIELDS } from "./controls";
import { curve, lesson, NAMES, verdict } from "./scenes";
import { ALONG, foundBy, type State, wrongBy } from "./state";
import { assess, quoted } from "./words";

const USUAL = {
  design: "clusters",
  x: null,
  n: 2000,
  p: 0.01,
  size: 20,
  icc: 0.2,
  looks: 10,
  sensitivity: 0.85,
  false_positives: 0.005,
  known_positives: null,
  known_negatives: null,
  alpha: 0.05,
  rel_moe: 0.5,
  ...NO_QUESTION,
} as const;

export const assumptions: Explorer<State> = {
  title: "When an assumption fails",
  pythonClass: "AssumptionsExplorer",
  fields: {
    design: oneOf("clusters", "looks", "test"),
    x: optional(fields.x),
    n: fields.n,
    p: fields.p,
    ...FIELDS,
    looks: optional(FIELDS.looks),
    known_positives: optional(fields.n),
    known_negatives: optional(fields.n),
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    limit: optional(fields.share),
    benchmark: optional(fields.share),
    per,
  },
  defaults: { ...USUAL, per: null },
  conflict(state) {
    if ((state.x ?? 0) > state.n) return "There cannot be more events than trials.";
    if (state.design === "test" && foundBy(state).share - wrongBy(state).share <= 1e-12)
      return "This test is no better than chance, so its positives say nothing of p.";
    return twoQuestions(state);
  },
  controls: CONTROLS,
  presets: [
    { label: "100 tasks, with 20 attempts each", values: USUAL },
    {
      label: "Ten looks at a growing count",
      values: { ...USUAL, design: "looks", n: 3e5, p: 1e-4 },
    },
    { label: "A test with false positives", values: { ...USUAL, design: "test", n: 3330 } },
    {
      label: "50 positives in 3,330, and a validation study",
      values: {
        ...USUAL,
        design: "test",
        x: 50,
        n: 3330,
        sensitivity: 0.844,
        known_positives: 122,
        known_negatives: 401,
      },
    },
  ],

  draw: (state, canvas) =>
    state.x === null ? lesson(state, canvas) : verdict(state, state.x, canvas),

  quote(state) {
    if (state.x !== null) return say(quoted(assess(state, state.x)), assess(state, state.x));
    return "Tick “I have counts” for a sentence to quote.";
  },

  rows(state) {
    if (state.x === null)
      return curve(state, false).map(([value, coverage]) => ({
        method: "wilson",
        [ALONG[state.design].param]: value,
        coverage,
      }));
    const study = assess(state, state.x);
    return [study.ordinary, study].map(({ lower, upper }, i) => ({
      method: NAMES[i] as string,
      lower,
      upper,
    }));
  },
  emptyHeader: "method,coverage",
};
