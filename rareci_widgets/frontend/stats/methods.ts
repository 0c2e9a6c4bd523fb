import { betaCdf, criticalValue, logitDensity } from "./distributions";
import { clamp } from "./search";

type Bound = (x: number, n: number, alpha: number) => number;
type Slack = (x: number, n: number, p: number, alpha: number) => number;

export interface Method {
  /** The unclipped bounds. */
  lower: Bound;
  upper: Bound;
  /** A smooth function that is at least 0 exactly when lower <= p, and often cheaper to find. */
  below: Slack;
  /** A smooth function that is at least 0 exactly when upper >= p. */
  above: Slack;
}

function byFormula(bound: (x: number, n: number, z: number) => number): Method {
  const lower: Bound = (x, n, alpha) => bound(x, n, -criticalValue(alpha));
  const upper: Bound = (x, n, alpha) => bound(x, n, criticalValue(alpha));
  return {
    lower,
    upper,
    below: (x, n, p, alpha) => n * (p - lower(x, n, alpha)),
    above: (x, n, p, alpha) => n * (upper(x, n, alpha) - p),
  };
}

function wald(x: number, n: number, z: number): number {
  return (x + z * Math.sqrt((x * (n - x)) / n)) / n;
}

function wilson(x: number, n: number, z: number): number {
  const outer = x + (z * z) / 2 + Math.abs(z) * Math.sqrt((x * (n - x)) / n + (z * z) / 4);
  if (z < 0) return (x * x) / (n * outer);
  return x === n ? 1 : outer / (n + z * z);
}

/** A method whose lower bound is a quantile of an even mix of Beta(x + s, n - x + 1 - s). */
function byQuantile(...shifts: number[]): Method {
  const middle = shifts.reduce((sum, s) => sum + s) / shifts.length;

  function lowerLogit(x: number, y: number, alpha: number): number {
    if (x === 0) return -Infinity;
    const a = x + middle;
    const b = y + 1 - middle;
    const z = criticalValue(alpha);
    // Halley's method on the logit scale, from a normal approximation with a term for skewness.
    let t = Math.log(a / b) - z * Math.sqrt(1 / a + 1 / b) + ((1 / b - 1 / a) * (z * z + 2)) / 9;
    for (let i = 0; i < 60; i++) {
      const p = 1 / (1 + Math.exp(-t));
      const q = 1 / (1 + Math.exp(t));
      let cdf = 0;
      let slope = 0;
      for (const s of shifts) {
        const density = logitDensity(x + s, y + 1 - s, p, q);
        cdf += betaCdf(x + s, y + 1 - s, p, q, density);
        slope += density;
      }
      slope /= cdf;
      const residual = Math.log((2 * cdf) / shifts.length / alpha);
      const halley = clamp(1 - (residual * (a * q - b * p - slope)) / (2 * slope), 0.5, 2);
      t -= clamp(residual / slope / halley, -1, 4);
      if (Math.abs(residual) < 2e-4) break;
    }
    return t;
  }

  function slack(x: number, y: number, p: number, q: number, alpha: number): number {
    if (x === 0) return 1;
    let cdf = 0;
    for (const s of shifts) cdf += betaCdf(x + s, y + 1 - s, p, q);
    return Math.log((2 * cdf) / shifts.length / alpha);
  }

  return {
    lower: (x, n, alpha) => 1 / (1 + Math.exp(-lowerLogit(x, n - x, alpha))),
    upper: (x, n, alpha) => 1 / (1 + Math.exp(lowerLogit(n - x, x, alpha))),
    below: (x, n, p, alpha) => slack(x, n - x, p, 1 - p, alpha),
    above: (x, n, p, alpha) => slack(n - x, x, 1 - p, p, alpha),
  };
}

export const METHODS = {
  wald: byFormula(wald),
  "clopper-pearson": byQuantile(0),
  wilson: byFormula(wilson),
  "agresti-coull": byFormula((x, n, z) => wald(x + (z * z) / 2, n + z * z, z)),
  jeffreys: byQuantile(0.5),
  "mid-p": byQuantile(0, 1),
};

export type MethodName = keyof typeof METHODS;

export const LABELS: Record<MethodName, string> = {
  wald: "Wald",
  "clopper-pearson": "Clopper-Pearson",
  wilson: "Wilson",
  "agresti-coull": "Agresti-Coull",
  jeffreys: "Jeffreys",
  "mid-p": "Mid-p",
};

export interface Interval {
  lower: number;
  upper: number;
  moe: number;
  /** Infinite with no events. */
  relMoe: number;
}

export type Side = "two-sided" | "lower" | "upper";
export const MIRROR = { "two-sided": "two-sided", lower: "upper", upper: "lower" } as const;

export function interval(
  name: MethodName,
  x: number,
  n: number,
  alpha: number,
  side: Side = "two-sided",
): Interval {
  const level = side === "two-sided" ? alpha : 2 * alpha;
  const lower = side === "upper" ? 0 : METHODS[name].lower(x, n, level);
  const upper = side === "lower" ? 1 : METHODS[name].upper(x, n, level);
  // The difference of two bounds near 1 is imprecise, so it is taken from the other outcome.
  const moe = lower > 0.5 ? interval(name, n - x, n, alpha, MIRROR[side]).moe : (upper - lower) / 2;
  return { lower, upper, moe, relMoe: x > 0 ? (moe * n) / x : Infinity };
}

/** The exact one-sided upper bound. */
export function oneSidedUpperBound(x: number, n: number, alpha: number): number {
  return METHODS["clopper-pearson"].upper(x, n, 2 * alpha);
}

/** Appendix D's interval for the Wald relative margin, for x > 0. */
export function relMoeInterval(x: number, n: number, alpha: number): [number, number] {
  const z = criticalValue(alpha);
  const estimate = z * Math.sqrt((n - x) / (n * x));
  const halfWidth = (z * z) / (2 * x);
  return [Math.max(estimate - halfWidth, 0), estimate + halfWidth];
}
