// What the two charts share: the settings, the swept range and the present point.

import { againstN, againstP, type Detail, type Sawtooth } from "../../stats/curves";
import { criticalValue } from "../../stats/distributions";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { sizeForHalfWidth } from "../../stats/planning";
import { clamp, logSpaced } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Box, Pair } from "../../ui/chart";
import type { Canvas, Stop } from "../../ui/explorer";
import { fields } from "../../ui/fields";
import { amount, compact, significant, whole } from "../../ui/format";
import { marker, swatch } from "../../ui/marks";
import { unitFor, unit as unitOfRates } from "../../ui/units";

export interface State {
  n: number;
  p: number;
  alpha: number;
  rel_moe: number;
  methods: MethodName[];
  against: "n" | "p";
  hold_events: boolean;
  per: number | null;
  zoom: boolean;
}

export interface Reading {
  name: MethodName;
  coverage: number;
  margin: number;
  size: number;
}

export function readings({ methods, n, p, alpha, rel_moe }: State, canvas: Canvas): Reading[] {
  return methods.map((name) => ({
    name,
    coverage: coverage(name, n, p, alpha),
    margin: expectedRelMoe(name, n, p, alpha),
    size: canvas.keep(`size ${name}`, [p, alpha, rel_moe], () =>
      sizeForHalfWidth(name, p, rel_moe * p, alpha),
    ),
  }));
}

const fixedValue = (state: State) => (state.against === "n" ? state.p : state.n);

/** What the x axis multiplies the swept value by: with np held, the axis is np itself. */
const unitOf = (state: State) => (state.hold_events ? fixedValue(state) : 1);

/** A range of the swept value, cut to what is allowed. Unless zoomed, it spans a decade or more. */
function allowed(state: State, [low, high]: Pair): Pair {
  const field = fields[state.against];
  const least = state.zoom ? 1.2 : 10;
  const top = clamp(high, least * field.low, field.high);
  const range: Pair = [clamp(low, field.low, top / least), top];
  return field.whole ? [Math.round(range[0]), Math.round(range[1])] : range;
}

/** From a couple of events to well past the goal, and taking in the present point. */
export function sweptRange(state: State): Pair {
  if (state.zoom) {
    const [now, room] = [state[state.against], state.against === "n" ? 4 : 0];
    return allowed(state, [now / 1.25 - room, now * 1.25 + room]);
  }
  const events = state.n * state.p;
  const most = Math.max(100, 1.5 * events, 2 * (criticalValue(state.alpha) / state.rel_moe) ** 2);
  const [unit, scale] = [unitOf(state), unitOf(state) / fixedValue(state)];
  const low = axes.snap(Math.min(2, events / 1.5) * scale, false);
  return allowed(state, [low / unit, axes.snap(most * scale, true) / unit]);
}

export function sawtooth(name: MethodName, state: State, range: Pair, detail?: Detail): Sawtooth {
  const against = state.against === "n" ? againstN : againstP;
  return against(name, fixedValue(state), state.alpha, ...range, detail);
}

export function pointAt({ against, n, p }: State, swept: number): { n: number; p: number } {
  return against === "n" ? { n: Math.round(swept), p } : { n, p: swept };
}

/** The points at rising values, without those that round to the same n. */
export function distinctPoints(state: State, swept: number[]): { n: number; p: number }[] {
  const points = swept.map((value) => pointAt(state, value));
  return points.filter((point, i) => point[state.against] !== points[i - 1]?.[state.against]);
}

/** The x axis that both charts share. */
export interface Sweep {
  domain: Pair;
  range: Pair;
  unit: number;
  name: string;
  axis(box: Box): { x: axes.Scale; markup: string };
  /** What the curves depend on. */
  inputs: unknown[];
}

export function sweepOf(state: State, canvas: Canvas): Sweep {
  const unit = unitOf(state);
  const wanted = sweptRange(state).map((value) => value * unit) as Pair;
  const [held, now] = [canvas.hold("x", wanted), state[state.against] * unit];
  const domain = canvas.hold("x", wanted, state.zoom && (now < held[0] || now > held[1]));
  const range = allowed(state, [domain[0] / unit, domain[1] / unit]);
  const plain = state.against === "n" ? "Sample size n" : "True proportion p";
  const rates = unitOfRates(state.against === "p" && !state.hold_events ? (state.per ?? 1) : 1);
  const name = state.hold_events ? "Expected events np" : rates.heading(plain);
  return {
    domain,
    range,
    unit,
    name,
    axis: (box) =>
      canvas.keep(`axis ${box.left}`, [domain, box, name], () => {
        const write = state.against === "n" && !state.hold_events ? compact : significant;
        const close = (scale: axes.Scale) =>
          axes.linearTicks(axes.linearX(scale.domain() as Pair, box), false, (value) =>
            write(value),
          );
        const x = axes.logX(domain, box);
        return {
          x,
          markup: axes.rateAxis(x, box, state.zoom ? close : axes.logTicks, rates, name),
        };
      }),
    inputs: [state.against, fixedValue(state), state.alpha, range, domain],
  };
}

/** The present point, hollow and pinned to the edge if it lies off the chart. */
export function present(name: MethodName, x: number, y: number, box: Box): string {
  const [left, top] = [clamp(x, box.left, box.right), clamp(y, box.top, box.bottom)];
  return marker(name, left, top, Math.hypot(left - x, top - y) > 0.5 ? "rc-hollow" : "", 1.1);
}

export function stops(
  state: State,
  sweep: Sweep,
  x: axes.Scale,
  show: (name: MethodName, n: number, p: number) => string,
): Stop[] {
  const values = logSpaced(...sweep.range, 90).map((value) =>
    clamp(Number(value.toPrecision(3)), ...sweep.range),
  );
  const rising = [...values, state[state.against]].sort((a, b) => a - b);
  return distinctPoints(state, rising).map(({ n, p }) => ({
    x: x({ n, p }[state.against] * sweep.unit),
    lines: () => [
      `<b>${state.against === "n" ? `n = ${whole(n)}` : `p = ${unitFor(state.per, [p]).rate(p)}`}</b>, np = ${amount(n * p)}`,
      ...state.methods.map((name) => `${swatch(name)}: ${show(name, n, p)}`),
    ],
  }));
}
