// What is said when rows are added up. counts/structure/warnings.py says the same.

import { table as words } from "../../../wording/words.json";
import { markTotalsInSubset, namesIn } from "../../tables/mark-totals";
import { groupRows, mixOf, sharesSizes } from "../../tables/pooling";
import { isCounted, isUsable, type Row } from "../../tables/rows";
import { type Running, repeatsASeries } from "../../tables/running";
import { count } from "../../tables/vocabulary";
import { type Finding, say } from "../../wording/findings";
import { escapeMarkup, whole } from "../../wording/format";
import { pooledFindings } from "../../wording/pooled";
import { cachedFor, type View } from "./rows";

const STANDS_ALONE = "“Every row stands alone”";
const FILTER = "“Filter by”";
const quoted = (text: string) => `“${escapeMarkup(text)}”`;

/** `name` is what the search of these rows is remembered as. */
export function* onTotals(
  view: View,
  rows: Row[],
  name: string,
  adding: boolean,
): Iterable<Finding> {
  const totals = count(rows, ({ total }) => total);
  if (!view.totals || !(totals || adding)) return;
  const named = cachedFor(view.grid, `names ${name}`, [rows], () =>
    namesIn(rows, view.reading.own),
  );
  const more = named.totals.length > 5 ? ` and ${whole(named.totals.length - 5)} more` : "";
  const names = escapeMarkup(named.totals.slice(0, 5).join(", ")) + more;
  if (totals) yield [words.totals_left_out, { rows: totals, names, remedy: STANDS_ALONE }];
  if (adding && named.kept) yield [words.words_kept, { names: quoted(named.kept), remedy: FILTER }];
}

function onRunning({ latest }: Running): Finding {
  const values = [...latest].map(([name, value]) => `${quoted(name)} is ${quoted(value)}`);
  const remedy = `the rows where ${values.join(" and ")}. If every row stands alone, use ${STANDS_ALONE}`;
  return [words.running_totals, { time: quoted([...latest.keys()].at(-1) as string), remedy }];
}

export function onGroups(view: View): Finding[] {
  const { by, found, kind, reading } = view;
  if (by === null) return [];
  return cachedFor(view.grid, "hazards", [found], () => {
    const groups = found.filter(isUsable).map(({ members = [] }) => members.filter(isUsable));
    const findings = [...onTotals(view, view.rowsBy(null), "found", true)];
    if (repeatsASeries(groups, reading.own, reading.running))
      findings.push(onRunning(reading.running as Running));
    else if (sharesSizes(groups)) findings.push([words.sizes_shared, { remedy: FILTER }]);
    const mix = mixOf(kind, groups, reading.own, by);
    if (mix) findings.push([words.groups_mix, { ...mix, remedy: "the command “rareci compare”" }]);
    return findings;
  });
}

function* onTicked(view: View, ticked: Row[]): Iterable<Finding> {
  const { kind, reading, by, grid } = view;
  const rows = ticked.filter(isCounted);
  const hazards = cachedFor(grid, "ticked hazards", [ticked], () => ({
    running: repeatsASeries([rows], reading.own, reading.running),
    shared: sharesSizes([rows]),
  }));
  if (hazards.running) {
    yield onRunning(reading.running as Running);
    return;
  }
  const parts = by === null ? rows : groupRows(kind, rows, reading.own.get(by) as string[]);
  const gaps = count(ticked, ({ x, size, total }) => !total && Number.isNaN(x + size));
  if (rows.length) yield* pooledFindings(kind, parts, view.method, view.alpha, gaps);
  yield* onTotals(view, ticked, "ticked", true);
  if (hazards.shared) yield [words.sizes_shared, { remedy: FILTER }];
}

/** The sum of the ticked rows, or nothing if none is ticked. */
export function onSelection(view: View): string {
  const { reading, selected, unit, kind } = view;
  const ticked = cachedFor(view.grid, "ticked", [reading, selected], () => {
    const rows = selected.flatMap((id) => reading.rows[id] ?? []);
    return markTotalsInSubset(rows, reading.own, reading.rows.length);
  });
  if (!ticked.length) return "";
  return say(onTicked(view, ticked), { unit, kind: kind.words }) || "They have no counts.";
}
