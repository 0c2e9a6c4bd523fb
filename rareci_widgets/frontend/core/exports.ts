// Taking a result away: as Python, as numbers or as a sentence.

import { share, unescapeMarkup } from "../wording/format";
import type { Core, Result, Row } from "./explorer";

export function asPython<S>(core: Core<S>, state: S): string {
  const names = Object.keys(core.fields) as (keyof S & string)[];
  const settings = names
    .filter((name) => !name.startsWith("_"))
    .map((name) => `    ${name}=${core.fields[name].python(state[name])},\n`);
  if (core.pythonArgument) settings.unshift(`    ${core.pythonArgument}\n`);
  return `import rareci_widgets as rc\n\nrc.${core.pythonClass}(\n${settings.join("")})`;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe to stop it. */
export function csvText(value: string): string {
  const risky = /^(\s*[=+\-@]|[\t\r])/.test(value) && !/^[+-]?[\d.]*$/.test(value);
  const text = risky ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const csvValue = (value?: Row[string]) => (typeof value === "string" ? csvText(value) : value);

/** The rows, with the settings that they lack and the level, so that the file explains itself. */
export function asCsv<S>(core: Core<S>, state: S, result: Result): string {
  if (result.csv) return result.csv();
  const rows = result.rows();
  const names = rows[0] ? Object.keys(rows[0]) : (core.emptyHeader?.split(",") ?? []);
  const settings = Object.entries(state as Row).filter(
    ([name, value]) =>
      ["number", "string"].includes(typeof value) && ![...names, "per"].includes(name),
  );
  const level = share(1 - Number((state as Row).alpha), 12);
  const added = { ...Object.fromEntries(settings), level };
  const { lastColumns } = core;
  const columns = [...names, ...Object.keys(added)];
  const header = [...columns.filter((name) => !lastColumns.includes(name)), ...lastColumns];
  const lines = rows.map((row) => {
    const values: Row = { ...row, ...added };
    return header.map((name) => csvValue(values[name]));
  });
  return [header, ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}

/** A sentence's markup as plain text, with Python's punctuation. */
export function asText(markup: string): string {
  const text = markup
    .replace(/<[^>]*>/g, "")
    .replaceAll("’", "'")
    .replaceAll("−", "-");
  return unescapeMarkup(text);
}
