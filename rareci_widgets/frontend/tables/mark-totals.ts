// A table with its totals marked. counts/structure/mark_totals.py is the reference.

import { type Label, labelsOf, sumsBy } from "./keys";
import type { Labels } from "./labels";
import type { Row } from "./rows";
import { findTotals } from "./totals";
import { count } from "./vocabulary";

export function markTotals(rows: Row[], labels: Label[]): Row[] {
  const totals = findTotals(rows, labels);
  return rows.map((row, i) => ({ ...row, total: totals[i] as boolean }));
}

/** Some of a marked table's rows. If they are mostly its totals, it is those that are wanted. */
export function markTotalsInSubset(rows: Row[], own: Labels, all: number): Row[] {
  const again = rows.length < all && 2 * count(rows, ({ total }) => total) > rows.length;
  return again ? markTotals(rows, labelsOf(own, rows)) : rows;
}

/** The totals' names, and the first value with the words of a total in rows not taken for one. */
export function namesIn(rows: Row[], own: Labels): { totals: string[]; kept: string | undefined } {
  const labels = labelsOf(own, rows).map((label) => ({
    ...label,
    standing: sumsBy(label.codes, (i) => !rows[i]?.total),
  }));
  const names = rows.flatMap(({ total }, i) => {
    const apart = ({ codes, standing, blank }: (typeof labels)[number]) =>
      !standing[codes[i] as number] && !blank[codes[i] as number];
    const label = total ? labels.find(apart) : undefined;
    const value = label?.values[label.codes[i] as number]?.slice(0, 80);
    return total ? (label ? `${label.name} “${value}”` : `row ${i + 1} of the table`) : [];
  });
  const kept = labels.flatMap(({ values, standing, hinting }) =>
    count(standing, Boolean) > 1 ? values.filter((_, i) => standing[i] && hinting[i]) : [],
  );
  return { totals: [...new Set(names)], kept: kept[0] };
}
