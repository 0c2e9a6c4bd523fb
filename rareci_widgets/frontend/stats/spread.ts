// Design effects: the factors by which the spread between rows multiplies a rate's variance.
// stats/spread.py is the reference.

import { betaCdf, criticalValue } from "./distributions";
import type { Counts, Kind } from "./kinds";
import { bisect, clamp } from "./search";

/** With events in fewer groups than this, an estimated design effect is often far too small. */
export const ENOUGH_GROUPS = 10;

const sumOf = (rows: Counts[], term: (row: Counts) => number) =>
  rows.reduce((sum, row) => sum + term(row), 0);

/** The t that leaves alpha / 2 in each tail of Student's distribution. */
function studentCriticalValue(freedom: number, alpha: number): number {
  const z = criticalValue(alpha);
  if (freedom > 1e6) return z + (z ** 3 + z) / (4 * freedom);
  const bothTails = (t: number) =>
    betaCdf(freedom / 2, 0.5, freedom / (freedom + t * t), (t * t) / (freedom + t * t));
  return bisect((t) => bothTails(t) <= alpha, z, 1 / alpha);
}

/**
 * The design effect of the rows' pooled rate, by the jackknife, with Korn and Graubard's allowance
 * for having few rows. It is undefined for one row, or if only one outcome occurs.
 */
export function designEffect({ highest }: Kind, rows: Counts[], alpha: number): number | undefined {
  const totalSize = sumOf(rows, ({ size }) => size);
  const rate = sumOf(rows, ({ x }) => x) / totalSize;
  if (!(rows.length > 1 && rate > 0 && rate < highest)) return undefined;
  const shifts = sumOf(rows, ({ x, size }) => ((x - rate * size) / (totalSize - size)) ** 2);
  const ratio = ((1 - 1 / rows.length) * shifts * totalSize) / (rate * (1 - rate / highest));
  const effectiveRows = totalSize ** 2 / sumOf(rows, ({ size }) => size ** 2);
  const tForRows = studentCriticalValue(Math.max(effectiveRows - 1, 1), alpha);
  const tForTrials = studentCriticalValue(clamp(totalSize * highest - 1, 1, 1e15), alpha);
  return Math.max(ratio * (tForRows / tForTrials) ** 2, 1);
}

/** Returns the design effect for one more row of any size, if true rates vary as these rows' do. */
export function rowEffects({ highest }: Kind, rows: Counts[]): (size: number) => number {
  const totalSize = sumOf(rows, ({ size }) => size);
  const oneTrial = 1 / highest; // This is 0 for an exposure.
  const rate = sumOf(rows, ({ x }) => x) / totalSize;
  const squaredSizes = sumOf(rows, ({ size }) => size ** 2);
  // The mean of Pearson's statistic rises with the intraclass correlation at this slope.
  const slope = totalSize - squaredSizes / totalSize - oneTrial * (rows.length - 1);
  if (!(rate > 0 && rate < highest && slope > 1e-9 * totalSize)) return () => 1;
  const squares = sumOf(rows, ({ x, size }) => (x - rate * size) ** 2 / size);
  const pearson = squares / (rate * (1 - rate / highest));
  const icc = clamp((pearson - rows.length + 1) / slope, 0, highest);
  return (size) => 1 + icc * Math.max(size - oneTrial, 0);
}
