// A whole table of counts, live.

import limits from "../../../widgets/limits.json";
import css from "../../styles/counts.css";
import { counts as isCounted, usable } from "../../tables/rows";
import { NO_CHOICE, SIZES, sizeColumn, suggestion } from "../../tables/suggesting";
import type { Grid } from "../../tables/vocabulary";
import type { Explorer, Scene, Store } from "../../ui/explorer";
import {
  type Field,
  fields,
  method,
  numberField,
  oneOf,
  onOff,
  optional,
  per,
} from "../../ui/fields";
import { counted, escaped, whole } from "../../ui/format";
import { note, rateLabel } from "../../ui/marks";
import { onSelection } from "./adding";
import { CONTROLS } from "./controls";
import { forest, forestRoom } from "./forest";
import { funnel } from "./funnel";
import { asCsv, asTable } from "./listing";
import { FOR_A_NEW_TABLE, withMethod } from "./source";
import { kept, readingOf, type State, type View, viewOf } from "./view";
import { headline, ladder, notes, whatIsCounted } from "./words";

/** A setting that holds, or quotes, the reader's data. It is never put in the page's address. */
function personal<T>(accepts: (value: T) => boolean): Field<T> {
  return {
    personal: accepts,
    read: (text) => text as T,
    write: String,
    python: (value) => (value === null ? "None" : JSON.stringify(value)),
  };
}

const textOrNone = personal<string | null>((value) => value === null || typeof value === "string");
const isGrid = (grid: Grid) =>
  [grid.names, grid.rows, grid.faults, grid.footnotes, grid.columns].every(Array.isArray) &&
  grid.names.length === grid.columns.length &&
  grid.columns.every((cells) => cells?.length === grid.rows.length);

const DEFAULTS: State = {
  ...FOR_A_NEW_TABLE,
  _table: null,
  ...NO_CHOICE,
  widen: false,
  sort: "file",
  plot: "auto",
  method: "wilson",
  alpha: 0.05,
  rel_moe: 0.5,
  per: null,
};

const suggested = (grid: Grid) => kept(grid, "suggested", [], () => suggestion(grid));

function currentView(state: State): View | undefined {
  const reading = readingOf(state);
  if (!state._table || !reading || (reading.problems.length && !state.keep_going)) return undefined;
  return viewOf(state, state._table, reading);
}

/** What stands in the way of any result. */
function obstacle(state: State): Scene {
  const say = (sentence: string, more = "") => ({
    panels: [],
    sentence: () => sentence,
    readout: () => more,
  });
  if (!state._table)
    return say(
      "Paste a table, or open a file, with a column of events and a column of trials. It stays on your computer.",
    );
  const problems = readingOf(state)?.problems;
  if (problems) {
    const items = problems.slice(0, 8).map((text) => `<li>${escaped(text)}</li>`);
    return say(
      `<b>The table has ${counted(whole(problems.length), "problem")}.</b> Check the columns and mend the cells, or keep going without those rows.`,
      `<ul>${items.join("")}</ul>`,
    );
  }
  const likely = suggested(state._table);
  const question =
    "<b>Which columns hold the counts?</b> Choose the events, and what they are out of.";
  if (!likely) return say(question);
  return say(
    question,
    `<p class="rc-actions">Going by their names: <button type="button" data-accept>Count ${whatIsCounted(likely)}</button></p>`,
  );
}

function toggled(view: View, id: number): number[] {
  const row = view.found.find((row) => row.id === id);
  const ids = new Set((row?.members ?? [{ id }]).map((member) => member.id));
  const others = view.selected.filter((other) => !ids.has(other));
  return row && view.isSelected(row) ? others : [...others, ...ids].sort((a, b) => a - b);
}

function onClick({ dataset }: HTMLElement, store: Store<State>): void {
  const state = store.state();
  const view = currentView(state);
  if ("accept" in dataset && state._table) store.update(withMethod(suggested(state._table) ?? {}));
  if ("all" in dataset && view) store.update({ selected: view.rowsBy(null).map(({ id }) => id) });
  if ("clear" in dataset) store.update({ selected: [] });
  if ("more" in dataset)
    store.update({ rows: Math.min(state.rows + 400, limits.listed[1] as number) });
  if (dataset.pool) store.update({ by: state._table?.names[Number(dataset.pool)] ?? null });
  if (dataset.pick && view) store.update({ selected: toggled(view, Number(dataset.pick)) });
}

export const counts: Explorer<State> = {
  title: "A table of counts",
  long: true,
  pythonClass: "CountsExplorer",
  pythonArgument: '"counts.csv",  # Your file or DataFrame.',
  css,
  fields: {
    _table: personal<Grid | null>(
      (grid) => grid === null || (typeof grid === "object" && isGrid(grid)),
    ),
    events: textOrNone,
    trials: textOrNone,
    exposure: textOrNone,
    non_events: textOrNone,
    zero: textOrNone,
    totals: onOff,
    widen: onOff,
    invert: onOff,
    decimal: optional(oneOf(".", ",")),
    keep_going: onOff,
    label: textOrNone,
    by: textOrNone,
    filter_by: textOrNone,
    filter_value: textOrNone,
    search: personal<string>((value) => typeof value === "string"),
    show: oneOf("all", "precise", "imprecise", "outside"),
    sort: oneOf("file", "label", "highest", "lowest", "most events", "fewest events"),
    plot: oneOf("auto", "forest", "funnel"),
    rows: numberField(limits.listed, true),
    selected: personal<number[]>((ids) => Array.isArray(ids) && ids.every(Number.isInteger)),
    method,
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    per,
  },
  defaults: DEFAULTS,
  conflict(state) {
    const { _table: grid, events, exposure, invert, method, label, by, filter_by } = state;
    if (SIZES.filter((name) => state[name] !== null).length > 1)
      return "Give one of trials, exposure and non_events.";
    if (exposure !== null && (invert || !rateLabel(method)))
      return "An exposure goes with a method for rates, and not with invert.";
    const stray = [events, sizeColumn(state), label, by, filter_by].find(
      (name) => name !== null && !grid?.names.includes(name),
    );
    return stray ? `The table has no column called “${stray}”.` : undefined;
  },
  // Reset must not throw away a table that the reader brought.
  reset: (
    { _table, events, trials, exposure, non_events, invert, decimal, zero, keep_going },
    start,
  ) =>
    _table === start._table && start.events !== null
      ? start
      : {
          ...DEFAULTS,
          _table,
          decimal,
          zero,
          keep_going,
          ...withMethod({ events, trials, exposure, non_events, invert }),
        },
  controls: CONTROLS,
  presets: [],
  onClick,

  draw(state, canvas) {
    const view = currentView(state);
    if (!view) return obstacle(state);
    const few = view.listed.length <= forestRoom(canvas);
    const asForest =
      state.plot === "forest" || (state.plot === "auto" && few) || !view.listed.some(isCounted);
    return {
      panels: asForest
        ? view.listed.some(usable)
          ? [forest(view, canvas)]
          : []
        : [funnel(view, canvas)],
      sentence: () => headline(view),
      readout: () => ladder(view) + onSelection(view) + asTable(view) + note(notes(view)),
    };
  },

  rows: () => [],
  csv(state) {
    const view = currentView(state);
    return view ? asCsv(view) : "";
  },
};
