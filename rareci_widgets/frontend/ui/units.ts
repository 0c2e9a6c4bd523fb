// The one notation in which a group of rates is written. wording/units.py is the reference.

import { inFull, odds, padded, whole } from "./format";

const NAMES: Record<number, string> = { 1e6: "million", 1e9: "billion", 1e12: "trillion" };

export type Unit = ReturnType<typeof unit>;

/** Rates per so many trials: 1 is a plain proportion, and 100 is per cent. Ratios and rates over
 * an exposure are not shares: they are never per cent, and 1 is no boundary. */
export function unit(per: number, share = true) {
  const percent = per === 100 && share;
  const name = per === 1 ? "" : percent ? "%" : `per ${NAMES[per] ?? whole(per)}`;
  const named = (text: string) => (percent ? `${text}%` : `${text} ${name}`.trimEnd());
  const nearOne = (rate: number) => share && rate > 0.9 && rate < 1;

  function figure(rate: number, digits = 3, write = padded): string {
    if (!Number.isFinite(rate)) return rate > 0 ? "infinity" : "minus infinity";
    if (rate === 1) return whole(per);
    // Near 1 the digits that matter are those of 1 - rate.
    const more = nearOne(rate) ? -2 - Math.floor(Math.log10(1 - rate)) : 0;
    return write(rate * per, Math.min(digits + more, 15));
  }

  /** Two bounds, with enough digits to tell them apart. */
  function figures(lower: number, upper: number): [string, string] {
    const apart = (upper - lower) / Math.max(Math.abs(upper), 1e-300);
    const plain = (nearOne(lower) && upper <= 1) || !(apart > 0);
    const digits = plain ? 3 : Math.max(3, 1 - Math.floor(Math.log10(apart)));
    return [figure(lower, digits), figure(upper, digits)];
  }

  const stated = (rate: number) => (Number.isFinite(rate) ? named(figure(rate)) : figure(rate));
  const span = (lower: number, upper: number) =>
    named(figures(lower, upper).join(percent ? "% to " : " to "));

  return {
    per,
    name,
    figure,
    figures,
    span,
    heading: (text: string) => (name ? `${text} (${name})` : text),
    /** For a label, with no needless zeros; and as a finding states it. */
    rate: (rate: number, digits = 3) => named(figure(rate, digits, inFull)),
    stated,
    /** A rate that the reader gave, which keeps up to six of their digits. */
    given(rate: number): string {
      if (nearOne(rate)) return named(inFull(rate * per, 13));
      const digits = (rate * per).toExponential(5).replace(/0*e.*/, "").length - 1;
      return named(figure(rate, Math.max(digits, 3)));
    },
    /** With enough digits that it is not rounded onto another rate that it is compared with. */
    apart(rate: number, other: number): string {
      const size = share && rate > 0.9 ? 1 - rate : rate;
      const gap = size ? Math.abs(rate - other) / size : 1;
      return named(figure(rate, gap > 1e-12 ? Math.max(3, 1 - Math.floor(Math.log10(gap))) : 3));
    },
    odds: (rate: number) => (share ? odds(rate) : ""),
    bounds: (lower: number, upper: number, side: string, verb = "") =>
      side === "two-sided"
        ? `interval${verb} ${span(lower, upper)}`
        : `${side} bound${verb} ${stated(side === "upper" ? upper : lower)}`,
  };
}

/** The unit asked for. Failing that, plain proportions, unless one would start 0.0000. */
export function unitFor(per: number | null, rates: number[], share = true): Unit {
  const sizes = rates
    .map(Math.abs)
    .filter((rate) => rate > 0 && rate < Infinity)
    .sort((a, b) => a - b);
  if (per || !((sizes[0] ?? 1) < 1e-4)) return unit(per ?? 1, share);
  const typical = sizes[sizes.length >> 1] as number;
  return unit([1e5, 1e6, 1e9].find((size) => typical * size >= 1) ?? 1e12, share);
}
