// The settings, and the range of n or p that the curves run along.

import type { Pair } from "../../core/explorer";
import { fields } from "../../core/fields";
import { snap } from "../../core/snap";
import { criticalValue } from "../../stats/distributions";
import { clamp } from "../../stats/search";

export interface State {
  n: number;
  p: number;
  alpha: number;
  rel_moe: number;
  methods: string[];
  against: "n" | "p";
  hold_events: boolean;
  per: number | null;
  zoom: boolean;
}

export const fixedValue = (state: State) => (state.against === "n" ? state.p : state.n);

/** What the x axis multiplies the swept value by: with np held, the axis is np itself. */
export const axisFactor = (state: State) => (state.hold_events ? fixedValue(state) : 1);

/** A range of the swept value, cut to what is allowed. Unless zoomed, it spans a decade or more. */
export function allowedRange(state: State, [low, high]: Pair): Pair {
  const field = fields[state.against];
  const leastRatio = state.zoom ? 1.2 : 10;
  const top = clamp(high, leastRatio * field.low, field.high);
  const bottom = clamp(low, field.low, top / leastRatio);
  return field.whole ? [Math.round(bottom), Math.round(top)] : [bottom, top];
}

/** From a couple of events to well past the goal, and taking in the present point. */
export function sweptRange(state: State): Pair {
  if (state.zoom) {
    const now = state[state.against];
    const padding = state.against === "n" ? 4 : 0;
    return allowedRange(state, [now / 1.25 - padding, now * 1.25 + padding]);
  }
  const events = state.n * state.p;
  const fewest = Math.min(2, events / 1.5);
  const most = Math.max(100, 1.5 * events, 2 * (criticalValue(state.alpha) / state.rel_moe) ** 2);
  const factor = axisFactor(state);
  const perEvent = factor / fixedValue(state);
  return allowedRange(state, [
    snap(fewest * perEvent, false) / factor,
    snap(most * perEvent, true) / factor,
  ]);
}

export function pointAt({ against, n, p }: State, swept: number): { n: number; p: number } {
  return against === "n" ? { n: Math.round(swept), p } : { n, p: swept };
}

/** The points at rising values, without those that round to the same n. */
export function distinctPoints(state: State, swept: number[]): { n: number; p: number }[] {
  const points = swept.map((value) => pointAt(state, value));
  return points.filter((point, i) => point[state.against] !== points[i - 1]?.[state.against]);
}
