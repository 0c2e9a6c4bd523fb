// A result's sentence, table and note, as markup.

import type { Result } from "../core/explorer";
import type { Cell, MethodTable } from "../core/readout";
import { readingMarkup } from "../wording/findings";
import type { Explorer } from "./explorer";
import { asHtml } from "./format";
import { badge, swatch } from "./marks";

export function cellMarkup(cell: Cell, method: string): string {
  if (typeof cell === "string") return cell;
  const number = readingMarkup(cell.name, method, cell.value, cell.text);
  return cell.grade ? `${number} ${badge(cell.grade)}` : number;
}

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

export function sentenceMarkup(result: Result): string {
  if (!result.subject) return result.findings();
  const subject = `${swatch(result.subject)}<span class="rc-unseen">: </span>`;
  return `<span class="rc-subject">${subject}</span>${result.findings()}`;
}

export function readoutMarkup<S>(explorer: Explorer<S>, result: Result, dragging: boolean): string {
  const { table, note } = result.readout(dragging);
  return [
    table ? tableMarkup(table) : "",
    explorer.details?.(result) ?? "",
    note ? `<p class="rc-note">${asHtml(note)}</p>` : "",
  ].join("");
}
