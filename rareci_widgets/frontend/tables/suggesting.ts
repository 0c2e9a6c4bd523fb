// Which columns hold the counts. counts/reading/ is the reference.

import { countIn } from "./cells";
import * as words from "./vocabulary";
import { type Cell, count, type Grid, isYesOrNo, plain, spaced, usual } from "./vocabulary";

export const SIZES = ["trials", "exposure", "non_events"] as const;
type Role = (typeof SIZES)[number];
export type Choice = Record<"events" | Role, string | null>;

export const NO_CHOICE: Choice = { events: null, trials: null, exposure: null, non_events: null };

/** The column that goes with the events. */
export const sizeColumn = (choice: Choice): string | null =>
  choice.trials ?? choice.exposure ?? choice.non_events;

const sample = (grid: Grid, name: string) =>
  (grid.columns[grid.names.indexOf(name)] as Cell[]).slice(0, 300);

/** Whether nearly all that a column has are numbers. */
function isNumeric(grid: Grid, name: string): boolean {
  const style = { decimal: grid.decimal, certain: true, amount: true };
  const read = sample(grid, name).map((cell) => countIn(cell, style));
  const wrong = count(read, (value) => typeof value !== "number" && value.wrong);
  return count(read, (value) => typeof value === "number") > 4 * wrong;
}

/** The counts, if their names leave no doubt. */
export function certainColumns(grid: Grid): Choice {
  const plains = grid.names.map(plain);
  const named = (role: Parameters<typeof usual>[0]) => {
    const sum = role === "events" && plains.includes("count") ? ["sum"] : [];
    const wanted = plains.includes(role) ? [role] : [...usual(role), ...sum];
    return grid.names.filter((_, i) => wanted.includes(plains[i] as string));
  };
  const first = (...lists: string[][]) => lists.find((list) => list.length) ?? [];
  const [size, ...rivals] = first(named("trials"), named("exposure"), named("expected"));
  if (size === undefined || rivals.length) return NO_CHOICE;
  const [events, ...others] = first(
    named("events"),
    words.namesExpected(size) ? named("observed") : [],
  );
  if (events === undefined || others.length) return NO_CHOICE;
  if (named("trials").length) return { ...NO_CHOICE, events, trials: size };
  // In a study of a risk factor, "exposure" says who had it.
  const measured = isNumeric(grid, size) && !isYesOrNo(sample(grid, size));
  return measured ? { ...NO_CHOICE, events, exposure: size } : NO_CHOICE;
}

/** What the events could be out of, if this is the column, and how well its name suits that. */
function roleOf(name: string): [Role, number] | undefined {
  const text = spaced(name);
  if (/\b(rate|ratio|per)\b|%/.test(text)) return undefined;
  if (words.EXPOSURE_WORDS.test(text) || words.EXPECTED_WORDS.test(text)) return ["exposure", 2];
  if (words.NOT_COUNT_WORDS.test(text)) return undefined;
  if (words.NON_EVENT_WORDS.test(text)) return ["non_events", 1];
  if (words.EVENT_WORDS.test(text)) return undefined;
  if (words.TRIAL_WORDS.test(text.replace(/^n | n$/g, ""))) return ["trials", 2];
  return /\b(cases|n)\b/.test(text) ? ["trials", 1] : undefined;
}

function asEvents(name: string): number {
  const [role = "trials", merit] = roleOf(name) ?? [];
  if (role !== "trials" || words.NOT_COUNT_WORDS.test(spaced(name))) return 0;
  if (words.EVENT_WORDS.test(spaced(name))) return 2;
  return Number(words.EITHER_WORDS.test(spaced(name)) && merit !== 2);
}

/** The way to read a grid that its names support, if any. Values can only rule a column out. */
export function suggestion(grid: Grid): (Choice & { by?: string }) | undefined {
  const numeric = grid.names.filter((name) => isNumeric(grid, name));
  let [best, found]: [number, Choice?] = [0];
  for (const events of numeric.filter(asEvents)) {
    for (const size of numeric) {
      const [role, merit = 0] = roleOf(size) ?? [];
      const theirs = spaced(size).split(" ");
      const shared = count([...new Set(spaced(events).split(" "))], (w) => theirs.includes(w));
      const rank = asEvents(events) + merit + shared / 100;
      if (role && size !== events && rank >= 3 && rank > best)
        [best, found] = [rank, { ...NO_CHOICE, events, [role]: size }];
    }
  }
  if (found || grid.names.length !== 2) return found;
  const [events, rival] = grid.names.filter((n) => asEvents(n) === 2 && isYesOrNo(sample(grid, n)));
  const by = grid.names.find((name) => name !== events) as string;
  const repeats = new Set(sample(grid, by)).size < sample(grid, by).length;
  return events && !rival && repeats ? { ...NO_CHOICE, events, by } : undefined;
}
