// Sampling until a set number of events: what it costs, and how well its interval covers.

import file from "../../../widgets/schemas/stopping.json";
import { plans as words } from "../../../wording/words.json";
import type { Core, Pair, Result } from "../../core/explorer";
import { methodCalled } from "../../core/methods";
import { countReading, coverageReading, methodTable } from "../../core/readout";
import { readSchema } from "../../core/schema";
import { atLeast } from "../../stats/distributions";
import { LABELS, type MethodName } from "../../stats/methods";
import { eventsFor } from "../../stats/rates";
import { stoppedCoverage, trialsForEvents } from "../../stats/sampling-plans";
import { evenlySpaced } from "../../stats/search";
import { say } from "../../wording/findings";
import { unitFor } from "../../wording/units";

export interface State {
  rel_moe: number;
  p: number;
  cap: number;
  alpha: number;
  method: MethodName;
  per: number | null;
}

export interface StoppingPlan extends Result {
  state: State;
  /** The count at which the study stops. */
  events: number;
  chanceOfFinishing(trials: number): number;
  /** That chance against the trials, over all but the luckiest and unluckiest studies. */
  finishingCurve(): Pair[];
  coverageOfStoppingAt(events: number): number;
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("rel_moe", "p", "cap", "alpha", "method");
const HEADINGS = ["Coverage", "Half finish by", "9 in 10 finish by"];

function findings(state: State, events: number): string {
  const { p, cap, rel_moe: goal, alpha, method, per } = state;
  const cost = { mean: Math.round(events / p), trials: trialsForEvents(events, p, 0.9), sure: 0.9 };
  return say(
    [
      [words.stop_at, { events, alpha, method: LABELS[method], goal }],
      [words.stop_cost, { p, ...cost, coverage: stoppedCoverage(method, events, p, alpha), alpha }],
      [words.stop_within_cap, { cap, chance: atLeast(events, cap, p) }],
    ],
    {
      unit: unitFor(per, [p]),
      readouts: { events: ["events", method], chance: ["chance", method] },
    },
  );
}

export const core: Core<State, StoppingPlan> = {
  ...schema,
  presets: [
    { label: "A margin of 50%", values: USUAL },
    { label: "The event is half as common", values: { ...USUAL, p: 0.00005 } },
    { label: "A margin of 20%", values: { ...USUAL, rel_moe: 0.2, cap: 1e6 } },
    { label: "Guaranteed coverage", values: { ...USUAL, method: "clopper-pearson" } },
  ],

  compute(state) {
    const { rel_moe, p, alpha, method } = state;
    const events = eventsFor(method, rel_moe, alpha);
    const chanceOfFinishing = (trials: number) => atLeast(events, trials, p);
    const coverageOfStoppingAt = (count: number) => stoppedCoverage(method, count, p, alpha);

    function finishingCurve(): Pair[] {
      const sizes = evenlySpaced(
        trialsForEvents(events, p, 0.001),
        trialsForEvents(events, p, 0.999),
        61,
      );
      return [...new Set(sizes.map(Math.round))].map((n) => [n, chanceOfFinishing(n)]);
    }

    return {
      state,
      events,
      chanceOfFinishing,
      finishingCurve,
      coverageOfStoppingAt,
      findings: () => findings(state, events),
      quote: () => findings(state, events),
      readout: () => ({
        table: methodTable(HEADINGS, [methodCalled(method)], () => [
          coverageReading(coverageOfStoppingAt(events), alpha),
          countReading("median_trials", trialsForEvents(events, p, 0.5)),
          countReading("trials", trialsForEvents(events, p, 0.9)),
        ]),
        note: "The margin and the coverage are for a study that is never cut short by its cap.",
      }),
      rows: () => finishingCurve().map(([n, chance]) => ({ events, n, chance })),
    };
  },
};
