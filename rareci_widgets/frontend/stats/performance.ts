// Coverage and expected margin, for p <= 1/2.

import { between, chance, criticalValue } from "./distributions";
import { METHODS, type MethodName } from "./methods";
import { firstTrue } from "./search";

/** The first and last counts whose interval holds p. */
export function coveringRun(
  name: MethodName,
  n: number,
  p: number,
  alpha: number,
): [number, number] {
  const { above, below } = METHODS[name];
  const halfWidth = criticalValue(alpha) * Math.sqrt(n * p * (1 - p));
  return [
    firstTrue((x) => above(x, n, p, alpha) >= 0, n * p - halfWidth, 0, n),
    firstTrue((x) => below(x, n, p, alpha) < 0, n * p + halfWidth + 1, 0, n) - 1,
  ];
}

export function coverage(name: MethodName, n: number, p: number, alpha: number): number {
  return between(...coveringRun(name, n, p, alpha), n, p);
}

// How far a sum over counts extends, the mean above which it skips counts, and its step then.
const FULL_SUM = { deviations: 6.5, extraCounts: 6, skipAbove: 24, stepInSds: 0.9 };
const ROUGH_SUM = { deviations: 3.5, extraCounts: 1, skipAbove: 8, stepInSds: 1.3 };

/** The expected relative margin. If `rough`, it is good to 1 part in 1,000: enough for a chart. */
export function expectedRelMoe(
  name: MethodName,
  n: number,
  p: number,
  alpha: number,
  rough = false,
): number {
  const { lower, upper } = METHODS[name];
  const mean = n * p;
  const sd = Math.sqrt(mean * (1 - p));
  const { deviations, extraCounts, skipAbove, stepInSds } = rough ? ROUGH_SUM : FULL_SUM;
  const first = Math.max(Math.floor(mean - deviations * sd), 0);
  const last = Math.min(Math.ceil(mean + deviations * sd + extraCounts), n);
  // Skipping counts is the trapezium rule on a bell curve: its error is exp(-2 (pi sd / step)^2).
  const step = mean > skipAbove ? Math.floor(sd * stepInSds) : 1;
  let total = 0;
  let weights = 0;
  for (let x = first; x <= last; x += step) {
    const weight = chance(x, n - x, p);
    total += weight * (upper(x, n, alpha) - lower(x, n, alpha));
    weights += weight;
  }
  return total / weights / (2 * p);
}
