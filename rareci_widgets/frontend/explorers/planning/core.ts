// Each method's planned sample size, and how that plan fares.

import file from "../../../widgets/schemas/planning.json";
import type { Context, Core, Pair, Result } from "../../core/explorer";
import { type Method, mainMethod } from "../../core/methods";
import {
  coverageReading,
  marginReading,
  methodTable,
  type Readout,
  sizeReading,
} from "../../core/readout";
import { readSchema } from "../../core/schema";
import { methodsWithNumbers } from "../../core/supply";
import { atLeast } from "../../stats/distributions";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { assuredSampleSize, eventsNeeded, sampleSize } from "../../stats/planning";
import { logSpaced } from "../../stats/search";
import {
  amount,
  compact,
  coverageText,
  margin,
  percent,
  share,
  withNoun,
} from "../../wording/format";

export interface State {
  p: number;
  true_p: number | null;
  alpha: number;
  margin: "relative" | "fixed";
  rel_moe: number;
  moe: number;
  methods: string[];
  per: number | null;
}

interface Outcome {
  coverage: number;
  margin: number;
  assuredSize: number | null;
}

interface Numbers {
  n: number;
  assurance: number;
  /** The true p around which the assurance rises. */
  risesAt: number;
  /** How the plan fares at the true p. The charts do not need this, and it is slower. */
  outcome(): Outcome;
  sizeCurve(range: Pair): Pair[];
  assuranceCurve(range: Pair): Pair[];
  /** The planned n for any other guess, and the assurance at any other true p. */
  sizeAt?(guess: number): number;
  assuranceAt?(p: number): number;
}

/** What `PlanningExplorer._numbers` sends. */
interface Supplied {
  n: number;
  coverage: number;
  margin: number;
  assurance: number;
  assured_n: number | null;
  sizes: Pair[];
  assurances: Pair[];
}

export type Plan = Method & Numbers;

export interface Plans extends Result {
  state: State;
  methods: Plan[];
}

export const ASSURANCE = 0.9;
export const trueP = (state: State) => state.true_p ?? state.p;

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("p", "true_p", "alpha", "rel_moe", "methods");
const FIXED = { ...USUAL, margin: "fixed" } as const;
const STRICTER =
  "As in the paper, Clopper-Pearson’s plan keeps each bound within the margin. The others keep half the width within it, which takes fewer trials.";

function computeNumbers(name: MethodName, state: State): Numbers {
  const { alpha, rel_moe } = state;
  const sizeAt = (guess: number) =>
    sampleSize(name, guess, state.margin === "fixed" ? state.moe : rel_moe * guess, alpha);
  const n = sizeAt(state.p);
  const p = trueP(state);
  const events = eventsNeeded(name, n, rel_moe, alpha);
  const assuranceAt = (truth: number) => atLeast(events, n, truth);
  let outcome: Outcome | undefined;
  return {
    n,
    risesAt: events / n,
    assurance: assuranceAt(p),
    outcome() {
      outcome ??= {
        coverage: coverage(name, n, p, alpha),
        margin: expectedRelMoe(name, n, p, alpha),
        assuredSize: assuredSampleSize(name, p, rel_moe, alpha, ASSURANCE),
      };
      return outcome;
    },
    sizeAt,
    sizeCurve: (range) => logSpaced(...range, 13).map((guess) => [guess, sizeAt(guess)]),
    assuranceAt,
    assuranceCurve([low, high]) {
      // The rise can be far narrower than the chart, so it gets points of its own.
      const spread = 1 + 5 / Math.sqrt(events);
      const rise = logSpaced(events / n / spread, (events / n) * spread, 50);
      return [...logSpaced(low, high, 30), ...rise.filter((truth) => truth > low && truth < high)]
        .sort((a, b) => a - b)
        .map((truth) => [truth, assuranceAt(truth)]);
    },
  };
}

function adoptNumbers(supplied: Supplied): Numbers {
  const { n, coverage, margin, assurance, assured_n, sizes, assurances } = supplied;
  const [risesAt = 0.5] = assurances.find(([, chance]) => chance >= 0.5) ?? [];
  return {
    n,
    assurance,
    risesAt,
    outcome: () => ({ coverage, margin, assuredSize: assured_n }),
    sizeCurve: () => sizes,
    assuranceCurve: () => assurances,
  };
}

function howOften(chance: number): string {
  if (chance < 0.005) return "almost never";
  return chance > 0.995 ? "almost always" : `${percent(chance, 0)} of the time`;
}

function findings(state: State, plans: Plan[], { shows }: Context): string {
  // A fixed margin is the textbook Wald calculation, and Wald is where it goes most wrong.
  const wald = state.margin === "fixed" ? plans.find(({ name }) => name === "wald") : undefined;
  const plan = wald ?? mainMethod(plans);
  const condition = state.true_p === null ? "If the guess is right" : "At the true p";
  const events = withNoun(amount(plan.n * trueP(state)), "event");
  const covers = coverageText(plan.outcome().coverage, state.alpha);
  const precision = shows("assurance")
    ? `a margin within ${share(state.rel_moe)} of the estimate <b>${howOften(plan.assurance)}</b>`
    : `an average margin of <b>${margin(plan.outcome().margin)}</b> times p`;
  return `${plan.label}’s plan is <b>${withNoun(compact(plan.n), "trial")}</b>. ${condition} that brings about ${events}, coverage of ${covers}, and ${precision}.`;
}

function readout(state: State, plans: Plan[]): Readout {
  const headings = [
    "Planned n",
    "Coverage",
    "Margin ÷ p",
    "Assurance",
    `n for ${share(ASSURANCE)}`,
  ];
  return {
    table: methodTable(headings, plans, (plan) => [
      sizeReading("sample_size", plan.n),
      coverageReading(plan.outcome().coverage, state.alpha),
      marginReading(plan.outcome().margin, state.rel_moe),
      { name: "assurance", value: plan.assurance, text: percent(plan.assurance) },
      sizeReading("assured_sample_size", plan.outcome().assuredSize),
    ]),
    note: `Assurance is the chance that the study meets the goal. ${state.methods.includes("clopper-pearson") ? STRICTER : ""}`,
  };
}

export const core: Core<State, Plans> = {
  ...schema,
  presets: [
    { label: "Relative margin of 40%", values: { ...USUAL, margin: "relative" } },
    {
      label: "The guess is twice too high",
      values: { ...USUAL, margin: "relative", true_p: 0.0005 },
    },
    { label: "Scheme 1: ε = 0.04, p* = p", values: { ...FIXED, moe: 0.04 } },
    {
      label: "Scheme 2: ε = 0.04, p* = 0.5",
      values: { ...FIXED, moe: 0.04, p: 0.5, true_p: 0.001 },
    },
    { label: "Scheme 3: ε = 0.0004, p* = p", values: { ...FIXED, moe: 0.0004 } },
    {
      label: "Scheme 4: ε = 0.0004, p* = 0.5",
      values: { ...FIXED, moe: 0.0004, p: 0.5, true_p: 0.001 },
    },
  ],

  compute(state, context) {
    const methods = methodsWithNumbers(
      state,
      context,
      (name) => computeNumbers(name, state),
      adoptNumbers,
    );
    return {
      state,
      methods,
      findings: () => findings(state, methods, context),
      readout: () => readout(state, methods),
      rows: () =>
        methods.map((plan) => ({
          method: plan.name,
          n: plan.n,
          p: trueP(state),
          coverage: plan.outcome().coverage,
          expected_rel_moe: plan.outcome().margin,
          assurance: plan.assurance,
          assured_n: plan.outcome().assuredSize,
        })),
    };
  },
};
