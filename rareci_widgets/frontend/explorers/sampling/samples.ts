// The seeded samples, and the counts that they are likely to have.

import { atLeast } from "../../stats/distributions";
import { interval, type MethodName } from "../../stats/methods";
import { drawnCount, uniform } from "../../stats/sampling";
import type { Pair } from "../../ui/chart";

export interface State {
  n: number;
  p: number;
  alpha: number;
  method: MethodName;
  draws: number;
  seed: number;
  per: number | null;
}

/** The counts worth drawing: all but about one sample in ten thousand. */
export function likelyCounts({ n, p }: State): Pair {
  const sd = Math.sqrt(n * p * (1 - p));
  return [Math.max(Math.floor(n * p - 4 * sd), 0), Math.min(Math.ceil(n * p + 4 * sd + 2), n)];
}

/** The running number of hits. A draw hits when its uniform number falls in the covering run. */
export function runningHits({ n, p, draws, seed }: State, [first, last]: Pair): Int32Array {
  const [low, high] = [atLeast(last + 1, n, p), atLeast(first, n, p)];
  const hits = new Int32Array(draws + 1);
  for (let i = 1, total = 0; i <= draws; i++) {
    const u = uniform(seed, i);
    if (u >= low && u < high) total++;
    hits[i] = total;
  }
  return hits;
}

export function sample({ n, p, alpha, method, seed }: State, i: number) {
  const x = drawnCount(seed, i, n, p);
  const { lower, upper } = interval(method, x, n, alpha);
  return { draw: i, x, lower, upper, hit: lower <= p && p <= upper };
}
