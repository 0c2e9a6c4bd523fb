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
  const reach = criticalValue(alpha) * Math.sqrt(n * p * (1 - p));
  return [
    firstTrue((x) => above(x, n, p, alpha) >= 0, n * p - reach, 0, n),
    firstTrue((x) => below(x, n, p, alpha) < 0, n * p + reach + 1, 0, n) - 1,
  ];
}

export function coverage(name: MethodName, n: number, p: number, alpha: number): number {
  return between(...coveringRun(name, n, p, alpha), n, p);
}

/** A rough answer is good to 1 part in 1,000, which is less than a chart can show. */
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
  const reach = rough ? 3.5 : 6.5;
  const first = Math.max(Math.floor(mean - reach * sd), 0);
  const last = Math.min(Math.ceil(mean + reach * sd + (rough ? 1 : 6)), n);
  // Skipping counts is the trapezium rule on a bell curve: its error is exp(-2 (pi sd / step)^2).
  const step = mean > (rough ? 8 : 24) ? Math.floor(sd * (rough ? 1.3 : 0.9)) : 1;
  let total = 0;
  let weights = 0;
  for (let x = first; x <= last; x += step) {
    const weight = chance(x, n - x, p);
    total += weight * (upper(x, n, alpha) - lower(x, n, alpha));
    weights += weight;
  }
  return total / weights / (2 * p);
}
