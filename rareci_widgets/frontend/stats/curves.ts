// The points at which to draw coverage, which include both sides of every jump. Once the variance
// of the count passes `dense`, the oscillation is too fine for any screen, so only its envelope is
// drawn. stats/performance/curves.py picks the same points.

import { between, chance, criticalValue } from "./distributions";
import { METHODS, type Method, type MethodName } from "./methods";
import { coveringRun } from "./performance";
import { firstCrossing, logSpaced } from "./search";

// With more expected events than this, the curve between two jumps is nearly straight.
const CURVED_BELOW = 30.25;

/** Coverage at one value of n or p, and the lowest and highest that it oscillates to near there. */
export interface EnvelopePoint {
  place: number;
  coverage: number;
  low: number;
  high: number;
}

export interface Sawtooth {
  /** The values of n or p, in increasing order. */
  places: Float64Array;
  coverages: Float64Array;
  envelope: EnvelopePoint[];
}

const NO_SAWTOOTH = { places: new Float64Array(), coverages: new Float64Array() };

function mergeSorted(...lists: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((total, list) => total + list.length, 0));
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all.sort();
}

/** How finely to draw: the variance at which the envelope starts, and each grid's size. */
export const FULL = { dense: 400, sawtooth: 96, envelope: 24 };
export type Detail = typeof FULL;

/** A grid for the sawtooth, below `border`, and one for the envelope, above it. */
function grids(low: number, high: number, border: number, detail: Detail): [number[], number[]] {
  return [
    logSpaced(low, Math.min(high, border), low < border ? detail.sawtooth : 0),
    logSpaced(Math.max(low, border), high, border < high ? detail.envelope : 0),
  ];
}

/** The first and last counts whose intervals could cover an expected count in least..most. */
function countsNear(least: number, most: number, n: number, alpha: number): [number, number] {
  const z = criticalValue(alpha);
  const halfWidth = z * Math.sqrt(most) + 2 * z * z + 3;
  return [Math.max(Math.floor(least - halfWidth), 0), Math.min(Math.floor(most + halfWidth), n)];
}

/** The grid, both sides of each jump within it, and the midpoints of jumps below `curvedBelow`. */
function placesToDraw(
  grid: number[],
  jumps: Float64Array,
  curvedBelow: number,
  whole: boolean,
): Float64Array {
  const low = grid[0] as number;
  const top = grid.at(-1) as number;
  const places = whole ? grid.map(Math.round) : [...grid];
  for (let i = 0; i < jumps.length; i++) {
    const jump = jumps[i] as number;
    if (jump <= low || jump > top || (jump === top && !whole)) continue;
    if (whole) places.push(jump - 1, jump);
    else places.push(jump * (1 - 1e-9), jump * (1 + 1e-9));
    const before = i > 0 ? (jumps[i - 1] as number) : low;
    const middle = (before + jump) / 2;
    if (before > low && jump < curvedBelow) places.push(whole ? Math.floor(middle) : middle);
  }
  const sorted = mergeSorted(places);
  return whole ? dropRepeats(sorted) : sorted;
}

/** The distinct values of a sorted array, which is overwritten. */
function dropRepeats(sorted: Float64Array): Float64Array {
  let count = 1;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i] as number;
  }
  return sorted.subarray(0, count);
}

/** Coverage at each place, given where each count from `first` on starts and stops covering p. */
function coverageAlong(
  places: Float64Array,
  first: number,
  enters: Float64Array,
  leaves: Float64Array,
  chanceOfRun: (from: number, to: number, place: number) => number,
): Float64Array {
  const coverages = new Float64Array(places.length);
  let entered = 0;
  let departed = 0;
  for (let i = 0; i < places.length; i++) {
    const place = places[i] as number;
    while (entered < enters.length && (enters[entered] as number) <= place) entered++;
    while (departed < leaves.length && (leaves[departed] as number) <= place) departed++;
    coverages[i] = chanceOfRun(first + departed, first + entered - 1, place);
  }
  return coverages;
}

function envelopeAt(
  name: MethodName,
  n: number,
  p: number,
  alpha: number,
  place: number,
): EnvelopePoint {
  const [first, last] = coveringRun(name, n, p, alpha);
  const coverage = between(first, last, n, p);
  const point = { place, coverage, low: coverage, high: coverage };
  const { lower, upper } = METHODS[name];
  for (const [inside, outside, bound] of [
    [first, first - 1, upper],
    [last, last + 1, lower],
  ] as const) {
    const near = bound(inside, n, alpha);
    const phase = (p - near) / (bound(outside, n, alpha) - near);
    point.low -= (1 - phase) * chance(inside, n - inside, p);
    point.high += phase * chance(outside, n - outside, p);
  }
  return point;
}

/** For each count, the first n in low..top at which `gap` is at least 0, or top + 1. */
function crossingSizes(
  gap: (x: number, n: number) => number,
  estimate: (x: number) => number,
  [first, last]: [number, number],
  low: number,
  top: number,
): Float64Array {
  const found = new Float64Array(last - first + 1);
  // The estimate's error changes smoothly with x, so it is extrapolated from the previous counts.
  let error = 0;
  let drift = 0;
  let lastMiss = Infinity;
  for (let x = first; x <= last; x++) {
    const approximation = estimate(x);
    const guess = approximation + error + drift;
    const stride = Math.min(lastMiss, Math.abs(approximation) / (x + 1));
    const n = firstCrossing((size) => gap(x, size), guess, guess + stride, Math.max(x, low), top);
    found[x - first] = n;
    if (n <= low || n > top) continue;
    lastMiss = Math.abs(n - guess);
    drift = n - approximation - error;
    error = n - approximation;
  }
  return found.sort();
}

export function againstN(
  name: MethodName,
  p: number,
  alpha: number,
  low: number,
  high: number,
  detail = FULL,
): Sawtooth {
  const border = Math.ceil(detail.dense / (p * (1 - p)));
  const [fine, coarse] = grids(low, high, border, detail);
  const envelope = coarse.map(Math.round).map((n) => envelopeAt(name, n, p, alpha, n));
  if (!fine.length) return { ...NO_SAWTOOTH, envelope };
  const top = fine.at(-1) as number;
  const counts = countsNear(low * p, top * p, top, alpha);
  const { above, below } = METHODS[name];
  const z = criticalValue(alpha);
  const jumps = (sign: number, gap: (x: number, n: number) => number) => {
    const estimate = (x: number) => (x + sign * z * Math.sqrt((x + 1) * (1 - p))) / p;
    return crossingSizes(gap, estimate, counts, low, top);
  };
  const enters = jumps(-1, (x, n) => below(x, n, p, alpha));
  const leaves = jumps(1, (x, n) => -above(x, n, p, alpha) - Number.MIN_VALUE);
  const places = placesToDraw(fine, mergeSorted(enters, leaves), CURVED_BELOW / p, true);
  const coverages = coverageAlong(places, counts[0], enters, leaves, (from, to, n) =>
    between(from, to, n, p),
  );
  return { places, coverages, envelope };
}

export function againstP(
  name: MethodName,
  n: number,
  alpha: number,
  low: number,
  high: number,
  detail = FULL,
): Sawtooth {
  const { dense } = detail;
  // The p at which the variance, n p (1 - p), equals `dense`.
  const border = n > 4 * dense ? (2 * dense) / (n * (1 + Math.sqrt(1 - (4 * dense) / n))) : 1;
  const [fine, coarse] = grids(low, high, border, detail);
  const envelope = coarse.map((p) => envelopeAt(name, n, p, alpha, p));
  if (!fine.length) return { ...NO_SAWTOOTH, envelope };
  const top = fine.at(-1) as number;
  const [first, last] = countsNear(n * low, n * top, n, alpha);
  const jumps = (bound: Method["lower"]) =>
    new Float64Array(last - first + 1).map((_, i) => bound(first + i, n, alpha)).sort();
  const enters = jumps(METHODS[name].lower);
  const leaves = jumps(METHODS[name].upper);
  const places = placesToDraw(fine, mergeSorted(enters, leaves), CURVED_BELOW / n, false);
  const coverages = coverageAlong(places, first, enters, leaves, (from, to, p) =>
    between(from, to, n, p),
  );
  return { places, coverages, envelope };
}
