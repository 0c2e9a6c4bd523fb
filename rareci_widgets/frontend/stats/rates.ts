// Events over exposure, as proportions of a vast number of trials: see stats/intervals/rates.py.

import { criticalValue } from "./distributions";
import { interval, type MethodName } from "./methods";
import { firstCrossing } from "./search";

export const MANY = 2 ** 100;

/** Each method for a rate is the limit of this binomial method as n grows. */
export const RATE_METHODS = {
  exact: "clopper-pearson",
  "mid-p": "mid-p",
  score: "wilson",
  wald: "wald",
} as const;

/** The least count that meets a margin for every n. */
export function eventsFor(name: MethodName, goal: number, alpha: number): number {
  const slack = (x: number) => ((goal + 1e-14) / interval(name, x, MANY, alpha).relMoe) ** 2 - 1;
  const guess = (criticalValue(alpha) / goal) ** 2;
  return firstCrossing(slack, guess, guess + 1 + 2 / goal, 1, 1e15);
}
