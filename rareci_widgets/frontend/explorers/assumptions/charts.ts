// Coverage along a design's own setting, and the interval with and without the allowance.

import { coverageTolerance } from "../../stats/grades";
import { type Draw, type Pair, pair } from "../../ui/chart";
import type { Canvas, Charts, Panel } from "../../ui/explorer";
import { barsPanel, curvesPanel, paddedRange } from "../../ui/graphs";
import { coverageText, share } from "../../wording/format";
import { unitFor } from "../../wording/units";
import { ALLOWED, coverageCurve, type DesignResult, ORDINARY, xAxisOf } from "./core";
import { shownLower } from "./findings";
import type { State } from "./state";

function intervalsPanel(
  title: string,
  { state, intervals }: DesignResult,
  [width, height]: Pair,
  mark?: number,
): Panel {
  const unit = unitFor(
    state.per,
    intervals.map(({ upper }) => upper),
  );
  const bars = intervals.map((bar) => ({ ...bar, lower: shownLower(bar.lower, bar.upper) }));
  const ends = intervals.flatMap(({ lower, upper }) => [lower, upper]);
  return barsPanel({
    title,
    description: `${bars.map((bar) => `${bar.label}: ${unit.span(bar.lower, bar.upper)}`).join(". ")}.`,
    width,
    height,
    xAxis: {
      domain: paddedRange([0, mark ?? 0, ...ends]),
      name: unit.heading("Proportion"),
      per: unit.per,
    },
    ...(mark === undefined ? {} : { mark }),
    bars,
    write: (value) => unit.rate(value, 6),
  });
}

function coveragePanel(state: State, now: number, canvas: Canvas, [width, height]: Pair): Panel {
  const { design, alpha } = state;
  const { setting, name, values } = xAxisOf(state);
  const validated = design === "test" && (state.known_positives ?? state.known_negatives) !== null;
  const methods = validated ? [ORDINARY] : [ORDINARY, ALLOWED];
  const log = design !== "clusters";
  const isOnAxis = (value: number) => value > 0 || !log;
  // The curves wait for the end of a drag, since each of their points is a long sum.
  const others = canvas.hold("others", [state.n, state.p, alpha, state.size, state.sensitivity]);
  const series = canvas.cached("curves", [design, others, validated], () =>
    methods.map((method) => ({
      look: method.look,
      label: method === ALLOWED ? "allowed for" : "Wilson",
      points: coverageCurve(state, method).filter(([value]) => isOnAxis(value)),
    })),
  );
  const domain = [values.find(isOnAxis), values.at(-1)] as Pair;
  return curvesPanel({
    title: state[setting] === null ? "Coverage (hollow: at any time)" : "Coverage",
    description: `Coverage against: ${name}. Wilson’s falls, and that of the right interval does not.`,
    width,
    height,
    xAxis: { domain, name, log, per: 1 },
    target: [1 - alpha - coverageTolerance(alpha), 1 - alpha + coverageTolerance(alpha)],
    series,
    now: [Math.max(state[setting] ?? 1000, domain[0]), now],
    describe: ([value, covers]) => [
      `<b>${name}: ${value}</b>`,
      `Wilson ${coverageText(covers, alpha)}`,
    ],
  });
}

export function draw(result: DesignResult, canvas: Canvas): Charts {
  const { state, ordinaryCoverage } = result;
  if (state.x !== null) {
    const size: Pair = [canvas.width, canvas.presenting ? canvas.height : 170];
    return { panels: [intervalsPanel(`${share(1 - state.alpha)} intervals`, result, size)] };
  }
  const cost: Draw = (...size) =>
    intervalsPanel("A typical study (dashed: true p)", result, size, state.p);
  if (ordinaryCoverage === undefined) return { panels: pair(canvas, 0.55, { cost }) };
  const coverage: Draw = (...size) => coveragePanel(state, ordinaryCoverage, canvas, size);
  return { panels: pair(canvas, 0.55, { coverage, cost }) };
}
