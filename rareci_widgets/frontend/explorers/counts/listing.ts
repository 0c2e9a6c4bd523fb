// The rows as a table, on the page and as CSV.

import { ceilingOf, floorOf, othersOf } from "../../stats/kinds";
import { type Row, usable } from "../../tables/rows";
import { sizeColumn } from "../../tables/suggesting";
import { escaped, margin, number, share, total, whole } from "../../ui/format";
import { gradedMargin, rateLabel, reading } from "../../ui/marks";
import type { View } from "./view";
import { against, rowBounds } from "./words";

function figures(view: View, row: Row): string {
  if (!usable(row)) return `<td colspan="4" class="rc-remark">${escaped(row.note)}</td>`;
  const { kind, method, unit } = view;
  const { lower, upper, relMoe } = rowBounds(view, row);
  const [low, high] = unit.figures(lower, upper);
  let verdict = "";
  if (row.x === 0) verdict = `exact ceiling ${unit.figure(ceilingOf(kind, row, view.alpha))}`;
  else if (!othersOf(kind, row))
    verdict = `exact floor ${unit.figure(floorOf(kind, row, view.alpha))}`;
  else if (row.uneven) verdict = reading("rel_moe", method, relMoe, margin(relMoe));
  else verdict = gradedMargin(method, relMoe, view.rel_moe, "rel_moe");
  return `<td>${unit.figure(row.x / row.size)}</td><td>${reading("lower", method, lower, low)}</td><td>${reading("upper", method, upper, high)}</td><td class="rc-verdict">${verdict}</td>`;
}

function line(view: View, row: Row): string {
  const side = usable(row) && view.kind.benchmark ? against(view, row) : "not shown";
  const notes = [row.note, side === "not shown" ? "" : `${side} what was expected`].filter(Boolean);
  const remark = usable(row) && notes.length ? `<small>${notes.join("; ")}</small>` : "";
  const pick = `<button type="button" data-pick="${row.id}" aria-pressed="${view.isSelected(row)}">${escaped(view.label(row) || "(blank)")}</button>`;
  const cells = [
    Number.isNaN(row.x) ? "" : whole(row.x),
    Number.isNaN(row.size) ? "" : (row.members ? total : number)(row.size),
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
    escaped(view.names.join(", ")) || "Row",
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

/** Text that a spreadsheet would run as a formula gets an apostrophe to stop it. */
function field(value: string | number | boolean): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "";
  const risky = /^(\s*[=+\-@]|[\t\r])/.test(value) && !/^[+-]?[\d.]*$/.test(value);
  const text = risky ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function asCsv(view: View): string {
  const { grid, by, alpha, kind } = view;
  const own = by === null ? [...view.reading.own.keys()] : [by];
  const columns = own.map((name) => grid.columns[grid.names.indexOf(name)] ?? []);
  const results = [
    "events",
    kind.name,
    "estimate",
    "lower",
    "upper",
    "rel_moe",
    "precise",
    "note",
    "ceiling",
    "is_total",
  ];
  const what = `${view.invert ? "not " : ""}${view.events} ${view.exposure === null ? "out of" : "over"} ${view.non_events === null ? "" : `${view.events} and `}${sizeColumn(view) ?? "all rows"}`;
  const origin = {
    counted: what,
    file: grid.source,
    method: (view.exposure !== null && rateLabel(view.method)) || view.method,
    level: share(1 - alpha),
    goal: view.rel_moe,
  };
  const ours = [...results, ...Object.keys(origin)];
  const lines = view.listed.map((row) => {
    const { x, size } = row;
    const { lower, upper, relMoe } = usable(row)
      ? rowBounds(view, row)
      : { lower: Number.NaN, upper: Number.NaN, relMoe: Number.NaN };
    const most = usable(row) ? ceilingOf(kind, row, alpha) : Number.NaN;
    const cells = columns.map((column) => column[row.id] ?? "");
    return [
      ...cells,
      x,
      size,
      x / size,
      lower,
      upper,
      relMoe,
      view.precise(row),
      row.note,
      most,
      row.total,
      ...Object.values(origin),
    ];
  });
  const head = [...own.map((name) => (ours.includes(name) ? `${name} (2)` : name)), ...ours];
  // Without the byte-order mark, Excel would read the file in the local code page.
  return `\ufeff${[head, ...lines].map((cells) => cells.map(field).join(",")).join("\r\n")}\r\n`;
}
