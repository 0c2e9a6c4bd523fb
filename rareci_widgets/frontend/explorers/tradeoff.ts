// Section 5: the coverage-margin plane of Figures 1 and 2, traced along n.

import { gradeCoverage } from "../stats/grades";
import type { MethodName } from "../stats/methods";
import { coverage, expectedRelMoe } from "../stats/performance";
import { waldSize } from "../stats/planning";
import { clamp } from "../stats/search";
import * as axes from "../ui/axes";
import type { Pair } from "../ui/chart";
import * as chart from "../ui/chart";
import {
  alphaSlider,
  methodChips,
  nSlider,
  PAPER_METHODS,
  pSlider,
  relMoeSlider,
} from "../ui/controls";
import type { Canvas, Explorer, Panel } from "../ui/explorer";
import { fields, methods, optional, per } from "../ui/fields";
import {
  compact,
  counted,
  coverageText,
  listed,
  margin,
  points as pointsText,
  whole,
} from "../ui/format";
import {
  gradedCoverage,
  gradedMargin,
  label,
  marker,
  markers,
  onLooseTolerance,
  reading,
  readout,
} from "../ui/marks";
import { slider } from "../ui/slider";

interface State {
  p: number;
  alpha: number;
  rel_moe: number;
  coverage_tol: number;
  n: number | null;
  methods: MethodName[];
  per: number | null;
}

const USUAL = { alpha: 0.05, rel_moe: 0.5, coverage_tol: 0.01, n: null, methods: PAPER_METHODS };

/** 36 round sample sizes around the goal. The paper's two figures use just these. */
function sizes({ p, alpha, rel_moe }: State): number[] {
  const least = waldSize(p, rel_moe * p, alpha) / 12;
  const power = 10 ** Math.max(Math.floor(Math.log10(least)), 0);
  const step = Math.min(
    power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10),
    fields.n.high / 40,
  );
  return Array.from({ length: 36 }, (_, i) => (i + 5) * step);
}

const reached = (state: State) => state.n ?? (sizes(state).at(-1) as number);

function pointAt(name: MethodName, n: number, state: State, rough = false) {
  const { p, alpha, rel_moe, coverage_tol } = state;
  const [covers, near] = [coverage(name, n, p, alpha), expectedRelMoe(name, n, p, alpha, rough)];
  // A rough margin will do for a dot, unless it could be on the wrong side of the goal.
  const doubtful = rough && Math.abs(near / rel_moe - 1) < 0.005;
  const wide = doubtful ? expectedRelMoe(name, n, p, alpha) : near;
  return {
    n,
    coverage: covers,
    margin: wide,
    inside: wide <= rel_moe && gradeCoverage(covers, alpha, [coverage_tol]) === 0,
  };
}

type Point = ReturnType<typeof pointAt>;

interface Trace {
  name: MethodName;
  points: Point[];
  now: Point;
  first: Point | undefined;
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

function planes(state: State, traces: Trace[], canvas: Canvas): Panel[] {
  const all = traces.flatMap((trace) => trace.points);
  const padded = (values: number[]): Pair => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return [low - 0.07 * (high - low), high + 0.07 * (high - low)];
  };
  const band = [
    1 - state.alpha - state.coverage_tol,
    Math.min(1 - state.alpha + state.coverage_tol, 1),
  ];
  const domains = canvas.hold<[Pair, Pair]>("axes", [
    padded([...all.map((point) => point.margin), state.rel_moe]),
    padded([...all.map((point) => point.coverage), ...band]),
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

function sentence(traces: Trace[], n: number): string {
  const entered = traces.filter((trace) => trace.first);
  if (!entered.length)
    return `Up to n = ${compact(n)}, <b>no plotted point is inside the target</b>, which needs both the coverage and the margin.`;
  const least = Math.min(...entered.map((trace) => trace.first?.n ?? 0));
  const winners = entered
    .filter((trace) => trace.first?.n === least)
    .map((trace) => label(trace.name));
  const relapses = entered.filter((trace) => lapses(trace) > 0).map((trace) => label(trace.name));
  const after = relapses.length
    ? `Later, ${listed(relapses)} ${relapses.length > 1 ? "fall" : "falls"} out again.`
    : "No plotted point falls out again.";
  return `<b>${listed(winners)}</b> ${winners.length > 1 ? "reach" : "reaches"} the shaded target first, at n = ${compact(least)}. ${after}`;
}

function lapses({ points, first, now }: Trace): number {
  return points.filter((point) => first && point.n > first.n && point.n <= now.n && !point.inside)
    .length;
}

export const tradeoff: Explorer<State> = {
  title: "Coverage against margin",
  pythonClass: "TradeoffExplorer",
  fields: {
    p: fields.p,
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    coverage_tol: fields.coverageTol,
    n: optional(fields.n),
    methods,
    per,
  },
  defaults: { ...USUAL, p: 0.01, per: null },
  controls: [
    nSlider({
      label: "Trace up to n",
      linear: true,
      get: reached,
      range: (state) => [sizes(state)[0] as number, sizes(state).at(-1) as number],
    }),
    // Another p has other sample sizes, so the whole trace comes back.
    pSlider<State>({ set: (p) => ({ p, n: null }) }),
    alphaSlider(),
    relMoeSlider(),
    slider({
      param: "coverage_tol",
      label: "Coverage tolerance",
      field: fields.coverageTol,
      digits: 2,
      hint: pointsText,
    }),
    methodChips(),
  ],
  presets: [
    { label: "Figure 1: p = 0.1, 99% intervals", values: { ...USUAL, p: 0.1, alpha: 0.01 } },
    { label: "Figure 2: p = 0.01, 95% intervals", values: { ...USUAL, p: 0.01 } },
    { label: "One in a million", values: { ...USUAL, p: 1e-6 } },
    { label: "A looser target", values: { ...USUAL, p: 0.01, rel_moe: 0.75, coverage_tol: 0.02 } },
    { label: "A tighter margin: 20%", values: { ...USUAL, p: 0.01, rel_moe: 0.2 } },
  ],

  draw(state, canvas) {
    const n = reached(state);
    const traces = state.methods.map((name): Trace => {
      const inputs = [state.p, state.alpha, state.rel_moe, state.coverage_tol];
      const all = canvas.keep(name, inputs, () =>
        sizes(state).map((size) => pointAt(name, size, state, true)),
      );
      return {
        name,
        points: all,
        now: pointAt(name, n, state),
        first: all.find((point) => point.inside && point.n <= n),
      };
    });
    return {
      panels: planes(state, traces, canvas),
      sentence: () => sentence(traces, n) + onLooseTolerance(state.alpha, state.coverage_tol),
      readout: () =>
        readout(
          ["First plotted n inside", "Out again", "Coverage at n", "Margin ÷ p at n"],
          state.methods,
          (name, i) => {
            const trace = traces[i] as Trace;
            return [
              trace.first
                ? reading("first_inside", name, trace.first.n, compact(trace.first.n))
                : "none",
              counted(String(lapses(trace)), "time"),
              gradedCoverage(name, trace.now.coverage, state.alpha, state.coverage_tol),
              gradedMargin(name, trace.now.margin, state.rel_moe),
            ];
          },
        ),
    };
  },

  rows: (state) =>
    state.methods.flatMap((method) =>
      sizes(state).map((n) => {
        const point = pointAt(method, n, state);
        return {
          method,
          n,
          p: state.p,
          coverage: point.coverage,
          expected_rel_moe: point.margin,
          inside: point.inside,
        };
      }),
    ),
};
