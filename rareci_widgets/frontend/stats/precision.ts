import { marginGrade } from "./grades";
import type { Counts, Kind } from "./kinds";
import { interval, type MethodName } from "./methods";
import { eventsNeeded } from "./planning";

/** Returns a test of whether counts meet a goal. For many rows it is far cheaper than intervals. */
export function precisionTest(kind: Kind, name: MethodName, alpha: number, goal: number) {
  // For a given count the relative margin grows with n. So this many events are enough for any n.
  // With fewer, a pass at one n holds for every smaller n, and a failure for every larger n.
  const alwaysEnough = eventsNeeded(name, 1e15, goal, alpha);
  const known = new Map<number, { passes: number; fails: number }>();
  return ({ x, size }: Counts): boolean => {
    const n = kind.binomial(size);
    if (!(x > 0 && x < n)) return false;
    if (x >= alwaysEnough) return true;
    let sizes = known.get(x);
    if (!sizes) {
      sizes = { passes: 0, fails: Infinity };
      known.set(x, sizes);
    }
    if (n > sizes.passes && n < sizes.fails) {
      const met = marginGrade(interval(name, x, n, alpha).relMoe, goal).rank === 0;
      if (met) sizes.passes = n;
      else sizes.fails = n;
    }
    return n <= sizes.passes;
  };
}
