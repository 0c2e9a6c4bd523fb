// Seeded samples. Draw i depends only on the seed and i, so a link can reopen the same samples.
// widgets/sampling.py makes the same draws, and links promise that they never change.

import { atLeast } from "./distributions";
import { firstCrossing } from "./search";

function scramble(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
  return (h ^ (h >>> 16)) >>> 0;
}

/** Draw i's uniform number. The count is the largest x with P(X >= x) above it. */
export function uniform(seed: number, i: number): number {
  return (scramble(scramble(seed) + Math.imul(i, 0x9e3779b9)) + 0.5) / 2 ** 32;
}

export function drawnCount(seed: number, i: number, n: number, p: number): number {
  const u = uniform(seed, i);
  const sd = Math.sqrt(n * p * (1 - p));
  // The guess uses Tukey's lambda approximation to a normal quantile.
  const guess = n * p + (sd * ((1 - u) ** 0.135 - u ** 0.135)) / 0.1975;
  return firstCrossing((x) => u - atLeast(x, n, p), guess, guess + sd / 50, 1, n) - 1;
}
