// Two ready-made charts: curves of a chance, and a few intervals on one number line.

import type { MethodName } from "../stats/methods";
import { clamp } from "../stats/search";
import * as axes from "./axes";
import type { Pair } from "./chart";
import * as chart from "./chart";
import type { Panel } from "./explorer";
import { compact } from "./format";
import { dashedCurve, marker } from "./marks";

interface Frame {
  title: string;
  description: string;
  width: number;
  height: number;
  /** The x axis. Without `per` it counts something. */
  across: { domain: Pair; name: string; log?: boolean; per?: number };
  /** A value of x to mark with a dashed line. */
  mark?: number;
}

function xAxisOf({ across: { domain, name, log, per } }: Frame, box: chart.Box) {
  const x = (log ? axes.logX : axes.linearX)(domain, box);
  const counts = (scale: axes.Scale) =>
    axes.linearTicks(scale, false, compact).filter(([value]) => Number.isInteger(value));
  const ticks = log ? axes.logTicks : per ? axes.linearTicks : counts;
  return { x, axis: axes.rateAxis(x, box, ticks, { per: per ?? 1 }, name) };
}

export interface Curves extends Frame {
  /** Each is drawn as that method would be. The first has the marker. */
  series: { look: MethodName; points: Pair[]; teeth?: boolean; label?: string }[];
  now: Pair;
  /** The chances that the y axis spans, if not all of them, and those to shade as the target. */
  up?: Pair;
  target?: Pair;
  /** What to show for a point of the first series. */
  describe(point: Pair): string[];
}

export function curvesPanel(curves: Curves): Panel {
  const { title, width, height, series, now, up = [0, 1], target } = curves;
  const box = chart.plotArea(width, height, up[0] ? 56 : 44);
  const [{ x, axis }, y] = [xAxisOf(curves, box), axes.linearY(up, box)];
  const [lead] = series as [Curves["series"][number]];
  const lines = series.map(({ look, points, teeth }) => {
    const path = chart.polyline(points.map(([a, b]) => [x(a), y(b)]));
    return teeth ? `<path class="rc-teeth rc-${look}" d="${path}"/>` : dashedCurve(look, path);
  });
  // Under its curve's right end, or over it if that is near the floor, and clear of the one before.
  let taken = Number.NaN;
  const labels = series.flatMap(({ look, points, label }) => {
    const end = y(Math.min(...points.slice(-3).map(([, chance]) => chance)));
    const wanted = end + 17 > box.bottom ? end - 8 : end + 17;
    const at =
      Math.abs(wanted - taken) < 15 ? taken + (taken > box.bottom - 30 ? -15 : 15) : wanted;
    taken = at;
    return label ? chart.text(box.right - 2, at, label, `rc-end rc-halo rc-named rc-${look}`) : [];
  });
  const here = clamp(x(now[0]), box.left, box.right);
  const look = here === x(now[0]) && now[1] >= up[0] ? "" : "rc-hollow";
  return {
    ...curves,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.linearTicks(y, true, axes.percentTick)),
      target ? chart.shade(box, { bottom: y(target[0]), top: y(target[1]) }, "rc-target") : "",
      axis,
      curves.mark === undefined ? "" : chart.upright(box, x(curves.mark), "rc-guide"),
      chart.clipped(box, lines.reverse().join("")),
      ...labels,
      chart.upright(box, here, "rc-now"),
      marker(lead.look, here, clamp(y(now[1]), box.top, box.bottom), look, 1.2),
    ].join(""),
    stops: () =>
      lead.points.map((point) => ({ x: x(point[0]), lines: () => curves.describe(point) })),
  };
}

export interface Bar {
  look: MethodName;
  label: string;
  estimate: number;
  lower: number;
  upper: number;
}

/** A bar that leaves the axis ends in an arrow. */
export function barsPanel(frame: Frame & { bars: Bar[]; write(value: number): string }): Panel {
  const { title, width, height, bars, across } = frame;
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
  const mark = frame.mark === undefined ? "" : chart.upright(box, x(frame.mark), "rc-guide");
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

/** An axis with a little room round some values. */
export function around(values: number[], room = 0.06): Pair {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [low - room * (high - low), high + room * (high - low)];
}
