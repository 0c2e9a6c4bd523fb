// A limit or a benchmark that the reader puts to the data.

import { clamp } from "../stats/search";
import type { NumberField } from "./fields";

export interface Question {
  limit: number | null;
  benchmark: number | null;
}

export const NO_QUESTION = { limit: null, benchmark: null };

export const twoQuestions = ({ limit, benchmark }: Question): string | undefined =>
  limit !== null && benchmark !== null ? "Give a limit or a benchmark, but not both." : undefined;

/** One question in place of the other, starting from a round value close to `rate`. */
export function questionNear(question: keyof Question, rate: number, field: NumberField): Question {
  return { ...NO_QUESTION, [question]: clamp(Number(rate.toPrecision(1)), field.low, field.high) };
}
