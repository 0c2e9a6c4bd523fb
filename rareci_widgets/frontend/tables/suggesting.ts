// Which columns hold the counts. counts/reading/suggesting.py is the reference.

import { countIn } from "./cells";
import {
  type Cell,
  count,
  EITHER_WORDS,
  EVENT_WORDS,
  EXPOSURE_WORDS,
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
  exposure: string | null;
  invert: boolean;
}

const NO_CHOICE: Choice = { events: null, trials: null, exposure: null, invert: false };

export const spaced = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[_.]/g, " ")
    .toLowerCase();

/** The counts, if their names leave no doubt. */
export function certainColumns({ names, columns, decimal }: Grid): Choice {
  const plains = names.map(plain);
  const [events, trials, exposure] = (["events", "trials", "exposure"] as const).map((role) => {
    const usual =
      role === "events" && plains.includes("count") ? [...USUAL[role], "sum"] : USUAL[role];
    const wanted = plains.includes(role) ? [role] : usual;
    return names.filter((_, i) => wanted.includes(plains[i] as string));
  }) as [string[], string[], string[]];
  const [size, ...rivals] = trials.length ? trials : exposure;
  if (events.length !== 1 || size === undefined || rivals.length) return NO_CHOICE;
  const counted = { ...NO_CHOICE, events: events[0] as string };
  if (trials.length) return { ...counted, trials: size };
  // In a study of a risk factor, "exposure" says who had it.
  const cells = (columns[names.indexOf(size)] as Cell[]).slice(0, 300);
  return numbers(cells, decimal, true) && !isYesOrNo(cells)
    ? { ...counted, exposure: size }
    : NO_CHOICE;
}

function nameScore(name: string, own: RegExp, other: RegExp): number {
  const has = (words: RegExp) => Number(words.test(spaced(name)));
  return 3 * has(own) - 2 * has(other) + has(EITHER_WORDS) - 6 * has(NOT_COUNT_WORDS);
}

/** A column's values, if nearly all that it has are counts. */
function numbers(cells: Cell[], decimal: string, exposure = false): number[] | undefined {
  const read = cells.map((cell) => countIn(cell, { decimal, certain: exposure, amount: exposure }));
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
  const exposures = columns.filter(
    ({ name, cells }) =>
      EXPOSURE_WORDS.test(spaced(name)) &&
      !/\b(rate|per)\b/.test(spaced(name)) &&
      numbers(cells, grid.decimal, true),
  );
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
      ranked.push([total - Number(invert), { ...NO_CHOICE, events, trials, invert }]);
    }
    for (const { name: exposure } of x ? exposures : []) {
      if (exposure !== events) ranked.push([score + 3.5, { ...NO_CHOICE, events, exposure }]);
    }
    if (!isYesOrNo(cells)) continue;
    const [yes = 0, no = 0] = [YES, NO].map((words) => count(cells, (c) => words.test(tidy(c))));
    ranked.push([score + 1, { ...NO_CHOICE, events, invert: yes > no }]);
  }
  return ranked.sort((a, b) => b[0] - a[0])[0]?.[1];
}
