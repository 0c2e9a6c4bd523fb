// From the settings to the rows on show. Each step is done again only if its inputs change.

import { EXPECTED, EXPOSURE, type Kind, TRIALS } from "../../stats/kinds";
import type { MethodName } from "../../stats/methods";
import { precisionTest } from "../../stats/precision";
import { rowEffects } from "../../stats/spread";
import { isOutside, variation } from "../../stats/variation";
import { labelsOf } from "../../tables/keys";
import { type Labels, labelColumns, rowLabel } from "../../tables/labels";
import { markTotals, markTotalsInSubset } from "../../tables/mark-totals";
import { groupRows } from "../../tables/pooling";
import { isCounted, isUsable, type Reading, type Row, readRows, sum } from "../../tables/rows";
import { findRunning, type Running } from "../../tables/running";
import { type Choice, sizeColumn } from "../../tables/suggesting";
import {
  type Cell,
  couldHoldLabels,
  type Grid,
  isYesOrNo,
  namesExpected,
} from "../../tables/vocabulary";
import { unitFor } from "../../wording/units";

export interface State extends Choice {
  _table: Grid | null;
  zero: string | null;
  totals: boolean;
  widen: boolean;
  invert: boolean;
  decimal: "." | "," | null;
  keep_going: boolean;
  label: string | null;
  by: string | null;
  filter_by: string | null;
  filter_value: string | null;
  search: string;
  show: "all" | "precise" | "imprecise" | "outside";
  sort: "file" | "label" | "highest" | "lowest" | "most events" | "fewest events";
  plot: "auto" | "forest" | "funnel";
  rows: number;
  selected: number[];
  method: MethodName;
  alpha: number;
  rel_moe: number;
  per: number | null;
}

const caches = new WeakMap<Grid, Map<string, { inputs: unknown[]; value: unknown }>>();

/** Like `canvas.cached`, but the controls share it, and it goes when its table does. */
export function cachedFor<T>(grid: Grid, name: string, inputs: unknown[], compute: () => T): T {
  const cache = caches.get(grid) ?? new Map();
  caches.set(grid, cache);
  const last = cache.get(name);
  if (!last || inputs.some((input, i) => input !== last.inputs[i]))
    cache.set(name, { inputs, value: compute() });
  return cache.get(name).value;
}

export function kindOf({ exposure }: Choice): Kind {
  if (exposure === null) return TRIALS;
  return namesExpected(exposure) ? EXPECTED : EXPOSURE;
}

type ReadTable = Reading & { running?: Running | undefined };

/** The table's counts, once its columns have been chosen. */
export function readingOf(state: State): ReadTable | undefined {
  const { _table: grid, events, invert, decimal, zero, totals } = state;
  const trials = sizeColumn(state);
  const kind = kindOf(state);
  const others = state.non_events !== null;
  if (!grid || events === null || events === trials) return undefined;
  return cachedFor(
    grid,
    "reading",
    [events, trials, kind, others, invert, decimal, zero, totals],
    () => {
      const cells = grid.columns[grid.names.indexOf(events)] as Cell[];
      if (trials === null && !isYesOrNo(cells.slice(0, 300))) return undefined;
      const reading = readRows(grid, events, trials, { invert, decimal, zero, kind, others });
      if (!totals) return reading;
      const { rows } = reading;
      const labels = labelsOf(reading.own, rows);
      return { ...reading, rows: markTotals(rows, labels), running: findRunning(rows, labels) };
    },
  );
}

function filterRows(grid: Grid, { rows, own }: Reading, state: State): Row[] {
  const column = state.filter_value === null ? undefined : own.get(state.filter_by ?? "");
  const wanted = state.search.trim().toLowerCase();
  const texts = () =>
    rows.map(({ id }) =>
      [...own.values()]
        .map((cells) => cells[id])
        .join("\n")
        .toLowerCase(),
    );
  const searched = wanted ? cachedFor(grid, "texts", [own], texts) : undefined;
  const found = rows.filter(
    ({ id }) =>
      (!column || column[id] === state.filter_value) &&
      (!searched || searched[id]?.includes(wanted)),
  );
  return markTotalsInSubset(found, own, rows.length);
}

function ascending(a: string | number, b: string | number): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Rows with no figures come last. */
function sortRows(rows: Row[], order: State["sort"], label: (row: Row) => string): Row[] {
  if (order === "file") return rows;
  const sign = order === "highest" || order === "most events" ? -1 : 1;
  const key = (row: Row) => {
    // Padding puts lot 9 before lot 10.
    if (order === "label")
      return label(row)
        .toLowerCase()
        .replace(/\d+/g, (digits) => digits.padStart(16, "0"));
    return isUsable(row) ? sign * (order.endsWith("events") ? row.x : row.x / row.size) : Infinity;
  };
  const keyed = rows.map((row) => ({ row, key: key(row) }));
  return keyed.sort((a, b) => ascending(a.key, b.key)).map(({ row }) => row);
}

/** What the rows say together, whatever the method and the goal. */
function spreadOf(kind: Kind, rows: Row[], widen: boolean) {
  const counted = rows.filter(isCounted);
  const all = sum(counted);
  const centre = kind.benchmark ?? all.x / all.size;
  const effect = widen ? rowEffects(kind, counted) : () => 1;
  const effective = ({ x, size }: Row) => ({ x: x / effect(size), size: size / effect(size) });
  return {
    counted,
    all,
    centre,
    effect,
    outside: new Set(counted.filter((row) => isOutside(kind, effective(row), centre))),
    between: variation(kind, [counted]),
    leastRate: counted.reduce(
      (low, { x, size }) => Math.min(low, Math.max(x, 1) / size),
      kind.highest,
    ),
  };
}

/** The columns that are worth pooling by, finest first. */
function groupingColumns(own: Labels): string[] {
  const sizes = new Map<number, string>();
  for (const [name, cells] of own) {
    const size = new Set(cells).size;
    const groups = size > 1 && size <= 0.75 * cells.length && sizes.size < 4;
    // A second column with as many values is usually the first one's code.
    if (groups && couldHoldLabels(name, cells) && !sizes.has(size)) sizes.set(size, name);
  }
  return [...sizes].sort(([a], [b]) => b - a).map(([, name]) => name);
}

export function viewOf(state: State, grid: Grid, reading: ReadTable) {
  const { own, kind } = reading;
  const { method, alpha, rel_moe, show, sort } = state;
  const by = state.by !== null && own.has(state.by) ? state.by : null;
  const names = cachedFor(grid, "names", [own, state.label, by], () => {
    const chosen = by ?? state.label;
    return chosen !== null && own.has(chosen)
      ? [chosen]
      : cachedFor(grid, "labels", [own], () => labelColumns(own));
  });
  const label = (row: Row) => rowLabel(own, names, row.id, row.total);
  const filters = [reading, state.filter_by, state.filter_value, state.search];
  const found = cachedFor(grid, "found", filters, () => filterRows(grid, reading, state));
  const rowsBy = (name: string | null) =>
    name === null
      ? found
      : cachedFor(grid, `by ${name}`, [found], () =>
          groupRows(kind, found, own.get(name) as string[]),
        );
  const rows = rowsBy(by);
  const spread = cachedFor(grid, "spread", [rows, state.widen], () =>
    spreadOf(kind, rows, state.widen),
  );
  const meets = cachedFor(grid, "precise", [kind, method, alpha, rel_moe], () =>
    precisionTest(kind, method, alpha, rel_moe),
  );
  const precise = (row: Row) => !row.uneven && meets(row);
  const tests = {
    all: () => true,
    precise: (row: Row) => isCounted(row) && precise(row),
    imprecise: (row: Row) => isCounted(row) && !precise(row),
    outside: (row: Row) => spread.outside.has(row),
  };
  const ordered = cachedFor(grid, "sorted", [rows, sort, names], () => sortRows(rows, sort, label));
  const rate = spread.all.x / spread.all.size || spread.leastRate;
  return {
    ...state,
    ...spread,
    grid,
    reading,
    by,
    names,
    label,
    precise,
    rowsBy,
    /** After filtering and pooling, and then in order and after `show`. */
    found: rows,
    listed: show === "all" ? ordered : ordered.filter(tests[show]),
    groupings: cachedFor(grid, "groupings", [own], () => groupingColumns(own)),
    // A row's lower bound may be a fifth of its rate.
    unit: unitFor(state.per, [spread.leastRate / 5, rate, rate], kind.highest === 1),
    kind,
    isSelected: selectedBy(new Set(state.selected)),
  };
}

const selectedBy = (ids: Set<number>) => (row: Row) =>
  ids.size > 0 && (row.members ?? [row]).every(({ id }) => ids.has(id));

export type View = ReturnType<typeof viewOf>;
