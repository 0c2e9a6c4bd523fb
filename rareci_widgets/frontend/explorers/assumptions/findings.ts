// What is said of a design. designs/design_result.py finds the same.

import { study, designs as words } from "../../../wording/words.json";
import { type Accuracy, designEffect, imperfectTest, marginAt } from "../../stats/designs";
import { marginGrade } from "../../stats/grades";
import { boundsOf, sideOf, TRIALS } from "../../stats/kinds";
import type { Finding } from "../../wording/findings";
import { share, whole } from "../../wording/format";
import { unitFor } from "../../wording/units";
import { designOf, falsePositives, type State, truePositives } from "./state";

const accuracy = ({ share: right, tried }: Accuracy) =>
  tried ? `${whole(right * tried)} in ${whole(tried)}` : share(right, 10);

/** A lower bound this close to 0 would only be a distracting string of digits. */
export const shownLower = (lower: number, upper: number) => (lower > 1e-5 * upper ? lower : 0);

export function describeDesign(state: State): Finding {
  const { design, size, icc, looks: count } = state;
  if (design === "clusters")
    return [words.for_clusters, { size, icc, deff: designEffect(size, icc) }];
  if (design === "looks") return count ? [words.for_looks, { count }] : [words.for_any_time];
  const cleared = { ...falsePositives(state), share: 1 - falsePositives(state).share };
  return [
    words.for_test,
    { sensitivity: accuracy(truePositives(state)), specificity: accuracy(cleared) },
  ];
}

/** Why no number of trials meets the goal at this p, if that is so. */
export function whyGoalIsImpossible(state: State, p: number): Finding | undefined {
  if (state.design !== "test" || !(p > 0 && p < 1)) return undefined;
  const { alpha, rel_moe: goal } = state;
  const found = truePositives(state);
  const wrong = falsePositives(state);
  const floorOf = (...both: [Accuracy, Accuracy]) =>
    marginAt(imperfectTest(...both), Infinity, p, alpha);
  const floor = floorOf(found, wrong);
  if (floor < goal) return undefined;
  const positives = floorOf({ ...found, tried: null }, wrong);
  const negatives = floorOf(found, { ...wrong, tried: null });
  const better = positives <= negatives ? "positives" : "negatives";
  const known = Math.min(positives, negatives) >= goal ? "positives and negatives" : better;
  return [words.validation_floor, { p, floor, goal, known }];
}

export function assess(state: State, x: number) {
  const { n, alpha } = state;
  const design = designOf(state);
  const [lower, upper] = design.bounds(x, n, alpha);
  const estimate = design.estimate(x / n);
  const ordinary = boundsOf(TRIALS, "wilson", { x, size: n }, alpha);
  const unit = unitFor(state.per, [estimate, ordinary.upper, upper]);
  const isContradicted = design.isContradicted?.(x, n, alpha);
  return { ...state, x, estimate, lower, upper, ordinary, unit, isContradicted };
}

export type Assessment = ReturnType<typeof assess>;

function cautions(assessment: Assessment): Finding[] {
  const { design, x, n, lower } = assessment;
  if (design === "clusters") return [[words.clusters_assumed]];
  if (design === "looks") return [[assessment.looks ? words.looks_assumed : study.assumption]];
  if (assessment.isContradicted) return [[words.test_contradicted]];
  const validated = assessment.known_positives && assessment.known_negatives;
  const onAccuracy: Finding = [validated ? words.test_validated : words.test_known];
  if (x < n * falsePositives(assessment).share * (1 - 1e-9))
    return [[words.fewer_than_false], onAccuracy];
  return x && !lower ? [[words.could_all_be_false], onAccuracy] : [onAccuracy];
}

function intervalFindings(assessment: Assessment): Finding[] {
  const { estimate, alpha, lower, upper } = assessment;
  const bounds = { lower: shownLower(lower, upper), upper };
  return [describeDesign(assessment), [words.design_interval, { estimate, alpha, ...bounds }]];
}

const ON_LIMIT = {
  below: words.design_below_limit,
  above: words.design_above_limit,
  "not shown": words.design_limit_not_shown,
};

function answer(assessment: Assessment): Finding[] {
  const { limit, benchmark } = assessment;
  const side = sideOf(limit ?? benchmark ?? 0, assessment);
  if (limit !== null) return [[ON_LIMIT[side], { limit, basis: "two-sided interval" }]];
  if (benchmark === null) return [];
  return [
    [
      side === "not shown" ? words.design_benchmark_not_shown : words.design_differs,
      { side, benchmark },
    ],
  ];
}

function* offerOneSide(assessment: Assessment): Iterable<Finding> {
  const { limit, design, looks } = assessment;
  // The any-time interval's bounds are no tighter for one side.
  if (limit === null || (design === "looks" && !looks)) return;
  if (sideOf(limit, assessment) === "not shown") yield [words.one_side_offered];
}

function* onPrecision(assessment: Assessment): Iterable<Finding> {
  const { estimate, lower, upper, rel_moe: goal } = assessment;
  if (estimate > 0 && estimate < 1) {
    const rel_moe = (upper - lower) / 2 / estimate;
    const missed = rel_moe > 1 ? study.size_unknown : study.imprecise;
    yield [marginGrade(rel_moe, goal).rank ? missed : study.precise, { rel_moe, goal }];
  }
  const floor = whyGoalIsImpossible(assessment, estimate);
  if (floor) yield floor;
  if (estimate > 0.5) yield [words.above_one_half];
}

export function* findingsOf(assessment: Assessment): Iterable<Finding> {
  const { isContradicted, ordinary } = assessment;
  if (!isContradicted) {
    yield* intervalFindings(assessment);
    yield [words.ordinary_interval, { ...ordinary, method: "Wilson" }];
    const answered = [...answer(assessment), ...offerOneSide(assessment)];
    yield* answered.length ? answered : onPrecision(assessment);
  }
  yield* cautions(assessment);
}

export function* findingsToQuote(assessment: Assessment): Iterable<Finding> {
  yield [words.there_were, { x: assessment.x, size: assessment.n }];
  if (!assessment.isContradicted) yield* [...intervalFindings(assessment), ...answer(assessment)];
  yield* cautions(assessment);
}
