// The headline, what pooling would gain, and the notes. reports/summary.py finds the same.

import { table as words } from "../../../wording/words.json";
import { type Cell, marginReading } from "../../core/readout";
import {
  boundsOf,
  type Counts,
  exactLowerBound,
  exactUpperBound,
  FEW,
  othersOf,
  sideOf,
} from "../../stats/kinds";
import { isCounted, isUsable, type Row } from "../../tables/rows";
import type { Choice } from "../../tables/suggesting";
import { count } from "../../tables/vocabulary";
import { type Finding, say } from "../../wording/findings";
import { escapeMarkup, margin } from "../../wording/format";
import { cachedFor, kindOf, type View } from "./rows";
import { onGroups, onTotals } from "./sums";

const inWords = ({ unit, kind }: View, findings: Iterable<Finding>) =>
  say(findings, { unit, kind: kind.words, readouts: { met: ["precise", null] } });
const tally = (view: View, { x, size }: Counts) => inWords(view, [["[sum]", { x, size }]]);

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
export const sideOfBenchmark = ({ kind, alpha }: View, row: Counts) =>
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
    : `Exact one-sided ceiling ${view.unit.stated(exactUpperBound(view.kind, row, view.alpha))}`;
  return [`<b>${escapeMarkup(view.label(row))}</b>`, tally(view, row), rateOf(view, row), verdict];
}

function* findingsOf(view: View): Iterable<Finding> {
  const { kind, counted: rows, all, between, alpha } = view;
  const met = count(rows, view.precise);
  const method = kind.labels[view.method] as string;
  if (kind.benchmark) {
    const sides = cachedFor(view.grid, "sides", [rows, alpha], () =>
      rows.map((r) => sideOfBenchmark(view, r)),
    );
    const above = count(sides, (side) => side === "above");
    const below = count(sides, (side) => side === "below");
    yield [words.rows_against_expected, { rows: rows.length, above, below, alpha }];
  } else yield [words.rows_precise, { met, rows: rows.length, goal: view.rel_moe, alpha, method }];
  yield* onGroups(view);
  if (between.excessive && !view.reading.running) yield [words.rows_vary, { times: between.ratio }];
  if (rows.some((row) => row.uneven)) yield [words.groups_vary];
  if (all.x > othersOf(kind, all))
    yield [words.mostly_events, { invert: "“Count the other outcome”" }];
}

export function headline(view: View): string {
  if (view.counted.length) return inWords(view, findingsOf(view));
  return view.found.length ? "<b>No row has usable counts.</b>" : "<b>No row matches.</b>";
}

/** A row's margin, or the one bound that it has if all its trials had the same outcome. */
export function precisionOf({ kind, unit, alpha, rel_moe }: View, row: Row, relMoe: number): Cell {
  if (row.x === 0) return `exact ceiling ${unit.figure(exactUpperBound(kind, row, alpha))}`;
  if (!othersOf(kind, row)) return `exact floor ${unit.figure(exactLowerBound(kind, row, alpha))}`;
  if (row.uneven) return { name: "rel_moe", value: relMoe, text: margin(relMoe) };
  return marginReading(relMoe, rel_moe, "rel_moe");
}

/** How many rows would meet the goal under each way of pooling, from none up. */
export function poolings(view: View): { by: string | null; met: number; rows: number }[] {
  if (count(view.rowsBy(null), isCounted) < 2) return [];
  return [...new Set([null, ...view.groupings, view.by])].map((by) => {
    const rows = view.rowsBy(by).filter(isCounted);
    return { by, met: count(rows, view.precise), rows: rows.length };
  });
}

function* cautionsOf(view: View): Iterable<Finding> {
  const { kind, counted: rows, alpha } = view;
  if (view.by === null) yield* onTotals(view, view.found, "found", false);
  const gaps = count(view.found, (row) => !isUsable(row));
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
    ? ` Under the table: ${escapeMarkup(footnotes.join(" ").slice(0, 200))}`
    : "";
  return `Counted: ${whatIsCounted(view)}, in ${escapeMarkup(source)}. ${inWords(view, cautionsOf(view))}${under}`;
}
