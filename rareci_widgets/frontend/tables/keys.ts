// A table's labels as numbers, and the ways in which they group its rows.
// counts/structure/keys.py is the reference.

import type { Labels } from "./labels";
import { couldHoldLabels, NO_LABEL, PERHAPS_TOTAL, TOTAL } from "./vocabulary";

/** Each row's group, numbered in order of first appearance. */
export type Key = number[];

export interface Label {
  name: string;
  values: string[];
  codes: Key;
  /** These are for each value. */
  blank: boolean[];
  sayingTotal: boolean[];
  hinting: boolean[];
}

export function keyOf<T>(items: T[]): Key {
  const seen = new Map<T, number>();
  return items.map((item) => {
    if (!seen.has(item)) seen.set(item, seen.size);
    return seen.get(item) as number;
  });
}

export const groupsIn = (key: Key): number => key.reduce((most, k) => Math.max(most, k + 1), 0);

export function crossKeys(key: Key, codes: Key): Key {
  const size = groupsIn(codes);
  return keyOf(key.map((group, i) => group * size + (codes[i] as number)));
}

export function sumsBy(key: Key, weight: (i: number) => number | boolean = () => 1): number[] {
  const sums = new Array<number>(groupsIn(key)).fill(0);
  key.forEach((group, i) => {
    sums[group] = (sums[group] as number) + Number(weight(i));
  });
  return sums;
}

/** The columns that could name these rows, or set some apart. */
export function labelsOf(own: Labels, rows: { id: number }[]): Label[] {
  return [...own].flatMap(([name, column]) => {
    const cells = rows.map(({ id }) => column[id] as string);
    const values = [...new Set(cells)];
    if (values.length < 2 || !couldHoldLabels(name, cells)) return [];
    const matching = (words: RegExp) => values.map((text) => words.test(text.toLowerCase()));
    const sayingTotal = matching(TOTAL);
    const hinting = matching(PERHAPS_TOTAL).map((is, i) => is || (sayingTotal[i] as boolean));
    return { name, values, codes: keyOf(cells), blank: matching(NO_LABEL), sayingTotal, hinting };
  });
}

/** The columns whose values repeat, less any that only renames another. */
export function dimensions(labels: Label[]): Label[] {
  const found: Label[] = [];
  for (const label of labels) {
    const repeats = 2 * label.values.length <= label.codes.length + 1 && found.length < 8;
    const isTwin = (other: Label) => other.codes.every((code, i) => code === label.codes[i]);
    if (repeats && !found.some(isTwin)) found.push(label);
  }
  return found;
}

/** Every way to split the groups of `key` by some of the columns. Finer ways come first. */
export function* groupings(key: Key, columns: Label[]): Iterable<Key> {
  for (const [i, column] of columns.entries()) {
    const finer = crossKeys(key, column.codes);
    if (groupsIn(key) < groupsIn(finer) && groupsIn(finer) <= (key.length + 1) / 2)
      yield* groupings(finer, columns.slice(i + 1));
  }
  yield key;
}
