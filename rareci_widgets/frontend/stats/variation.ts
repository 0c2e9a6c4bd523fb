// Whether rows of counts could share one p. stats/variation.py is the reference.

import { betaCdf, criticalValue } from "./distributions";
import type { Counts, Kind } from "./kinds";
import { bisect, clamp } from "./search";

export const OUTER_ALPHA = 0.002;

/** The rows' variance over what chance would give, each about its own group's rate. */
export function variation(kind: Kind, groups: Counts[][]): { ratio: number; excessive: boolean } {
  // A weighted sum of squares, and its mean and variance if each group has a single rate.
  let statistic = 0;
  let mean = 0;
  let variance = 0;
  for (const rows of groups) {
    const totalSize = rows.reduce((sum, row) => sum + row.size, 0);
    const rate = rows.reduce((sum, row) => sum + row.x, 0) / totalSize;
    for (const { x, size } of rows) {
      const p = (rate * size) / kind.binomial(size);
      const spread = rate * size * (1 - p);
      const freedom = 1 - size / totalSize;
      const weight = 1 / (spread + 1);
      statistic += weight * (x - rate * size) ** 2;
      mean += weight * spread * freedom;
      variance += weight ** 2 * freedom * (2 * spread ** 2 + spread * (1 - 6 * p * (1 - p)));
    }
  }
  if (!(mean > 1e-9 && variance > 0)) return { ratio: 1, excessive: false };
  // By Wilson and Hilferty's approximation, the cube root of the ratio is nearly normal.
  const cubeRootVariance = variance / (9 * mean ** 2);
  const z = (Math.cbrt(statistic / mean) - 1 + cubeRootVariance) / Math.sqrt(cubeRootVariance);
  return { ratio: statistic / mean, excessive: z > 2.576 };
}

/** Whether a count's exact tail, on its own side of np, is at most half of OUTER_ALPHA. */
export function isOutside(kind: Kind, { x, size }: Counts, rate: number): boolean {
  const n = kind.binomial(size);
  const p = rate * (size / n);
  // No tail within two standard errors is that small, and most rows are there.
  if ((x - n * p) ** 2 <= 4 * n * p * (1 - p)) return false;
  const isHigh = x > n * p;
  const countInExcess = isHigh ? x : n - x;
  if (countInExcess < 0.5) return false;
  const tail = isHigh ? betaCdf(x, n - x + 1, p) : betaCdf(n - x, x + 1, 1 - p, p);
  return tail <= OUTER_ALPHA / 2;
}

/** The rates outside which a count's tail is at most alpha / 2, to within 0.01 of a count. */
export function funnelLimits(n: number, p: number, alpha: number): [number, number] {
  const z = criticalValue(alpha);
  const q = 1 - p;
  const margin = z * Math.sqrt(n * p * q);
  // The exact limit is within this many counts of the normal approximation.
  const maxError = z * z + 2;
  const searchNear = (test: (x: number) => boolean, guess: number, least: number, most: number) =>
    bisect(test, clamp(guess - maxError, least, most), clamp(guess + maxError, least, most), 11);
  const notTooLow = (x: number) => betaCdf(n - x, x + 1, q, p) > alpha / 2;
  const tooHigh = (x: number) => betaCdf(x, n - x + 1, p, q) <= alpha / 2;
  return [
    searchNear(notTooLow, n * p - margin, -0.5, n - 0.5) / n,
    searchNear(tooHigh, n * p + margin, 0.5, n + 0.5) / n,
  ];
}
