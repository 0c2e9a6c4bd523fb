// The headline, the pooling ladder and the notes. reports/summary.py finds the same.

import { table as words } from "../../../wording/words.json";
import { boundsOf, type Counts, ceilingOf, FEW, othersOf } from "../../stats/kinds";
import { counts, type Row, sum, usable } from "../../tables/rows";
import type { Choice } from "../../tables/suggesting";
import { count } from "../../tables/vocabulary";
import { counted, escaped, margin, whole } from "../../ui/format";
import { type Finding, say } from "../../wording/findings";
import type { View } from "./view";

const many = (size: number, noun: string) => counted(whole(size), noun);
const said = ({ unit, kind }: View, findings: Iterable<Finding>) =>
  say(findings, { unit, kind: kind.name, readouts: { met: ["precise", null] } });
const tally = (view: View, { x, size }: Counts) => said(view, [["[counts]", { x, size }]]);

export function whatIsCounted({ events, trials, exposure, invert }: Choice): string {
  const size = trials ?? exposure;
  if (size === null) return say([[words.answered, { events, answer: invert ? "no" : "yes" }]]);
  const kind = exposure === null ? "trials" : "exposure";
  return say([[invert ? words.other_outcome : words.counted, { events, size }]], { kind });
}

export const rowBounds = ({ kind, method, alpha }: View, row: Counts) =>
  boundsOf(kind, method, row, alpha);

function rateOf(view: View, row: Counts): string {
  const { lower, upper } = rowBounds(view, row);
  return `${view.unit.stated(row.x / row.size)} (${view.unit.span(lower, upper)})`;
}

/** What shows when a row is pointed at. */
export function describe(view: View, row: Row): string[] {
  const verdict = row.x
    ? `Margin ${margin(rowBounds(view, row).relMoe)}: goal ${view.precise(row) ? "met" : "not met"}`
    : `Exact one-sided ceiling ${view.unit.stated(ceilingOf(view.kind, row, view.alpha))}`;
  return [`<b>${escaped(view.label(row))}</b>`, tally(view, row), rateOf(view, row), verdict];
}

function* findingsOf(view: View): Iterable<Finding> {
  const { kind, counted: rows, all, between, alpha } = view;
  const [met, method] = [count(rows, view.precise), kind.labels[view.method] as string];
  yield [words.rows_precise, { met, rows: rows.length, goal: view.rel_moe, alpha, method }];
  const total = { ...all, estimate: all.x / all.size, ...rowBounds(view, all) };
  if (rows.length > 1) yield [between.excessive ? words.together : words.together_bounded, total];
  if (between.excessive) yield [words.rows_vary, { times: between.ratio }];
  if (view.within.excessive) yield [words.groups_vary];
  if (all.x > othersOf(kind, all))
    yield [words.mostly_events, { invert: "“Count the other outcome”" }];
}

export function headline(view: View): string {
  if (view.counted.length) return said(view, findingsOf(view));
  return view.found.length ? "<b>No row has usable counts.</b>" : "<b>No row matches.</b>";
}

/** How many rows would meet the goal under each way of pooling, from none to all. */
export function ladder(view: View): string {
  const rung = (caption: string, rows: Counts[]) => {
    const met = count(rows, view.precise);
    return `<span class="rc-rung-name">${caption}</span><span>${whole(met)} of ${whole(rows.length)}</span><span class="rc-meter"><span style="width:${((100 * met) / rows.length).toFixed(1)}%"></span></span>`;
  };
  const plain = view.rowsBy(null).filter(counts);
  if (plain.length < 2) return "";
  const buttons = [
    null,
    ...new Set([...view.groupings, ...(view.by === null ? [] : [view.by])]),
  ].map((name) => {
    const index = name === null ? -1 : view.grid.names.indexOf(name);
    const content =
      name === null
        ? rung("Not pooled", plain)
        : rung(`By ${escaped(name)}`, view.rowsBy(name).filter(counts));
    return `<button type="button" class="rc-rung" data-pool="${index}" aria-pressed="${name === view.by}">${content}</button>`;
  });
  return `<div class="rc-ladder" role="group" aria-label="Pooling"><p>Pool until the goal is met</p>${buttons.join("")}<div class="rc-rung">${rung("All together", [view.all])}</div></div>`;
}

export function onSelection(view: View): string {
  const rows = view.selected.flatMap((id) => view.reading.rows[id] ?? []).filter(counts);
  if (!rows.length) return "";
  const all = sum(rows);
  const verdict = view.precise(all) ? "That meets the goal." : "That does not meet the goal.";
  return `<p class="rc-picked">Selected: ${many(rows.length, "row")}, with ${tally(view, all)}, a rate of ${rateOf(view, all)}. <b>${verdict}</b> <button type="button" data-clear>Clear</button></p>`;
}

function* cautionsOf(view: View): Iterable<Finding> {
  const { kind, counted: rows, alpha } = view;
  const totals = count(view.rowsBy(null), (row) => row.total);
  if (totals) yield [words.totals_left_out, { totals }];
  const gaps = count(view.found, (row) => !usable(row));
  if (gaps) yield [words.rows_unusable, { rows: gaps }];
  const none = count(rows, ({ x }) => x === 0);
  if (none) yield [words.rows_without_events, { rows: none, alpha }];
  const every = count(rows, (row) => othersOf(kind, row) === 0);
  if (every) yield [words.rows_all_events, { rows: every, alpha }];
  const few = count(rows, (row) => row.x > 0 && row.x <= Math.min(FEW, othersOf(kind, row)));
  if (few && view.method === "wilson") yield [words.rows_score_too_high, { rows: few }];
  const others = count(
    rows,
    (row) => othersOf(kind, row) > 0 && othersOf(kind, row) <= Math.min(FEW, row.x - 1),
  );
  if (others && view.method === "wilson") yield [words.rows_score_too_low, { rows: others }];
  yield [words.assumption_in_rows];
}

export function notes(view: View): string {
  const { source, footnotes } = view.grid;
  const under = footnotes.length
    ? ` Under the table: ${escaped(footnotes.join(" ").slice(0, 200))}`
    : "";
  return `Counted: ${whatIsCounted(view)}, in ${escaped(source)}. ${said(view, cautionsOf(view))}${under}`;
}
