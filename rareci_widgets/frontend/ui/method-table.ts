// The table with a row for each method. Only the explorers that show one carry its code.

import type { MethodTable, Readout } from "../core/readout";
import css from "../styles/method-table.css";
import { asHtml } from "../wording/format";
import { badge, swatch } from "./marks";
import { cellMarkup } from "./readout";

function tableMarkup({ headings, rows }: MethodTable): string {
  const head = ["Method", ...headings].map((text) => `<th scope="col">${asHtml(text)}</th>`);
  const lines = rows.map(({ method, cells }) => {
    const data = cells.map(
      (cell, i) =>
        `<td><span class="rc-head">${asHtml(headings[i] ?? "")}</span>${cellMarkup(cell, method.name)}</td>`,
    );
    return `<tr><th scope="row">${swatch(method)}</th>${data.join("")}</tr>`;
  });
  const table = `<table class="rc-methods-table"><thead><tr>${head.join("")}</tr></thead><tbody>${lines.join("")}</tbody></table>`;
  // The key is for a table too narrow to have the words beside its marks.
  const badges = rows
    .flatMap(({ cells }) => cells)
    .flatMap((cell) => (typeof cell !== "string" && cell.grade ? badge(cell.grade) : []));
  const key = [...new Set(badges)].sort();
  return key.length ? `${table}<p class="rc-key">${key.join(" ")}</p>` : table;
}

/** The parts of a view that show its result's table. */
export const METHOD_TABLE = {
  css,
  details: (_result: unknown, { table }: Readout) => (table ? tableMarkup(table) : ""),
};
