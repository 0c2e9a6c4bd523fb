// Studies that break one of the assumptions. The package's designs/ is the reference.

import { chancePositive, type Term } from "./betas";
import { between, criticalValue, stirlingError } from "./distributions";
import { chancesInClusters, chanceWithinAll } from "./lattices";
import { METHODS } from "./methods";
import { coveringRun } from "./performance";
import { clamp, firstTrue, root } from "./search";

type Bounds = [lower: number, upper: number];

export interface Design {
  /** The counts need not be whole. */
  bounds(x: number, n: number, alpha: number): Bounds;
  /** The chance that a trial is counted as an event. */
  seen(p: number): number;
  /** The inverse of `seen`: the p that an observed share of events estimates. */
  estimate(seen: number): number;
  /** Whether no p at all would make this count likely, so that the design is in doubt. */
  isContradicted?(x: number, n: number, alpha: number): boolean;
  /** A study's size is a multiple of this. */
  step: number;
  /**
   * The coverage of the design's own interval, or of Wilson's if `own` is false. It is undefined
   * where the sum would take too long.
   */
  coverage(n: number, p: number, alpha: number, own: boolean): number | undefined;
}

const DEFAULTS = { seen: (p: number) => p, estimate: (seen: number) => seen, step: 1 };
const EXACT = METHODS["clopper-pearson"];

function exact(x: number, n: number, alpha: number): Bounds {
  // With so small a fraction of an event, the bound is far below anything that is shown.
  const lower = x < 0.02 ? 0 : EXACT.lower(x, n, alpha);
  const upper = n - x < 0.02 ? 1 : EXACT.upper(x, n, alpha);
  return [lower, upper];
}

/** The first and the last count whose interval holds p. */
function coveringCounts(design: Design, n: number, p: number, alpha: number, own: boolean): Bounds {
  if (!own) return coveringRun("wilson", n, p, alpha);
  const mean = n * design.seen(p);
  const halfWidth = 2 * Math.sqrt(mean);
  return [
    firstTrue((x) => design.bounds(x, n, alpha)[1] >= p, mean - halfWidth, 0, n),
    firstTrue((x) => design.bounds(x, n, alpha)[0] > p, mean + halfWidth, 0, n) - 1,
  ];
}

export const designEffect = (size: number, icc: number): number => 1 + (size - 1) * icc;

export function clusters(size: number, icc: number): Design {
  const deff = designEffect(size, icc);
  return {
    ...DEFAULTS,
    step: size,
    bounds: (x, n, alpha) => exact(x / deff, n / deff, alpha),
    coverage(n, p, alpha, own) {
      if (Math.min(size, n) > 200) return undefined;
      return chancesInClusters([coveringCounts(this, n, p, alpha, own)], n, p, size, icc)[0];
    },
  };
}

/** With s = x + 3, the interval holds each mean s exp(t) - 3 for which exp(t) - 1 - t < `limit`. */
function anyTimeBounds(x: number, n: number, alpha: number): Bounds {
  const s = x + 3;
  const scale = 3 * (Math.log(3) - 1) - Math.log(2);
  const limit = (-Math.log(alpha) - scale - stirlingError(s) - Math.log((2 * Math.PI) / s) / 2) / s;
  // The function is convex, so Newton's method closes in on each root from outside.
  const solveFrom = (start: number) => {
    let t = start;
    for (let i = 0; i < 8; i++) t -= (Math.expm1(t) - t - limit) / Math.expm1(t);
    return clamp((x + s * Math.expm1(t)) / n, 0, 1);
  };
  return [solveFrom(-Math.sqrt(2 * limit) - limit), solveFrom(Math.sqrt(2 * limit))];
}

/** A study with `count` interim analyses. If that is null, it may be analysed at any time. */
export function looks(count: number | null): Design {
  const times = count ?? 1000;
  return {
    ...DEFAULTS,
    bounds: (x, n, alpha) => (count ? exact(x, n, alpha / count) : anyTimeBounds(x, n, alpha)),
    coverage(n, p, alpha, own) {
      if (n * p > 2000) return undefined;
      const atEachLook = Array.from({ length: times }, (_, i) => Math.ceil((n * (i + 1)) / times));
      const sizes = [...new Set(atEachLook)];
      const run = (size: number) =>
        own && count
          ? coveringRun("clopper-pearson", size, p, alpha / count)
          : coveringCounts(this, size, p, alpha, own);
      return chanceWithinAll(sizes.map(run), sizes, p);
    },
  };
}

/** A test's true or false positive rate: estimated from `tried` cases, or known if null. */
export interface Accuracy {
  share: number;
  tried: number | null;
}

export interface Test extends Design {
  /** The tail beyond t of the distribution whose quantile is this bound. n may be infinite. */
  beyond(t: number, x: number, n: number, upper: boolean): number;
}

/** `found` is the sensitivity, and `wrong` is one minus the specificity. */
export function imperfectTest(found: Accuracy, wrong: Accuracy): Test {
  const known = found.tried === null && wrong.tried === null;
  const estimate = (seen: number) =>
    clamp((seen - wrong.share) / (found.share - wrong.share), 0, 1);
  const seen = (p: number) => wrong.share + p * (found.share - wrong.share);

  function beyond(t: number, x: number, n: number, upper: boolean): number {
    const sign = upper ? 1 : -1;
    const terms: Term[] = [];
    let shift = 0;
    // With infinitely many trials, `count` is the share itself, which is a constant.
    const addCount = (weight: number, count: number, tried: number, forUpperBound: boolean) => {
      if (tried === Infinity) shift += weight * count;
      else if (forUpperBound) terms.push([weight, count + 1, tried - count]);
      else terms.push([weight, count, tried - count + 1]);
    };
    const addAccuracy = (weight: number, { share, tried }: Accuracy) => {
      const count = tried ? Math.round(share * tried) : share;
      addCount(sign * weight, count, tried ?? Infinity, !upper);
    };
    addCount(sign, x, n, upper);
    addAccuracy(t - 1, wrong);
    addAccuracy(-t, found);
    return chancePositive(terms, shift);
  }

  function bound(x: number, n: number, alpha: number, upper: boolean): number {
    const gap = (t: number) => Math.log(Math.max(beyond(t, x, n, upper), 1e-12) / (alpha / 2));
    const [inner, outer] = upper ? [0, 1] : [1, 0];
    if (gap(inner) <= 0) return inner;
    if (gap(outer) >= 0) return outer;
    // Step away from the estimate until the bound is passed.
    const share = n === Infinity ? x : x / n;
    const negatives = wrong.tried ?? Infinity;
    const sd = Math.sqrt(share / n + wrong.share / negatives) + 1 / Math.min(n, negatives);
    let near = inner;
    let far = estimate(share);
    for (let step = sd + far / 1000 + 1e-15; gap(far) > 0; step *= 3) {
      near = far;
      far = clamp(upper ? far + step : far - step, 0, 1);
    }
    return root(gap, near, far);
  }

  /** The upper bound takes the positives to be at least the false ones that are expected. */
  const countForUpperBound = (x: number, n: number) =>
    n === Infinity ? x : Math.max(x, n * wrong.share);

  return {
    step: 1,
    seen,
    estimate,
    beyond,
    isContradicted(x, n, alpha) {
      if (x < n * wrong.share) return beyond(0, x, n, true) < alpha / 2;
      return x > n * found.share && beyond(1, x, n, false) < alpha / 2;
    },
    bounds(x, n, alpha) {
      // A typical study may expect a fraction of one positive, which is too few to integrate over.
      const count = x < 1 && n < Infinity ? Math.round(x) : x;
      if (!known)
        return [bound(count, n, alpha, false), bound(countForUpperBound(count, n), n, alpha, true)];
      if (n === Infinity) return [estimate(x), estimate(x)];
      const [lower] = exact(x, n, alpha);
      const [, upper] = exact(countForUpperBound(x, n), n, alpha);
      return [estimate(lower), estimate(upper)];
    },
    coverage(n, p, alpha, own) {
      if (own && !known) return undefined;
      const [first, last] = own
        ? coveringRun("clopper-pearson", n, seen(p), alpha)
        : coveringRun("wilson", n, p, alpha);
      // No count has a lower upper bound than 0 has, so if that reaches p they all do.
      const coversFromZero = own && this.bounds(0, n, alpha)[1] >= p;
      return between(coversFromZero ? 0 : first, last, n, seen(p));
    },
  };
}

/** The relative margin if the count is the one expected. n may be infinite. */
export function marginAt(design: Design, n: number, p: number, alpha: number): number {
  const expected = n === Infinity ? design.seen(p) : n * design.seen(p);
  const [lower, upper] = design.bounds(expected, n, alpha);
  return (upper - lower) / (2 * p);
}

/** The sample size that meets the goal, or Infinity if 1e12 trials are not enough. */
export function sizeFor(design: Design, p: number, goal: number, alpha: number): number {
  const gap = (inverseN: number) => (marginAt(design, 1 / inverseN, p, alpha) / goal) ** 2 - 1;
  const wald = (criticalValue(alpha) ** 2 * (1 - p)) / (goal ** 2 * p);
  const forOneOfEach = 1 / Math.min(design.seen(p), 1 - design.seen(p));
  const fewest = clamp(Math.max(wald, forOneOfEach) / 2, 1, 1e12);
  if (gap(1e-12) > 0) return Infinity;
  const n = gap(1 / fewest) > 0 ? 1 / root(gap, 1e-12, 1 / fewest) : fewest;
  return Math.ceil((n / design.step) * (1 - 1e-13)) * design.step;
}
