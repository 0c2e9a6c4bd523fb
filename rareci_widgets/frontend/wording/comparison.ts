// The findings about two groups. verdicts/comparison_findings.py makes the same ones.

import { comparison as words } from "../../wording/words.json";
import { areTrials, compare, type Groups, type Measure } from "../stats/groups";
import { sideOf } from "../stats/kinds";
import type { Finding } from "./findings";

const FEW = 10;
const COMMON = 0.1;
/** The exact method that each approximate one is checked against. */
const CHECKED_BY: Record<string, string> = {
  score: "melded",
  newcombe: "melded",
  "mid-p": "exact",
};
const HEADLINES = {
  below: words.group_lower,
  above: words.group_higher,
  "not shown": words.groups_not_shown,
};

export type Pair = Groups & { measure: Measure };

export const labelOf = (method: string): string => method.replace("newcombe", "Newcombe");

function figures(pair: Pair, method: string) {
  const { measure, alpha } = pair;
  return {
    ...compare(measure, method, pair),
    measure,
    alpha,
    side: "two-sided",
    method: labelOf(method),
  };
}

export function* findingsOf(pair: Pair, method: string): Iterable<Finding> {
  const { x1, n1, x2, n2 } = pair;
  const ratio = pair.measure === "ratio";
  if (ratio && !x1 && !x2) {
    yield [words.ratio_unlimited];
    return;
  }
  const own = figures(pair, method);
  const { estimate, lower, upper } = own;
  const check = CHECKED_BY[method];
  const exact = check ? figures(pair, check) : own;
  const noEffect = ratio ? 1 : 0;
  const claim = sideOf(noEffect, own);
  const finding = sideOf(noEffect, exact) === claim ? claim : "not shown";
  const melded = method !== "melded" && areTrials(pair) ? figures(pair, "melded") : undefined;
  const onlyMeldedShows = finding === "not shown" && melded && sideOf(noEffect, melded) !== finding;

  yield [onlyMeldedShows ? words.interval_not_shown : HEADLINES[finding]];
  yield [words.measured, own];
  if (ratio && lower > 0 && 3 * lower < upper && upper < Infinity)
    yield [words.ratio_vague, { factor: upper / lower }];
  if (ratio && estimate < 1)
    yield [words.efficacy, { ...own, estimate: 1 - estimate, lower: 1 - upper, upper: 1 - lower }];

  const used = own.method;
  const conditional = method === "exact" || method === "mid-p";
  const fewest = conditional ? Math.min(x1, x2) : Math.min(x1, x2, n1 - x1, n2 - x2);
  if (claim !== finding) yield [words.not_confirmed, { ...exact, used }];
  else if (check && fewest < FEW) yield [words.approximate_with_few, { ...exact, used }];
  if (melded && conditional && (onlyMeldedShows || Math.max(x1 / n1, x2 / n2) >= COMMON))
    yield [words.ratio_cautious, { ...melded, used }];
}

export function findingsToQuote(pair: Pair, method: string): Finding[] {
  const { x1, n1, x2, n2, measure } = pair;
  if (measure === "ratio" && !x1 && !x2) return [[words.quoted_no_ratio, { n1, n2, measure }]];
  const unconfirmed = [...findingsOf(pair, method)].filter(
    ([text]) => text === words.not_confirmed,
  );
  return [[words.quoted_groups, { x1, n1, x2, n2, ...figures(pair, method) }], ...unconfirmed];
}
