// Rows that could be totals, each with the sums of its supposed parts.
// counts/structure/claims.py is the reference, and says what each figure is.

import { firstTrue } from "../stats/search";
import type { Key } from "./keys";

/** A row that is not yet known to be a total. A missing count is 0. */
export interface Entry {
  place: number;
  x: number;
  size: number;
  gaps: boolean;
  hint: number;
  hinting: boolean;
}

export interface Claim {
  row: Entry;
  part: Entry;
  x: number;
  size: number;
  parts: number;
  gaps: boolean;
  tries: number;
  picked?: boolean;
}

const dominance = (parts: number) => Math.min(2 / parts, 1) ** 2;
const firstFrom = (values: number[], wanted: number) =>
  firstTrue((i) => (values[i] as number) >= wanted, values.length / 2, 0, values.length - 1);

/** The groups that have several rows. */
export function groupsOf(rows: Entry[], key: Key): Entry[][] {
  const groups: Entry[][] = [];
  for (const row of rows) {
    const group = key[row.place] as number;
    groups[group] ??= [];
    groups[group].push(row);
  }
  return groups.filter((group) => group.length > 1);
}

function added(parts: Entry[]) {
  const sums = { part: parts[0] as Entry, x: 0, size: 0, parts: parts.length, gaps: false };
  for (const { x, size, gaps } of parts) {
    sums.x += x;
    sums.size += size;
    sums.gaps ||= gaps;
  }
  return sums;
}

/** The largest row of each group, against the others. */
export function inGroups(groups: Entry[][]): Claim[] {
  const rank = ({ size, hinting }: Entry) => size * (1 + 1e-12 * Number(hinting));
  const tries = Math.max(groups.filter((group) => group.length > 2).length, 1);
  return groups.flatMap((group) => {
    const row = group.reduce((top, each) => (rank(each) > rank(top) ? each : top));
    const sums = added(group.filter((each) => each !== row));
    const gaps = sums.gaps || row.gaps;
    return row.size > 0 ? { row, ...sums, gaps, tries: tries * dominance(sums.parts) } : [];
  });
}

/** Each row whose size is that of the rows just before it. */
export function inRuns(rows: Entry[]): Claim[] {
  const [x, size, gaps] = (["x", "size", "gaps"] as const).map((name) => {
    const sums = [0];
    for (const row of rows) sums.push((sums.at(-1) as number) + Number(row[name]));
    return sums;
  }) as [number[], number[], number[]];
  return rows.flatMap((row, end) => {
    const rounding = Math.min(0.001 * row.size, 3);
    const start = firstFrom(size, (size[end] as number) - row.size - rounding);
    const over = (sums: number[]) => (sums[end] as number) - (sums[start] as number);
    const [parts, close] = [end - start, row.size - over(size) <= rounding || row.hinting];
    if (!close || parts < 2 || !row.size) return [];
    const sums = { x: over(x), size: over(size), gaps: over(gaps) > 0 };
    const tries = rows.length * dominance(parts);
    return { row, part: rows[start] as Entry, ...sums, parts, tries };
  });
}

/** For each group, the row outside it that has its events, and comes nearest to its size. */
export function elsewhere(rows: Entry[], groups: Entry[][], key: Key): Claim[] {
  const ordered = rows.toSorted((a, b) => a.size - b.size);
  const sizes = ordered.map((row) => row.size);
  const byEvents = new Map<number, { rows: Entry[]; sizes: number[] }>();
  for (const row of ordered) {
    const same = byEvents.get(row.x) ?? { rows: [], sizes: [] };
    same.rows.push(row);
    same.sizes.push(row.size);
    byEvents.set(row.x, same);
  }
  return groups.map(added).flatMap((sums) => {
    const same = sums.x > 0 && sums.size <= 1.05 * (sizes.at(-1) ?? 0) && byEvents.get(sums.x);
    if (!same) return [];
    const at = Math.min(firstFrom(same.sizes, sums.size), same.sizes.length - 1);
    const miss = (i: number) => Math.abs((same.sizes[i] ?? Infinity) - sums.size);
    const row = same.rows[miss(at - 1) < miss(at) ? at - 1 : at] as Entry;
    if (key[row.place] === key[sums.part.place]) return [];
    const rivals = firstFrom(sizes, 2 * sums.size) - firstFrom(sizes, sums.size / 2);
    return { row, ...sums, gaps: false, tries: groups.length * Math.max(rivals, 1), picked: true };
  });
}
