// A table of counts: its rows and what is found of them, or what stands in the way.

import file from "../../../widgets/schemas/counts.json";
import type { Core, Result } from "../../core/explorer";
import { rateLabel } from "../../core/methods";
import { readSchema } from "../../core/schema";
import { certainColumns, SIZES, sizeColumn, suggestion } from "../../tables/suggesting";
import type { Grid } from "../../tables/vocabulary";
import { whole, withNoun } from "../../wording/format";
import { asCsv } from "./csv";
import { headline, notes } from "./findings";
import { cachedFor, readingOf, type State, type View, viewOf } from "./rows";

export interface CountsResult extends Result {
  /** The rows, once there is a table whose counts can be read. */
  view?: View;
  /** The cells that cannot be read. */
  problems?: string[];
  /** The columns that probably hold the counts, until the reader chooses. */
  suggestion?: ReturnType<typeof suggestion>;
}

const schema = readSchema<State>(file);

// The settings that belong to one table, and mean nothing for the next.
const FOR_A_NEW_TABLE = schema.defaultsOf(
  "invert",
  "decimal",
  "zero",
  "totals",
  "keep_going",
  "label",
  "by",
  "filter_by",
  "filter_value",
  "search",
  "show",
  "rows",
  "selected",
);

/** Rates start with the exact method, as they do in Python. */
export const withMethod = (columns: Partial<State>): Partial<State> =>
  columns.exposure ? { ...columns, method: "clopper-pearson", invert: false } : columns;

/** The change that shows another table. */
export function openTable(grid: Grid): Partial<State> {
  return { _table: grid, ...FOR_A_NEW_TABLE, ...withMethod(certainColumns(grid)) };
}

function withoutRows(sentence: string): CountsResult {
  return { findings: () => sentence, readout: () => ({}), rows: () => [], csv: () => "" };
}

export const core: Core<State, CountsResult> = {
  ...schema,
  pythonArgument: '"counts.csv",  # Your file or DataFrame.',
  presets: [],
  conflict(state) {
    const { _table: grid, events, exposure, invert, method, label, by, filter_by } = state;
    if (SIZES.filter((name) => state[name] !== null).length > 1)
      return "Give one of trials, exposure and non_events.";
    if (exposure !== null && (invert || !rateLabel(method)))
      return "An exposure goes with a method for rates, and not with invert.";
    const unknown = [events, sizeColumn(state), label, by, filter_by].find(
      (name) => name !== null && !grid?.names.includes(name),
    );
    return unknown ? `The table has no column called “${unknown}”.` : undefined;
  },

  // Reset must not throw away a table that the reader brought.
  reset(state, start) {
    if (state._table === start._table && start.events !== null) return start;
    const { _table, events, trials, exposure, non_events, invert, decimal, zero, keep_going } =
      state;
    const columns = withMethod({ events, trials, exposure, non_events, invert });
    return { ...schema.defaults, _table, decimal, zero, keep_going, ...columns };
  },

  compute(state) {
    const grid = state._table;
    if (!grid)
      return withoutRows(
        "Paste a table, or open a file, with a column of events and a column of trials. It stays on your computer.",
      );
    const reading = readingOf(state);
    if (!reading) {
      const question =
        "<b>Which columns hold the counts?</b> Choose the events, and what they are out of.";
      return {
        ...withoutRows(question),
        suggestion: cachedFor(grid, "suggested", [], () => suggestion(grid)),
      };
    }
    const { problems } = reading;
    if (problems.length && !state.keep_going) {
      const sentence = `<b>The table has ${withNoun(whole(problems.length), "problem")}.</b> Check the columns and mend the cells, or keep going without those rows.`;
      return { ...withoutRows(sentence), problems };
    }
    const view = viewOf(state, grid, reading);
    return {
      view,
      findings: () => headline(view),
      readout: () => ({ note: notes(view) }),
      rows: () => [],
      csv: () => asCsv(view),
    };
  },
};
