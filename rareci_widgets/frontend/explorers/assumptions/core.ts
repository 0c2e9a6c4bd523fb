// Without counts, coverage and the cost of allowing for a design. With them, a verdict.

import file from "../../../widgets/schemas/assumptions.json";
import { designs as words } from "../../../wording/words.json";
import type { Context, Core, Pair, Result } from "../../core/explorer";
import type { Method } from "../../core/methods";
import { questionNear, twoQuestions } from "../../core/question";
import {
  boundReadings,
  type Cell,
  countReading,
  coverageReading,
  marginReading,
  methodTable,
  type Readout,
} from "../../core/readout";
import { readSchema } from "../../core/schema";
import { sizeFor } from "../../stats/designs";
import { interval } from "../../stats/methods";
import { sampleSize } from "../../stats/planning";
import { say } from "../../wording/findings";
import { coverageText, margin, share } from "../../wording/format";
import { unitFor } from "../../wording/units";
import {
  assess,
  describeDesign,
  findingsOf,
  findingsToQuote,
  shownLower,
  whyGoalIsImpossible,
} from "./findings";
import { designOf, falsePositives, type State, truePositives } from "./state";

export interface DesignInterval extends Method {
  estimate: number;
  lower: number;
  upper: number;
}

export interface DesignResult extends Result {
  state: State;
  /** Wilson's interval and the design's own: for the counts, or else for a typical study. */
  intervals: [DesignInterval, DesignInterval];
  /** Wilson's coverage, if there are no counts and it can be summed. */
  ordinaryCoverage?: number | undefined;
}

export const ORDINARY: Method = {
  name: "wilson",
  look: "wilson",
  label: "Wilson, with no allowance",
};
export const ALLOWED: Method = {
  name: "allowed",
  look: "clopper-pearson",
  label: "With the allowance",
};

const schema = readSchema<State>(file);
const { per: _, ...USUAL } = schema.defaults;

/** The design's own setting, which its chart of coverage runs along. */
export function xAxisOf({ design }: State) {
  const axis = file.x_axes[design];
  return { ...axis, setting: axis.setting as "icc" | "looks" | "false_positives" };
}

/** A test's accuracy is taken as known here. */
export function coverageCurve(state: State, method: Method): Pair[] {
  const { n, p, alpha } = state;
  const { setting, values } = xAxisOf(state);
  const known = { ...state, known_positives: null, known_negatives: null };
  return values.flatMap((value): Pair[] => {
    const covers = designOf({ ...known, [setting]: value }).coverage(
      n,
      p,
      alpha,
      method === ALLOWED,
    );
    return covers === undefined ? [] : [[value, covers]];
  });
}

function atTrueP(state: State, { cached }: Context): DesignResult {
  const { n, p, alpha, rel_moe: goal } = state;
  const design = designOf(state);
  const unit = unitFor(state.per, [p]);
  const seen = design.seen(p);
  const ordinary = interval("wilson", n * seen, n, alpha);
  const [lower, upper] = design.bounds(n * seen, n, alpha);
  const ordinaryCoverage = design.coverage(n, p, alpha, false);
  const ordinarySize = sampleSize("wilson", p, goal * p, alpha);
  const size = () => cached("size", Object.values(state), () => sizeFor(design, p, goal, alpha));

  function findingOnSize(): string {
    const impossible = whyGoalIsImpossible(state, p);
    if (impossible) return say([impossible], { unit });
    if (size() === Infinity) return "The goal takes more than a trillion trials.";
    const plan = { p, goal, n: size(), method: "Wilson", ordinary: ordinarySize };
    return say([describeDesign(state), [words.design_size, plan]], { unit });
  }

  function findings(): string {
    if (ordinaryCoverage === undefined) return findingOnSize();
    const covers = coverageText(ordinaryCoverage, alpha);
    return `Wilson’s ${share(1 - alpha)} interval covers <b>${covers}</b>. ${findingOnSize()}`;
  }

  function readout(): Readout {
    const allowedCoverage = design.coverage(n, p, alpha, true);
    const coverageCell = (value?: number): Cell =>
      value === undefined ? "not shown" : coverageReading(value, alpha);
    const isPossible = !whyGoalIsImpossible(state, p) && size() < Infinity;
    const ordinaryCells = [
      coverageCell(ordinaryCoverage),
      // A narrow interval that misses deserves no mark.
      { name: "rel_moe", value: ordinary.moe / p, text: margin(ordinary.moe / p) },
      countReading("sample_size", ordinarySize),
    ];
    const allowedCells = [
      coverageCell(allowedCoverage),
      marginReading((upper - lower) / (2 * p), goal, "rel_moe"),
      isPossible ? countReading("sample_size", size()) : "none",
    ];
    let note = state.design === "looks" ? "Coverage is the chance that every look holds p. " : "";
    if (ordinaryCoverage === undefined || allowedCoverage === undefined)
      note +=
        "Coverage is summed here for groups of up to 200, looks up to 2,000 events, and a known accuracy.";
    const rows = [
      { method: ORDINARY, cells: ordinaryCells },
      { method: ALLOWED, cells: allowedCells },
    ];
    return { table: { headings: ["Coverage", "Margin ε_R", "n for the goal"], rows }, note };
  }

  return {
    state,
    intervals: [
      { ...ORDINARY, ...ordinary, estimate: seen },
      { ...ALLOWED, lower, upper, estimate: p },
    ],
    ordinaryCoverage,
    findings,
    readout,
    quote: () => "Tick “I have counts” for a sentence to quote.",
    rows: () =>
      coverageCurve(state, ORDINARY).map(([value, coverage]) => ({
        method: ORDINARY.name,
        [xAxisOf(state).setting]: value,
        coverage,
      })),
  };
}

function forCounts(state: State, x: number): DesignResult {
  const assessment = assess(state, x);
  const { estimate, lower, upper, ordinary, unit } = assessment;
  const intervals: DesignResult["intervals"] = [
    { ...ORDINARY, ...ordinary, estimate: x / state.n },
    { ...ALLOWED, lower, upper, estimate },
  ];

  function cells({ lower, upper }: DesignInterval): Cell[] {
    const [low, high] = boundReadings(shownLower(lower, upper), upper, unit);
    return [{ ...low, value: lower }, high];
  }

  return {
    state,
    intervals,
    findings: () => say(findingsOf(assessment), { unit }),
    readout: () => ({
      table: methodTable(["Lower bound", "Upper bound"].map(unit.heading), intervals, cells),
    }),
    quote: () => say(findingsToQuote(assessment), { unit }),
    rows: () => intervals.map(({ name, lower, upper }) => ({ method: name, lower, upper })),
  };
}

export const core: Core<State, DesignResult> = {
  ...schema,
  emptyHeader: "method,coverage",
  conflict(state) {
    if ((state.x ?? 0) > state.n) return "There cannot be more events than trials.";
    if (
      state.design === "test" &&
      truePositives(state).share - falsePositives(state).share <= 1e-12
    )
      return "This test is no better than chance, so its positives say nothing of p.";
    return twoQuestions(state);
  },
  ask: ({ x, n }, question) =>
    questionNear(question, (2 * (x ?? 0) + 8) / n, schema.limits(question)),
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

  compute: (state, context) =>
    state.x === null ? atTrueP(state, context) : forCounts(state, state.x),
};
