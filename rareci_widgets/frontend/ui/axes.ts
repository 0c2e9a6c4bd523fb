// Scales, their ticks, and axes as SVG.

import { format } from "d3-format";
import { clamp } from "../stats/search";
import { whole } from "../wording/format";
import type { Unit } from "../wording/units";
import {
  type Box,
  centredText,
  horizontalLine,
  type Pair,
  path,
  tenth,
  text,
  textWidth,
} from "./chart";
import { roundValues } from "./ticks";

// d3-scale would add a sixth to every saved explorer, most of it for colours.
export interface Scale {
  (value: number): number;
  domain(): Pair;
  /** The same scale in a smaller unit. */
  times(factor: number): Scale;
}
export type Tick = [value: number, text: string];

/** A scale from values to positions in a chart, which is linear in `transform` of the value. */
export function scaleOf(domain: Pair, range: Pair, transform = (value: number) => value): Scale {
  const low = transform(domain[0]);
  const high = transform(domain[1]);
  const place = (value: number) => {
    const fraction = high === low ? 0.5 : (transform(value) - low) / (high - low);
    return range[0] + (range[1] - range[0]) * fraction;
  };
  return Object.assign(place, {
    domain: () => domain,
    times: (factor: number) => scaleOf([factor * domain[0], factor * domain[1]], range, transform),
  });
}

export const logX = (domain: Pair, box: Box) => scaleOf(domain, [box.left, box.right], Math.log);
export const logY = (domain: Pair, box: Box) => scaleOf(domain, [box.bottom, box.top], Math.log);
export const linearX = (domain: Pair, box: Box) => scaleOf(domain, [box.left, box.right]);
export const linearY = (domain: Pair, box: Box) => scaleOf(domain, [box.bottom, box.top]);

function powerText(value: number, plain: boolean): string {
  if (plain) return value >= 1 ? whole(value) : String(value);
  if (value === 1) return "1";
  const [digit, exponent] = value.toExponential(0).split("e");
  const power = `10^${Number(exponent)}`;
  return digit === "1" ? power : `${digit}×${power}`;
}

function fits(scale: Scale, ticks: Tick[], vertical: boolean): boolean {
  return ticks.slice(1).every(([value, content], i) => {
    const [before, beforeText] = ticks[i] as Tick;
    const spaceNeeded = vertical ? 20 : textWidth(content + beforeText) / 2 + 10;
    return Math.abs(scale(value) - scale(before)) >= spaceNeeded;
  });
}

/** Ways to mark a log axis, densest first: the leading digits, and the step between exponents. */
const LOG_TICK_PATTERNS = [
  [[1, 2, 5], 1],
  [[1, 3], 1],
  [[1], 1],
  [[1], 2],
  [[1], 3],
  [[1], 4],
  [[1], 6],
] as const;

/** As many round values as there is space to label. */
export function logTicks(scale: Scale, vertical = false): Tick[] {
  const [low, high] = scale.domain();
  const plain = vertical ? low >= 1e-3 && high <= 3e3 : low >= 1e-4 && high <= 1e6;
  const first = Math.floor(Math.log10(low));
  const exponents = Array.from({ length: Math.log10(high) - first + 2 }, (_, i) => first + i);
  let ticks: Tick[] = [];
  for (const [digits, every] of LOG_TICK_PATTERNS) {
    ticks = exponents
      .filter((exponent) => exponent % every === 0)
      .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
      .filter((value) => value >= low * 0.999 && value <= high * 1.001)
      .map((value) => [value, powerText(value, plain)]);
    const tooWide = vertical && !plain && digits.length > 1;
    if (ticks.length <= 8 && !tooWide && fits(scale, ticks, vertical)) break;
  }
  return ticks;
}

export function linearTicks(
  scale: Scale,
  vertical = false,
  write?: (value: number) => string,
): Tick[] {
  let ticks: Tick[] = [];
  for (let count = 7; count >= 1; count--) {
    const { values, decimals } = roundValues(...scale.domain(), count);
    const fixed = format(`,.${decimals}f`);
    const plain = (value: number) => (value === 0 ? "0" : fixed(value));
    ticks = values.map((value) => [value, write?.(value) ?? plain(value)]);
    if (fits(scale, ticks, vertical)) break;
  }
  return ticks;
}

export const percentTick = format(".2~%");

export function xAxis(scale: Scale, box: Box, ticks: Tick[], name: string): string {
  let edge = -Infinity;
  const labels = ticks.map(([value, content]) => {
    const half = textWidth(content) / 2;
    const middle = clamp(scale(value), half, box.right + 12 - half);
    // A label is left out if moving it in from the edge makes it overlap its neighbour.
    if (middle - half < edge) return "";
    edge = middle + half + 5;
    return text(middle, box.bottom + 17, content, "rc-middle rc-muted");
  });
  const marks = ticks.map(([value]) => `M${tenth(scale(value))} ${tenth(box.bottom)}v4`);
  return [
    horizontalLine(box, box.bottom, "rc-axis"),
    path(marks, "rc-axis"),
    // In a group, so that one label more or less leaves what follows in place.
    `<g>${labels.join("")}</g>`,
    centredText((box.left + box.right) / 2, box.bottom + 33, name, [0, box.right + 12]),
  ].join("");
}

/** An x axis of proportions, labelled in a unit. */
export function rateAxis(
  scale: Scale,
  box: Box,
  ticks: (scale: Scale) => Tick[],
  unit: Pick<Unit, "per">,
  name: string,
): string {
  const scaled = scale.times(unit.per);
  return xAxis(scaled, box, ticks(scaled), name);
}

export function yAxis(scale: Scale, box: Box, ticks: Tick[]): string {
  const marks = ticks.map(([value, content]) => {
    const y = scale(value);
    const baseline = Math.min(y + 4, box.bottom + 1); // Clear of the first label along the bottom.
    return (
      horizontalLine(box, y, "rc-grid") + text(box.left - 6, baseline, content, "rc-end rc-muted")
    );
  });
  return `<g>${marks.join("")}</g>`;
}

export function yName(box: Box, name: string): string {
  const rotation = `translate(13 ${tenth((box.top + box.bottom) / 2)}) rotate(-90)`;
  return `<g transform="${rotation}">${text(0, 0, name, "rc-middle")}</g>`;
}
