// A test that shows p to be below a limit, and how often a good product passes it.

import file from "../../../widgets/schemas/ceiling.json";
import { plans as words } from "../../../wording/words.json";
import type { Core, Pair, Result } from "../../core/explorer";
import { readSchema } from "../../core/schema";
import { allowanceFor, badAtLimit, passChance, trialsFor } from "../../stats/sampling-plans";
import { evenlySpaced } from "../../stats/search";
import { type Finding, say } from "../../wording/findings";
import { whole, withNoun } from "../../wording/format";
import { unitFor } from "../../wording/units";

export interface State {
  limit: number;
  allowed: number;
  p: number;
  power: number;
  lot_size: number | null;
  alpha: number;
  per: number | null;
}

/** A test that allows so many events in n trials, and its chance of passing at the true p. */
export interface Test {
  allowed: number;
  n: number;
  chance: number;
}

export interface CeilingPlan extends Test, Result {
  state: State;
  testAllowing(allowed: number): Test;
  /** The smallest test that has the power wanted, if any has. */
  testForPower(): Test | undefined;
  /** The chance of passing against p. */
  passingCurve(allowed: number): Pair[];
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("limit", "allowed", "p", "power", "lot_size", "alpha");

export function mostAllowed({ limit, lot_size }: State): number {
  const most = schema.limits("allowed").high;
  return lot_size === null ? most : Math.min(badAtLimit(limit, lot_size) - 1, most);
}

function findings(state: State, { n, chance }: Test): string {
  const { limit, allowed, p, lot_size } = state;
  const found: Finding[] = [
    [lot_size ? words.run_in_lot : words.run, { n, allowed, lot_size }],
    [words.pass_shows, { alpha: state.alpha, limit }],
    [words.pass_chance, { p, chance }],
  ];
  const events = p * (lot_size ?? 0);
  const rounded = Math.floor(events + 0.5);
  if (Math.abs(events - rounded) > 1e-9)
    found.push([words.lot_rounded, { events, whole: rounded }]);
  return say(found, {
    unit: unitFor(state.per, [limit, p]),
    readouts: { n: ["n", "exact"], chance: ["chance", "exact"] },
  });
}

export const core: Core<State, CeilingPlan> = {
  ...schema,
  conflict: (state) =>
    state.allowed > mostAllowed(state)
      ? `A lot with ${withNoun(whole(mostAllowed(state) + 1), "event")} already fails the limit. Allow fewer than that.`
      : undefined,
  presets: [
    { label: "No failures allowed", values: USUAL },
    { label: "A fair chance: 12 allowed", values: { ...USUAL, allowed: 12 } },
    { label: "Under 1 in 20,000", values: { ...USUAL, limit: 0.00005, p: 0.00001 } },
    { label: "A lot of 500, under 2%", values: { ...USUAL, limit: 0.02, p: 0.004, lot_size: 500 } },
  ],

  compute(state) {
    const { limit, p, alpha, lot_size } = state;

    function testAllowing(allowed: number): Test {
      const n = trialsFor(allowed, limit, alpha, lot_size);
      return { allowed, n, chance: passChance(allowed, n, p, lot_size) };
    }

    function passingCurve(allowed: number): Pair[] {
      const n = trialsFor(allowed, limit, alpha, lot_size);
      return evenlySpaced(0, 1.25 * limit, 101).map((p) => [
        p,
        passChance(allowed, n, p, lot_size),
      ]);
    }

    const test = testAllowing(state.allowed);
    const { n, allowed } = test;
    return {
      ...test,
      state,
      testAllowing,
      passingCurve,
      testForPower() {
        const needed = allowanceFor(state, mostAllowed(state));
        return needed === undefined ? undefined : testAllowing(needed);
      },
      findings: () => findings(state, test),
      quote: () => findings(state, test),
      readout: () => ({ note: say([[lot_size ? words.fix_the_lots_plan : words.fix_the_plan]]) }),
      rows: () => passingCurve(allowed).map(([p, chance]) => ({ n, allowed, p, chance })),
    };
  },
};
