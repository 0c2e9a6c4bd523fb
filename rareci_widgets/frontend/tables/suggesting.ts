// Which columns hold the counts. counts/suggesting.py is the reference.

import { countIn } from "./cells";
import {
  type Cell,
  count,
  EITHER_WORDS,
  EVENT_WORDS,
  type Grid,
  isYesOrNo,
  NO,
  NOT_COUNT_WORDS,
  plain,
  TRIAL_WORDS,
  tidy,
  USUAL,
  YES,
} from "./vocabulary";

export interface Choice {
  events: string | null;
  trials: string | null;
  invert: boolean;
}

export const spaced = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[_.]/g, " ")
    .toLowerCase();

/** The counts, if their names leave no doubt. */
export function certainColumns({ names }: Grid): Choice {
  const plains = names.map(plain);
  const [events, trials] = (["events", "trials"] as const).map((role) => {
    const usual =
      role === "events" && plains.includes("count") ? [...USUAL[role], "sum"] : USUAL[role];
    const wanted = plains.includes(role) ? [role] : usual;
    return names.filter((_, i) => wanted.includes(plains[i] as string));
  }) as [string[], string[]];
  if (events.length !== 1 || trials.length !== 1)
    return { events: null, trials: null, invert: false };
  return { events: events[0] as string, trials: trials[0] as string, invert: false };
}

function nameScore(name: string, own: RegExp, other: RegExp): number {
  const has = (words: RegExp) => Number(words.test(spaced(name)));
  return 3 * has(own) - 2 * has(other) + has(EITHER_WORDS) - 6 * has(NOT_COUNT_WORDS);
}

/** A column's values, if nearly all that it has are counts. */
function numbers(cells: Cell[], decimal: string): number[] | undefined {
  const read = cells.map((cell) => countIn(cell, { decimal, certain: false }));
  const wrong = count(read, (value) => typeof value !== "number" && value.wrong);
  const values = read.map((value) => (typeof value === "number" ? value : Number.NaN));
  return count(values, Number.isFinite) > 4 * wrong ? values : undefined;
}

export function likeliestColumns(grid: Grid): Choice | undefined {
  const step = Math.max(Math.floor(grid.rows.length / 300), 1);
  const columns = grid.names.slice(0, 200).map((name, i) => {
    const cells = (grid.columns[i] as Cell[]).filter((_, row) => row % step === 0);
    return { name, cells, values: numbers(cells, grid.decimal), words: spaced(name).split(" ") };
  });
  const ranked: [number, Choice][] = [];
  for (const { name: events, cells, values: x, words } of columns) {
    const score = nameScore(events, EVENT_WORDS, TRIAL_WORDS);
    for (const { name: trials, values: n, words: others } of columns) {
      const pairs = x?.map((value, i) => [value, n?.[i] ?? Number.NaN] as const) ?? [];
      if (!pairs.some(([a, b]) => a < b) || count(pairs, ([a, b]) => a > b) > pairs.length / 50)
        continue;
      const invert = pairs.reduce((sum, [a, b]) => sum + (a <= b ? 2 * a - b : 0), 0) > 0;
      const shared = count([...new Set(words)], (word) => others.includes(word));
      const total = score + nameScore(trials, TRIAL_WORDS, EVENT_WORDS) + 0.3 * shared;
      ranked.push([total - Number(invert), { events, trials, invert }]);
    }
    if (!isYesOrNo(cells)) continue;
    const [yes = 0, no = 0] = [YES, NO].map((words) => count(cells, (c) => words.test(tidy(c))));
    ranked.push([score + 1, { events, trials: null, invert: yes > no }]);
  }
  return ranked.sort((a, b) => b[0] - a[0])[0]?.[1];
}
