// What the spread between rows costs, as design effects. stats/spread.py is the reference.

import { betaCdf, criticalValue } from "./distributions";
import type { Counts, Kind } from "./kinds";
import { bisected, clamp } from "./search";

export const ENOUGH_GROUPS = 10;

const total = (rows: Counts[], term: (row: Counts) => number) =>
  rows.reduce((sum, row) => sum + term(row), 0);

/** The t that leaves alpha / 2 in each tail of Student's distribution. */
function student(freedom: number, alpha: number): number {
  const z = criticalValue(alpha);
  if (freedom > 1e6) return z + (z ** 3 + z) / (4 * freedom);
  const beyond = (t: number) =>
    betaCdf(freedom / 2, 0.5, freedom / (freedom + t * t), (t * t) / (freedom + t * t));
  return bisected((t) => beyond(t) <= alpha, z, 1 / alpha);
}

/** For the rows' pooled rate. There is none for one row, or for only one outcome. */
export function designEffect({ highest }: Kind, rows: Counts[], alpha: number): number | undefined {
  const whole = total(rows, ({ size }) => size);
  const rate = total(rows, ({ x }) => x) / whole;
  if (!(rows.length > 1 && rate > 0 && rate < highest)) return undefined;
  const shifts = total(rows, ({ x, size }) => ((x - rate * size) / (whole - size)) ** 2);
  const ratio = ((1 - 1 / rows.length) * shifts * whole) / (rate * (1 - rate / highest));
  const few = student(Math.max(whole ** 2 / total(rows, ({ size }) => size ** 2) - 1, 1), alpha);
  return Math.max(ratio * (few / student(clamp(whole * highest - 1, 1, 1e15), alpha)) ** 2, 1);
}

/** For one more row of any size, if rows' true rates vary as these rows suggest. */
export function rowEffects({ highest }: Kind, rows: Counts[]): (size: number) => number {
  const [whole, one] = [total(rows, ({ size }) => size), 1 / highest];
  const rate = total(rows, ({ x }) => x) / whole;
  const room = whole - total(rows, ({ size }) => size ** 2) / whole - one * (rows.length - 1);
  if (!(rate > 0 && rate < highest && room > 1e-9 * whole)) return () => 1;
  const squares = total(rows, ({ x, size }) => (x - rate * size) ** 2 / size);
  const alike = clamp(
    (squares / (rate * (1 - rate / highest)) - rows.length + 1) / room,
    0,
    highest,
  );
  return (size) => 1 + alike * Math.max(size - one, 0);
}
