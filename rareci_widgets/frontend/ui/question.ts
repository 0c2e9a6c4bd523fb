// The controls by which a reader asks about a limit or a benchmark.

import { optionally, row } from "./controls";
import type { Control } from "./explorer";
import type { NumberField } from "./fields";
import { slider } from "./slider";

export interface Question {
  limit: number | null;
  benchmark: number | null;
}

export const NO_QUESTION = { limit: null, benchmark: null };

export const twoQuestions = ({ limit, benchmark }: Question): string | undefined =>
  limit !== null && benchmark !== null ? "Give a limit or a benchmark, but not both." : undefined;

/** `near` gives a rate close to the reader's own, from which each starts. */
export function questionControls<S extends Question>(
  field: NumberField,
  near: (state: S) => number,
): Control<S>[] {
  const start = (param: keyof Question) => (state: S) => {
    const rate = Math.min(Math.max(Number(near(state).toPrecision(1)), field.low), field.high);
    return { ...NO_QUESTION, [param]: rate } as Partial<S>;
  };
  const value = (param: keyof Question, label: string) =>
    slider<S>({
      param,
      label,
      field,
      get: (state) => state[param] ?? field.high,
      hidden: (state) => state[param] === null,
    });
  return [
    value("limit", "Limit"),
    value("benchmark", "Benchmark"),
    row(
      optionally<S>("limit", "Is it below a limit?", start("limit")),
      optionally<S>("benchmark", "Does it differ from a benchmark?", start("benchmark")),
    ),
  ];
}
