// Sampling until a set number of events: what it costs, and how well its interval covers.

import { plans as words } from "../../wording/words.json";
import { atLeast } from "../stats/distributions";
import { coverageTolerance } from "../stats/grades";
import type { MethodName } from "../stats/methods";
import { stoppedCoverage, trialsWithin } from "../stats/plans";
import { eventsFor } from "../stats/rates";
import { logSpaced, spaced } from "../stats/search";
import { snap } from "../ui/axes";
import { type Pair, pair } from "../ui/chart";
import {
  alphaSlider,
  METHOD_OPTIONS,
  nSlider,
  pSlider,
  radios,
  relMoeSlider,
} from "../ui/controls";
import type { Canvas, Explorer, Panel } from "../ui/explorer";
import { fields, method, per } from "../ui/fields";
import { chanceText, compact, counted, coverageText, share, whole } from "../ui/format";
import { curvesPanel } from "../ui/graphs";
import { gradedCoverage, label, note, reading, readout } from "../ui/marks";
import { unitFor } from "../ui/units";
import { say } from "../wording/findings";

interface State {
  rel_moe: number;
  p: number;
  cap: number;
  alpha: number;
  method: MethodName;
  per: number | null;
}

type Plan = State & { events: number };

const USUAL = { rel_moe: 0.5, p: 0.0001, cap: 200_000, alpha: 0.05, method: "wilson" } as const;

const planOf = (state: State): Plan => ({
  ...state,
  events: eventsFor(state.method, state.rel_moe, state.alpha),
});

/** The chance of having finished, over all but the luckiest and unluckiest studies. */
function finishing({ events, p }: Plan): Pair[] {
  const [least, most] = [0.001, 0.999].map((sure) => trialsWithin(events, p, sure)) as Pair;
  return [...new Set(spaced(least, most, 61).map(Math.round))].map((n) => [
    n,
    atLeast(events, n, p),
  ]);
}

function costPanel(plan: Plan, canvas: Canvas, width: number, height: number): Panel {
  const { events, p, cap } = plan;
  const points = finishing(plan);
  const most = (points.at(-1) as Pair)[0];
  const held = canvas.hold("trials", 1.2 * most);
  const top = canvas.hold("trials", 1.6 * most, most > held || most < held / 8);
  return curvesPanel({
    title: `Chance of having ${counted(whole(events), "event")}`,
    description: "The chance that the study has finished, rising with the number of trials.",
    width,
    height,
    across: { domain: [0, top], name: "Trials (upright line: the cap)" },
    series: [{ look: plan.method, points: [[0, 0], ...points, [top, atLeast(events, top, p)]] }],
    now: [cap, atLeast(events, cap, p)],
    describe: ([n, chance]) => [`<b>${compact(n)} trials</b>`, `Finished ${chanceText(chance)}`],
  });
}

function coveragePanel(plan: Plan, canvas: Canvas, width: number, height: number): Panel {
  const { events, p, alpha, method } = plan;
  const top = Math.max(100, snap(events, true));
  const points = canvas.keep("coverage", [method, p, alpha, top], () =>
    [...new Set(logSpaced(1, top, 16).map(Math.round))].map(
      (count): Pair => [count, stoppedCoverage(method, count, p, alpha)],
    ),
  );
  const [level, tolerance] = [1 - alpha, coverageTolerance(alpha)];
  return curvesPanel({
    title: "Coverage, allowing for the stop",
    description: `Coverage against the count at which the study stops. It nears ${share(level)}.`,
    width,
    height,
    across: { domain: [1, top], name: "Events at which to stop", log: true },
    up: [level - 10 * tolerance, Math.min(level + 5 * tolerance, 1)],
    target: [level - tolerance, level + tolerance],
    series: [{ look: method, points }],
    now: [events, stoppedCoverage(method, events, p, alpha)],
    describe: ([count, covers]) => [`<b>Stop at ${whole(count)}</b>`, coverageText(covers, alpha)],
  });
}

function sentence({ events, p, cap, rel_moe: goal, alpha, method, per }: Plan): string {
  const cost = { mean: Math.round(events / p), trials: trialsWithin(events, p, 0.9), sure: 0.9 };
  return say(
    [
      [words.stop_at, { events, alpha, method: label(method), goal }],
      [words.stop_cost, { p, ...cost, coverage: stoppedCoverage(method, events, p, alpha), alpha }],
      [words.stop_within_cap, { cap, chance: atLeast(events, cap, p) }],
    ],
    {
      unit: unitFor(per, [p]),
      readouts: { events: ["events", method], chance: ["chance", method] },
    },
  );
}

function costs({ events, p, alpha, method }: Plan): string {
  const trials = (name: string, sure: number) => {
    const n = trialsWithin(events, p, sure);
    return reading(name, method, n, compact(n));
  };
  return readout(["Coverage", "Half finish by", "9 in 10 finish by"], [method], () => [
    gradedCoverage(method, stoppedCoverage(method, events, p, alpha), alpha),
    trials("median_trials", 0.5),
    trials("trials", 0.9),
  ]);
}

export const stopping: Explorer<State> = {
  title: "Stopping at a set count",
  pythonClass: "StoppingExplorer",
  fields: { rel_moe: fields.relMoe, p: fields.p, cap: fields.n, alpha: fields.alpha, method, per },
  defaults: { ...USUAL, per: null },
  controls: [
    relMoeSlider(),
    pSlider(),
    nSlider({ param: "cap", label: "Cap on trials" }),
    alphaSlider(),
    radios("Method", "method", METHOD_OPTIONS),
  ],
  presets: [
    { label: "A margin of 50%", values: USUAL },
    { label: "The event is half as common", values: { ...USUAL, p: 0.00005 } },
    { label: "A margin of 20%", values: { ...USUAL, rel_moe: 0.2, cap: 1e6 } },
    { label: "Guaranteed coverage", values: { ...USUAL, method: "clopper-pearson" } },
  ],

  draw(state, canvas) {
    const plan = planOf(state);
    return {
      panels: pair(canvas, 0.55, {
        cost: (...room) => costPanel(plan, canvas, ...room),
        coverage: (...room) => coveragePanel(plan, canvas, ...room),
      }),
      sentence: () => sentence(plan),
      readout: () =>
        costs(plan) +
        note("The margin and the coverage are for a study that is never cut short by its cap."),
    };
  },

  quote: (state) => sentence(planOf(state)),

  rows(state) {
    const plan = planOf(state);
    return finishing(plan).map(([n, chance]) => ({ events: plan.events, n, chance }));
  },
};
