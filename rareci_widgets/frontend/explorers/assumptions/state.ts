// The settings, and the design that they describe.

import { type Accuracy, clusters, type Design, imperfectTest, looks } from "../../stats/designs";
import type { Question } from "../../ui/question";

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
const measured = (share: number, tried: number | null) =>
  tried ? Math.round(share * tried) / tried : share;

export const foundBy = ({ sensitivity, known_positives: tried }: State): Accuracy => ({
  share: measured(sensitivity, tried),
  tried,
});

export const wrongBy = ({ false_positives, known_negatives: tried }: State): Accuracy => ({
  share: tried ? 1 - measured(1 - false_positives, tried) : false_positives,
  tried,
});

export function designOf(state: State): Design {
  if (state.design === "clusters") return clusters(state.size, state.icc);
  return state.design === "looks"
    ? looks(state.looks)
    : imperfectTest(foundBy(state), wrongBy(state));
}

const DECADES = [1e-5, 1e-4, 1e-3, 1e-2];

/** For each design, the setting that its chart runs along. widgets/assumptions.py has the same. */
export const ALONG = {
  clusters: {
    param: "icc",
    name: "Correlation within a group",
    values: [0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1],
  },
  looks: { param: "looks", name: "Looks", values: [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100] },
  test: {
    param: "false_positives",
    name: "False positive rate",
    values: [
      0,
      ...DECADES.flatMap((k) => [1, 1.5, 2, 3, 5, 7].map((d) => Number((d * k).toFixed(6)))),
      0.1,
    ],
  },
} as const;
