// Findings in words, from the file that Python reads too: see wording/findings.py.

import { kinds } from "../../wording/words.json";
import * as format from "./format";
import { type Unit, unit } from "./units";

/** Its words, from words.json, and its figures. */
export type Finding = [words: string, figures?: Record<string, number | string | null>];

export interface Phrasing {
  unit?: Unit;
  kind?: keyof typeof kinds;
  /** Figures that a program can read from the page, each with its read-out's name and method. */
  readouts?: Record<string, [string, string | null]>;
}

const { withNoun: counted, number, withTrailingZeros: padded } = format;
const many = (noun: string) => (count: number) => counted(number(count), noun);
const range = (write: (size: number) => string) => (least: number, most: number) =>
  `${write(least)} ${Number.isFinite(most) ? `to ${write(most)}` : "or more"}`;

const formats = (rates: Unit): Record<string, (...figures: never[]) => string> => ({
  "": (text: string) => text,
  name: (text: string) => `“${format.escapeMarkup(text)}”`,
  number,
  events: many("event"),
  trials: many("trial"),
  rows: many("row"),
  total: format.total,
  looks: many("look"),
  accuracy: (text: string) => text,
  plain: (value: number) => format.inFull(value, 6),
  at_most: (count: number) => (count ? `at most ${many("event")(count)}` : "no events"),
  roughly: format.roughCount,
  amount: format.roughAmount,
  counts: range(format.roughCount),
  amounts: range(format.roughAmount),
  factor: (value: number) => padded(value, 2),
  share: format.share,
  percent: unit(100).stated,
  beside: format.percentBeside,
  chance: format.chanceText,
  level: (alpha: number) => format.share(1 - alpha, 12),
  coverage: format.coverageText,
  coverages: (least: number, most: number, alpha: number) =>
    [...new Set([least, most].map((end) => format.coverageText(end, alpha)))].join(" to "),
  rate: rates.stated,
  given: rates.given,
  estimate: (value: number) => (value === Infinity ? "infinite" : rates.stated(value)),
  odds: rates.odds,
  span: rates.span,
  apart: rates.apart,
  bounds: rates.bounds,
  bounds_are: (lower: number, upper: number, side: string) =>
    rates.bounds(lower, upper, side, " is"),
  bounds_beside: (lower: number, upper: number, side: string, other: number) =>
    side === "two-sided"
      ? `interval is ${rates.apart(lower, other)} to ${rates.apart(upper, other)}`
      : `${side} bound is ${rates.apart(side === "upper" ? upper : lower, other)}`,
  confidence: (lower: number, upper: number, side: string) =>
    `${side === "two-sided" ? "confidence" : "one-sided"} ${rates.bounds(lower, upper, side)}`,
  percents: (lower: number, upper: number) => [lower, upper].map(unit(100).stated).join(" to "),
  fraction: (value: number) => padded(value, String(Math.floor(value)).length + 1),
});

/** A number that a program can also read, unrounded, from its attributes. */
export function readingMarkup(
  name: string,
  method: string | null,
  value: number,
  text: string,
): string {
  const owner = method ? ` data-method="${format.escapeMarkup(method)}"` : "";
  return `<span data-readout="${name}"${owner} data-value="${value}">${format.asHtml(text)}</span>`;
}

/** The findings as markup. */
export function say(findings: Iterable<Finding>, phrasing: Phrasing = {}): string {
  const phrases: Record<string, string> = kinds[phrasing.kind ?? "trials"];
  const write = formats(phrasing.unit ?? unit(1));
  // A figure that is stated twice is marked as a read-out only the first time.
  const unmarked = { ...phrasing.readouts };
  const sentences = [...findings].map(([words, figures = {}]) =>
    words
      .replace(/\[(\w+)]/g, (_, name) => phrases[name] as string)
      .replace(/^./, (letter) => letter.toUpperCase())
      .replaceAll("'", "’")
      .replace(/\*\*(.*?)\*\*/g, "<b>$1</b>")
      .replace(/{([\w,]+):?(\w*)}/g, (_, names: string, how: string) => {
        const values = names.split(",").map((name) => figures[name]) as never[];
        const text = write[how]?.(...values) as string;
        const [first = ""] = names.split(",");
        const readout = unmarked[first];
        delete unmarked[first];
        return readout ? readingMarkup(...readout, values[0] as never, text) : text;
      })
      .trimStart(),
  );
  return sentences.join(" ");
}
