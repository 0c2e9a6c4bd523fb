// Two groups compared: see stats/intervals/ratios.py and differences.py. Each method is written
// for its upper bound, and its lower one is found with the groups swapped.

import { chancePositive } from "./betas";
import { between, chance, criticalValue } from "./distributions";
import { METHODS, type MethodName } from "./methods";
import { bisect, firstTrue, root } from "./search";

export interface Groups {
  x1: number;
  n1: number;
  x2: number;
  n2: number;
  alpha: number;
}

interface TwoGroupMethod {
  upper(groups: Groups): number;
  /** Whether `upper` is at least some value. This is far cheaper than computing `upper`. */
  upperIsAtLeast(groups: Groups, value: number): boolean;
}

const swapGroups = ({ x1, n1, x2, n2, alpha }: Groups) => ({
  x1: x2,
  n1: n2,
  x2: x1,
  n2: n1,
  alpha,
});
const squaredLimit = ({ n1, n2, alpha }: Groups) =>
  (criticalValue(alpha) ** 2 * (n1 + n2)) / (n1 + n2 - 1);

/** Given the total, group 1's count is binomial, with odds of the ratio times n1 / n2. */
function conditional(name: MethodName): TwoGroupMethod {
  const { lower, upper, above, below } = METHODS[name];
  return {
    upper({ x1, n1, x2, n2, alpha }) {
      if (!x2) return Infinity;
      return (upper(x1, x1 + x2, alpha) / lower(x2, x1 + x2, alpha)) * (n2 / n1);
    },
    upperIsAtLeast({ x1, n1, x2, n2, alpha }, ratio) {
      const odds = (ratio * n1) / n2;
      // The smaller of the two shares has the less rounding error.
      if (odds < 1) return above(x1, x1 + x2, odds / (1 + odds), alpha) >= 0;
      return below(x2, x1 + x2, 1 / (1 + odds), alpha) >= 0;
    },
  };
}

function scoreRatioIsAtLeast(groups: Groups, ratio: number): boolean {
  const { x1, n1, x2, n2 } = groups;
  // p1 and p2 are the maximum likelihood estimates, given this ratio.
  const a = ratio * (n1 + x2);
  const b = n2 + x1;
  const p2 =
    (2 * (x1 + x2)) / (a + b + Math.sqrt((a - b) ** 2 + 4 * ratio * (n1 - x1) * (n2 - x2)));
  const p1 = ratio * p2;
  const variance = (p1 * Math.max(1 - p1, 0)) / n1 + (ratio ** 2 * p2 * Math.max(1 - p2, 0)) / n2;
  return (ratio * x2) / n2 - x1 / n1 <= Math.sqrt(squaredLimit(groups) * variance);
}

/** Groups with the same difference, counting the other outcome if it is rarer, for precision. */
function byRarerOutcome(groups: Groups): Groups {
  const { x1, n1, x2, n2, alpha } = groups;
  return x1 / n1 + x2 / n2 > 1 ? { x1: n2 - x2, n1: n2, x2: n1 - x1, n2: n1, alpha } : groups;
}

function difference(groups: Groups): number {
  const { x1, n1, x2, n2 } = byRarerOutcome(groups);
  return x1 / n1 - x2 / n2;
}

/** How far below x / n lies the p at which the log likelihood has this slope. */
function shiftAtSlope(slope: number, x: number, n: number): number {
  const root = Math.sqrt((slope - n) ** 2 + 4 * slope * (n - x));
  const q = slope < n ? (2 * (n - x)) / (n - slope + root) : (slope - n + root) / (2 * slope);
  return (slope * ((2 * x) / (slope + n + root)) * q) / n;
}

const differenceShiftAtSlope = (slope: number, { x1, n1, x2, n2 }: Groups) =>
  shiftAtSlope(slope, n1 - x1, n1) + shiftAtSlope(slope, x2, n2);

function newcombeUpper(groups: Groups): number {
  const { x1, n1, x2, n2, alpha } = byRarerOutcome(groups);
  const { lower, upper } = METHODS.wilson;
  const margin = Math.hypot(upper(x1, n1, alpha) - x1 / n1, x2 / n2 - lower(x2, n2, alpha));
  return x1 / n1 - x2 / n2 + margin;
}

/** P(U > ratio * L + difference): see stats/intervals/melded.py. */
const meldedTail = ({ x1, n1, x2, n2 }: Groups, ratio: number, difference: number) =>
  chancePositive(
    [
      [1, x1 + 1, n1 - x1],
      [-ratio, x2, n2 - x2 + 1],
    ],
    -difference,
  );

function meldedLimit(
  groups: Groups,
  contrast: (a: number, b: number) => number,
  tail: (value: number) => number,
) {
  const { x1, n1, x2, n2, alpha } = groups;
  const { lower, upper } = METHODS["clopper-pearson"];
  const contrastAt = (level: number) => contrast(upper(x1, n1, level), lower(x2, n2, level));
  // The limit lies between the contrast of the two medians and that of two far quantiles.
  const gap = (value: number) =>
    Math.sqrt(-Math.log(Math.max(tail(value), 1e-300))) - Math.sqrt(-Math.log(alpha / 2));
  return root(gap, contrastAt(1), contrastAt(alpha / 2));
}

const TWO_GROUP_METHODS: Record<string, TwoGroupMethod> = {
  "ratio exact": conditional("clopper-pearson"),
  "ratio mid-p": conditional("mid-p"),
  "ratio score": {
    upper(groups) {
      if (!groups.x2) return Infinity;
      const isPastBound = (logRatio: number) => !scoreRatioIsAtLeast(groups, Math.exp(logRatio));
      return Math.exp(bisect(isPastBound, -80, 80));
    },
    upperIsAtLeast: scoreRatioIsAtLeast,
  },
  "ratio melded": {
    upper(groups) {
      if (!groups.x2) return Infinity;
      const tail = (logRatio: number) => meldedTail(groups, Math.exp(logRatio), 0);
      return Math.exp(meldedLimit(groups, (a, b) => Math.log(a / b), tail));
    },
    upperIsAtLeast: (groups, ratio) => meldedTail(groups, ratio, 0) >= groups.alpha / 2,
  },
  "difference melded": {
    upper(given) {
      const groups = byRarerOutcome(given);
      return meldedLimit(
        groups,
        (a, b) => a - b,
        (value) => meldedTail(groups, 1, value),
      );
    },
    upperIsAtLeast: (groups, value) =>
      meldedTail(byRarerOutcome(groups), 1, value) >= groups.alpha / 2,
  },
  "difference score": {
    upper(groups) {
      const limit = squaredLimit(groups);
      const beyond = (t: number) =>
        Math.exp(t) * differenceShiftAtSlope(Math.exp(t), groups) > limit;
      return difference(groups) + limit / Math.exp(bisect(beyond, -80, 80));
    },
    upperIsAtLeast(groups, value) {
      const gap = value - difference(groups);
      return differenceShiftAtSlope(squaredLimit(groups) / Math.max(gap, 1e-30), groups) >= gap;
    },
  },
  "difference newcombe": {
    upper: newcombeUpper,
    upperIsAtLeast: (groups, value) => newcombeUpper(groups) >= value,
  },
};

export type Measure = "ratio" | "difference";

/** Whether the sizes could be numbers of trials, and not only exposures. */
export const areTrials = ({ x1, n1, x2, n2 }: Groups): boolean =>
  Number.isInteger(n1) && Number.isInteger(n2) && x1 <= n1 && x2 <= n2;

export function compare(measure: Measure, method: string, groups: Groups) {
  const { upper } = TWO_GROUP_METHODS[`${measure} ${method}`] as TwoGroupMethod;
  const bound = upper(groups);
  const swappedBound = upper(swapGroups(groups));
  if (measure === "difference") {
    const lower = Math.max(-swappedBound, -1);
    return { estimate: difference(groups), lower, upper: Math.min(bound, 1) };
  }
  const { x1, n1, x2, n2 } = groups;
  const estimate = x1 + x2 > 0 ? x1 / n1 / (x2 / n2) : 1;
  return { estimate, lower: 1 / swappedBound, upper: bound };
}

/** The exact coverage if each group's p is its estimate. The cost grows with the smaller count. */
export function coverageAtEstimates(measure: Measure, method: string, given: Groups): number {
  const { upperIsAtLeast } = TWO_GROUP_METHODS[`${measure} ${method}`] as TwoGroupMethod;
  const { x1, n1, x2, n2, alpha } = given.x2 <= given.x1 ? given : swapGroups(given);
  const p1 = x1 / n1;
  const p2 = x2 / n2;
  const truth = measure === "ratio" ? p1 / p2 : p1 - p2;
  const swappedTruth = measure === "ratio" ? p2 / p1 : p2 - p1;
  const halfWidth = 6 * Math.sqrt(x2) + 7;
  let covered = 0;
  // With k events in group 2, the interval covers the truth for first..last events in group 1.
  // Each range is guessed from the two before it, since a test of the melded interval is slow.
  let first = 0;
  let last = 0;
  let firstStep = 0;
  let lastStep = 0;
  for (let k = Math.max(Math.floor(x2 - halfWidth), 0); k <= Math.min(x2 + halfWidth, n2); k++) {
    const groups = (count: number) => ({ x1: count, n1, x2: k, n2, alpha });
    const isHighEnough = (count: number) => upperIsAtLeast(groups(count), truth);
    const isTooHigh = (count: number) => !upperIsAtLeast(swapGroups(groups(count)), swappedTruth);
    const from = firstTrue(isHighEnough, first + firstStep, 0, n1);
    const to = firstTrue(isTooHigh, last + 1 + lastStep, 0, n1) - 1;
    firstStep = from - first;
    lastStep = to - last;
    first = from;
    last = to;
    covered += chance(k, n2 - k, p2) * between(first, last, n1, p1);
  }
  return Math.min(covered, 1);
}
