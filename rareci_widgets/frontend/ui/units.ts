// The one notation in which a group of rates is written. verdicts/units.py is the reference.

import { inFull, whole } from "./format";

const NAMES: Record<number, string> = { 1e6: "million", 1e9: "billion", 1e12: "trillion" };

export type Unit = ReturnType<typeof unit>;

/** Rates per so many trials: 1 is a plain proportion, and 100 is per cent. With
 * `trialsPerUnit` they are per so much exposure, each unit of which has been cut into trials. */
export function unit(size: number, trialsPerUnit?: number) {
  const [per, percent] = [size * (trialsPerUnit ?? 1), size === 100 && !trialsPerUnit];
  const name = size === 1 ? "" : percent ? "%" : `per ${NAMES[size] ?? whole(size)}`;
  const named = (text: string) => (percent ? `${text}%` : `${text} ${name}`.trimEnd());

  function figure(rate: number, digits = 3): string {
    if (!Number.isFinite(rate)) return rate > 0 ? "infinity" : "minus infinity";
    // Near 1 the digits that matter are those of 1 - rate.
    const more =
      rate > 0.9 && rate < 1 && !trialsPerUnit ? -2 - Math.floor(Math.log10(1 - rate)) : 0;
    return inFull(rate * per, Math.min(digits + more, 15));
  }

  /** Two bounds, with enough digits to tell them apart. */
  function figures(lower: number, upper: number): [string, string] {
    const apart = (upper - lower) / Math.abs(upper);
    const nearOne = lower > 0.9 && upper <= 1 && !trialsPerUnit;
    const digits = nearOne || !(apart > 0) ? 3 : Math.max(3, 1 - Math.floor(Math.log10(apart)));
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
      named(figures(lower, upper).join(percent ? "% to " : " to ")),
  };
}

/** The unit asked for. Failing that, plain proportions, unless one would start 0.0000. */
export function unitFor(per: number | null, rates: number[], trialsPerUnit?: number): Unit {
  const sizes = rates
    .map((rate) => Math.abs(rate) * (trialsPerUnit ?? 1))
    .filter((rate) => rate > 0 && rate < Infinity)
    .sort((a, b) => a - b);
  if (per || !((sizes[0] ?? 1) < 1e-4)) return unit(per ?? 1, trialsPerUnit);
  const typical = sizes[sizes.length >> 1] as number;
  return unit([1e5, 1e6, 1e9].find((size) => typical * size >= 1) ?? 1e12, trialsPerUnit);
}
