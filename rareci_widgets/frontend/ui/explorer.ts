// What an explorer's view has to provide, beside its core. The shell does the rest.

import type { Context, Core, Result } from "../core/explorer";
import type { Method } from "../core/methods";
import type { Readout } from "../core/readout";
import type { Model } from "../core/state";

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
  /** Adds a canvas to `host`, or paints again on the one that it added. False if it lacks space. */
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

export interface Charts {
  panels: Panel[];
  /** Stack the later panels beside the first, in place of filling rows. */
  beside?: boolean;
  /** Methods that the charts do not name. They get a key while their controls are put away. */
  unnamed?: Method[];
}

/** The space for charts, in units in which their text is 12 high. */
export interface Canvas extends Context {
  width: number;
  /** When presenting, the charts must fit it; otherwise it is only a suggestion. */
  height: number;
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

/** An explorer that is on the page. */
export interface Mounted<S> {
  root: HTMLElement;
  state(): S;
  redraw(): void;
  /** It is aborted when the explorer is removed. */
  signal: AbortSignal;
}

export interface Explorer<S, R extends Result = Result> {
  core: Core<S, R>;
  controls: Control<S>[];
  draw(result: R, canvas: Canvas): Charts;
  /** Markup that goes between the sentence and the note, such as a table. */
  details?(result: R, readout: Readout): string;
  /** For buttons in the details. */
  onClick?(button: HTMLElement, result: R, store: Store<S>): void;
  /** Whether its chart is a list, whose changes of length would move any controls beneath it. */
  long?: boolean;
  /** Styles that not every explorer needs. */
  css?: string;
  /** The explorer to show in its place, if what a model holds beside the settings changes it. */
  forModel?(model: Model): Explorer<S, R>;
  /** Takes the place of `mount` in a notebook, for an explorer that Python can reshape. */
  showLive?(model: Model, host: HTMLElement): () => void;
  onMount?(mounted: Mounted<S>): void;
}
