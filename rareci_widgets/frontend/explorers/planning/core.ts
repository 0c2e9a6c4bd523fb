// The recommended sample size, and how each method's size by formula fares.

import file from "../../../widgets/schemas/planning.json";
import type { Context, Core, Result } from "../../core/explorer";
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
import {
  amount,
  compact,
  coverageText,
  margin,
  percent,
  share,
  withNoun,
} from "../../wording/format";
import { adoptNumbers, computeNumbers, type Numbers, type State, trueP } from "./numbers";

export type Plan = Method & Numbers;

export interface Plans extends Result {
  state: State;
  methods: Plan[];
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("p", "true_p", "alpha", "rel_moe", "methods");
const FIXED = { ...USUAL, margin: "fixed" } as const;
const FOR_THE_FORMULA =
  "The charts and the table show how the formula’s size fares at the true p. The last column is the size that the true p needs.";
const STRICTER =
  "As in the paper, Clopper-Pearson’s plan keeps each bound within the margin. The others keep half the width within it, which takes fewer trials.";

function howOften(chance: number): string {
  if (chance < 0.005) return "almost never";
  return chance > 0.995 ? "almost always" : `${percent(chance, 0)} of the time`;
}

function formulaFindings(state: State, plans: Plan[], { shows }: Context): string {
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

function readout(state: State, plans: Plan[], explanation?: string): Readout {
  const notes = ["Assurance is the chance that the study meets the goal."];
  if (explanation !== undefined) notes.unshift(explanation, FOR_THE_FORMULA);
  if (state.methods.includes("clopper-pearson")) notes.push(STRICTER);
  const headings = [
    "n by formula",
    "Coverage",
    "Margin ÷ p",
    "Assurance",
    `n for ${share(state.assurance)}`,
  ];
  return {
    table: methodTable(headings, plans, (plan) => [
      sizeReading("sample_size", plan.n),
      coverageReading(plan.outcome().coverage, state.alpha),
      marginReading(plan.outcome().margin, state.rel_moe),
      { name: "assurance", value: plan.assurance, text: percent(plan.assurance) },
      sizeReading("assured_sample_size", plan.outcome().assuredSize),
    ]),
    note: notes.join(" "),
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
    const main = mainMethod(methods);
    const relative = state.margin === "relative";
    // A chapter that teaches the formula leaves the recommendation out.
    const recommends = relative && context.shows("plan");
    const { recommend } = main;
    return {
      state,
      methods,
      subject: recommends && methods.length > 1 ? main : undefined,
      findings: () =>
        recommends ? recommend().verdict() : formulaFindings(state, methods, context),
      readout: () => readout(state, methods, recommends ? recommend().explanation() : undefined),
      quote: () =>
        relative ? recommend().sentence() : "Choose a relative margin for a sentence to quote.",
      rows: () =>
        methods.map((plan) => ({
          method: plan.name,
          n: plan.n,
          p: trueP(state),
          coverage: plan.outcome().coverage,
          expected_rel_moe: plan.outcome().margin,
          assurance: plan.assurance,
          assured_n: plan.outcome().assuredSize,
          guess: state.p,
          assurance_goal: state.assurance,
        })),
    };
  },
};
