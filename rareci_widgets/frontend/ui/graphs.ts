// Two ready-made charts: curves of a chance, and a few intervals on one number line.

import type { Look } from "../core/methods";
import { clamp } from "../stats/search";
import { compact } from "../wording/format";
import * as axes from "./axes";
import type { Pair } from "./chart";
import * as chart from "./chart";
import type { Panel } from "./explorer";
import { dashedCurve, marker } from "./marks";

interface Frame {
  title: string;
  description: string;
  width: number;
  height: number;
  /** The x axis. Without `per` it counts something. */
  xAxis: { domain: Pair; name: string; log?: boolean; per?: number };
  /** A value of x to mark with a dashed line. */
  mark?: number;
}

function xAxisOf({ xAxis: { domain, name, log, per } }: Frame, box: chart.Box) {
  const x = (log ? axes.logX : axes.linearX)(domain, box);
  const wholeTicks = (scale: axes.Scale) =>
    axes.linearTicks(scale, false, compact).filter(([value]) => Number.isInteger(value));
  const linearTicks = per ? axes.linearTicks : wholeTicks;
  const ticks = log ? axes.logTicks : linearTicks;
  return { x, axis: axes.rateAxis(x, box, ticks, { per: per ?? 1 }, name) };
}

export interface Curves extends Frame {
  /** Each curve has the colour and dashes of the method in `look`. The first has the marker. */
  series: { look: Look; points: Pair[]; sawtooth?: boolean; label?: string }[];
  now: Pair;
  /** The range of the y axis, if it is not 0 to 1. */
  yDomain?: Pair;
  /** The range of chances to shade as the target. */
  target?: Pair;
  /** What to show for a point of the first series. */
  describe(point: Pair): string[];
}

export function curvesPanel(curves: Curves): Panel {
  const { title, width, height, series, now, yDomain: up = [0, 1], target } = curves;
  const box = chart.plotArea(width, height, up[0] === 0 ? 44 : 56);
  const { x, axis } = xAxisOf(curves, box);
  const y = axes.linearY(up, box);
  const [lead] = series as [Curves["series"][number]];
  const lines = series.map(({ look, points, sawtooth }) => {
    const path = chart.polyline(points.map(([a, b]) => [x(a), y(b)]));
    return sawtooth
      ? `<path class="rc-sawtooth rc-${look}" d="${path}"/>`
      : dashedCurve(look, path);
  });
  // A label goes under its curve's right end, or over it near the x axis, and clear of the last.
  let previousY = Number.NaN;
  const labels = series.flatMap(({ look, points, label }) => {
    const end = y(Math.min(...points.slice(-3).map(([, chance]) => chance)));
    let labelY = end + 17 > box.bottom ? end - 8 : end + 17;
    if (Math.abs(labelY - previousY) < 15)
      labelY = previousY > box.bottom - 30 ? previousY - 15 : previousY + 15;
    previousY = labelY;
    if (!label) return [];
    return chart.text(box.right - 2, labelY, label, `rc-end rc-halo rc-named rc-${look}`);
  });
  const here = clamp(x(now[0]), box.left, box.right);
  const inView = here === x(now[0]) && now[1] >= up[0];
  const look = inView ? "" : "rc-hollow";
  return {
    ...curves,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.linearTicks(y, true, axes.percentTick)),
      target ? chart.shade(box, { bottom: y(target[0]), top: y(target[1]) }, "rc-target") : "",
      axis,
      curves.mark === undefined ? "" : chart.verticalLine(box, x(curves.mark), "rc-guide"),
      chart.clipToBox(box, lines.reverse().join("")),
      ...labels,
      chart.verticalLine(box, here, "rc-now"),
      marker(lead.look, here, clamp(y(now[1]), box.top, box.bottom), look, 1.2),
    ].join(""),
    stops: () =>
      lead.points.map((point) => ({ x: x(point[0]), lines: () => curves.describe(point) })),
  };
}

export interface Bar {
  look: Look;
  label: string;
  estimate: number;
  lower: number;
  upper: number;
}

/** Intervals as bars on one number line. A bar that leaves the axis ends in an arrow. */
export function barsPanel(frame: Frame & { bars: Bar[]; write(value: number): string }): Panel {
  const { title, width, height, bars, xAxis: across } = frame;
  const box = chart.plotArea(width, height, 14);
  const { x, axis } = xAxisOf(frame, box);
  const at = (value: number) => x(clamp(value, ...across.domain));
  const inside = (value: number) => value >= across.domain[0] && value <= across.domain[1];
  const rowY = (i: number) => box.top + ((i + 0.7) * (box.bottom - box.top)) / bars.length;
  const rows = bars.map(({ look, label, estimate, lower, upper }, i) => {
    const y = rowY(i);
    const end = (value: number, inward: number) => {
      const back = at(value) + (inside(value) ? 0 : inward);
      const corners: Pair[] = [
        [back, y - 6],
        [at(value), y],
        [back, y + 6],
      ];
      return `<path class="rc-curve rc-${look}" d="${chart.polyline(corners)}"/>`;
    };
    return [
      chart.segment(at(lower), y, at(upper), y, `rc-bar rc-${look}`),
      end(lower, 7) + end(upper, -7),
      inside(estimate) ? marker(look, at(estimate), y, "", 1.25) : "",
      chart.text(box.left + 3, y - 11, label, "rc-halo"),
    ].join("");
  });
  const mark = frame.mark === undefined ? "" : chart.verticalLine(box, x(frame.mark), "rc-guide");
  return {
    ...frame,
    svg: chart.title(title) + mark + axis + rows.join(""),
    stops: () =>
      bars.flatMap(({ label, lower, upper }, i) =>
        Object.entries({ lower, upper }).map(([end, value]) => ({
          x: at(value),
          y: rowY(i),
          lines: () => [`<b>${label}</b>, ${end} bound`, frame.write(value)],
        })),
      ),
  };
}

/** A range that holds some values, with a little padding at each end. */
export function paddedRange(values: number[], padding = 0.06): Pair {
  const low = Math.min(...values);
  const high = Math.max(...values);
  return [low - padding * (high - low), high + padding * (high - low)];
}
