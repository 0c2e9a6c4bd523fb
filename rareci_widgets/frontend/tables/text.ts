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

/** The filled rows, up to `most` of them. */
function split(text: string, delimiter: string, most: number): Line[] {
  const between = delimiter === "|" ? "\\|" : delimiter;
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^\\r\\n]*?))(${between}|\\r\\n?|\\n|$)`, "y");
  const lines: Line[] = [];
  let cells: string[] = [];
  for (let number = 1; lines.length < most; ) {
    const [, quoted, bare = "", end] = cell.exec(text) as RegExpExecArray;
    cells.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end && !/[\r\n]/.test(end)) continue;
    if (isSpace(delimiter)) cells = cells.filter((text) => text !== "");
    if (cells.some((text) => text.trim())) lines.push({ number, cells });
    [cells, number] = [[], number + 1];
    if (!end) break;
  }
  return lines;
}

const width = ({ cells }: Line) => count(cells, oneLine);
const isNumber = (text: string) => /^[\d.,\s]*\d$/.test(text);

/** How many cells look like counts or answers. A single letter is likelier to be a heading. */
function valuesIn({ cells }: Line): number {
  const texts = cells.map(tidy).filter((text) => !/^[a-z]?$/.test(text));
  return count(texts, (text) => isNumber(text) || [MISSING, YES, NO].some((p) => p.test(text)));
}

/** Where the values begin. A row of words before that is the header. */
function firstRow(lines: Line[]): number {
  const widest = Math.max(...lines.map(width));
  return lines.findIndex((line) => width(line) > Math.min(widest / 2, 3) && valuesIn(line) > 0);
}

function bestDelimiter(text: string): string {
  const isRegular = (delimiter: string) => {
    const lines = split(text, delimiter, 50);
    return (
      new Set(lines.slice(Math.max(firstRow(lines) - 1, 0)).map(({ cells }) => cells.length))
        .size === 1
    );
  };
  // Tabs may only line the columns up, as spaces do.
  const lining = !isRegular("\t") && isRegular(DELIMITERS.at(-1) as string);
  const scores = DELIMITERS.map((delimiter) => {
    if (lining && delimiter === "\t") return 0;
    const lines = split(text, delimiter, 50);
    const at = firstRow(lines);
    const size = lines[at]?.cells.length ?? 0;
    // Commas or spaces inside cells split the rows too, but not the header to match.
    const headed = at === 0 ? 1 : (lines[at - 1]?.cells.length ?? 0) >= size ? 2 : 0;
    const usual = delimiter === "\t" ? 3 : isSpace(delimiter) ? 0 : 1.5;
    return size < 2 ? 0 : 1 + headed + usual + size / 1000;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] as string;
}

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
    const namesakes = (end: number) => count(names.slice(0, end), (other) => other === name);
    if (!name) return `column ${i + 1}`;
    return namesakes(size) > 1 ? `${name} (${namesakes(i + 1)})` : name;
  });
}

function splitOffFootnotes(lines: Line[], columns: number): string[] {
  let start = lines.length;
  for (let i = lines.length - 1; i > 0; i--) {
    const line = lines[i] as Line;
    const opening = tidy(line.cells.find(oneLine));
    const certain = FOOTNOTE.test(opening);
    const enough = line.cells.length >= columns && width(line) > 1 ? 1 : 2;
    if (!certain && valuesIn(line) >= enough) break;
    const apart = line.number > (lines[i - 1] as Line).number + 1 && opening.includes(" ");
    if (certain || apart || line.cells.length === 1 || PERHAPS_FOOTNOTE.test(opening)) start = i;
  }
  return lines.splice(start).map(({ cells }) => cells.map(oneLine).filter(Boolean).join(", "));
}

function faultOf({ cells }: Line, columns: number, delimiter: string): string {
  const slid = isSpace(delimiter) ? cells.length !== columns : cells.slice(columns).some(oneLine);
  if (slid) return `${cells.length} cells under a header of ${columns}`;
  const swallows = (cell: string) =>
    /\d[\r\n]/.test(cell) && cell.split(delimiter).length >= columns;
  return cells.some(swallows) ? "a quotation runs on over other rows" : "";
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
  const [upper, header] = [
    lines[first - 2],
    lines.slice(0, first).findLast((line) => width(line) > 1),
  ];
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
    rows: body.map(({ number }) => number + Number(Boolean(declared))),
    faults: body.flatMap((line, i): Grid["faults"] => {
      const fault = faultOf(line, size, delimiter);
      return fault ? [[i, fault]] : [];
    }),
    footnotes,
    decimal: delimiter === ";" ? "," : ".",
  };
}

/** A file's text, and whether its code page had to be guessed. */
export function decoded(bytes: Uint8Array): [text: string, guessed: boolean] {
  const start = String.fromCharCode(...bytes.slice(0, 2));
  if (start === "PK" || start === "\xd0\xcf")
    throw new TableError("This page cannot open a workbook. Copy its cells, and paste them here.");
  const marked = { "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" }[start];
  try {
    return [new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes), false];
  } catch {
    return [new TextDecoder("windows-1252").decode(bytes), true];
  }
}
