// The headline, the pooling ladder and the notes. reports/summary.py finds the same.

import { table as words } from "../../../wording/words.json";
import { boundsOf, type Counts, ceilingOf, FEW, othersOf, sideOf } from "../../stats/kinds";
import { counts, type Row, usable } from "../../tables/rows";
import type { Choice } from "../../tables/suggesting";
import { count } from "../../tables/vocabulary";
import { escaped, margin, whole } from "../../ui/format";
import { type Finding, say } from "../../wording/findings";
import { onGroups, onTotals } from "./adding";
import { kept, kindOf, type View } from "./view";

const said = ({ unit, kind }: View, findings: Iterable<Finding>) =>
  say(findings, { unit, kind: kind.words, readouts: { met: ["precise", null] } });
const tally = (view: View, { x, size }: Counts) => said(view, [["[sum]", { x, size }]]);

export function whatIsCounted(choice: Choice & { invert?: boolean }): string {
  const { events, trials, exposure, non_events: others, invert } = choice;
  if (others !== null)
    return say([[invert ? words.others_beside : words.beside_others, { events, size: others }]]);
  const size = trials ?? exposure;
  if (size === null) return say([[words.answered, { events, answer: invert ? "no" : "yes" }]]);
  const kind = kindOf(choice).words;
  return say([[invert ? words.other_outcome : words.counted, { events, size }]], { kind });
}

/** Whether the exact interval shows a row to be below its benchmark, or above. */
export const against = ({ kind, alpha }: View, row: Counts) =>
  sideOf(kind.benchmark ?? 0, boundsOf(kind, "clopper-pearson", row, alpha));

export const centreText = ({ centre, unit, kind }: View): string =>
  say([[words.centre, { rate: centre }]], { unit, kind: kind.words });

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
  if (kind.benchmark) {
    const sides = kept(view.grid, "sides", [rows, alpha], () => rows.map((r) => against(view, r)));
    const [above = 0, below = 0] = ["above", "below"].map((way) => count(sides, (s) => s === way));
    yield [words.rows_against_expected, { rows: rows.length, above, below, alpha }];
  } else yield [words.rows_precise, { met, rows: rows.length, goal: view.rel_moe, alpha, method }];
  yield* onGroups(view);
  if (between.excessive && !view.reading.running) yield [words.rows_vary, { times: between.ratio }];
  if (rows.some((row) => row.uneven)) yield [words.groups_vary];
  if (all.x > othersOf(kind, all))
    yield [words.mostly_events, { invert: "“Count the other outcome”" }];
}

export function headline(view: View): string {
  if (view.counted.length) return said(view, findingsOf(view));
  return view.found.length ? "<b>No row has usable counts.</b>" : "<b>No row matches.</b>";
}

/** How many rows would meet the goal under each way of pooling, from none up. */
export function ladder(view: View): string {
  const rung = (caption: string, rows: Row[]) => {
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
  return `<div class="rc-ladder" role="group" aria-label="Pooling"><p>Pool until the goal is met</p>${buttons.join("")}<button type="button" class="rc-rung" data-all><span class="rc-rung-name">All together</span><span>Add them up…</span></button></div>`;
}

function* cautionsOf(view: View): Iterable<Finding> {
  const { kind, counted: rows, alpha } = view;
  if (view.by === null) yield* onTotals(view, view.found, "found", false);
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
