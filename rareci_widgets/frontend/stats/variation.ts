// Whether rows of counts could share one p. stats/variation.py is the reference.

import { betaCdf, criticalValue } from "./distributions";
import type { Counts, Kind } from "./kinds";
import { bisected, clamp } from "./search";

export const OUTER_ALPHA = 0.002;

/** The rows' variance over what chance would give, each about its own group's rate. */
export function variation(kind: Kind, groups: Counts[][]): { ratio: number; excessive: boolean } {
  let [seen, mean, variance] = [0, 0, 0];
  for (const rows of groups) {
    const whole = rows.reduce((sum, row) => sum + row.size, 0);
    const rate = rows.reduce((sum, row) => sum + row.x, 0) / whole;
    for (const { x, size } of rows) {
      const p = (rate * size) / kind.binomial(size);
      const spread = rate * size * (1 - p);
      const free = 1 - size / whole;
      const weight = 1 / (spread + 1);
      seen += weight * (x - rate * size) ** 2;
      mean += weight * spread * free;
      variance += weight ** 2 * free * (2 * spread ** 2 + spread * (1 - 6 * p * (1 - p)));
    }
  }
  if (!(mean > 1e-9 && variance > 0)) return { ratio: 1, excessive: false };
  const scatter = variance / (9 * mean ** 2);
  const z = (Math.cbrt(seen / mean) - 1 + scatter) / Math.sqrt(scatter);
  return { ratio: seen / mean, excessive: z > 2.576 };
}

/** Whether a count's exact tail, on its own side of np, is at most half of OUTER_ALPHA. */
export function isOutside(kind: Kind, { x, size }: Counts, rate: number): boolean {
  const n = kind.binomial(size);
  const p = rate * (size / n);
  // No tail within two standard errors is that small, and most rows are there.
  if ((x - n * p) ** 2 <= 4 * n * p * (1 - p)) return false;
  if ((x > n * p ? x : n - x) < 0.5) return false;
  const tail = x > n * p ? betaCdf(x, n - x + 1, p) : betaCdf(n - x, x + 1, 1 - p, p);
  return tail <= OUTER_ALPHA / 2;
}

/** Where a test of counts turns true, within a few of a rough answer. */
function turn(test: (count: number) => boolean, rough: number, reach: number, ends: number[]) {
  const [least = 0, most = 0] = ends;
  return bisected(test, clamp(rough - reach, least, most), clamp(rough + reach, least, most), 11);
}

/** Rates that a count lies beyond just when its tail is at most alpha / 2, to 0.01 of a count. */
export function funnelLimits(n: number, p: number, alpha: number): [number, number] {
  const [z, q] = [criticalValue(alpha), 1 - p];
  const [spread, reach] = [z * Math.sqrt(n * p * q), z * z + 2];
  const notTooLow = (x: number) => betaCdf(n - x, x + 1, q, p) > alpha / 2;
  const tooHigh = (x: number) => betaCdf(x, n - x + 1, p, q) <= alpha / 2;
  return [
    turn(notTooLow, n * p - spread, reach, [-0.5, n - 0.5]) / n,
    turn(tooHigh, n * p + spread, reach, [0.5, n + 0.5]) / n,
  ];
}
