// The points that draw coverage truthfully: both sides of every jump. Once the variance of the
// count passes `dense` the teeth are too fine for any screen, so they give way to the envelope
// that they fill. performance/curves.py picks the same points.

import { between, chance, criticalValue } from "./distributions";
import { METHODS, type Method, type MethodName } from "./methods";
import { coveringRun } from "./performance";
import { firstCrossing, logSpaced } from "./search";

// Past this many expected events, a tooth is as good as straight.
const ARCHED = 30.25;

/** Coverage at one value of the swept setting, and how far the teeth near it reach. */
export interface Reach {
  place: number;
  coverage: number;
  low: number;
  high: number;
}

export interface Sawtooth {
  /** Rising values of the swept setting. */
  places: Float64Array;
  coverages: Float64Array;
  envelope: Reach[];
}

const NO_TEETH = { places: new Float64Array(), coverages: new Float64Array() };

function rising(...lists: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((total, list) => total + list.length, 0));
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all.sort();
}

/** How finely to draw: the variance at which teeth stop, and the points of the two grids. */
export const FULL = { dense: 400, teeth: 96, envelope: 24 };
export type Detail = typeof FULL;

function grids(low: number, high: number, border: number, detail: Detail): [number[], number[]] {
  return [
    logSpaced(low, Math.min(high, border), low < border ? detail.teeth : 0),
    logSpaced(Math.max(low, border), high, border < high ? detail.envelope : 0),
  ];
}

function countsNear(least: number, most: number, n: number, alpha: number): [number, number] {
  const z = criticalValue(alpha);
  const reach = z * Math.sqrt(most) + 2 * z * z + 3;
  return [Math.max(Math.floor(least - reach), 0), Math.min(Math.floor(most + reach), n)];
}

/** The grid, both sides of each jump within it, and the top of each arch below `arched`. */
function placesOf(
  grid: number[],
  jumps: Float64Array,
  arched: number,
  whole: boolean,
): Float64Array {
  const [low, top] = [grid[0] as number, grid.at(-1) as number];
  const places = whole ? grid.map(Math.round) : [...grid];
  for (let i = 0; i < jumps.length; i++) {
    const jump = jumps[i] as number;
    if (jump <= low || jump > top || (jump === top && !whole)) continue;
    if (whole) places.push(jump - 1, jump);
    else places.push(jump * (1 - 1e-9), jump * (1 + 1e-9));
    const before = i ? (jumps[i - 1] as number) : low;
    const middle = (before + jump) / 2;
    if (before > low && jump < arched) places.push(whole ? Math.floor(middle) : middle);
  }
  const sorted = rising(places);
  if (!whole) return sorted;
  let count = 1;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i] as number;
  }
  return sorted.subarray(0, count);
}

/** Coverage along rising places, given where each count from `first` on enters and leaves. */
function sweep(
  places: Float64Array,
  first: number,
  enters: Float64Array,
  leaves: Float64Array,
  chanceOfRun: (from: number, to: number, place: number) => number,
): Float64Array {
  const coverages = new Float64Array(places.length);
  for (let i = 0, come = 0, gone = 0; i < places.length; i++) {
    const place = places[i] as number;
    while (come < enters.length && (enters[come] as number) <= place) come++;
    while (gone < leaves.length && (leaves[gone] as number) <= place) gone++;
    coverages[i] = chanceOfRun(first + gone, first + come - 1, place);
  }
  return coverages;
}

function enveloped(name: MethodName, n: number, p: number, alpha: number, place: number): Reach {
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

/** For each count, the first n in low..top at which `gap` reaches 0, or top + 1. */
function turns(
  gap: (x: number, n: number) => number,
  estimate: (x: number) => number,
  [first, last]: [number, number],
  low: number,
  top: number,
): Float64Array {
  const found = new Float64Array(last - first + 1);
  // The estimate's error changes smoothly with x, so the counts before all but give it away.
  let error = 0;
  let drift = 0;
  let doubt = Infinity;
  for (let x = first; x <= last; x++) {
    const rough = estimate(x);
    const guess = rough + error + drift;
    const stride = Math.min(doubt, Math.abs(rough) / (x + 1));
    const n = firstCrossing((size) => gap(x, size), guess, guess + stride, Math.max(x, low), top);
    found[x - first] = n;
    if (n <= low || n > top) continue;
    doubt = Math.abs(n - guess);
    drift = n - rough - error;
    error = n - rough;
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
  const [fine, coarse] = grids(low, high, Math.ceil(detail.dense / (p * (1 - p))), detail);
  const envelope = coarse.map(Math.round).map((n) => enveloped(name, n, p, alpha, n));
  if (!fine.length) return { ...NO_TEETH, envelope };
  const top = fine.at(-1) as number;
  const counts = countsNear(low * p, top * p, top, alpha);
  const { above, below } = METHODS[name];
  const z = criticalValue(alpha);
  const turn = (side: number, gap: (x: number, n: number) => number) =>
    turns(gap, (x) => (x + side * z * Math.sqrt((x + 1) * (1 - p))) / p, counts, low, top);
  const enters = turn(-1, (x, n) => below(x, n, p, alpha));
  const leaves = turn(1, (x, n) => -above(x, n, p, alpha) - Number.MIN_VALUE);
  const places = placesOf(fine, rising(enters, leaves), ARCHED / p, true);
  const coverages = sweep(places, counts[0], enters, leaves, (from, to, n) =>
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
  const border = n > 4 * dense ? (2 * dense) / (n * (1 + Math.sqrt(1 - (4 * dense) / n))) : 1;
  const [fine, coarse] = grids(low, high, border, detail);
  const envelope = coarse.map((p) => enveloped(name, n, p, alpha, p));
  if (!fine.length) return { ...NO_TEETH, envelope };
  const top = fine.at(-1) as number;
  const [first, last] = countsNear(n * low, n * top, n, alpha);
  const turn = (bound: Method["lower"]) =>
    new Float64Array(last - first + 1).map((_, i) => bound(first + i, n, alpha)).sort();
  const [enters, leaves] = [turn(METHODS[name].lower), turn(METHODS[name].upper)];
  const places = placesOf(fine, rising(enters, leaves), ARCHED / n, false);
  const coverages = sweep(places, first, enters, leaves, (from, to, p) => between(from, to, n, p));
  return { places, coverages, envelope };
}
