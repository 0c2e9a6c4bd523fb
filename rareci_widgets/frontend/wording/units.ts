// The one notation in which a group of rates is written. wording/units.py is the reference.

import { inFull, odds, whole, withTrailingZeros } from "./format";

const NAMES: Record<number, string> = { 1e6: "million", 1e9: "billion", 1e12: "trillion" };

export type Unit = ReturnType<typeof unit>;

function nameOf(per: number, percent: boolean): string {
  if (per === 1) return "";
  return percent ? "%" : `per ${NAMES[per] ?? whole(per)}`;
}

/** The significant digits that show a relative difference of this size: at least three. */
const digitsToShow = (gap: number) => Math.max(3, 1 - Math.floor(Math.log10(gap)));

/**
 * Rates per so many trials: 1 is a plain proportion, and 100 is per cent. Ratios and rates over
 * an exposure are not shares: they are never per cent, and may exceed 1.
 */
export function unit(per: number, share = true) {
  const percent = per === 100 && share;
  const name = nameOf(per, percent);
  const withUnit = (text: string) => (percent ? `${text}%` : `${text} ${name}`.trimEnd());
  const nearOne = (rate: number) => share && rate > 0.9 && rate < 1;

  function figure(rate: number, digits = 3, write = withTrailingZeros): string {
    if (!Number.isFinite(rate)) return rate > 0 ? "infinity" : "minus infinity";
    if (rate === 1) return whole(per);
    // Near 1 the digits that matter are those of 1 - rate.
    const extraDigits = nearOne(rate) ? -2 - Math.floor(Math.log10(1 - rate)) : 0;
    return write(rate * per, Math.min(digits + extraDigits, 15));
  }

  /** Two bounds, with enough digits to tell them apart. */
  function figures(lower: number, upper: number): [string, string] {
    const gap = (upper - lower) / Math.max(Math.abs(upper), 1e-300);
    const bothNearOne = nearOne(lower) && upper <= 1;
    const digits = gap > 0 && !bothNearOne ? digitsToShow(gap) : 3;
    return [figure(lower, digits), figure(upper, digits)];
  }

  const stated = (rate: number) => (Number.isFinite(rate) ? withUnit(figure(rate)) : figure(rate));
  const span = (lower: number, upper: number) =>
    withUnit(figures(lower, upper).join(percent ? "% to " : " to "));

  return {
    per,
    name,
    figure,
    figures,
    span,
    heading: (text: string) => (name ? `${text} (${name})` : text),
    /** A rate for a label, with no trailing zeros. */
    rate: (rate: number, digits = 3) => withUnit(figure(rate, digits, inFull)),
    /** A rate as a finding states it, with its trailing zeros. */
    stated,
    /** A rate that the reader gave, which keeps up to six of their digits. */
    given(rate: number): string {
      if (nearOne(rate)) return withUnit(inFull(rate * per, 13));
      const digits = (rate * per).toExponential(5).replace(/0*e.*/, "").length - 1;
      return withUnit(figure(rate, Math.max(digits, 3)));
    },
    /** A rate with enough digits to tell it from another that it is compared with. */
    apart(rate: number, other: number): string {
      const size = share && rate > 0.9 ? 1 - rate : rate;
      const gap = size ? Math.abs(rate - other) / size : 1;
      const digits = gap > 1e-12 ? digitsToShow(gap) : 3;
      return withUnit(figure(rate, digits));
    },
    odds: (rate: number) => (share ? odds(rate) : ""),
    bounds(lower: number, upper: number, side: string, verb = ""): string {
      if (side === "two-sided") return `interval${verb} ${span(lower, upper)}`;
      const bound = side === "upper" ? upper : lower;
      return `${side} bound${verb} ${stated(bound)}`;
    },
  };
}

/** The unit asked for. Failing that, plain proportions, unless one would start 0.0000. */
export function unitFor(per: number | null, rates: number[], share = true): Unit {
  const sizes = rates
    .map(Math.abs)
    .filter((rate) => rate > 0 && rate < Infinity)
    .sort((a, b) => a - b);
  const smallest = sizes[0] ?? 1;
  if (per || smallest >= 1e-4) return unit(per ?? 1, share);
  const median = sizes[Math.floor(sizes.length / 2)] as number;
  return unit([1e5, 1e6, 1e9].find((size) => median * size >= 1) ?? 1e12, share);
}
