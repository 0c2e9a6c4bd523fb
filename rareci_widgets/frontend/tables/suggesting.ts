// Which columns hold the counts. counts/reading/ is the reference.

import { countIn } from "./cells";
import * as words from "./vocabulary";
import {
  type Cell,
  count,
  type Grid,
  isYesOrNo,
  nameAsWords,
  plainName,
  usualNames,
} from "./vocabulary";

export const SIZES = ["trials", "exposure", "non_events"] as const;
type Role = (typeof SIZES)[number];
export type Choice = Record<"events" | Role, string | null>;

export const NO_CHOICE: Choice = { events: null, trials: null, exposure: null, non_events: null };

/** The column that goes with the events. */
export const sizeColumn = (choice: Choice): string | null =>
  choice.trials ?? choice.exposure ?? choice.non_events;

const sample = (grid: Grid, name: string) =>
  (grid.columns[grid.names.indexOf(name)] as Cell[]).slice(0, 300);

/** Whether nearly all of a column's cells are numbers, leaving aside those that are missing. */
function isNumeric(grid: Grid, name: string): boolean {
  const style = { decimal: grid.decimal, certain: true, amount: true };
  const read = sample(grid, name).map((cell) => countIn(cell, style));
  const wrong = count(read, (value) => typeof value !== "number" && value.wrong);
  return count(read, (value) => typeof value === "number") > 4 * wrong;
}

/** The columns of counts, if their names leave no doubt. */
export function certainColumns(grid: Grid): Choice {
  const plainNames = grid.names.map(plainName);
  const columnsFor = (role: Parameters<typeof usualNames>[0]) => {
    // In a table of "sum" and "count", the sum is the number of events.
    const sum = role === "events" && plainNames.includes("count") ? ["sum"] : [];
    const wanted = plainNames.includes(role) ? [role] : [...usualNames(role), ...sum];
    return grid.names.filter((_, i) => wanted.includes(plainNames[i] as string));
  };
  const firstNonEmpty = (...lists: string[][]) => lists.find((list) => list.length) ?? [];
  const [size, ...otherSizes] = firstNonEmpty(
    columnsFor("trials"),
    columnsFor("exposure"),
    columnsFor("expected"),
  );
  if (size === undefined || otherSizes.length) return NO_CHOICE;
  const [events, ...otherEvents] = firstNonEmpty(
    columnsFor("events"),
    words.namesExpected(size) ? columnsFor("observed") : [],
  );
  if (events === undefined || otherEvents.length) return NO_CHOICE;
  if (columnsFor("trials").length) return { ...NO_CHOICE, events, trials: size };
  // In a study of a risk factor, "exposure" says who had it.
  const measured = isNumeric(grid, size) && !isYesOrNo(sample(grid, size));
  return measured ? { ...NO_CHOICE, events, exposure: size } : NO_CHOICE;
}

/** This column's role if it is the denominator, and a score for how well its name fits. */
function roleOf(name: string): [Role, number] | undefined {
  const text = nameAsWords(name);
  if (/\b(rate|ratio|per)\b|%/.test(text)) return undefined;
  if (words.EXPOSURE_WORDS.test(text) || words.EXPECTED_WORDS.test(text)) return ["exposure", 2];
  if (words.NOT_COUNT_WORDS.test(text)) return undefined;
  if (words.NON_EVENT_WORDS.test(text)) return ["non_events", 1];
  if (words.EVENT_WORDS.test(text)) return undefined;
  if (words.TRIAL_WORDS.test(text.replace(/^n | n$/g, ""))) return ["trials", 2];
  return /\b(cases|n)\b/.test(text) ? ["trials", 1] : undefined;
}

/** How well a column's name fits a count of events, from 0 to 2. */
function scoreAsEvents(name: string): number {
  const [role = "trials", sizeScore] = roleOf(name) ?? [];
  const text = nameAsWords(name);
  if (role !== "trials" || words.NOT_COUNT_WORDS.test(text)) return 0;
  if (words.EVENT_WORDS.test(text)) return 2;
  return words.EITHER_WORDS.test(text) && sizeScore !== 2 ? 1 : 0;
}

function countSharedWords(one: string, other: string): number {
  const otherWords = nameAsWords(other).split(" ");
  return count([...new Set(nameAsWords(one).split(" "))], (word) => otherWords.includes(word));
}

/** The pair of numeric columns whose names best fit events and their denominator. */
function suggestCounts(grid: Grid): Choice | undefined {
  const numeric = grid.names.filter((name) => isNumeric(grid, name));
  let best: Choice | undefined;
  let bestScore = 0;
  for (const events of numeric.filter((name) => scoreAsEvents(name) > 0)) {
    for (const size of numeric) {
      const [role, sizeScore = 0] = roleOf(size) ?? [];
      const score = scoreAsEvents(events) + sizeScore + countSharedWords(events, size) / 100;
      if (role && size !== events && score >= 3 && score > bestScore) {
        best = { ...NO_CHOICE, events, [role]: size };
        bestScore = score;
      }
    }
  }
  return best;
}

/** For a grid of two columns with a row for each trial: its yes-or-no outcome, and its group. */
function suggestOutcomes(grid: Grid): (Choice & { by: string }) | undefined {
  if (grid.names.length !== 2) return undefined;
  const isOutcome = (name: string) => scoreAsEvents(name) === 2 && isYesOrNo(sample(grid, name));
  const [events, otherOutcome] = grid.names.filter(isOutcome);
  if (!events || otherOutcome) return undefined;
  const by = grid.names.find((name) => name !== events) as string;
  const groups = sample(grid, by);
  const repeats = new Set(groups).size < groups.length;
  return repeats ? { ...NO_CHOICE, events, by } : undefined;
}

/** The way to read a grid that its names support, if any. Values can only rule a column out. */
export function suggestion(grid: Grid): (Choice & { by?: string }) | undefined {
  return suggestCounts(grid) ?? suggestOutcomes(grid);
}
