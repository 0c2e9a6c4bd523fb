// Section 4: the sample size for a margin, and what that sample size buys.

import { atLeast } from "../stats/distributions";
import type { MethodName } from "../stats/methods";
import { coverage, expectedRelMoe } from "../stats/performance";
import { assuredSampleSize, eventsNeeded, sampleSize } from "../stats/planning";
import { clamp, logSpaced } from "../stats/search";
import * as axes from "../ui/axes";
import type { Pair } from "../ui/chart";
import * as chart from "../ui/chart";
import {
  alphaSlider,
  methodChips,
  PAPER_METHODS,
  pSlider,
  radios,
  relMoeSlider,
  row,
  toggle,
} from "../ui/controls";
import type { Canvas, Explorer, Panel } from "../ui/explorer";
import { fields, methods, oneOf, optional, per } from "../ui/fields";
import {
  amount,
  compact,
  counted,
  coverageText,
  margin,
  percent,
  share,
  significant,
} from "../ui/format";
import {
  dashedCurve,
  gradedCoverage,
  gradedMargin,
  label,
  leading,
  marker,
  note,
  reading,
  readout,
  swatch,
} from "../ui/marks";
import { slider } from "../ui/slider";
import { unit, unitFor } from "../ui/units";

interface State {
  p: number;
  true_p: number | null;
  alpha: number;
  margin: "relative" | "fixed";
  rel_moe: number;
  moe: number;
  methods: MethodName[];
  per: number | null;
}

const ASSURED = 0.9;
const STRICTER =
  "As in the paper, Clopper-Pearson’s plan keeps each bound within the margin. The others keep half the width within it, which takes fewer trials.";
const USUAL = { p: 0.001, true_p: null, alpha: 0.05, rel_moe: 0.4, methods: PAPER_METHODS };
const FIXED = { ...USUAL, margin: "fixed" } as const;
const truth = (state: State) => state.true_p ?? state.p;

function sizeAt(name: MethodName, state: State, p: number): number {
  return sampleSize(name, p, state.margin === "fixed" ? state.moe : state.rel_moe * p, state.alpha);
}

function planOf(name: MethodName, state: State) {
  const { alpha, rel_moe } = state;
  const [n, p] = [sizeAt(name, state, state.p), truth(state)];
  const events = eventsNeeded(name, n, rel_moe, alpha);
  return {
    name,
    n,
    events,
    assurance: atLeast(events, n, p),
    // Only the words need these, and they are asked for less often than the charts.
    get coverage() {
      return coverage(name, n, p, alpha);
    },
    get margin() {
      return expectedRelMoe(name, n, p, alpha);
    },
    get assured() {
      return assuredSampleSize(name, p, rel_moe, alpha, ASSURED);
    },
  };
}

type Plan = ReturnType<typeof planOf>;

function pAxis({ per }: State, x: axes.Scale, box: chart.Box, name: string): string {
  const rates = unit(per ?? 1);
  return axes.rateAxis(x, box, axes.logTicks, rates, rates.name ? `${name}, ${rates.name}` : name);
}

function sizePanel(
  state: State,
  plans: Plan[],
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const box = chart.plotArea(width, height);
  const domain = canvas.hold<Pair>("p", [
    axes.snap(Math.max(Math.min(1e-6, state.p / 3), fields.p.low), false),
    0.5,
  ]);
  const x = axes.logX(domain, box);
  const grid = logSpaced(...domain, 13);
  const goal = state.margin === "fixed" ? state.moe : state.rel_moe;
  const sizes = state.methods.map((name) =>
    canvas.keep(`sizes ${name}`, [domain, state.margin, goal, state.alpha], () =>
      grid.map((p) => sizeAt(name, state, p)),
    ),
  );
  const y = axes.logY(
    canvas.hold<Pair>("n", [1, axes.snap(Math.max(1e8, ...sizes.flat()), true)]),
    box,
  );
  const curves = plans.map(({ name }, i) =>
    dashedCurve(name, chart.smooth(grid.map((p, j) => [x(p), y(sizes[i]?.[j] ?? 1)]))),
  );
  const title = `Planned n for ${state.margin === "fixed" ? "ε" : "ε_R"} = ${significant(goal)}`;
  const here = clamp(x(state.p), box.left, box.right);
  return {
    title,
    description: `Sample size against the guess for p, on log scales. It ${state.margin === "fixed" ? "falls" : "rises"} as p gets smaller.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.logTicks(y, true)),
      pAxis(state, x, box, "Guess p*"),
      chart.clipped(box, curves.join("")),
      chart.upright(box, here, "rc-now"),
      ...plans.map(({ name, n }) => marker(name, here, clamp(y(n), box.top, box.bottom))),
    ].join(""),
    stops: () =>
      logSpaced(...domain, 40).map((place) => {
        const p = Number(place.toPrecision(2));
        const sizes = () =>
          state.methods.map((name) => `${swatch(name)}: ${compact(sizeAt(name, state, p))}`);
        return {
          x: x(p),
          lines: () => [`<b>p* = ${unitFor(state.per, [p]).rate(p)}</b>`, ...sizes()],
        };
      }),
  };
}

function assurancePanel(
  state: State,
  plans: Plan[],
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const box = chart.plotArea(width, height);
  const turns = plans.map(({ n, events }) => Math.min(events / n, 0.5));
  const marked = [truth(state), state.p, ...turns];
  const low = axes.snap(Math.min(...marked) / 2.5, false);
  const domain = canvas.hold<Pair>("true p", [
    low,
    Math.min(axes.snap(Math.max(...marked) * 2.5, true), 0.5),
  ]);
  const [x, y] = [axes.logX(domain, box), axes.linearY([0, 1], box)];
  const curves = plans.map(({ name, n, events }) => {
    // The rise can be far narrower than the chart, so it gets points of its own.
    const spread = 1 + 5 / Math.sqrt(events);
    const rise = logSpaced(events / n / spread, (events / n) * spread, 50).filter(
      (p) => p > domain[0] && p < domain[1],
    );
    const grid = [...logSpaced(...domain, 30), ...rise].sort((a, b) => a - b);
    return dashedCurve(name, chart.polyline(grid.map((p) => [x(p), y(atLeast(events, n, p))])));
  });
  const title = `Chance of a margin within ${share(state.rel_moe)}`;
  const here = clamp(x(truth(state)), box.left, box.right);
  return {
    title,
    description: `The chance that the planned study meets the margin goal, rising with the true p. Now ${plans.map((plan) => `${label(plan.name)} ${percent(plan.assurance, 0)}`).join(", ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.linearTicks(y, true, axes.percentTick)),
      chart.shade(box, { bottom: y(ASSURED) }, "rc-target"),
      pAxis(state, x, box, state.true_p === null ? "True p" : "True p (dashed: the guess)"),
      chart.clipped(box, curves.join("")),
      chart.upright(box, x(state.p), "rc-guide"),
      chart.upright(box, here, "rc-now"),
      ...plans.map(({ name, assurance }) => marker(name, here, y(assurance))),
    ].join(""),
    stops: () =>
      logSpaced(...domain, 60).map((place) => {
        const p = Number(place.toPrecision(3));
        const chances = () =>
          plans.map(({ name, n, events }) => `${swatch(name)}: ${percent(atLeast(events, n, p))}`);
        return {
          x: x(p),
          lines: () => [`<b>True p = ${unitFor(state.per, [p]).rate(p)}</b>`, ...chances()],
        };
      }),
  };
}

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
