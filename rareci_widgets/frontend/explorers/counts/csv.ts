// The rows on show, as CSV.

import { csvText } from "../../core/exports";
import { rateLabel } from "../../core/methods";
import { exactUpperBound } from "../../stats/kinds";
import { isUsable, type Row } from "../../tables/rows";
import { sizeColumn } from "../../tables/suggesting";
import { share } from "../../wording/format";
import { rowBounds } from "./findings";
import type { View } from "./rows";

type Value = string | number | boolean;

const NO_BOUNDS = { lower: Number.NaN, upper: Number.NaN, relMoe: Number.NaN };

function field(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "";
  return csvText(value);
}

function describeCounts(view: View): string {
  const events = view.invert ? `not ${view.events}` : view.events;
  const relation = view.exposure === null ? "out of" : "over";
  const size = sizeColumn(view) ?? "all rows";
  return `${events} ${relation} ${view.non_events === null ? size : `${view.events} and ${size}`}`;
}

function figuresOf(view: View, row: Row): Value[] {
  const { x, size } = row;
  const { lower, upper, relMoe } = isUsable(row) ? rowBounds(view, row) : NO_BOUNDS;
  const ceiling = isUsable(row) ? exactUpperBound(view.kind, row, view.alpha) : Number.NaN;
  return [x, size, x / size, lower, upper, relMoe, view.precise(row), row.note, ceiling, row.total];
}

export function asCsv(view: View): string {
  const { grid, by, alpha, kind } = view;
  const own = by === null ? [...view.reading.own.keys()] : [by];
  const columns = own.map((name) => grid.columns[grid.names.indexOf(name)] ?? []);
  const figures = [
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
  const origin = {
    counted: describeCounts(view),
    file: grid.source,
    method: view.exposure === null ? view.method : (rateLabel(view.method) ?? view.method),
    level: share(1 - alpha),
    goal: view.rel_moe,
  };
  const added = [...figures, ...Object.keys(origin)];
  const head = [...own.map((name) => (added.includes(name) ? `${name} (2)` : name)), ...added];
  const lines = view.listed.map((row) => [
    ...columns.map((column) => column[row.id] ?? ""),
    ...figuresOf(view, row),
    ...Object.values(origin),
  ]);
  // Without the byte-order mark, Excel would read the file in the local code page.
  return `\ufeff${[head, ...lines].map((cells) => cells.map(field).join(",")).join("\r\n")}\r\n`;
}
