// A whole table of counts, live.

import css from "../../styles/counts.css";
import { isCounted, isUsable } from "../../tables/rows";
import type { Canvas, Explorer, Panel, Store } from "../../ui/explorer";
import { escapeMarkup, whole } from "../../wording/format";
import { CONTROLS } from "./controls";
import { type CountsResult, core, withMethod } from "./core";
import { poolings, whatIsCounted } from "./findings";
import { forest, mostRowsInForest } from "./forest";
import { funnel } from "./funnel";
import { asTable } from "./listing";
import type { State, View } from "./rows";
import { onSelection } from "./sums";

function panelsOf(view: View, canvas: Canvas): Panel[] {
  const many = view.listed.length > mostRowsInForest(canvas);
  const wantsFunnel = view.plot === "funnel" || (view.plot === "auto" && many);
  if (wantsFunnel && view.listed.some(isCounted)) return [funnel(view, canvas)];
  return view.listed.some(isUsable) ? [forest(view, canvas)] : [];
}

function poolingButtons(view: View): string {
  const buttons = poolings(view).map(({ by, met, rows }) => {
    const index = by === null ? -1 : view.grid.names.indexOf(by);
    const name = `<span class="rc-rung-name">${by === null ? "Not pooled" : `By ${escapeMarkup(by)}`}</span>`;
    const meter = `<span class="rc-meter"><span style="width:${((100 * met) / rows).toFixed(1)}%"></span></span>`;
    return `<button type="button" class="rc-rung" data-pool="${index}" aria-pressed="${by === view.by}">${name}<span>${whole(met)} of ${whole(rows)}</span>${meter}</button>`;
  });
  if (!buttons.length) return "";
  const all = `<button type="button" class="rc-rung" data-all><span class="rc-rung-name">All together</span><span>Add them up…</span></button>`;
  return `<div class="rc-ladder" role="group" aria-label="Pooling"><p>Pool until the goal is met</p>${buttons.join("")}${all}</div>`;
}

function selectionMarkup(view: View): string {
  const sum = onSelection(view);
  if (!sum) return "";
  return `<p class="rc-picked">Selected. ${sum} <button type="button" data-clear>Clear</button></p>`;
}

function details({ view, problems, suggestion }: CountsResult): string {
  if (view) return poolingButtons(view) + selectionMarkup(view) + asTable(view);
  if (problems) {
    const items = problems.slice(0, 8).map((text) => `<li>${escapeMarkup(text)}</li>`);
    return `<ul>${items.join("")}</ul>`;
  }
  if (!suggestion) return "";
  return `<p class="rc-actions">Going by their names: <button type="button" data-accept>Count ${whatIsCounted(suggestion)}</button></p>`;
}

function selectionAfterClick(view: View, id: number): number[] {
  const row = view.found.find((row) => row.id === id);
  const ids = new Set((row?.members ?? [{ id }]).map((member) => member.id));
  const others = view.selected.filter((other) => !ids.has(other));
  return row && view.isSelected(row) ? others : [...others, ...ids].sort((a, b) => a - b);
}

function onClick(
  { dataset }: HTMLElement,
  { view, suggestion }: CountsResult,
  store: Store<State>,
): void {
  if ("accept" in dataset && suggestion) store.update(withMethod(suggestion));
  if (!view) return;
  if ("all" in dataset) store.update({ selected: view.rowsBy(null).map(({ id }) => id) });
  if ("clear" in dataset) store.update({ selected: [] });
  if ("more" in dataset)
    store.update({ rows: Math.min(view.rows + 400, core.limits("rows").high) });
  if (dataset.pool) store.update({ by: view.grid.names[Number(dataset.pool)] ?? null });
  if (dataset.pick) store.update({ selected: selectionAfterClick(view, Number(dataset.pick)) });
}

export const counts: Explorer<State, CountsResult> = {
  core,
  long: true,
  css,
  controls: CONTROLS,
  draw: ({ view }, canvas) => ({ panels: view ? panelsOf(view, canvas) : [] }),
  details,
  onClick,
};
