// What events are counted out of: trials, or an exposure. See stats/kinds.py.

import { interval, LABELS, type MethodName, oneSidedUpperBound, type Side } from "./methods";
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
  /** The key of its phrases in words.json. */
  words: "trials" | "exposure" | "expected";
  /** A table's headings for the events, the size and the estimate. */
  headings: [string, string, string];
  /** The rate that every row is judged against, if there is one. */
  benchmark?: number;
  /** The highest possible rate: 1 for trials, and Infinity for an exposure. */
  highest: number;
  /** The label of each of its methods, under the name of the corresponding binomial method. */
  labels: Partial<Record<MethodName, string>>;
  /** The n of the binomial distribution that the events follow. */
  binomial(size: number): number;
  /** The events needed to meet the goal, and the size expected to yield them, with its range. */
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

/** The number of trials that were not events. For an exposure it is practically infinite. */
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

/** The exact one-sided upper confidence bound. */
export function exactUpperBound(kind: Kind, { x, size }: Counts, alpha: number): number {
  const n = kind.binomial(size);
  return oneSidedUpperBound(x, n, alpha) / (size / n);
}

/** Whether an interval lies wholly below a value, wholly above it, or neither. */
export function sideOf(value: number, { lower, upper }: { lower: number; upper: number }) {
  const slack = 1e-13 * Math.abs(value);
  if (upper < value - slack) return "below";
  if (lower > value + slack) return "above";
  return "not shown";
}

/** The exact one-sided lower confidence bound. */
export const exactLowerBound = (kind: Kind, counts: Counts, alpha: number): number =>
  boundsOf(kind, "clopper-pearson", counts, alpha, "lower").lower;
