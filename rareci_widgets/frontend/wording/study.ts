// What is found of one study. verdicts/study_findings.py finds the same.

import { study as words } from "../../wording/words.json";
import { coverageStanding, marginStanding } from "../stats/grades";
import { boundsOf, type Counts, ceilingOf, FEW, type Kind, othersOf } from "../stats/kinds";
import type { MethodName, Side } from "../stats/methods";
import { coverageRange } from "../stats/ranges";
import { unitFor } from "../ui/units";
import { type Finding, say } from "./findings";

const NEEDLESSLY_NARROW = 0.1;
const COVERAGE_BY_RANK = [
  words.coverage_on_target,
  words.coverage_a_little_low,
  words.coverage_low,
  words.coverage_far_too_low,
  words.coverage_conservative,
];

interface Asked extends Counts {
  kind: Kind;
  method: MethodName;
  alpha: number;
  goal: number;
  side: Side;
  per: number | null;
  limit: number | null;
}

export function assess(asked: Asked) {
  const { kind, method, x, size, alpha, side, per } = asked;
  const [bounds, ceiling] = [
    boundsOf(kind, method, asked, alpha, side),
    ceilingOf(kind, asked, alpha),
  ];
  const rates = [x / size, bounds.lower, bounds.upper < kind.highest ? bounds.upper : 0, ceiling];
  return {
    ...asked,
    ...bounds,
    ceiling,
    others: othersOf(kind, asked),
    label: kind.labels[method] as string,
    unit: unitFor(per, rates, kind.highest === 1),
  };
}

export type Assessment = ReturnType<typeof assess>;

function* onNoEvents({ alpha, ceiling, upper, label, side }: Assessment): Iterable<Finding> {
  yield [words.no_events, { alpha, ceiling }];
  if (upper < ceiling * (1 - 1e-6)) yield [words.upper_unsupported, { method: label }];
  else if (side === "two-sided") yield [words.keep_two_sides];
}

function* onOneSide({ alpha, label, lower, upper, side }: Assessment): Iterable<Finding> {
  yield [side === "upper" ? words.at_most : words.at_least, { alpha, method: label, lower, upper }];
}

function* onMargin(study: Assessment): Iterable<Finding> {
  const { kind, method, x, size, others, alpha, goal, relMoe } = study;
  const met = marginStanding(relMoe, goal).rank === 0;
  const missed = relMoe > 1 ? words.size_unknown : words.imprecise;
  yield [met ? words.precise : missed, { rel_moe: relMoe, goal }];
  const further = () => ({ size, ...kind.further(method, study, alpha, goal) });
  if (x > others) yield [words.other_is_rarer, { others }];
  else if (!met) yield [words.more_needed, further()];
  else if (relMoe < Math.min(NEEDLESSLY_NARROW, goal / 2)) yield [words.less_needed, further()];
}

function* onCoverage({ kind, method, x, size, alpha, side }: Assessment): Iterable<Finding> {
  const level = side === "two-sided" ? alpha : 2 * alpha;
  const [least, most] = coverageRange(method, x, kind.binomial(size), level, side);
  const safe = least >= 1 - alpha - 1e-14;
  const { rank } = coverageStanding(safe ? most : least, alpha);
  const often = rank % 4 > 0 && alpha < 0.05;
  const found = often ? words.coverage_misses_often : (COVERAGE_BY_RANK[rank] as string);
  yield [found, { least, most, alpha, times: (1 - least) / alpha }];
}

function* onFewEvents(study: Assessment): Iterable<Finding> {
  const { kind, method, x, others, alpha, side } = study;
  if (method !== "wilson" || side === "upper" || x > Math.min(FEW, others)) return;
  const exact = boundsOf(kind, "clopper-pearson", study, alpha, side);
  yield [words.score_lower_too_high, { exact: exact.lower }];
}

function* findingsOf(study: Assessment): Iterable<Finding> {
  const { x, size, limit, ceiling } = study;
  if (x === 0) yield* onNoEvents(study);
  else if (study.others === 0) yield [words.all_events, { size }];
  else {
    yield* study.side === "two-sided" ? onMargin(study) : onOneSide(study);
    yield* onCoverage(study);
    yield* onFewEvents(study);
  }
  if (limit !== null)
    yield [words.exposure_for_limit, { x, needed: (size * ceiling) / limit, limit }];
}

export const verdictOn = (study: Assessment): string =>
  say(findingsOf(study), {
    unit: study.unit,
    kind: study.kind.name,
    readouts: { ceiling: ["ceiling", null] },
  });

export const assumptionOf = (kind: Kind): string => say([[words.assumption]], { kind: kind.name });
