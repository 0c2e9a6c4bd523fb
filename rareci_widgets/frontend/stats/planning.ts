// Sample sizes and assurance, for p <= 1/2.

import { atLeast, betaCdf, criticalValue } from "./distributions";
import { interval, type MethodName } from "./methods";
import { expectedRelMoe } from "./performance";
import { clamp, firstCrossing, LARGEST_WHOLE } from "./search";

export function waldSize(p: number, moe: number, alpha: number): number {
  return (criticalValue(alpha) ** 2 * p * (1 - p)) / moe ** 2;
}

function wilsonSize(p: number, moe: number, alpha: number): number {
  const variance = p * (1 - p);
  const squaredMoe = moe * moe;
  const root = Math.hypot(moe * (1 - 2 * p), variance);
  return (criticalValue(alpha) ** 2 * (variance - 2 * squaredMoe + root)) / (2 * squaredMoe);
}

/** Appendix A for the paper's methods; for the others, where the expected margin is `moe`. */
export function sampleSize(name: MethodName, p: number, moe: number, alpha: number): number {
  if (name === "wald") return Math.max(Math.ceil(waldSize(p, moe, alpha)), 1);
  const guess = wilsonSize(p, moe, alpha);
  if (name === "wilson") return Math.max(Math.ceil(guess), 1);
  const q = 1 - p;
  const slack = (n: number) => {
    if (name === "clopper-pearson") {
      const upperTail = betaCdf(n * q, n * p + 1, q - moe, p + moe);
      const lowerTail = betaCdf(n * p, n * q + 1, p - moe, q + moe);
      return Math.log(alpha / 2 / Math.max(upperTail, lowerTail));
    }
    const margin =
      name === "agresti-coull"
        ? interval(name, n * p, n, alpha).moe
        : p * expectedRelMoe(name, n, p, alpha);
    return (moe / margin) ** 2 - 1;
  };
  return firstCrossing(slack, guess, 1.1 * guess, 1, LARGEST_WHOLE);
}

/** Like `sampleSize`, but Clopper-Pearson goes by its expected margin. Appendix A asks for more. */
export function sizeForHalfWidth(name: MethodName, p: number, moe: number, alpha: number): number {
  if (name !== "clopper-pearson") return sampleSize(name, p, moe, alpha);
  const guess = wilsonSize(p, moe, alpha);
  const slack = (n: number) => (moe / (p * expectedRelMoe(name, n, p, alpha))) ** 2 - 1;
  return firstCrossing(slack, guess, 1.1 * guess, 1, LARGEST_WHOLE);
}

/** The events and trials that meet the goal at the observed rate: see stats/planning/further.py. */
export function furtherStudy(name: MethodName, x: number, n: number, alpha: number, goal: number) {
  const slack = (events: number) => {
    const size = Math.max(Math.min(Math.round((events * n) / x), LARGEST_WHOLE), events + 1);
    return (goal / interval(name, events, size, alpha).relMoe) ** 2 - 1;
  };
  const met = interval(name, x, n, alpha).relMoe <= goal + 1e-14;
  const [low, high] = met ? [1, x] : [x + 1, 1e15];
  const guess = (1 - x / n) * (criticalValue(alpha) / goal) ** 2;
  const events = Math.min(firstCrossing(slack, 1.1 * guess, guess + 1, low, high), high);
  const before = events > 1 ? slack(events - 1) : -1;
  // Interpolate between the last count that misses the goal and the first that meets it.
  const excess = clamp(slack(events) / (slack(events) - before), 0, 1);
  const crossing = ((events - excess) * n) / x;
  const trials = met ? Math.min(crossing, n) : Math.max(crossing, n + 1);
  const trialsAt = (p: number) =>
    p > 0 ? Math.max((trials * x * (1 - p)) / ((n - x) * p), 1) : Infinity;
  const { lower, upper } = interval(name, x, n, alpha);
  return { events, needed: trials, least: trialsAt(upper), most: trialsAt(lower) };
}

/** The fewest events in n trials that meet the relative margin, or n + 1. */
export function eventsNeeded(name: MethodName, n: number, relMoe: number, alpha: number): number {
  const wald = 1 / (1 / n + (relMoe / criticalValue(alpha)) ** 2);
  const slack = (x: number) => relMoe * x - interval(name, x, n, alpha).moe * n;
  return firstCrossing(slack, wald + 1 / relMoe, wald + 1, 1, n);
}

export function assurance(
  name: MethodName,
  n: number,
  p: number,
  relMoe: number,
  alpha: number,
): number {
  return atLeast(eventsNeeded(name, n, relMoe, alpha), n, p);
}

/** The n from which assurance stays at or above `goal`. */
export function assuredSampleSize(
  name: MethodName,
  p: number,
  relMoe: number,
  alpha: number,
  goal: number,
): number {
  // Fewer trials never need more events. So n can fall for as long as the present number of events
  // is likely enough. The number is then computed again for that n, until n stops changing.
  let n = LARGEST_WHOLE;
  while (n > 1) {
    const events = eventsNeeded(name, n - 1, relMoe, alpha);
    const gap = (size: number) => atLeast(events, size, p) - goal * (1 - 1e-14);
    const spread = Math.sqrt(events * (1 - p));
    const next = firstCrossing(gap, (events + spread) / p, (events + 1.3 * spread) / p, 1, n - 1);
    if (next === n) break;
    n = next;
  }
  return n;
}
