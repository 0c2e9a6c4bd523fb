// What is said of a design. designs/assessment.py finds the same.

import { study, designs as words } from "../../../wording/words.json";
import { type Accuracy, designEffect, imperfectTest, marginAt } from "../../stats/designs";
import { marginStanding } from "../../stats/grades";
import { boundsOf, sideOf, TRIALS } from "../../stats/kinds";
import { share, whole } from "../../ui/format";
import { unitFor } from "../../ui/units";
import type { Finding } from "../../wording/findings";
import { designOf, foundBy, type State, wrongBy } from "./state";

const accuracy = ({ share: right, tried }: Accuracy) =>
  tried ? `${whole(right * tried)} in ${whole(tried)}` : share(right, 10);

export function described(state: State): Finding {
  const { design, size, icc, looks: count } = state;
  if (design === "clusters")
    return [words.for_clusters, { size, icc, deff: designEffect(size, icc) }];
  if (design === "looks") return count ? [words.for_looks, { count }] : [words.for_any_time];
  const cleared = { ...wrongBy(state), share: 1 - wrongBy(state).share };
  return [
    words.for_test,
    { sensitivity: accuracy(foundBy(state)), specificity: accuracy(cleared) },
  ];
}

/** Why no number of trials meets the goal at this p, if that is so. */
export function outOfReach(state: State, p: number): Finding | undefined {
  if (state.design !== "test" || !(p > 0 && p < 1)) return undefined;
  const { alpha, rel_moe: goal } = state;
  const [found, wrong] = [foundBy(state), wrongBy(state)];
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
  const [{ n, alpha }, design] = [state, designOf(state)];
  const [lower, upper] = design.bounds(x, n, alpha);
  const [estimate, ordinary] = [
    design.estimate(x / n),
    boundsOf(TRIALS, "wilson", { x, size: n }, alpha),
  ];
  const unit = unitFor(state.per, [estimate, ordinary.upper, upper]);
  return { ...state, x, estimate, lower, upper, ordinary, unit };
}

export type Study = ReturnType<typeof assess>;

function* cautions(assessed: Study): Iterable<Finding> {
  const { design, x, lower, upper } = assessed;
  if (design === "clusters") return yield [words.clusters_assumed];
  if (design === "looks") return yield [assessed.looks ? words.looks_assumed : study.assumption];
  if (lower === upper) return yield [words.test_contradicted];
  if (x && !lower) yield [words.could_all_be_false];
  yield [
    assessed.known_positives && assessed.known_negatives ? words.test_validated : words.test_known,
  ];
}

function stated(assessed: Study): Finding[] {
  const { estimate, alpha, lower, upper } = assessed;
  const bounds = { lower: lower > 1e-5 * upper ? lower : 0, upper };
  return [described(assessed), [words.design_interval, { estimate, alpha, ...bounds }]];
}

function answer(assessed: Study): Finding[] {
  const { limit, benchmark } = assessed;
  const side = sideOf(limit ?? benchmark ?? 0, assessed);
  if (limit !== null)
    return [
      [side === "below" ? words.design_below_limit : words.design_limit_not_shown, { limit }],
    ];
  if (benchmark === null) return [];
  return [
    [
      side === "not shown" ? words.design_benchmark_not_shown : words.design_differs,
      { side, benchmark },
    ],
  ];
}

function* onPrecision(assessed: Study): Iterable<Finding> {
  const { estimate, lower, upper, rel_moe: goal } = assessed;
  if (estimate > 0 && estimate < 1) {
    const rel_moe = (upper - lower) / 2 / estimate;
    const missed = rel_moe > 1 ? study.size_unknown : study.imprecise;
    yield [marginStanding(rel_moe, goal).rank ? missed : study.precise, { rel_moe, goal }];
  }
  const floor = outOfReach(assessed, estimate);
  if (floor) yield floor;
  if (estimate > 0.5) yield [words.above_one_half];
}

export function* findingsOf(assessed: Study): Iterable<Finding> {
  const { lower, upper, ordinary } = assessed;
  if (lower < upper) {
    yield* stated(assessed);
    yield [words.ordinary_interval, { ...ordinary, method: "Wilson" }];
    const answered = answer(assessed);
    yield* answered.length ? answered : onPrecision(assessed);
  }
  yield* cautions(assessed);
}

export function* quoted(assessed: Study): Iterable<Finding> {
  yield [words.there_were, { x: assessed.x, size: assessed.n }];
  if (assessed.lower < assessed.upper) yield* [...stated(assessed), ...answer(assessed)];
  yield* cautions(assessed);
}
