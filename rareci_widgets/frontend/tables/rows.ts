// A grid's counts, read row by row. counts/reading/rows.py is the reference.

import type { Counts, Kind } from "../stats/kinds";
import { countIn, decimalMark, type Style } from "./cells";
import type { Labels } from "./labels";
import { type Cell, type Grid, oneLine, tidy } from "./vocabulary";

export interface Row extends Counts {
  /** Its position in the grid, or that of its first member. */
  id: number;
  note: string;
  total: boolean;
  /** The rows that were pooled into it. */
  members?: Row[];
  /** Whether its members vary more than a single rate would explain. */
  uneven?: boolean;
}

export interface Reading {
  kind: Kind;
  rows: Row[];
  /** The other columns, each cell on one line. */
  own: Labels;
  problems: string[];
}

export const isUsable = ({ x, size }: Counts): boolean => x >= 0 && size > 0;
/** Whether a row is included in the summary and in any pooling. */
export const isCounted = (row: Row): boolean => isUsable(row) && !row.total;

export function sum(rows: Counts[]): Counts {
  const total = { x: 0, size: 0 };
  for (const row of rows) {
    total.x += row.x;
    total.size += row.size;
  }
  return total;
}

interface Options {
  invert: boolean;
  decimal: string | null;
  zero: string | null;
  kind: Kind;
  /** Whether the second column holds only the trials that were not events. */
  others: boolean;
}

export function readRows(
  grid: Grid,
  events: string,
  trials: string | null,
  { invert, decimal, zero, kind, others }: Options,
): Reading {
  const names = trials === null ? [events] : [events, trials];
  const columns = names.map((name) => grid.columns[grid.names.indexOf(name)] as Cell[]);
  const mark = decimal ?? decimalMark(columns.flat());
  const style = { decimal: mark ?? grid.decimal, certain: Boolean(mark), yesOrNo: trials === null };
  const styles = [style, { ...style, amount: kind.highest > 1 }];
  const faults = new Map(grid.faults);
  const problems: string[] = [];
  const rows = grid.rows.map((number, id): Row => {
    const notes: string[] = [];
    const reject = (text: string) => {
      notes.push(text);
      problems.push(`Row ${number}, ${text}.`);
      return Number.NaN;
    };
    const readCell = (cells: Cell[], k: number) => {
      if (zero !== null && tidy(cells[id]) === tidy(zero)) return 0;
      const value = countIn(cells[id] as Cell, styles[k] as Style);
      if (typeof value === "number") return value;
      if (value.wrong) return reject(`${names[k]}: ${value.text}`);
      notes.push(`${names[k]} is ${value.text}`);
      return Number.NaN;
    };
    const fault = faults.get(id);
    const values = fault === undefined ? columns.map(readCell) : [reject(fault), Number.NaN];
    // With no column of trials, each row is one trial.
    let [x = 0, size = 1] = values;
    if (others) size += x;
    const mostEvents = size === 0 ? 0 : size * kind.highest;
    if (x > mostEvents) {
      const excess = size ? `are more than the ${size}` : "have no";
      x = reject(`${events}: ${x} events ${excess} ${kind.name}`);
    }
    if (size === 0) notes.push(`${trials} is 0`);
    return {
      id,
      x: invert ? size - x : x,
      size,
      note: notes.length ? `no figures: ${notes.join("; ")}` : "",
      total: false,
    };
  });
  const own: Labels = new Map();
  grid.names.forEach((name, i) => {
    if (!names.includes(name)) own.set(name, (grid.columns[i] as Cell[]).map(oneLine));
  });
  return { kind, rows, own, problems };
}
