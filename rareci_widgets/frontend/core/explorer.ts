// An explorer's core: its settings, and a pure function from them to all that it reports.
// Nothing in this folder, or in an explorer's core.ts, touches the DOM, so it all runs under Node.

import type { Supply } from "./messages";
import type { Method } from "./methods";
import type { Readout } from "./readout";
import type { Schema } from "./schema";

export type Pair = [number, number];
export type Row = Record<string, string | number | boolean | null>;

/** What every explorer's state has. */
export interface Settings {
  /** The unit of rates, or null to leave it to their size. */
  per: number | null;
}

export interface Preset<S> {
  label: string;
  values: Partial<S>;
}

/** What a result may depend on, beside the settings. */
export interface Context {
  /** Whether the author has left a chart, or any other part, in view. */
  shows(part: string): boolean;
  presenting: boolean;
  /** A value that is computed again only when its inputs change. */
  cached<T>(name: string, inputs: unknown[], compute: () => T): T;
  /** The numbers of any methods that the page cannot compute. */
  supply?: Supply;
}

/** The context of an explorer that is shown whole, and computed once. */
export const WHOLE: Context = {
  shows: () => true,
  presenting: false,
  cached: (_name, _inputs, compute) => compute(),
};

/**
 * What an explorer reports. Each explorer adds the numbers that its charts need. These parts are
 * functions because a drag asks for them far less often than for the charts.
 */
export interface Result {
  /** The findings as sentences, with bold type and read-outs marked up. */
  findings(): string;
  /** The methods that the reader has chosen to compare. */
  methods?: Method[];
  /** The method that the findings are for, if they do not say and several are shown. */
  subject?: Method | undefined;
  /** During a drag it may leave out a number that is slow to compute. */
  readout(dragging: boolean): Readout;
  /** The plotted numbers: the rows of `to_frame()` in Python. */
  rows(): Row[];
  /** A sentence for a report, marked up as the findings are: the result's `sentence` in Python. */
  quote?(): string;
  /** The download, if it is more than `rows` written plainly. */
  csv?(): string;
}

export interface Core<S, R extends Result = Result> extends Schema<S> {
  /** Why settings that are each allowed do not go together, if they do not. */
  conflict?(state: S): string | undefined;
  presets: Preset<S>[];
  /** What Reset goes to, if not simply the state that it started with. */
  reset?(state: S, start: S): S;
  /** The change that puts a limit or a benchmark to the data, for an explorer that has both. */
  ask?(state: S, question: "limit" | "benchmark"): Partial<S>;
  compute(state: S, context: Context): R;
  /** A line of Python that comes before the settings. */
  pythonArgument?: string;
  /** The CSV header, for an explorer that can have no rows. */
  emptyHeader?: string;
}
