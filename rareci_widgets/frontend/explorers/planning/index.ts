import * as chart from "../../ui/chart";
import {
  alphaSlider,
  methodChips,
  PAPER_METHODS,
  pSlider,
  radios,
  relMoeSlider,
  row,
  toggle,
} from "../../ui/controls";
import type { Canvas, Explorer } from "../../ui/explorer";
import { fields, methods, oneOf, optional, per } from "../../ui/fields";
import { amount, compact, counted, coverageText, margin, percent, share } from "../../ui/format";
import {
  gradedCoverage,
  gradedMargin,
  label,
  leading,
  note,
  reading,
  readout,
} from "../../ui/marks";
import { slider } from "../../ui/slider";
import { assurancePanel, sizePanel } from "./charts";
import { ASSURED, type Plan, planOf, type State, truth } from "./plan";

const STRICTER =
  "As in the paper, Clopper-Pearson’s plan keeps each bound within the margin. The others keep half the width within it, which takes fewer trials.";
const USUAL = { p: 0.001, true_p: null, alpha: 0.05, rel_moe: 0.4, methods: PAPER_METHODS };
const FIXED = { ...USUAL, margin: "fixed" } as const;
function sentence(state: State, plans: Plan[], { shows }: Canvas): string {
  // A fixed margin is the textbook Wald calculation, and Wald is where it goes most wrong.
  const name =
    state.margin === "fixed" && state.methods.includes("wald") ? "wald" : leading(state.methods);
  const plan = plans.find((candidate) => candidate.name === name) as Plan;
  const events = counted(amount(plan.n * truth(state)), "event");
  const chance =
    plan.assurance < 0.005
      ? "almost never"
      : plan.assurance > 0.995
        ? "almost always"
        : `${percent(plan.assurance, 0)} of the time`;
  const result = shows("assurance")
    ? `a margin within ${share(state.rel_moe)} of the estimate <b>${chance}</b>`
    : `an average margin of <b>${margin(plan.margin)}</b> times p`;
  return `${label(name)}’s plan is <b>${counted(compact(plan.n), "trial")}</b>. ${state.true_p === null ? "If the guess is right" : "At the true p"} that brings about ${events}, coverage of ${coverageText(plan.coverage, state.alpha)}, and ${result}.`;
}

export const planning: Explorer<State> = {
  title: "Planning a study",
  pythonClass: "PlanningExplorer",
  fields: {
    p: fields.p,
    true_p: optional(fields.p),
    alpha: fields.alpha,
    margin: oneOf("relative", "fixed"),
    rel_moe: fields.relMoe,
    moe: fields.moe,
    methods,
    per,
  },
  defaults: { ...USUAL, margin: "relative", moe: 0.04, per: null },
  controls: [
    pSlider({ label: "Guess p*" }),
    pSlider({
      param: "true_p",
      label: "True p",
      get: truth,
      hint: (p, state) => `${margin(p / state.p)} × the guess`,
    }),
    alphaSlider(),
    relMoeSlider(),
    slider({
      param: "moe",
      label: "Fixed margin ε",
      field: fields.moe,
      digits: 2,
      hidden: (state) => state.margin !== "fixed",
      hint: (moe, state) => `${margin(moe / truth(state))} × the true p`,
    }),
    row(
      radios("Margin", "margin", [
        ["relative", "relative"],
        ["fixed", "fixed"],
      ]),
      toggle(
        "true_p",
        "The guess is right",
        (state) => state.true_p === null,
        (on, { p }) => ({ true_p: on ? null : p }),
      ),
    ),
    methodChips(),
  ],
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

  draw(state, canvas) {
    const plans = state.methods.map((name) => planOf(name, state));
    return {
      panels: chart.pair(canvas, 0.5, {
        size: (...room) => sizePanel(state, plans, canvas, ...room),
        assurance: (...room) => assurancePanel(state, plans, canvas, ...room),
      }),
      unnamed: state.methods,
      sentence: () => sentence(state, plans, canvas),
      readout: () =>
        readout(
          ["Planned n", "Coverage", "Margin ÷ p", "Assurance", `n for ${share(ASSURED)}`],
          state.methods,
          (name, i) => {
            const plan = plans[i] as Plan;
            return [
              reading("sample_size", name, plan.n, compact(plan.n)),
              gradedCoverage(name, plan.coverage, state.alpha),
              gradedMargin(name, plan.margin, state.rel_moe),
              reading("assurance", name, plan.assurance, percent(plan.assurance)),
              reading("assured_sample_size", name, plan.assured, compact(plan.assured)),
            ];
          },
        ) +
        note(
          `Assurance is the chance that the study meets the goal. ${state.methods.includes("clopper-pearson") ? STRICTER : ""}`,
        ),
    };
  },

  rows: (state) =>
    state.methods.map((method) => {
      const plan = planOf(method, state);
      return {
        method,
        n: plan.n,
        p: truth(state),
        coverage: plan.coverage,
        expected_rel_moe: plan.margin,
        assurance: plan.assurance,
        assured_n: plan.assured,
      };
    }),
};
