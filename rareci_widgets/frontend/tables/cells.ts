// Counts as spreadsheets write them. counts/reading/cells.py is the reference.

import { type Cell, MISSING, NO, oneLine, tidy, YES } from "./vocabulary";

/** Why a cell has no count: it is wrong, or it is only marked as missing. */
export interface Fault {
  text: string;
  wrong: boolean;
}

export interface Style {
  decimal: string;
  /** Whether the decimal mark is known, and not only usual for this kind of file. */
  certain: boolean;
  yesOrNo?: boolean;
  /** Whether the cell is an amount, such as an exposure, which need not be whole. */
  amount?: boolean;
}

export const AMBIGUOUS = "Choose the decimal mark";

/** The decimal mark, if cells like 0.000 or 1,234,567 settle what 12.500 would mean. */
export function decimalMark(cells: Cell[]): string | undefined {
  const marks = new Set<string>();
  for (const cell of cells) {
    if (typeof cell === "number") continue;
    const decimal = /^(?:0|\d{4,})([.,])\d{3}$/.exec(cell.trim())?.[1];
    if (decimal) marks.add(decimal);
    const grouping = /^\d{1,3}([.,])\d{3}(?:\1\d{3})+$/.exec(cell.trim())?.[1];
    if (grouping) marks.add(grouping === "." ? "," : ".");
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** The number in a cell, or the reason that it has none. */
function numberIn(cell: string, { decimal, certain }: Style): number | string {
  const text = oneLine(cell.normalize("NFKC")).replaceAll("’", "'").replace(/^\+/, "");
  const value = Number(text.replace(",", "."));
  const ambiguousMark = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
  if (ambiguousMark === decimal)
    return certain ? value : `could be ${value} or ${Math.round(1000 * value)}. ${AMBIGUOUS}`;
  const grouping = /^[1-9]\d{0,2}([ ,.'_])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/.exec(text)?.[1];
  if (grouping) return Number(text.replaceAll(grouping, "").replace(",", "."));
  return /^-?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?$/i.test(text) ? value : "is not a number";
}

export function countIn(cell: Cell, style: Style): number | Fault {
  if (!style.yesOrNo && /^\d{1,12}$/.test(`${cell}`)) return Number(cell);
  const text = tidy(cell);
  const shown = `“${oneLine(cell).slice(0, 60)}”`;
  const wrong = (reason: string) => ({ text: `${shown} ${reason}`, wrong: true });
  if (MISSING.test(text)) return { text: text ? shown : "blank", wrong: false };
  if (style.yesOrNo) {
    if (YES.test(text)) return 1;
    if (NO.test(text)) return 0;
    return wrong("is not yes or no");
  }
  const value = typeof cell === "number" ? cell : numberIn(cell, style);
  if (typeof value === "string") return wrong(value);
  if (style.amount) {
    const allowed = value === 0 || (value >= 1e-30 && value <= 1e30);
    return allowed ? value : wrong("is not a number from 1e-30 to 1e30");
  }
  const whole = Math.round(value);
  const near = Math.abs(value - whole) <= Math.max(1e-9, 4 * Number.EPSILON * value);
  if (near && whole >= 0 && whole <= 1e12) return Math.abs(whole); // Never -0.
  return wrong("is not a whole number from 0 to 1e12");
}
