// Rows added up by group, and what makes that unsafe. counts/structure/pooling.py is the reference.

import type { Kind } from "../stats/kinds";
import { variation } from "../stats/variation";
import { crossKeys, dimensions, groupsIn, keyOf, labelsOf, sumsBy } from "./keys";
import type { Labels } from "./labels";
import { isUsable, type Row, sum } from "./rows";

/** One row for each value of a column, in order of first appearance. Totals are left out. */
export function groupRows(kind: Kind, rows: Row[], column: string[]): Row[] {
  const groups = new Map<string | undefined, Row[]>();
  for (const row of rows) {
    if (row.total) continue;
    const members = groups.get(column[row.id]);
    if (members) members.push(row);
    else groups.set(column[row.id], [row]);
  }
  const counts = [...groups.values()].map((members) => members.filter(isUsable));
  const each = counts.map((members) => variation(kind, [members]));
  const rest = counts.filter((_, i) => !each[i]?.excessive);
  const together = variation(kind, rest).excessive;
  return [...groups.values()].map((members, i) => {
    const id = (members[0] as Row).id;
    const { x, size } = sum(members.filter(isUsable));
    const gaps = members.filter((row) => Number.isNaN(row.x + row.size)).length;
    if (!size)
      return {
        id,
        members,
        x: Number.NaN,
        size: Number.NaN,
        total: false,
        note: "no figures: no row has counts",
      };
    const { ratio = 1, excessive } = each[i] ?? {};
    const uneven = excessive || (together && ratio > 1);
    const notes = [
      gaps ? `leaves out ${gaps} row${gaps > 1 ? "s" : ""} with no count` : "",
      uneven ? "its rows vary more than one rate allows" : "",
    ];
    return {
      id,
      members,
      x,
      size,
      total: false,
      uneven,
      note: notes.filter(Boolean).join("; "),
    };
  });
}

/** Whether most rows have the size of another in their group, as causes of death have. */
export function sharesSizes(groups: Row[][]): boolean {
  const all = groups.flat().map(({ size }) => size);
  const sizes = Float64Array.from(new Set(all)).sort();
  let repeated = 0;
  for (const rows of groups) {
    const key = keyOf(rows.map(({ size }) => size));
    const times = sumsBy(key);
    repeated += rows.filter(
      ({ size }, i) => times[key[i] ?? 0] !== 1 && size >= 200 && size % 10,
    ).length;
  }
  const sparse = sizes.length <= 1 + ((sizes.at(-1) ?? 0) - (sizes[0] ?? 0)) / 20;
  return sparse && repeated > 0.6 * all.length;
}

/** A column whose values have different rates, and which the groups hold in different shares. */
export function mixOf(kind: Kind, groups: Row[][], own: Labels, by: string) {
  const rows = groups.flat();
  const group = groups.flatMap((members, k) => members.map(() => k));
  const labels = groups.length > 1 ? labelsOf(own, rows).filter(({ name }) => name !== by) : [];
  for (const { name: column, codes } of dimensions(labels)) {
    const [x = [], size = []] = (["x", "size"] as const).map((name) =>
      sumsBy(codes, (i) => (rows[i] as Row)[name]),
    );
    const strata = x.map((events, k) => ({ x: events, size: size[k] as number }));
    const shared = groupsIn(crossKeys(codes, group)) >= 1.75 * strata.length;
    if (!shared || !variation(kind, [strata]).excessive) continue;
    const rate = (k = 0) => (x[k] as number) / (size[k] as number);
    const rates = sumsBy(group, (i) => (rows[i] as Row).size * rate(codes[i]))
      .map((expected, k) => expected / sum(groups[k] as Row[]).size)
      .sort((a, b) => a - b);
    const times = (rates.at(-1) as number) / (rates[0] as number);
    if (times > 1.1 && times < Infinity) return { column, times };
  }
  return undefined;
}
