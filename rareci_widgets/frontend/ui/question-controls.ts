// The controls by which a reader asks about a limit or a benchmark.

import type { Core } from "../core/explorer";
import type { Question } from "../core/question";
import { optionally, row } from "./controls";
import type { Control } from "./explorer";
import { slider } from "./slider";

export function questionControls<S extends Question>(core: Core<S>): Control<S>[] {
  const field = core.limits("limit");
  const value = (param: keyof Question, label: string) =>
    slider<S>({
      param,
      label,
      field,
      get: (state) => state[param] ?? field.high,
      hidden: (state) => state[param] === null,
    });
  const toggle = (param: keyof Question, label: string) =>
    optionally<S>(param, label, (state) => core.ask?.(state, param) ?? {});
  return [
    value("limit", "Limit"),
    value("benchmark", "Benchmark"),
    row(
      toggle("limit", "Is it below a limit?"),
      toggle("benchmark", "Does it differ from a benchmark?"),
    ),
  ];
}
