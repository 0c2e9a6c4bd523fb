// What an explorer has to provide. The shell does the rest.

import type { MethodName } from "../stats/methods";
import type { Field } from "./fields";

/** A place on a chart that has values to show, in the chart's own units. */
export interface Stop {
  x: number;
  /** Without y, the stop is a vertical line. */
  y?: number;
  lines(): string[];
}

/** A quick way to show new values over a panel's markup, for the frames of a drag. */
export interface Sketch {
  /** It fits only markup that has this same shape. */
  shape: string;
  /** Adds a canvas to `host`, or paints again on the one that it added. False if it lacks room. */
  paint(host: HTMLElement): boolean;
}

export interface Panel {
  title: string;
  /** The text alternative. */
  description: string;
  width: number;
  height: number;
  /** The chart's SVG content. */
  svg: string;
  /** Shown in place of `svg`, which then only serves the download. */
  html?: string;
  sketch?: Sketch;
  stops(host: HTMLElement): Stop[];
}

export interface Scene {
  panels: Panel[];
  /** The words are asked for less often than the charts during a drag. */
  sentence(): string;
  readout(dragging: boolean): string;
  /** Stack the later panels beside the first, in place of filling rows. */
  beside?: boolean;
  /** Methods that the charts do not name. They get a key while their controls are put away. */
  unnamed?: MethodName[];
}

/** The room for charts, in units in which their text is 12 high. */
export interface Canvas {
  width: number;
  height: number;
  /** In presentation mode the charts must fit `height`; otherwise it is only a suggestion. */
  presenting: boolean;
  /** Whether the author has left a chart, or any other part, in view. */
  shows(part: string): boolean;
  /** A result that is computed again only when its inputs change. */
  keep<T>(name: string, inputs: unknown[], compute: () => T): T;
  /** A value that stays as it was for the length of a drag, unless it is renewed. */
  hold<T>(name: string, value: T, renew?: boolean): T;
}

export interface Store<S> {
  state(): S;
  /** Throws an InputError, and changes nothing, if the result would not be valid. */
  update(changes: Partial<S>): void;
  drag(active: boolean): void;
  /** Raise a count over a moment, or at once if motion is unwelcome. */
  glide(read: (state: S) => number, by: number, write: (value: number) => Partial<S>): void;
}

/** Builds a control, and returns it with the function that makes it show a state. */
export type Control<S> = (store: Store<S>) => { element: HTMLElement; show(state: S): void };

export interface Preset<S> {
  label: string;
  values: Partial<S>;
}

export type Row = Record<string, string | number | boolean | null>;

/** What every explorer's state has. */
export interface Settings {
  /** The unit of rates, or null to leave it to their size. */
  per: number | null;
}

export interface Explorer<S> {
  title: string;
  pythonClass: string;
  /** A line of Python that comes before the settings. */
  pythonArgument?: string;
  /** Whether its chart is a list, whose changes of length would move any controls beneath it. */
  long?: boolean;
  /** Styles that no other explorer needs. */
  css?: string;
  fields: { [K in keyof S]: Field<S[K]> };
  /** The same as the Python class's. They stand in for a setting that is missing or bad. */
  defaults: S;
  /** Why settings that are each allowed do not go together, if they do not. */
  conflict?(state: S): string | undefined;
  /** What Reset goes to, if not simply the state that it started with. */
  reset?(state: S, start: S): S;
  controls: Control<S>[];
  /** For buttons in the read-out. */
  onClick?(button: HTMLElement, store: Store<S>): void;
  presets: Preset<S>[];
  draw(state: S, canvas: Canvas): Scene;
  /** A sentence for a report, as markup: the result's `sentence` in Python. */
  quote?(state: S): string;
  /** The plotted numbers: the rows of `to_frame()` in Python. */
  rows(state: S): Row[];
  /** The CSV header, for an explorer that can have no rows. */
  emptyHeader?: string;
  /** The download, if it is more than `rows` written plainly. */
  csv?(state: S): string;
}
