// From pasted cells or a CSV file to a grid. counts/files/ is the reference.

import { most_bytes, most_cells, most_rows } from "../../widgets/schemas/counts.json";
import { isJson, jsonGrid, MOST_NESTING, recordsIn } from "./records";
import {
  count,
  FOOTNOTE,
  type Grid,
  MISSING,
  NO,
  oneLine,
  PERHAPS_FOOTNOTE,
  tidy,
  YES,
} from "./vocabulary";

export class TableError extends Error {}

interface Line {
  number: number;
  cells: string[];
}

const DELIMITERS = ["\t", ",", ";", "|", " {2,}", "[ \\t]+"];
const isSpace = (delimiter: string) => delimiter.includes(" ");
const commas = (value: number) => value.toLocaleString("en");

export function checkSize(bytes: number): void {
  if (bytes > most_bytes) throw tooBig(`${most_bytes / 1e6} MB`);
}

function tooBig(limit: string): TableError {
  return new TableError(
    `This table is past the page’s limit of ${limit}. Use “rareci assess”, which takes a million rows.`,
  );
}

/** The rows that are not blank, up to `most` of them. */
function split(text: string, delimiter: string, most: number): Line[] {
  const between = delimiter === "|" ? "\\|" : delimiter;
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^\\r\\n]*?))(${between}|\\r\\n?|\\n|$)`, "y");
  const lines: Line[] = [];
  let cells: string[] = [];
  let number = 1;
  while (lines.length < most) {
    const [, quoted, bare = "", end] = cell.exec(text) as RegExpExecArray;
    cells.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end && !/[\r\n]/.test(end)) continue;
    if (isSpace(delimiter)) cells = cells.filter((text) => text !== "");
    if (cells.some((text) => text.trim())) lines.push({ number, cells });
    cells = [];
    number++;
    if (!end) break;
  }
  return lines;
}

const countFilled = ({ cells }: Line) => count(cells, oneLine);
const isNumber = (text: string) => /^[\d.,\s]*\d$/.test(text);

/** How many cells look like counts or answers. A single letter is likelier to be a heading. */
function countValues({ cells }: Line): number {
  const texts = cells.map(tidy).filter((text) => !/^[a-z]?$/.test(text));
  return count(texts, (text) => isNumber(text) || [MISSING, YES, NO].some((p) => p.test(text)));
}

/** Where the values begin. A row of words before that is the header. */
function firstRow(lines: Line[]): number {
  const widest = Math.max(...lines.map(countFilled));
  return lines.findIndex(
    (line) => countFilled(line) > Math.min(widest / 2, 3) && countValues(line) > 0,
  );
}

/** Whether the header and the rows under it all have the same number of cells. */
function isRegular(text: string, delimiter: string): boolean {
  const lines = split(text, delimiter, 50);
  const header = Math.max(firstRow(lines) - 1, 0);
  const lengths = lines.slice(header).map(({ cells }) => cells.length);
  return new Set(lengths).size === 1;
}

/** How likely a delimiter is to be the right one. It scores 0 if it does not split the rows. */
function scoreDelimiter(text: string, delimiter: string): number {
  const lines = split(text, delimiter, 50);
  const first = firstRow(lines);
  const size = lines[first]?.cells.length ?? 0;
  if (size < 2) return 0;
  let score = 1;
  // Commas or spaces inside cells split the rows too, but not the header to match.
  const headerSize = lines[first - 1]?.cells.length ?? 0;
  if (first === 0) score += 1;
  else if (headerSize >= size) score += 2;
  // A tab is the least likely to occur inside a cell, and a space the most.
  if (delimiter === "\t") score += 3;
  else if (!isSpace(delimiter)) score += 1.5;
  return score + size / 1000;
}

function bestDelimiter(text: string): string {
  // Tabs may only line the columns up, as spaces do.
  const tabsOnlyAlign = !isRegular(text, "\t") && isRegular(text, DELIMITERS.at(-1) as string);
  const scores = DELIMITERS.map((delimiter) =>
    tabsOnlyAlign && delimiter === "\t" ? 0 : scoreDelimiter(text, delimiter),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))] as string;
}

/** A distinct name for each column, from a header of one row or of two. */
function namesOf(size: number, lower?: Line, upper?: Line): string[] {
  let names = Array.from({ length: size }, (_, i) => oneLine(lower?.cells[i]));
  const twoRows = upper && upper.number + 1 === lower?.number && upper.cells.slice(1).some(oneLine);
  if (twoRows && (new Set(names).size < size || names.includes(""))) {
    let span = "";
    names = names.map((name, i) => {
      const top = oneLine(upper.cells[i]);
      span = top || span;
      return name ? oneLine(`${span} ${name}`) : top;
    });
  }
  return names.map((name, i) => {
    const occurrencesBefore = (end: number) =>
      count(names.slice(0, end), (other) => other === name);
    if (!name) return `column ${i + 1}`;
    return occurrencesBefore(size) > 1 ? `${name} (${occurrencesBefore(i + 1)})` : name;
  });
}

function splitOffFootnotes(lines: Line[], columns: number): string[] {
  let start = lines.length;
  for (let i = lines.length - 1; i > 0; i--) {
    const line = lines[i] as Line;
    const opening = tidy(line.cells.find(oneLine));
    const certain = FOOTNOTE.test(opening);
    const isFullRow = line.cells.length >= columns && countFilled(line) > 1;
    const valuesNeeded = isFullRow ? 1 : 2;
    if (!certain && countValues(line) >= valuesNeeded) break;
    const afterBlankLine = line.number > (lines[i - 1] as Line).number + 1;
    const isParagraph = afterBlankLine && opening.includes(" ");
    const likely = isParagraph || line.cells.length === 1 || PERHAPS_FOOTNOTE.test(opening);
    if (certain || likely) start = i;
  }
  return lines.splice(start).map(({ cells }) => cells.map(oneLine).filter(Boolean).join(", "));
}

function faultOf({ cells }: Line, columns: number, delimiter: string): string {
  const misaligned = isSpace(delimiter)
    ? cells.length !== columns
    : cells.slice(columns).some(oneLine);
  if (misaligned) return `${cells.length} cells under a header of ${columns}`;
  const holdsOtherRows = (cell: string) =>
    /\d[\r\n]/.test(cell) && cell.split(delimiter).length >= columns;
  return cells.some(holdsOtherRows) ? "a quotation runs on over other rows" : "";
}

function gridOfJson(text: string, source: string): Grid {
  try {
    const records = recordsIn(text);
    if (records.length > most_rows) throw tooBig(`${commas(most_rows)} rows`);
    const grid = jsonGrid(records, source, (cells) => {
      if (cells > most_cells) throw tooBig(`${commas(most_cells)} cells`);
    });
    if (grid.names.length) return grid;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new TableError(`This JSON is nested past the limit of ${MOST_NESTING} levels.`);
  }
  throw new TableError("This is not a list of records in valid JSON.");
}

export function gridOf(content: string, source: string): Grid {
  checkSize(content.length);
  if (isJson(content)) return gridOfJson(content.trim(), source);
  const declared = /^\ufeff?"?sep=([,;|\t])"?[,;\t]*(\r\n?|\n)/i.exec(content);
  const text = content.slice(declared?.[0].length ?? 0).replace(/^\ufeff/, "");
  const delimiter = declared?.[1] ?? bestDelimiter(text.slice(0, 100_000));
  const lines = split(text, delimiter, most_rows + 1000);
  const first = firstRow(lines.slice(0, 50));
  if (first < 0)
    throw new TableError(
      "No counts were found. Each row needs its events and its trials, under a row of headings.",
    );
  const upper = lines[first - 2];
  const header = lines.slice(0, first).findLast((line) => countFilled(line) > 1);
  const body = lines.slice(header ? lines.indexOf(header) + 1 : first);
  const size = (header ?? (body[0] as Line)).cells.length;
  const footnotes = splitOffFootnotes(body, size);
  if (body.length > most_rows || lines.length === most_rows + 1000)
    throw tooBig(`${commas(most_rows)} rows`);
  if (body.length * size > most_cells) throw tooBig(`${commas(most_cells)} cells`);
  const names = namesOf(size, header, upper);
  return {
    source,
    names,
    columns: names.map((_, i) => body.map(({ cells }) => cells[i] ?? "")),
    // A "sep=" line was taken off the text, but it counts as the file's first row.
    rows: body.map(({ number }) => (declared ? number + 1 : number)),
    faults: body.flatMap((line, i): Grid["faults"] => {
      const fault = faultOf(line, size, delimiter);
      return fault ? [[i, fault]] : [];
    }),
    footnotes,
    decimal: delimiter === ";" ? "," : ".",
  };
}

/** A file's text, and whether its code page had to be guessed. */
export function decodeText(bytes: Uint8Array): [text: string, guessed: boolean] {
  const start = String.fromCharCode(...bytes.slice(0, 2));
  if (start === "PK" || start === "\xd0\xcf")
    throw new TableError("This page cannot open a workbook. Copy its cells, and paste them here.");
  const encodingByMark = { "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" }[start];
  try {
    return [new TextDecoder(encodingByMark ?? "utf-8", { fatal: true }).decode(bytes), false];
  } catch {
    return [new TextDecoder("windows-1252").decode(bytes), true];
  }
}
