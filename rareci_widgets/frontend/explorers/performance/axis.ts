// What the two charts share: their x axis, the present point, and the values under the pointer.

import { clamp, logSpaced } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Box, Pair } from "../../ui/chart";
import type { Canvas, Stop } from "../../ui/explorer";
import { marker, swatch } from "../../ui/marks";
import { amount, compact, significant, whole } from "../../wording/format";
import { unit, unitFor } from "../../wording/units";
import type { Performance, Performances } from "./core";
import {
  allowedRange,
  axisFactor,
  distinctPoints,
  fixedValue,
  type State,
  sweptRange,
} from "./range";

export interface SharedAxis {
  /** The ends of the axis, which are those of `range` times `factor`. */
  domain: Pair;
  range: Pair;
  factor: number;
  name: string;
  draw(box: Box): { x: axes.Scale; markup: string };
  /** What the curves depend on. */
  inputs: unknown[];
}

export function sharedAxis(state: State, canvas: Canvas): SharedAxis {
  const factor = axisFactor(state);
  const wanted = sweptRange(state).map((value) => value * factor) as Pair;
  const held = canvas.hold("x", wanted);
  const now = state[state.against] * factor;
  const domain = canvas.hold("x", wanted, state.zoom && (now < held[0] || now > held[1]));
  const range = allowedRange(state, [domain[0] / factor, domain[1] / factor]);
  const setting = state.against === "n" ? "Sample size n" : "True proportion p";
  const rates = unit(state.against === "p" && !state.hold_events ? (state.per ?? 1) : 1);
  const name = state.hold_events ? "Expected events np" : rates.heading(setting);

  function draw(box: Box) {
    const write = state.against === "n" && !state.hold_events ? compact : significant;
    const evenTicks = (scale: axes.Scale) =>
      axes.linearTicks(axes.linearX(scale.domain(), box), false, (value) => write(value));
    const x = axes.logX(domain, box);
    return {
      x,
      markup: axes.rateAxis(x, box, state.zoom ? evenTicks : axes.logTicks, rates, name),
    };
  }

  return {
    domain,
    range,
    factor,
    name,
    draw: (box) => canvas.cached(`axis ${box.left}`, [domain, box, name], () => draw(box)),
    inputs: [state.against, fixedValue(state), state.alpha, range, domain],
  };
}

/** The present point, hollow and pinned to the edge if it lies off the chart. */
export function presentPoint({ look }: Performance, x: number, y: number, box: Box): string {
  const left = clamp(x, box.left, box.right);
  const top = clamp(y, box.top, box.bottom);
  return marker(look, left, top, Math.hypot(left - x, top - y) > 0.5 ? "rc-hollow" : "", 1.1);
}

export function stopsAlong(
  { state, methods }: Performances,
  axis: SharedAxis,
  x: axes.Scale,
  read: (method: Performance, swept: number) => number | undefined,
  write: (value: number) => string,
): Stop[] {
  function describe(method: Performance, swept: number): string {
    const value = method.outdated ? undefined : read(method, swept);
    return value === undefined ? "…" : write(value);
  }

  const values = logSpaced(...axis.range, 90).map((value) =>
    clamp(Number(value.toPrecision(3)), ...axis.range),
  );
  const rising = [...values, state[state.against]].sort((a, b) => a - b);
  return distinctPoints(state, rising).map((point) => {
    const { n, p } = point;
    const swept = point[state.against];
    const place = () =>
      state.against === "n" ? `n = ${whole(n)}` : `p = ${unitFor(state.per, [p]).rate(p)}`;
    return {
      x: x(swept * axis.factor),
      lines: () => [
        `<b>${place()}</b>, np = ${amount(n * p)}`,
        ...methods.map((method) => `${swatch(method)}: ${describe(method, swept)}`),
      ],
    };
  });
}
