import { marginStanding } from "./grades";
import type { Counts, Kind } from "./kinds";
import { interval, type MethodName } from "./methods";
import { eventsNeeded } from "./planning";

/** Whether counts meet a goal, at far less than the cost of an interval for each of many rows. */
export function precisionTest(kind: Kind, name: MethodName, alpha: number, goal: number) {
  // For a given count the margin grows with n. So this many events are enough for any n, and
  // one interval settles all the smaller n, or all the larger.
  const plenty = eventsNeeded(name, 1e15, goal, alpha);
  const known = new Map<number, { passes: number; fails: number }>();
  return ({ x, size }: Counts): boolean => {
    const n = kind.binomial(size);
    if (!(x > 0 && x < n)) return false;
    if (x >= plenty) return true;
    let sizes = known.get(x);
    if (!sizes) {
      sizes = { passes: 0, fails: Infinity };
      known.set(x, sizes);
    }
    if (n > sizes.passes && n < sizes.fails) {
      const met = marginStanding(interval(name, x, n, alpha).relMoe, goal).rank === 0;
      sizes[met ? "passes" : "fails"] = n;
    }
    return n <= sizes.passes;
  };
}
