// Studies that break one of the assumptions. The package's designs/ is the reference.

import { chancePositive, type Term } from "./betas";
import { between, criticalValue, stirlingError } from "./distributions";
import { inGroups, withinAll } from "./lattices";
import { METHODS } from "./methods";
import { coveringRun } from "./performance";
import { clamp, firstTrue, root } from "./search";

type Bounds = [lower: number, upper: number];

export interface Design {
  /** The counts need not be whole. */
  bounds(x: number, n: number, alpha: number): Bounds;
  /** The chance that a trial is counted as an event, and the p that a share of them estimates. */
  seen(p: number): number;
  estimate(seen: number): number;
  /** A study's size is a multiple of this. */
  step: number;
  /** Of Wilson's interval, or of the design's own. Undefined where the sum would take too long. */
  coverage(n: number, p: number, alpha: number, own: boolean): number | undefined;
}

const PLAIN = { seen: (p: number) => p, estimate: (seen: number) => seen, step: 1 };
const EXACT = METHODS["clopper-pearson"];

function exact(x: number, n: number, alpha: number): Bounds {
  // With a sliver of an event the bound is far below anything that is shown.
  return [x < 0.02 ? 0 : EXACT.lower(x, n, alpha), n - x < 0.02 ? 1 : EXACT.upper(x, n, alpha)];
}

/** The first and the last count whose interval holds p. */
function runOf(design: Design, n: number, p: number, alpha: number, own: boolean): Bounds {
  if (!own) return coveringRun("wilson", n, p, alpha);
  const mean = n * design.seen(p);
  const reach = 2 * Math.sqrt(mean);
  return [
    firstTrue((x) => design.bounds(x, n, alpha)[1] >= p, mean - reach, 0, n),
    firstTrue((x) => design.bounds(x, n, alpha)[0] > p, mean + reach, 0, n) - 1,
  ];
}

export const designEffect = (size: number, icc: number): number => 1 + (size - 1) * icc;

export function clusters(size: number, icc: number): Design {
  const deff = designEffect(size, icc);
  return {
    ...PLAIN,
    step: size,
    bounds: (x, n, alpha) => exact(x / deff, n / deff, alpha),
    coverage(n, p, alpha, own) {
      if (Math.min(size, n) > 200) return undefined;
      return inGroups([runOf(this, n, p, alpha, own)], n, p, size, icc)[0];
    },
  };
}

function atAnyTime(x: number, n: number, alpha: number): Bounds {
  const s = x + 3;
  const scale = 3 * (Math.log(3) - 1) - Math.log(2);
  const room = (-Math.log(alpha) - scale - stirlingError(s) - Math.log((2 * Math.PI) / s) / 2) / s;
  return [-Math.sqrt(2 * room) - room, Math.sqrt(2 * room)].map((start) => {
    let t = start;
    for (let i = 0; i < 8; i++) t -= (Math.expm1(t) - t - room) / Math.expm1(t);
    return clamp((x + s * Math.expm1(t)) / n, 0, 1);
  }) as Bounds;
}

/** With no count, the study may be looked at at any time. */
export function looks(count: number | null): Design {
  const times = count ?? 1000;
  return {
    ...PLAIN,
    bounds: (x, n, alpha) => (count ? exact(x, n, alpha / count) : atAnyTime(x, n, alpha)),
    coverage(n, p, alpha, own) {
      if (n * p > 2000) return undefined;
      const sizes = [
        ...new Set(Array.from({ length: times }, (_, i) => Math.ceil((n * (i + 1)) / times))),
      ];
      const run = (size: number) =>
        own && count
          ? coveringRun("clopper-pearson", size, p, alpha / count)
          : runOf(this, size, p, alpha, own);
      return withinAll(sizes.map(run), sizes, p);
    },
  };
}

/** A known share, or one that is so many out of `tried`. */
export interface Accuracy {
  share: number;
  tried: number | null;
}

export interface Test extends Design {
  /** The chance that p's variable for a bound lies further out than t. n may be infinite. */
  beyond(t: number, x: number, n: number, upper: boolean): number;
}

export function imperfectTest(found: Accuracy, wrong: Accuracy): Test {
  const known = found.tried === null && wrong.tried === null;
  const estimate = (seen: number) =>
    clamp((seen - wrong.share) / (found.share - wrong.share), 0, 1);
  const seen = (p: number) => wrong.share + p * (found.share - wrong.share);

  function beyond(t: number, x: number, n: number, upper: boolean): number {
    const [sign, terms] = [upper ? 1 : -1, [] as Term[]];
    let shift = 0;
    const add = (weight: number, count: number, tried: number, high: boolean) => {
      if (tried === Infinity) shift += weight * count;
      else terms.push([weight, count + Number(high), tried - count + Number(!high)]);
    };
    add(sign, x, n, upper);
    for (const [weight, { share, tried }] of [
      [t - 1, wrong],
      [-t, found],
    ] as const)
      add(sign * weight, tried ? Math.round(share * tried) : share, tried ?? Infinity, !upper);
    return chancePositive(terms, shift);
  }

  function bound(x: number, n: number, alpha: number, upper: boolean): number {
    const gap = (t: number) => Math.log(Math.max(beyond(t, x, n, upper), 1e-12) / (alpha / 2));
    const [inner, outer] = upper ? [0, 1] : [1, 0];
    if (gap(inner) <= 0) return inner;
    if (gap(outer) >= 0) return outer;
    // Step away from the estimate until the bound is passed.
    const share = n === Infinity ? x : x / n;
    const sd =
      Math.sqrt(share / n + wrong.share / (wrong.tried ?? Infinity)) +
      1 / Math.min(n, wrong.tried ?? Infinity);
    let [near, far] = [inner, estimate(share)];
    for (let step = sd + far / 1000 + 1e-15; gap(far) > 0; step *= 3)
      [near, far] = [far, clamp(far + (upper ? step : -step), 0, 1)];
    return root(gap, near, far);
  }

  return {
    step: 1,
    seen,
    estimate,
    beyond,
    bounds(x, n, alpha) {
      // A typical study may expect a fraction of one positive, which is too few to integrate over.
      const count = x < 1 && n < Infinity ? Math.round(x) : x;
      if (!known) return [bound(count, n, alpha, false), bound(count, n, alpha, true)];
      return (n === Infinity ? [x, x] : exact(x, n, alpha)).map(estimate) as Bounds;
    },
    coverage(n, p, alpha, own) {
      if (own && !known) return undefined;
      const [first, last] = own
        ? coveringRun("clopper-pearson", n, seen(p), alpha)
        : coveringRun("wilson", n, p, alpha);
      return between(first, last, n, seen(p));
    },
  };
}

/** The relative margin if the count is the one expected. n may be infinite. */
export function marginAt(design: Design, n: number, p: number, alpha: number): number {
  const [lower, upper] = design.bounds((n === Infinity ? 1 : n) * design.seen(p), n, alpha);
  return (upper - lower) / (2 * p);
}

/** It is infinite if the limit of 1e12 trials is not enough. */
export function sizeFor(design: Design, p: number, goal: number, alpha: number): number {
  const gap = (perTrial: number) => (marginAt(design, 1 / perTrial, p, alpha) / goal) ** 2 - 1;
  const wald = (criticalValue(alpha) ** 2 * (1 - p)) / (goal ** 2 * p);
  const some = 1 / Math.min(design.seen(p), 1 - design.seen(p));
  const fewest = clamp(Math.max(wald, some) / 2, 1, 1e12);
  if (gap(1e-12) > 0) return Infinity;
  const n = gap(1 / fewest) > 0 ? 1 / root(gap, 1e-12, 1 / fewest) : fewest;
  return Math.ceil((n / design.step) * (1 - 1e-13)) * design.step;
}
