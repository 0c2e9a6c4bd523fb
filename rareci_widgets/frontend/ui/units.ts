// The one notation in which a group of rates is written. verdicts/units.py is the reference.

import { inFull, whole } from "./format";

const NAMES: Record<number, string> = { 1e6: "million", 1e9: "billion", 1e12: "trillion" };

export type Unit = ReturnType<typeof unit>;

/** Rates per so many trials: 1 is a plain proportion, and 100 is per cent. */
export function unit(per: number) {
  const name = per === 1 ? "" : per === 100 ? "%" : `per ${NAMES[per] ?? whole(per)}`;
  const named = (text: string) => (per === 100 ? `${text}%` : `${text} ${name}`.trimEnd());

  function figure(rate: number, digits = 3): string {
    // Near 1 the digits that matter are those of 1 - rate.
    const more = rate > 0.9 && rate < 1 ? -2 - Math.floor(Math.log10(1 - rate)) : 0;
    return inFull(rate * per, Math.min(digits + more, 15));
  }

  /** Two bounds, with enough digits to tell them apart. */
  function figures(lower: number, upper: number): [string, string] {
    const apart = (upper - lower) / Math.abs(upper);
    const digits = lower > 0.9 || !(apart > 0) ? 3 : Math.max(3, 1 - Math.floor(Math.log10(apart)));
    return [figure(lower, digits), figure(upper, digits)];
  }

  return {
    per,
    name,
    figure,
    figures,
    heading: (text: string) => (name ? `${text} (${name})` : text),
    rate: (rate: number, digits = 3) => named(figure(rate, digits)),
    span: (lower: number, upper: number) =>
      named(figures(lower, upper).join(per === 100 ? "% to " : " to ")),
  };
}

/** The unit asked for. Failing that, plain proportions, unless one would start 0.0000. */
export function unitFor(per: number | null, rates: number[]): Unit {
  const sizes = rates.filter((rate) => rate > 0).sort((a, b) => a - b);
  if (per || !((sizes[0] ?? 1) < 1e-4)) return unit(per ?? 1);
  const typical = sizes[sizes.length >> 1] as number;
  return unit([1e5, 1e6, 1e9].find((size) => typical * size >= 1) ?? 1e12);
}
