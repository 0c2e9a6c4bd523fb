// The findings about one study. verdicts/study_findings.py makes the same ones.

import { study as words } from "../../wording/words.json";
import { coverageGrade, marginGrade } from "../stats/grades";
import {
  boundsOf,
  type Counts,
  exactLowerBound,
  exactUpperBound,
  FEW,
  type Kind,
  othersOf,
  sideOf,
} from "../stats/kinds";
import type { MethodName, Side } from "../stats/methods";
import { coverageRange } from "../stats/ranges";
import { type Finding, say } from "./findings";
import { unitFor } from "./units";

const NEEDLESSLY_NARROW = 0.1;
const COVERAGE_BY_RANK = [
  words.coverage_on_target,
  words.coverage_a_little_low,
  words.coverage_low,
  words.coverage_far_too_low,
  words.coverage_conservative,
];

const NOT_SHOWN_BY_SIDE = {
  "two-sided": words.benchmark_not_shown,
  upper: words.not_below_benchmark,
  lower: words.not_above_benchmark,
};

interface Inputs extends Counts {
  kind: Kind;
  method: MethodName;
  alpha: number;
  goal: number;
  side: Side;
  per: number | null;
  limit: number | null;
  benchmark: number | null;
}

export function assess(inputs: Inputs) {
  const { kind, method, x, size, alpha, side, per } = inputs;
  const bounds = boundsOf(kind, method, inputs, alpha, side);
  const ceiling = exactUpperBound(kind, inputs, alpha);
  const informativeUpper = bounds.upper < kind.highest ? bounds.upper : 0;
  const rates = [x / size, bounds.lower, informativeUpper, ceiling];
  return {
    ...inputs,
    ...bounds,
    ceiling,
    floor: exactLowerBound(kind, inputs, alpha),
    others: othersOf(kind, inputs),
    label: kind.labels[method] as string,
    unit: unitFor(per, rates, kind.highest === 1),
  };
}

export type Assessment = ReturnType<typeof assess>;

function* limitOrBenchmarkFindings(study: Assessment): Iterable<Finding> {
  const { kind, limit, benchmark, ceiling, floor, alpha, side } = study;
  if (limit !== null) {
    if (ceiling <= limit * (1 + 1e-14)) yield [words.below_limit, { alpha, limit, ceiling }];
    else if (sideOf(limit, { lower: floor, upper: Infinity }) === "above")
      yield [words.above_limit, { alpha, limit, floor }];
    else yield [words.limit_not_shown, { alpha, limit, ceiling }];
  } else if (benchmark !== null) {
    const exact = boundsOf(kind, "clopper-pearson", study, alpha, side);
    const found = {
      below: words.below_benchmark,
      above: words.above_benchmark,
      "not shown": NOT_SHOWN_BY_SIDE[side],
    };
    yield [found[sideOf(benchmark, exact)], { benchmark }];
    yield [words.exact_interval, { ...exact, benchmark, alpha, side }];
  }
}

function* exactBoundFindings(study: Assessment): Iterable<Finding> {
  const { method, x, others, alpha, side, ceiling, floor } = study;
  if (method === "clopper-pearson") return;
  if (side === "upper" || (side === "two-sided" && x === 0))
    yield [words.exact_ceiling, { alpha, ceiling }];
  else if (side === "lower" || others === 0) yield [words.exact_floor, { alpha, floor }];
}

function* oneSidedFindings(study: Assessment): Iterable<Finding> {
  const { alpha, label: method, lower, upper, side } = study;
  yield [side === "upper" ? words.at_most : words.at_least, { alpha, method, lower, upper }];
  yield* exactBoundFindings(study);
}

function* marginFindings(study: Assessment): Iterable<Finding> {
  const { kind, method, x, size, others, alpha, goal, relMoe } = study;
  const met = marginGrade(relMoe, goal).rank === 0;
  const missed = relMoe > 1 ? words.size_unknown : words.imprecise;
  yield [met ? words.precise : missed, { rel_moe: relMoe, goal }];
  const further = () => ({ size, ...kind.further(method, study, alpha, goal) });
  if (x > others) yield [words.other_is_rarer, { others }];
  else if (!met) yield [words.more_needed, further()];
  else if (relMoe < Math.min(NEEDLESSLY_NARROW, goal / 2)) yield [words.less_needed, further()];
}

function* coverageFindings(study: Assessment): Iterable<Finding> {
  const { kind, method, x, size, alpha, side, others } = study;
  if (x === 0 || others === 0) return;
  const level = side === "two-sided" ? alpha : 2 * alpha;
  const [least, most] = coverageRange(method, x, kind.binomial(size), level, side);
  const safe = least >= 1 - alpha - 1e-14;
  const { rank } = coverageGrade(safe ? most : least, alpha);
  const tooLow = rank >= 1 && rank <= 3;
  const missesOften = tooLow && alpha < 0.05;
  const found = missesOften ? words.coverage_misses_often : (COVERAGE_BY_RANK[rank] as string);
  yield [found, { least, most, alpha, times: (1 - least) / alpha }];
}

function* precisionFindings(study: Assessment): Iterable<Finding> {
  const { x, size, others, alpha, side, ceiling, floor } = study;
  if (x === 0 && side !== "lower") yield [words.no_events, { alpha, ceiling }];
  else if (others === 0 && side !== "upper") yield [words.all_events, { alpha, floor, size }];
  else if (side === "two-sided") yield* marginFindings(study);
  else yield* oneSidedFindings(study);
}

function* unsupportedBoundFindings(study: Assessment): Iterable<Finding> {
  const { x, size, others, side, ceiling, floor, label: method } = study;
  const fallsShort = (bound: number, exact: number) =>
    Math.abs(bound - x / size) < Math.abs(exact - x / size) * (1 - 1e-6);
  const twoSided = side === "two-sided";
  if ((side === "upper" || (twoSided && x === 0)) && fallsShort(study.upper, ceiling))
    yield [words.upper_unsupported, { method }];
  if ((side === "lower" || (twoSided && others === 0)) && fallsShort(study.lower, floor))
    yield [words.lower_unsupported, { method }];
}

function* smallCountFindings(study: Assessment): Iterable<Finding> {
  const { kind, method, x, others, alpha, side } = study;
  if (side !== "two-sided") return;
  const exact = () => boundsOf(kind, "clopper-pearson", study, alpha);
  if (x === 0 || others === 0) yield [words.keep_two_sides];
  else if (method === "wilson" && x <= Math.min(FEW, others))
    yield [words.score_lower_too_high, { exact: exact().lower }];
  else if (method === "wilson" && others <= FEW)
    yield [words.score_upper_too_low, { exact: exact().upper }];
}

function findingsOf(study: Assessment): Finding[] {
  const answer = [...limitOrBenchmarkFindings(study)];
  if (answer.length) return answer;
  const unsupported = [...unsupportedBoundFindings(study)];
  return [
    ...precisionFindings(study),
    ...coverageFindings(study),
    ...(unsupported.length ? unsupported : smallCountFindings(study)),
  ];
}

export function verdictOn(study: Assessment): string {
  // The exact method's one-sided upper bound equals `ceiling`, so it fills that read-out.
  const exact = study.method === "clopper-pearson" && study.side === "upper" && study.x > 0;
  const figure = exact && study.limit === null ? "upper" : "ceiling";
  return say(findingsOf(study), {
    unit: study.unit,
    kind: study.kind.name,
    readouts: { [figure]: ["ceiling", null] },
  });
}

export function quoteOn(study: Assessment): string {
  const { x, size, lower, upper, alpha, side, label: method, unit, kind } = study;
  const figures = { x, size, estimate: x / size, lower, upper, alpha, side, method };
  const found: Finding[] = [[words.quoted, figures], ...unsupportedBoundFindings(study)];
  if (found.length > 1) found.push(...exactBoundFindings(study));
  return say([...found, ...limitOrBenchmarkFindings(study)], { unit, kind: kind.name });
}

export const assumptionOf = (kind: Kind): string => say([[words.assumption]], { kind: kind.name });
