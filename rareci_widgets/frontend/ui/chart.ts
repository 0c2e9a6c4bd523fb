// SVG pieces, as strings: a chart is written out whole, and `fill` applies what has changed.

import type { Pair } from "../core/explorer";
import { clamp } from "../stats/search";
import { asSvg, unescapeMarkup } from "../wording/format";
import type { Canvas, Panel } from "./explorer";

export type { Pair };

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const GAP = 16;
const WIDTHS: Record<string, number> = {
  ".": 4,
  ",": 4,
  ":": 4,
  " ": 4,
  "%": 11.5,
  "×": 11.5,
  "−": 11.5,
  "←": 11.5,
  "→": 11.5,
  m: 12,
  "^": 0,
  _: 0,
};
const tenthsCache = new Array<string | undefined>(2 ** 14);

/** A coordinate to one decimal. Writing fractions is slow, so the usual ones are remembered. */
export function tenth(value: number): string {
  const tenths = Math.round(value * 10);
  if (!(tenths >= 0 && tenths < tenthsCache.length)) return String(tenths / 10);
  tenthsCache[tenths] ??= String(tenths / 10);
  return tenthsCache[tenths];
}

/** The widths of two panels. The first gets `share`, unless a narrow canvas stacks them. */
export function columns(canvas: Canvas, share: number): Pair {
  if (canvas.width < 560) return [canvas.width, canvas.width];
  const first = Math.floor((canvas.width - GAP) * share);
  return [first, Math.floor(canvas.width - GAP - first - 1)];
}

export type Draw = (width: number, height: number) => Panel;

/** Two named charts, of which an author may show only one. */
export function pair(canvas: Canvas, share: number, charts: Record<string, Draw>): Panel[] {
  const shown = Object.entries(charts).filter(([name]) => canvas.shows(name));
  const widths = shown.length > 1 ? columns(canvas, share) : [canvas.width];
  const stacked = widths[1] === canvas.width;
  return shown.map(([, draw], i) => draw(widths[i] as number, stacked ? 240 : canvas.height));
}

/** The plotting area of a panel, leaving space for a title and an x axis. */
export function plotArea(width: number, height: number, left = 44): Box {
  return { left, right: width - 12, top: 28, bottom: height - 38 };
}

/** A slight overestimate of how wide a label is. */
export function textWidth(content: string): number {
  let width = 0;
  for (const character of unescapeMarkup(content)) {
    const isDigit = character >= "0" && character <= "9";
    width += isDigit ? 7.7 : (WIDTHS[character] ?? 7);
  }
  return width;
}

export function text(x: number, y: number, content: string, kind = ""): string {
  return `<text class="${kind}" x="${tenth(x)}" y="${tenth(y)}">${asSvg(content)}</text>`;
}

/** A label centred on x, but moved inward rather than cut off. */
export function centredText(
  x: number,
  y: number,
  content: string,
  [low, high]: Pair,
  kind = "",
): string {
  const half = textWidth(content) / 2;
  return text(clamp(x, low + half, high - half), y, content, `rc-middle ${kind}`);
}

/** A label on a patch of background, so that no line runs through it. `x` is its right end. */
export function textOnPatch(x: number, y: number, content: string, kind: string): string {
  const patch = { left: x - textWidth(content), right: x + 2, top: y - 11, bottom: y + 3 };
  return shade(patch, {}, kind) + text(x, y, content, "rc-end");
}

export function title(content: string): string {
  return text(1, 14, content, "rc-title");
}

export function segment(x1: number, y1: number, x2: number, y2: number, kind: string): string {
  // Moving a line, unlike a path, does not make the browser work out its style again.
  return `<line class="${kind}" x1="${tenth(x1)}" y1="${tenth(y1)}" x2="${tenth(x2)}" y2="${tenth(y2)}"/>`;
}

/** Many pieces as one shape, so that their number can change while the tags stay the same. */
export function path(pieces: string[], kind: string): string {
  return `<path class="${kind}" d="${pieces.join("")}"/>`;
}

export function circle(x: number, y: number, radius: number, kind: string): string {
  return `<circle class="${kind}" cx="${tenth(x)}" cy="${tenth(y)}" r="${radius}"/>`;
}

/** A horizontal line across a box, or nothing if y is outside it. */
export const horizontalLine = (box: Box, y: number, kind: string): string =>
  y < box.top - 0.5 || y > box.bottom + 0.5 ? "" : segment(box.left, y, box.right, y, kind);

/** A vertical line across a box, or nothing if x is outside it. */
export const verticalLine = (box: Box, x: number, kind: string): string =>
  x < box.left - 0.5 || x > box.right + 0.5 ? "" : segment(x, box.top, x, box.bottom, kind);

/** The part of `area` that lies inside `box`. */
export function shade(box: Box, area: Partial<Box>, kind: string): string {
  const left = tenth(clamp(area.left ?? box.left, box.left, box.right));
  const right = tenth(clamp(area.right ?? box.right, box.left, box.right));
  const top = tenth(clamp(area.top ?? box.top, box.top, box.bottom));
  const bottom = tenth(clamp(area.bottom ?? box.bottom, box.top, box.bottom));
  const corners = `${left} ${top} ${right} ${top} ${right} ${bottom} ${left} ${bottom}`;
  return `<polygon class="${kind}" points="${corners}"/>`;
}

/** Content cut to a box. A nested svg does that with no ids to clash. */
export function clipToBox({ left, right, top, bottom }: Box, content: string): string {
  const width = right - left;
  const height = bottom - top + 2;
  const size = `x="${left}" y="${top - 1}" width="${width}" height="${height}"`;
  return `<svg ${size} viewBox="${left} ${top - 1} ${width} ${height}">${content}</svg>`;
}

/** Diagonal strokes over a box, if it has any width. */
export function hatchBox(box: Box): string {
  if (box.right - box.left < 1) return "";
  const height = box.bottom - box.top;
  const length = (box.right - box.left + height) / 8;
  const starts = Array.from({ length }, (_, i) => box.right - 8 * i);
  const strokes = starts.map((x) => `M${tenth(x)} ${box.bottom}l${height} ${-height}`);
  return clipToBox(box, path(strokes, "rc-impossible"));
}

export function polyline(points: Pair[]): string {
  const numbers: string[] = [];
  for (const point of points) numbers.push(tenth(point[0]), tenth(point[1]));
  return points.length ? `M${numbers.join(" ")}` : "";
}

/**
 * A curve through points of increasing x that never overshoots. A library for this would add 18 kB
 * to each saved explorer.
 */
export function smoothCurve(points: Pair[]): string {
  const at = (i: number) => points[clamp(i, 0, points.length - 1)] as Pair;
  const secant = (i: number) => (at(i + 1)[1] - at(i)[1]) / (at(i + 1)[0] - at(i)[0]) || 0;
  const slope = (i: number) => {
    const before = secant(Math.max(i - 1, 0));
    const after = secant(Math.min(i, points.length - 2));
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  };
  const curves = points.slice(1).map(([x, y], i) => {
    const [left, top] = at(i);
    const third = (x - left) / 3;
    const numbers = [
      left + third,
      top + third * slope(i),
      x - third,
      y - third * slope(i + 1),
      x,
      y,
    ];
    return `C${numbers.map(tenth).join(" ")}`;
  });
  return polyline(points.slice(0, 1)) + curves.join("");
}
