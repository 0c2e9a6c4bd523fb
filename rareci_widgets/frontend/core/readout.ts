// The numbers under an explorer's charts, as data.

import { coverageGrade, type Grade, marginGrade } from "../stats/grades";
import { compact, coverageText, marginBeside, share, significant } from "../wording/format";
import type { Unit } from "../wording/units";
import type { Method } from "./methods";

/** A number as a reader sees it, and unrounded for a program. */
export interface Reading {
  name: string;
  value: number;
  text: string;
  grade?: Grade;
}

export type Cell = Reading | string;

export interface MethodTable {
  headings: string[];
  rows: { method: Method; cells: Cell[] }[];
}

export interface Readout {
  table?: MethodTable;
  note?: string;
}

export function methodTable<M extends Method>(
  headings: string[],
  methods: M[],
  cells: (method: M) => Cell[],
): MethodTable {
  return { headings, rows: methods.map((method) => ({ method, cells: cells(method) })) };
}

export const countReading = (name: string, value: number): Reading => ({
  name,
  value,
  text: compact(value),
});

/** A search for a sample size may find none, for a method that never meets the goal. */
export const sizeReading = (name: string, value: number | null): Cell =>
  value === null ? "none found" : countReading(name, value);

export function coverageReading(value: number, alpha: number, tolerance?: number): Reading {
  const grade = coverageGrade(value, alpha, tolerance);
  return { name: "coverage", value, text: coverageText(value, alpha), grade };
}

export function marginReading(value: number, goal: number, name = "expected_rel_moe"): Reading {
  return { name, value, text: marginBeside(value, goal), grade: marginGrade(value, goal) };
}

export function boundReadings(lower: number, upper: number, unit: Unit): [Reading, Reading] {
  const [lowerText, upperText] = unit.figures(lower, upper);
  return [
    { name: "lower", value: lower, text: lowerText },
    { name: "upper", value: upper, text: upperText },
  ];
}

/** A warning if a tolerance that suits 95% is being used at a far higher level. */
export function looseToleranceWarning(alpha: number, tolerance: number): string {
  if (tolerance < alpha / 2) return "";
  const times = significant(1 + tolerance / alpha, 2);
  return ` At ${share(1 - alpha)}, this tolerance lets a method on target miss ${times} times as often as stated.`;
}
