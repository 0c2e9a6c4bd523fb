// JSON and JSON Lines, as a grid. counts/files/records.py reads these layouts and a few more.

import type { Cell, Grid } from "./vocabulary";

export const MOST_NESTING = 20;
type Json = Record<string, unknown>;

export const isJson = (text: string): boolean => /^\s*(\[\s*[[{\]]|\{\s*["}])/.test(text);
const isRecord = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The records: in a list, in an object's only list, or one a line. */
export function recordsIn(text: string): unknown[] {
  const whole = tryParse(text);
  if (whole === undefined)
    return text
      .split("\n")
      .filter((line) => line.trim())
      .map(tryParse);
  if (!isRecord(whole)) return whole as unknown[];
  const lists = Object.values(whole).filter((value) => Array.isArray(value) && isRecord(value[0]));
  return lists.length === 1 ? (lists[0] as unknown[]) : [whole];
}

/** An object's cells, with "a.b" for what is nested. It throws a RangeError if that is too deep. */
function flatten(value: unknown, name: string, depth: number): [string, Cell][] {
  if (depth > MOST_NESTING) throw new RangeError();
  if (isRecord(value))
    return Object.entries(value).flatMap(([key, item]) =>
      flatten(item, name ? `${name}.${key}` : key, depth + 1),
    );
  if (typeof value === "number" || typeof value === "string") return [[name, value]];
  if (value === null) return [[name, ""]];
  if (Array.isArray(value)) {
    // A list stays in one cell, so this only checks its depth.
    for (const item of value) flatten(item, "", depth + 1);
  }
  return [[name, JSON.stringify(value)]];
}

/** A grid with a row for each record. `check` gets the number of cells before each new column. */
export function jsonGrid(records: unknown[], source: string, check: (cells: number) => void): Grid {
  const columns = new Map<string, Cell[]>();
  records.forEach((record, i) => {
    if (!isRecord(record)) return;
    for (const [name, cell] of flatten(record, "", 1)) {
      if (!columns.has(name)) check((columns.size + 1) * records.length);
      const column = columns.get(name) ?? records.map(() => "");
      column[i] = cell;
      columns.set(name, column);
    }
  });
  return {
    source,
    names: [...columns.keys()],
    columns: [...columns.values()],
    rows: records.map((_, i) => i + 1),
    faults: records.flatMap((record, i): Grid["faults"] =>
      isRecord(record) ? [] : [[i, "it is not a whole record"]],
    ),
    footnotes: [],
    decimal: ".",
  };
}
