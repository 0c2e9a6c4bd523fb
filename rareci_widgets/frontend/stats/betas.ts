// The chance that a weighted sum of beta variables is above 0: see numerics/betas.py.

import { betaCdf, gaussRule, logitDensity } from "./distributions";

/** A weight times Beta(a, b). With a = 0 that is always 0, and with b = 0 always 1. */
export type Term = [weight: number, a: number, b: number];

const [RULE, DEPTH] = [gaussRule(32), 7];

const spreadOf = ([weight, a, b]: Term) =>
  (Math.abs(weight) * Math.sqrt((a * b) / (a + b + 1))) / (a + b);

/** The chance for one term alone. */
function alone([weight, a, b]: Term, shift: number): number {
  const value = -shift / weight;
  if (!(weight && a && b && value > 0 && value < 1))
    return Number(shift + (weight * a) / (a + b) > 0);
  return weight > 0 ? betaCdf(b, a, 1 - value, value) : betaCdf(a, b, value);
}

function integrated([first, ...rest]: Term[], shift: number): number {
  const [weight, a, b] = first as Term;
  if (!rest.length) return alone([weight, a, b], shift);
  const given = (value: number) => integrated(rest, shift + weight * value);
  const mean = a / (a + b);
  if (!(weight && a && b)) return given(mean);
  const least = rest.reduce((sum, [other]) => sum + Math.min(other, 0), shift);
  const most = rest.reduce((sum, [other]) => sum + Math.max(other, 0), shift);
  const [reach, skew] = [DEPTH * spreadOf([1, a, b]), (0.4 * DEPTH ** 2) / (a + b)];
  const low = Math.max(mean - reach - skew * mean, 0, Math.min(-least / weight, -most / weight));
  const high = Math.min(
    mean + reach + skew * (1 - mean),
    1,
    Math.max(-least / weight, -most / weight),
  );
  let area = 0;
  for (const { node, weight: share } of high > low ? RULE : []) {
    const p = Math.min(low + (high - low) * node, 1 - 2 ** -53);
    area += ((share * logitDensity(a, b, p, 1 - p)) / (p * (1 - p))) * given(p) * (high - low);
  }
  return Math.min(area + alone([weight, a, b], least), 1);
}

export function chancePositive(terms: Term[], shift: number): number {
  // Doubles are too coarse near 1, so a variable there is written as 1 less its mirror.
  const ones = terms.reduce((sum, [weight, a, b]) => sum + (a > b ? weight : 0), 0);
  const small = terms.map(([weight, a, b]): Term => (a > b ? [-weight, b, a] : [weight, a, b]));
  return integrated(
    small.sort((one, other) => spreadOf(one) - spreadOf(other)),
    shift + ones,
  );
}
