// Whether rows of counts could share one p. stats/variation.py is the reference.

import { betaCdf, criticalValue } from "./distributions";

interface Counts {
  x: number;
  n: number;
}

export const OUTER_ALPHA = 0.002;

/** The rows' variance over what chance would give, each about its own group's rate. */
export function variation(groups: Counts[][]): { ratio: number; excessive: boolean } {
  let [seen, mean, variance] = [0, 0, 0];
  for (const rows of groups) {
    const trials = rows.reduce((sum, row) => sum + row.n, 0);
    const p = rows.reduce((sum, row) => sum + row.x, 0) / trials;
    for (const { x, n } of rows) {
      const spread = n * p * (1 - p);
      const free = 1 - n / trials;
      const weight = 1 / (spread + 1);
      seen += weight * (x - n * p) ** 2;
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
export function isOutside({ x, n }: Counts, p: number): boolean {
  // No tail within two standard errors is that small, and most rows are there.
  if ((x - n * p) ** 2 <= 4 * n * p * (1 - p)) return false;
  const tail = x > n * p ? betaCdf(x, n - x + 1, p) : betaCdf(n - x, x + 1, 1 - p, p);
  return tail <= OUTER_ALPHA / 2;
}

function upperCount(n: number, p: number, q: number, alpha: number): number {
  const z = criticalValue(alpha);
  const middle = n * p + z * Math.sqrt(n * p * q);
  let [low, high] = [Math.max(middle - z * z - 1, 0.5), Math.min(middle + z * z + 2, n + 0.5)];
  for (let i = 0; i < 11; i++) {
    const count = (low + high) / 2;
    if (betaCdf(count, n - count + 1, p, q) <= alpha / 2) high = count;
    else low = count;
  }
  return (low + high) / 2;
}

/** Rates that a count lies beyond just when its tail is at most alpha / 2, to 0.01 of a count. */
export function funnelLimits(n: number, p: number, alpha: number): [number, number] {
  return [1 - upperCount(n, 1 - p, p, alpha) / n, upperCount(n, p, 1 - p, alpha) / n];
}
