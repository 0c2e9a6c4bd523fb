// The words that tables use, from the file that Python reads too.

import words from "../../inputs/vocabulary.json";

/** A workbook's or a DataFrame's numbers stay numbers. */
export type Cell = string | number;

/** A table's cells under names that all differ. This is what passes to and from Python. */
export interface Grid {
  source: string;
  names: string[];
  columns: Cell[][];
  /** What an error calls each row. */
  rows: Cell[];
  /** What is wrong with whole rows, by position. */
  faults: [number, string][];
  footnotes: string[];
  /** The decimal mark that is usual for this kind of file. */
  decimal: string;
}

const entire = (pattern: string) => new RegExp(`^(?:${pattern})$`);

export const usualNames = (role: keyof typeof words.usual): string[] =>
  words.usual[role].split(" ");
export const EVENT_WORDS = new RegExp(words.eventWords);
export const EITHER_WORDS = new RegExp(words.eitherWords);
export const TRIAL_WORDS = new RegExp(words.trialWords);
export const EXPOSURE_WORDS = new RegExp(words.exposureWords);
export const NOT_COUNT_WORDS = new RegExp(words.notCountWords);
export const EXPECTED_WORDS = new RegExp(words.expectedWords);
export const NON_EVENT_WORDS = new RegExp(words.nonEventWords);
export const TIME_WORDS = new RegExp(words.timeWords);
export const DATE = entire(words.date);
export const DASH = entire(words.dash);
export const MISSING = entire(words.missing);
export const NO_LABEL = entire(words.noLabel);
export const YES = entire(words.yes);
export const NO = entire(words.no);
export const TOTAL = entire(words.total);
export const PERHAPS_TOTAL = entire(words.perhapsTotal);
export const FOOTNOTE = entire(words.footnote);
export const PERHAPS_FOOTNOTE = entire(words.perhapsFootnote);

export const oneLine = (cell: Cell | undefined): string =>
  `${cell ?? ""}`.trim().replace(/\s+/g, " ");
export const tidy = (cell: Cell | undefined): string => oneLine(cell).toLowerCase();

/** A name without case or punctuation. A % stays, so that a rate is not taken for a count. */
export const plainName = (name: string): string =>
  name.toLowerCase().replace(/[^\p{L}\p{N}%]/gu, "");

export function isYesOrNo(cells: Cell[]): boolean {
  const texts = cells.map(tidy).filter((text) => !MISSING.test(text));
  return texts.filter((text) => YES.test(text) || NO.test(text)).length > 0.7 * texts.length;
}

export const count = <T>(items: T[], test: (item: T) => unknown): number =>
  items.filter(test).length;

/** A column's name as words: "nEvents" and "n_events" are "n events". */
export const nameAsWords = (name: string): string =>
  tidy(name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[_.]/g, " "));

export const namesExpected = (name: string): boolean =>
  usualNames("expected").includes(plainName(name)) || EXPECTED_WORDS.test(nameAsWords(name));

/** The share of cells that match a pattern, among those of the first 5,000 that are not blank. */
export function shareMatching(cells: string[], pattern: RegExp): number {
  const filled = cells.slice(0, 5000).filter(Boolean);
  return count(filled, (cell) => pattern.test(cell)) / Math.max(filled.length, 1);
}

/** Whether a column may hold labels. A column of measurements or of counts does not. */
export function couldHoldLabels(name: string, cells: string[]): boolean {
  const heading = nameAsWords(name);
  const namedAsCount =
    [EVENT_WORDS, EITHER_WORDS, TRIAL_WORDS].some((each) => each.test(heading)) &&
    !NOT_COUNT_WORDS.test(heading);
  const holdsCounts = namedAsCount && shareMatching(cells, /^[\d,]+$/) > 0.8;
  const holdsMeasurements = shareMatching(cells, entire(words.measurement)) >= 0.2;
  return !holdsMeasurements && !holdsCounts && !name.includes("%");
}
