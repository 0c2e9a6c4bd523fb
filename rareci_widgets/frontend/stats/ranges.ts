// The least and the greatest coverage over a range of p: see stats/performance/ranges.py.

import { atLeast, between, criticalValue } from "./distributions";
import { METHODS, type MethodName, MIRROR, type Side } from "./methods";
import { coveringRun } from "./performance";
import { evenlySpaced } from "./search";

const MOST_COUNTS = 100;
const GRID_POINTS = 25;

function coverage(name: MethodName, n: number, p: number, level: number, side: Side): number {
  if (p > 0.5) return coverage(name, n, 1 - p, level, MIRROR[side]);
  const [first, last] = coveringRun(name, n, p, level);
  if (side === "upper") return atLeast(first, n, p);
  return between(side === "lower" ? 0 : first, last, n, p);
}

/** The least and greatest coverage for p in the two-sided interval whose alpha is `level`. */
export function coverageRange(
  name: MethodName,
  x: number,
  n: number,
  level: number,
  side: Side,
): [number, number] {
  if (x > n / 2) return coverageRange(name, n - x, n, level, MIRROR[side]);
  const { lower, upper } = METHODS[name];
  const low = Math.max(lower(x, n, level) * (1 + 1e-9), 1e-6 / n);
  const high = Math.min(upper(x, n, level), 1) * (1 - 1e-9);
  return coverageBetween(name, n, level, side, [low, high]);
}

/** The least and greatest coverage as p goes from `low` to `high`. */
export function coverageBetween(
  name: MethodName,
  n: number,
  level: number,
  side: Side,
  [low, high]: [number, number],
): [number, number] {
  const { lower, upper } = METHODS[name];
  const z = criticalValue(level);
  const halfWidth = z * Math.sqrt(n * high) + z * z + 2;
  const first = Math.max(Math.floor(n * low - halfWidth), 0);
  const last = Math.min(n * high + halfWidth, n);
  const places = evenlySpaced(low, high, GRID_POINTS);
  const step = Math.ceil((last - first + 1) / MOST_COUNTS);
  for (let count = first; count <= last; count += step) {
    for (const jump of [lower(count, n, level), upper(count, n, level)]) {
      const bothSides = [jump * (1 - 1e-9), jump * (1 + 1e-9)];
      places.push(...bothSides.filter((p) => p >= low && p <= high));
    }
  }
  const coverages = places.map((p) => coverage(name, n, p, level, side));
  return [Math.min(...coverages), Math.max(...coverages)];
}
