// The settings, and the design that they describe.

import type { Question } from "../../core/question";
import { type Accuracy, clusters, type Design, imperfectTest, looks } from "../../stats/designs";

export interface State extends Question {
  design: "clusters" | "looks" | "test";
  x: number | null;
  n: number;
  p: number;
  size: number;
  icc: number;
  looks: number | null;
  sensitivity: number;
  false_positives: number;
  known_positives: number | null;
  known_negatives: number | null;
  alpha: number;
  rel_moe: number;
  per: number | null;
}

/** A share that was measured on so many is the nearest that they can give. */
const nearestShare = (share: number, tried: number | null) =>
  tried ? Math.round(share * tried) / tried : share;

export const truePositives = ({ sensitivity, known_positives: tried }: State): Accuracy => ({
  share: nearestShare(sensitivity, tried),
  tried,
});

export const falsePositives = ({ false_positives, known_negatives: tried }: State): Accuracy => ({
  share: tried ? 1 - nearestShare(1 - false_positives, tried) : false_positives,
  tried,
});

export function designOf(state: State): Design {
  if (state.design === "clusters") return clusters(state.size, state.icc);
  return state.design === "looks"
    ? looks(state.looks)
    : imperfectTest(truePositives(state), falsePositives(state));
}
