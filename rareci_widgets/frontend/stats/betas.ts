// The chance that a weighted sum of beta variables is above 0: see numerics/betas.py.

import { betaCdf, gaussRule, logitDensity } from "./distributions";

/** A weight times Beta(a, b). With a = 0 that is always 0, and with b = 0 always 1. */
export type Term = [weight: number, a: number, b: number];

const RULE = gaussRule(32);
/** An integral covers this many standard deviations on each side of the mean. */
const DEVIATIONS = 7;

const standardDeviation = ([weight, a, b]: Term) =>
  (Math.abs(weight) * Math.sqrt((a * b) / (a + b + 1))) / (a + b);

const isConstant = (weight: number, a: number, b: number) => !(weight && a && b);

/** P(shift + term > 0), for a single term. */
function chanceForOne([weight, a, b]: Term, shift: number): number {
  const threshold = -shift / weight;
  const canCross = threshold > 0 && threshold < 1;
  if (isConstant(weight, a, b) || !canCross) return shift + (weight * a) / (a + b) > 0 ? 1 : 0;
  return weight > 0 ? betaCdf(b, a, 1 - threshold, threshold) : betaCdf(a, b, threshold);
}

/** P(shift + the sum of the terms > 0), by integrating over each variable in turn. */
function integrateTerms([first, ...rest]: Term[], shift: number): number {
  const [weight, a, b] = first as Term;
  if (!rest.length) return chanceForOne([weight, a, b], shift);
  const chanceGiven = (value: number) => integrateTerms(rest, shift + weight * value);
  const mean = a / (a + b);
  if (isConstant(weight, a, b)) return chanceGiven(mean);
  const least = rest.reduce((sum, [other]) => sum + Math.min(other, 0), shift);
  const most = rest.reduce((sum, [other]) => sum + Math.max(other, 0), shift);
  // The other terms can change the sum's sign only while this variable is between these values.
  const thresholds = [-least / weight, -most / weight];
  const halfWidth = DEVIATIONS * standardDeviation([1, a, b]);
  const skew = (0.4 * DEVIATIONS ** 2) / (a + b);
  const low = Math.max(mean - halfWidth - skew * mean, 0, Math.min(...thresholds));
  const high = Math.min(mean + halfWidth + skew * (1 - mean), 1, Math.max(...thresholds));
  let area = 0;
  if (high > low) {
    for (const { node, weight: share } of RULE) {
      const p = Math.min(low + (high - low) * node, 1 - 2 ** -53);
      const weightedDensity = (share * logitDensity(a, b, p, 1 - p)) / (p * (1 - p));
      area += weightedDensity * chanceGiven(p) * (high - low);
    }
  }
  return Math.min(area + chanceForOne([weight, a, b], least), 1);
}

/** P(shift + the sum of the terms > 0). */
export function chancePositive(terms: Term[], shift: number): number {
  // Doubles are too coarse near 1, so Beta(a, b) with a > b is written as 1 - Beta(b, a).
  const constant = terms.reduce((sum, [weight, a, b]) => sum + (a > b ? weight : 0), 0);
  const small = terms.map(([weight, a, b]): Term => (a > b ? [-weight, b, a] : [weight, a, b]));
  small.sort((one, other) => standardDeviation(one) - standardDeviation(other));
  return integrateTerms(small, shift + constant);
}
