// Two groups compared: see stats/intervals/ratios.py and differences.py. Each method is written
// for its upper bound, and its lower one is found with the groups swapped.

import { chancePositive } from "./betas";
import { between, chance, criticalValue } from "./distributions";
import { METHODS, type MethodName } from "./methods";
import { bisected, firstTrue, root } from "./search";

export interface Groups {
  x1: number;
  n1: number;
  x2: number;
  n2: number;
  alpha: number;
}

interface TwoGroupMethod {
  upper(groups: Groups): number;
  /** Whether `upper` is at least some value, which is far cheaper to find. */
  reaches(groups: Groups, value: number): boolean;
}

const swapped = ({ x1, n1, x2, n2, alpha }: Groups) => ({ x1: x2, n1: n2, x2: x1, n2: n1, alpha });
const squaredLimit = ({ n1, n2, alpha }: Groups) =>
  (criticalValue(alpha) ** 2 * (n1 + n2)) / (n1 + n2 - 1);

/** Given the total, group 1's count is binomial, with odds of the ratio times n1 / n2. */
function conditional(name: MethodName): TwoGroupMethod {
  const { lower, upper, above, below } = METHODS[name];
  return {
    upper: ({ x1, n1, x2, n2, alpha }) =>
      x2 ? (upper(x1, x1 + x2, alpha) / lower(x2, x1 + x2, alpha)) * (n2 / n1) : Infinity,
    reaches({ x1, n1, x2, n2, alpha }, ratio) {
      const odds = (ratio * n1) / n2;
      // The smaller of the two shares keeps its digits.
      if (odds < 1) return above(x1, x1 + x2, odds / (1 + odds), alpha) >= 0;
      return below(x2, x1 + x2, 1 / (1 + odds), alpha) >= 0;
    },
  };
}

function ratioReaches(groups: Groups, ratio: number): boolean {
  const { x1, n1, x2, n2 } = groups;
  const [a, b] = [ratio * (n1 + x2), n2 + x1];
  const p2 =
    (2 * (x1 + x2)) / (a + b + Math.sqrt((a - b) ** 2 + 4 * ratio * (n1 - x1) * (n2 - x2)));
  const p1 = ratio * p2;
  const variance = (p1 * Math.max(1 - p1, 0)) / n1 + (ratio ** 2 * p2 * Math.max(1 - p2, 0)) / n2;
  return (ratio * x2) / n2 - x1 / n1 <= Math.sqrt(squaredLimit(groups) * variance);
}

/** The same difference, from the other outcome if that keeps more digits. */
function byRarerOutcome(groups: Groups): Groups {
  const { x1, n1, x2, n2, alpha } = groups;
  return x1 / n1 + x2 / n2 > 1 ? { x1: n2 - x2, n1: n2, x2: n1 - x1, n2: n1, alpha } : groups;
}

function difference(groups: Groups): number {
  const { x1, n1, x2, n2 } = byRarerOutcome(groups);
  return x1 / n1 - x2 / n2;
}

/** How far below x / n lies the p at which the log likelihood has this slope. */
function loweredBy(pull: number, x: number, n: number): number {
  const root = Math.sqrt((pull - n) ** 2 + 4 * pull * (n - x));
  const q = pull < n ? (2 * (n - x)) / (n - pull + root) : (pull - n + root) / (2 * pull);
  return (pull * ((2 * x) / (pull + n + root)) * q) / n;
}

const raisedBy = (pull: number, { x1, n1, x2, n2 }: Groups) =>
  loweredBy(pull, n1 - x1, n1) + loweredBy(pull, x2, n2);

function newcombeUpper(groups: Groups): number {
  const { x1, n1, x2, n2, alpha } = byRarerOutcome(groups);
  const { lower, upper } = METHODS.wilson;
  const reach = Math.hypot(upper(x1, n1, alpha) - x1 / n1, x2 / n2 - lower(x2, n2, alpha));
  return x1 / n1 - x2 / n2 + reach;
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
  const between = (level: number) => contrast(upper(x1, n1, level), lower(x2, n2, level));
  // The limit lies between the contrast of the two medians and that of two far quantiles.
  const gap = (value: number) =>
    Math.sqrt(-Math.log(Math.max(tail(value), 1e-300))) - Math.sqrt(-Math.log(alpha / 2));
  return root(gap, between(1), between(alpha / 2));
}

const TWO_GROUP_METHODS: Record<string, TwoGroupMethod> = {
  "ratio exact": conditional("clopper-pearson"),
  "ratio mid-p": conditional("mid-p"),
  "ratio score": {
    upper: (groups) =>
      groups.x2 ? Math.exp(bisected((t) => !ratioReaches(groups, Math.exp(t)), -80, 80)) : Infinity,
    reaches: ratioReaches,
  },
  "ratio melded": {
    upper: (groups) =>
      groups.x2
        ? Math.exp(
            meldedLimit(
              groups,
              (a, b) => Math.log(a / b),
              (t) => meldedTail(groups, Math.exp(t), 0),
            ),
          )
        : Infinity,
    reaches: (groups, ratio) => meldedTail(groups, ratio, 0) >= groups.alpha / 2,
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
    reaches: (groups, value) => meldedTail(byRarerOutcome(groups), 1, value) >= groups.alpha / 2,
  },
  "difference score": {
    upper(groups) {
      const limit = squaredLimit(groups);
      const beyond = (t: number) => Math.exp(t) * raisedBy(Math.exp(t), groups) > limit;
      return difference(groups) + limit / Math.exp(bisected(beyond, -80, 80));
    },
    reaches(groups, value) {
      const gap = value - difference(groups);
      return raisedBy(squaredLimit(groups) / Math.max(gap, 1e-30), groups) >= gap;
    },
  },
  "difference newcombe": {
    upper: newcombeUpper,
    reaches: (groups, value) => newcombeUpper(groups) >= value,
  },
};

export type Measure = "ratio" | "difference";

export const areTrials = ({ x1, n1, x2, n2 }: Groups): boolean =>
  !(n1 % 1 || n2 % 1) && x1 <= n1 && x2 <= n2;

export function compare(measure: Measure, method: string, groups: Groups) {
  const { upper } = TWO_GROUP_METHODS[`${measure} ${method}`] as TwoGroupMethod;
  const [ours, theirs] = [upper(groups), upper(swapped(groups))];
  if (measure === "difference")
    return { estimate: difference(groups), lower: Math.max(-theirs, -1), upper: Math.min(ours, 1) };
  const { x1, n1, x2, n2 } = groups;
  return { estimate: x1 + x2 ? x1 / n1 / (x2 / n2) : 1, lower: 1 / theirs, upper: ours };
}

/** The exact coverage if each group's p is its estimate. The cost grows with the smaller count. */
export function coverageAtEstimates(measure: Measure, method: string, given: Groups): number {
  const { reaches } = TWO_GROUP_METHODS[`${measure} ${method}`] as TwoGroupMethod;
  const { x1, n1, x2, n2, alpha } = given.x2 <= given.x1 ? given : swapped(given);
  const [p1, p2] = [x1 / n1, x2 / n2];
  const [truth, inverse] = measure === "ratio" ? [p1 / p2, p2 / p1] : [p1 - p2, p2 - p1];
  const reach = 6 * Math.sqrt(x2) + 7;
  let [first, last, covered] = [0, 0, 0];
  // Each run is guessed from the two before it, since a test of the melded interval is dear.
  let [firstStep, lastStep] = [0, 0];
  for (let k = Math.max(Math.floor(x2 - reach), 0); k <= Math.min(x2 + reach, n2); k++) {
    const groups = (count: number) => ({ x1: count, n1, x2: k, n2, alpha });
    const from = firstTrue((count) => reaches(groups(count), truth), first + firstStep, 0, n1);
    const to =
      firstTrue((count) => !reaches(swapped(groups(count)), inverse), last + 1 + lastStep, 0, n1) -
      1;
    [firstStep, lastStep, first, last] = [from - first, to - last, from, to];
    covered += chance(k, n2 - k, p2) * between(first, last, n1, p1);
  }
  return Math.min(covered, 1);
}
