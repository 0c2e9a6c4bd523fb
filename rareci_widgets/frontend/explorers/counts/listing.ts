// The rows as a table.

import { boundReadings } from "../../core/readout";
import { isUsable, type Row } from "../../tables/rows";
import { cellMarkup } from "../../ui/readout";
import { escapeMarkup, number, total, whole } from "../../wording/format";
import { precisionOf, rowBounds, sideOfBenchmark } from "./findings";
import type { View } from "./rows";

function figures(view: View, row: Row): string {
  if (!isUsable(row)) return `<td colspan="4" class="rc-remark">${escapeMarkup(row.note)}</td>`;
  const { method, unit } = view;
  const { lower, upper, relMoe } = rowBounds(view, row);
  const bounds = boundReadings(lower, upper, unit).map(
    (cell) => `<td>${cellMarkup(cell, method)}</td>`,
  );
  const precision = cellMarkup(precisionOf(view, row, relMoe), method);
  return `<td>${unit.figure(row.x / row.size)}</td>${bounds.join("")}<td class="rc-verdict">${precision}</td>`;
}

function line(view: View, row: Row): string {
  const side = isUsable(row) && view.kind.benchmark ? sideOfBenchmark(view, row) : "not shown";
  const notes = [row.note, side === "not shown" ? "" : `${side} what was expected`].filter(Boolean);
  const remark = isUsable(row) && notes.length ? `<small>${notes.join("; ")}</small>` : "";
  const pick = `<button type="button" data-pick="${row.id}" aria-pressed="${view.isSelected(row)}">${escapeMarkup(view.label(row) || "(blank)")}</button>`;
  const writeSize = row.members ? total : number;
  const cells = [
    Number.isNaN(row.x) ? "" : whole(row.x),
    Number.isNaN(row.size) ? "" : writeSize(row.size),
  ].map((text) => `<td>${text}</td>`);
  return `<tr class="${row.total ? "rc-total" : ""}"><th scope="row">${pick}${remark}</th>${cells.join("")}${figures(view, row)}</tr>`;
}

export function asTable(view: View): string {
  const { listed, rows, unit } = view;
  const [events, size, estimate] = view.kind.headings;
  if (!view.found.length) return "";
  if (!listed.length)
    return `<p class="rc-note">“Show” hides every row. Set it to “all rows” to see them.</p>`;
  const heads = [
    escapeMarkup(view.names.join(", ")) || "Row",
    events,
    size,
    unit.heading(estimate),
    "Lower",
    "Upper",
    "Margin ÷ estimate",
  ];
  const head = heads.map((text) => `<th scope="col">${text}</th>`).join("");
  const body = listed
    .slice(0, rows)
    .map((row) => line(view, row))
    .join("");
  const more =
    listed.length > rows
      ? `<p class="rc-note">Showing ${whole(rows)} of ${whole(listed.length)} rows. The download has them all. <button type="button" data-more>Show more</button></p>`
      : "";
  return `<div class="rc-listing" tabindex="0" role="region" aria-label="Rows"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>${more}`;
}
