import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { compact, coverageText, exact, margin, whole } from "../../ui/format";
import { around } from "../../ui/graphs";
import { label, marker, markers } from "../../ui/marks";
import { type Point, pointAt, type State, type Trace } from "./trace";

/** Names on the target's wall and its band. */
function walls(state: State, box: chart.Box, x: axes.Scale, y: axes.Scale): string {
  const wall = x(state.rel_moe);
  const [top, floor] = [1, -1].map((side) =>
    y(1 - state.alpha + side * state.coverage_tol),
  ) as Pair;
  const named = "rc-named rc-good rc-halo";
  const name = `margin goal ${exact(state.rel_moe)}`;
  return [
    chart.upright(box, wall, "rc-goal"),
    chart.centred(wall, box.bottom - 5, name, [box.left, box.right], named),
    chart.text(
      box.left + 4,
      clamp(floor - 4, Math.max(top, box.top) + 11, box.bottom - 18),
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
  const { name, points, now, first } = trace;
  const { alpha, rel_moe, coverage_tol } = state;
  const box = { ...chart.plotArea(width, height, 72), top: 24 };
  const [x, y] = [axes.linearX(xs, box), axes.linearY(ys, box)];
  const place = (point: Point): Pair => [x(point.margin), y(point.coverage)];
  const pinned = (point: Point): Pair => [
    clamp(x(point.margin), box.left, box.right),
    clamp(y(point.coverage), box.top, box.bottom),
  ];
  const traced = points.filter((point) => point.n <= now.n);
  const dots = (inside: boolean) => {
    const places = traced.filter((point) => point.inside === inside).map(place);
    return markers(name, places, inside ? "" : "rc-hollow", 0.72);
  };
  const path = chart.polyline(traced.map(place));
  const title = `${label(name)}: ${first ? `first in at ${compact(first.n)}` : "not in yet"}`;
  return {
    title,
    description: `${title}. Coverage against expected relative margin as n grows from ${whole(points[0]?.n ?? 0)}, moving left into the target region.`,
    width,
    height,
    svg: [
      chart.title(title),
      canvas.keep(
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
      chart.across(box, y(1 - alpha), "rc-guide"),
      canvas.keep("axis", [xs, box], () =>
        axes.xAxis(x, box, axes.linearTicks(x), "Expected margin ÷ p (← larger n)"),
      ),
      chart.clipped(
        box,
        `<path class="rc-faint rc-${name}" d="${path}"/>${dots(false)}${dots(true)}`,
      ),
      walls(state, box, x, y),
      first ? chart.circle(...pinned(first), 8, "rc-now") : "",
      marker(name, ...pinned(now), now.inside ? "" : "rc-hollow", 1.4),
    ].join(""),
    stops: () =>
      (traced.length ? traced : [now]).map((point) => ({
        x: pinned(point)[0],
        y: pinned(point)[1],
        lines: () => [
          `<b>n = ${whole(point.n)}</b>`,
          `Coverage ${coverageText(point.coverage, alpha)}`,
          `Margin ${margin(pointAt(name, point.n, state).margin)}`,
          point.inside ? "Inside the target" : "Outside the target",
        ],
      })),
  };
}

export function planes(state: State, traces: Trace[], canvas: Canvas): Panel[] {
  const all = traces.flatMap((trace) => trace.points);
  const band = [
    1 - state.alpha - state.coverage_tol,
    Math.min(1 - state.alpha + state.coverage_tol, 1),
  ];
  const domains = canvas.hold<[Pair, Pair]>("axes", [
    around([...all.map((point) => point.margin), state.rel_moe], 0.07),
    around([...all.map((point) => point.coverage), ...band], 0.07),
  ]);
  const across = Math.min(
    traces.length,
    canvas.width < 520 ? 1 : traces.length > 4 && canvas.width > 680 ? 3 : 2,
  );
  const down = Math.ceil(traces.length / across);
  const height =
    canvas.presenting && across > 1
      ? Math.floor((canvas.height - 10 * (down - 1)) / down)
      : down > 1
        ? 195
        : canvas.height;
  const width = Math.floor((canvas.width - 12 * (across - 1)) / across) - 1;
  return traces.map((trace) => plane(state, trace, domains, canvas, width, height));
}
