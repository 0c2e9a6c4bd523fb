// A chart of coverage against margin for each method.

import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { paddedRange } from "../../ui/graphs";
import { marker, markers } from "../../ui/marks";
import { compact, coverageText, exact, margin, whole } from "../../wording/format";
import type { Point, State, Trace, Traces } from "./core";

/** The line at the margin's goal, with its name and the target's. */
function targetLabels(state: State, box: chart.Box, x: axes.Scale, y: axes.Scale): string {
  const goal = x(state.rel_moe);
  const [top, bottom] = [1, -1].map((side) =>
    y(1 - state.alpha + side * state.coverage_tol),
  ) as Pair;
  const named = "rc-named rc-good rc-halo";
  const name = `margin goal ${exact(state.rel_moe)}`;
  return [
    chart.verticalLine(box, goal, "rc-goal"),
    chart.centredText(goal, box.bottom - 5, name, [box.left, box.right], named),
    chart.text(
      box.left + 4,
      clamp(bottom - 4, Math.max(top, box.top) + 11, box.bottom - 18),
      "target",
      named,
    ),
  ].join("");
}

function plane(
  state: State,
  trace: Trace,
  [xs, ys]: [Pair, Pair],
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const { look, label, points, now, first } = trace;
  const { alpha, rel_moe, coverage_tol } = state;
  const box = { ...chart.plotArea(width, height, 72), top: 24 };
  const x = axes.linearX(xs, box);
  const y = axes.linearY(ys, box);
  const place = (point: Point): Pair => [x(point.margin), y(point.coverage)];
  const pinned = (point: Point): Pair => [
    clamp(x(point.margin), box.left, box.right),
    clamp(y(point.coverage), box.top, box.bottom),
  ];
  const traced = points.filter((point) => point.n <= now.n);
  const dots = (inside: boolean) => {
    const places = traced.filter((point) => point.inside === inside).map(place);
    return markers(look, places, inside ? "" : "rc-hollow", 0.72);
  };
  const described = traced.length ? traced : [now];
  const path = chart.polyline(traced.map(place));
  const progress = first ? `first in at ${compact(first.n)}` : "not in yet";
  const title = `${label}: ${trace.outdated ? "…" : progress}`;
  return {
    title,
    description: `${title}. Coverage against expected relative margin as n grows from ${whole(points[0]?.n ?? 0)}, moving left into the target region.`,
    width,
    height,
    svg: [
      chart.title(title),
      canvas.cached(
        "grid",
        [ys, box],
        () =>
          axes.yName(box, "Coverage") +
          axes.yAxis(y, box, axes.linearTicks(y, true, axes.percentTick)),
      ),
      chart.shade(
        box,
        {
          right: x(rel_moe),
          top: y(1 - alpha + coverage_tol),
          bottom: y(1 - alpha - coverage_tol),
        },
        "rc-target",
      ),
      chart.horizontalLine(box, y(1 - alpha), "rc-guide"),
      canvas.cached("axis", [xs, box], () =>
        axes.xAxis(x, box, axes.linearTicks(x), "Expected margin ÷ p (← larger n)"),
      ),
      chart.clipToBox(
        box,
        `<path class="rc-faint rc-${look}" d="${path}"/>${dots(false)}${dots(true)}`,
      ),
      targetLabels(state, box, x, y),
      first ? chart.circle(...pinned(first), 8, "rc-now") : "",
      marker(look, ...pinned(now), now.inside ? "" : "rc-hollow", 1.4),
    ].join(""),
    stops: () =>
      (trace.outdated ? [] : described).map((point) => ({
        x: pinned(point)[0],
        y: pinned(point)[1],
        lines: () => [
          `<b>n = ${whole(point.n)}</b>`,
          `Coverage ${coverageText(point.coverage, alpha)}`,
          `Margin ${margin(trace.exactAt(point.n).margin)}`,
          point.inside ? "Inside the target" : "Outside the target",
        ],
      })),
  };
}

function mostColumns(charts: number, width: number): number {
  if (width < 520) return 1;
  return charts > 4 && width > 680 ? 3 : 2;
}

export function planes({ state, methods: traces }: Traces, canvas: Canvas): Panel[] {
  const all = traces.flatMap((trace) => trace.points);
  const band = [
    1 - state.alpha - state.coverage_tol,
    Math.min(1 - state.alpha + state.coverage_tol, 1),
  ];
  const domains = canvas.hold<[Pair, Pair]>("axes", [
    paddedRange([...all.map((point) => point.margin), state.rel_moe], 0.07),
    paddedRange([...all.map((point) => point.coverage), ...band], 0.07),
  ]);
  const across = Math.min(traces.length, mostColumns(traces.length, canvas.width));
  const down = Math.ceil(traces.length / across);
  let height = down > 1 ? 195 : canvas.height;
  if (canvas.presenting && across > 1)
    height = Math.floor((canvas.height - 10 * (down - 1)) / down);
  const width = Math.floor((canvas.width - 12 * (across - 1)) / across) - 1;
  return traces.map((trace) => plane(state, trace, domains, canvas, width, height));
}
