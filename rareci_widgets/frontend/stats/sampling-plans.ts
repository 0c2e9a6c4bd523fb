// Tests against a limit, and sampling until a set number of events.
// See stats/planning/ceilings.py and stopping.py.

import { atLeast, betaCdf, chance } from "./distributions";
import { METHODS, type MethodName } from "./methods";
import { firstCrossing, firstTrue, LARGEST_WHOLE } from "./search";

/** A lot's size, or null if it is infinite. */
type Lot = number | null;

/** P(X <= x) for n drawn from a lot of `size`, of which `bad` are events. */
function lotAtMost(x: number, n: number, bad: number, size: number): number {
  const mean = (n * bad) / size;
  const halfWidth = 9 * Math.sqrt(mean * (1 - bad / size)) + 25;
  const first = Math.max(Math.floor(Math.min(x, mean) - halfWidth), n + bad - size, 0);
  const last = Math.min(x, Math.ceil(mean + halfWidth), n, bad);
  if (first > last) return 0;
  // The hypergeometric chance is a ratio of binomial chances for any p. This p avoids underflow.
  const p = (n + 0.5) / (size + 1);
  const q = (size - n + 0.5) / (size + 1);
  const rest = size - bad - n;
  let term = chance(last, bad - last, p, q) * chance(n - last, rest + last, p, q);
  let sum = 0;
  for (let k = last; k >= first; k--) {
    sum += term;
    term *= (k * (rest + k)) / ((bad - k + 1) * (n - k + 1));
  }
  return Math.min(sum / chance(n, size - n, p, q), 1);
}

/** The fewest events in a finite lot that make it fail the limit. */
export const badAtLimit = (limit: number, lot: number): number =>
  Math.max(Math.ceil(limit * lot * (1 - 4 * Number.EPSILON) - 1e-9), 1);

export function passChance(allowed: number, n: number, p: number, lot: Lot = null): number {
  if (lot !== null) return lotAtMost(allowed, n, Math.floor(p * lot + 0.5), lot);
  return betaCdf(n - allowed, allowed + 1, 1 - p, p);
}

/** A chance that exceeds alpha by this fraction or less is taken to equal it, but for rounding. */
function tieTolerance(n: number, lot: Lot): number {
  if (n < 1e6) return 1e-12;
  return lot === null ? 0 : 1e-14;
}

/** The first n at which a product at the limit passes no more often than alpha. */
export function trialsFor(allowed: number, limit: number, alpha: number, lot: Lot = null): number {
  const p = lot === null ? limit : badAtLimit(limit, lot) / lot;
  const slack = (n: number) => {
    const chanceToPass = Math.max(passChance(allowed, n, p, lot), 1e-300);
    return Math.log(alpha / chanceToPass) + tieTolerance(n, lot);
  };
  const mean = allowed + 1 + Math.sqrt(-2 * Math.log(alpha) * (allowed + 1));
  return firstCrossing(slack, (0.95 * mean) / p, mean / p, allowed + 1, lot ?? LARGEST_WHOLE);
}

/** The least allowance, up to `most`, whose plan has this power at p. */
export function allowanceFor(
  test: { limit: number; p: number; power: number; alpha: number; lot_size: Lot },
  most: number,
): number | undefined {
  const { limit, p, power, alpha, lot_size: lot } = test;
  const enough = (allowed: number) =>
    passChance(allowed, trialsFor(allowed, limit, alpha, lot), p, lot) >= power * (1 - 1e-14);
  const found = p < limit ? firstTrue(enough, 8, 0, most) : most + 1;
  if (found > most) return undefined;
  // Rounding n up makes the power oscillate, so a slightly smaller allowance may pass as well.
  const stepsBack = Math.ceil(4 * limit * Math.sqrt(found / (1 - limit))) + 4;
  let allowed = Math.max(found - stepsBack, 0);
  while (!enough(allowed)) allowed++;
  return allowed;
}

/** The fewest trials that yield at least this many events with the given probability. */
export const trialsForEvents = (events: number, p: number, probability: number): number =>
  trialsFor(events - 1, p, 1 - probability);

/** The chance that the interval holds p, for a study that stops at so many events. */
export function stoppedCoverage(name: MethodName, events: number, p: number, alpha: number) {
  const { lower, upper } = METHODS[name];
  const spread = 2 * Math.sqrt(events * (1 - p));
  const firstBelow = (bound: typeof lower, mean: number, tie: number) => {
    const gap = (n: number) => n * (p - bound(events, n, alpha)) - tie;
    return firstCrossing(gap, (mean + 1) / p + 3, mean / p, events, LARGEST_WHOLE);
  };
  const enters = firstBelow(lower, Math.max(events - spread, 0.2), 0);
  const leaves = firstBelow(upper, events + spread + 1, Number.MIN_VALUE);
  return Math.max(atLeast(events, leaves - 1, p) - atLeast(events, enters - 1, p), 0);
}
