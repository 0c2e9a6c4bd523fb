// What events are counted out of: trials, or an exposure. See stats/kinds.py.

import { ceiling, interval, LABELS, type MethodName, type Side } from "./methods";
import { furtherStudy } from "./planning";
import { eventsFor, MANY } from "./rates";
import { clamp } from "./search";

/** Up to this many events, Wilson's lower bound misses far too often. */
export const FEW = 3;

export interface Counts {
  /** NaN where a count is missing. */
  x: number;
  size: number;
}

export interface Kind {
  name: "trials" | "exposure";
  /** Its phrases in words.json, and a table's headings for the events, size and estimate. */
  words: "trials" | "exposure" | "expected";
  headings: [string, string, string];
  /** The rate that every row is judged against, if there is one. */
  benchmark?: number;
  highest: number;
  /** The methods that it has, each under the name of its binomial twin. */
  labels: Partial<Record<MethodName, string>>;
  /** The n of the binomial distribution that the events follow. */
  binomial(size: number): number;
  /** The events that the goal takes, and the size that brings them, with its range. */
  further(
    method: MethodName,
    counts: Counts,
    alpha: number,
    goal: number,
  ): { events: number; needed: number; least: number; most: number };
}

export const TRIALS: Kind = {
  name: "trials",
  words: "trials",
  headings: ["Events", "Trials", "Estimate"],
  highest: 1,
  labels: LABELS,
  binomial: (size) => size,
  further: (method, { x, size }, alpha, goal) => furtherStudy(method, x, size, alpha, goal),
};

export const EXPOSURE: Kind = {
  name: "exposure",
  words: "exposure",
  headings: ["Events", "Exposure", "Estimate"],
  highest: Infinity,
  labels: {
    "clopper-pearson": "exact Poisson",
    "mid-p": "mid-p Poisson",
    wilson: "Poisson score",
    wald: "Poisson Wald",
  },
  binomial: () => MANY,
  further(method, counts, alpha, goal) {
    const events = eventsFor(method, goal, alpha);
    const { lower, upper } = boundsOf(EXPOSURE, method, counts, alpha);
    const needed = (events * counts.size) / counts.x;
    return { events, needed, least: events / upper, most: events / lower };
  },
};

/** An exposure that is measured in expected events. */
export const EXPECTED: Kind = {
  ...EXPOSURE,
  words: "expected",
  headings: ["Observed", "Expected", "Ratio"],
  benchmark: 1,
};

/** How many of the other outcome there were. An exposure has them without end. */
export const othersOf = (kind: Kind, { x, size }: Counts): number => kind.binomial(size) - x;

/** The clipped bounds, and the relative margin. */
export function boundsOf(
  kind: Kind,
  method: MethodName,
  { x, size }: Counts,
  alpha: number,
  side: Side = "two-sided",
) {
  const n = kind.binomial(size);
  const { lower, upper, relMoe } = interval(method, x, n, alpha, side);
  const asRate = (p: number) => clamp(p, 0, 1) / (size / n);
  return { lower: asRate(lower), upper: side === "lower" ? kind.highest : asRate(upper), relMoe };
}

export function ceilingOf(kind: Kind, { x, size }: Counts, alpha: number): number {
  const n = kind.binomial(size);
  return ceiling(x, n, alpha) / (size / n);
}

/** Where an interval shows the truth to be, beside some value. */
export function sideOf(value: number, { lower, upper }: { lower: number; upper: number }) {
  const slack = 1e-13 * Math.abs(value);
  return upper < value - slack ? "below" : lower > value + slack ? "above" : "not shown";
}

export const floorOf = (kind: Kind, counts: Counts, alpha: number): number =>
  boundsOf(kind, "clopper-pearson", counts, alpha, "lower").lower;
