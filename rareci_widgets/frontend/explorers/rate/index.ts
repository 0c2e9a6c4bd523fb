// Events over exposure.

import { coverageTolerance } from "../../stats/grades";
import { type Pair, pair } from "../../ui/chart";
import { alphaSlider, radios, relMoeSlider } from "../../ui/controls";
import type { Canvas, Explorer, Panel } from "../../ui/explorer";
import { barsPanel, curvesPanel, paddedRange } from "../../ui/graphs";
import { swatch } from "../../ui/marks";
import { METHOD_TABLE } from "../../ui/method-table";
import { questionControls } from "../../ui/question-controls";
import { slider } from "../../ui/slider";
import { amount, coverageText, share } from "../../wording/format";
import { core, METHODS, type Rates, type State } from "./core";

const EXPECTED_EVENTS: Pair = [0.5, 100];

function intervalsPanel(
  { state, intervals, assessment }: Rates,
  width: number,
  height: number,
): Panel {
  const { unit } = assessment;
  const reference = state.limit ?? state.benchmark;
  const name = state.limit === null ? "benchmark" : "limit";
  const domain = paddedRange(intervals.flatMap(({ lower, upper }) => [lower, upper]));
  const inView = reference !== null && reference > domain[0] && reference < domain[1];
  return barsPanel({
    title: `${share(1 - state.alpha)} intervals${inView ? ` (dashed: ${name})` : ""}`,
    description: `${intervals.map((bar) => `${bar.label}: ${unit.span(bar.lower, bar.upper)}`).join(". ")}.`,
    width,
    height,
    xAxis: { domain, name: unit.heading("Rate"), per: unit.per },
    ...(inView ? { mark: reference } : {}),
    bars: intervals,
    write: (value) => unit.rate(value, 6),
  });
}

function coveragePanel(rates: Rates, canvas: Canvas, width: number, height: number): Panel {
  const { x, alpha } = rates.state;
  const { look, label, coverageAt } = rates.chosen;
  const points = canvas.cached("sawtooth", [look, alpha], () =>
    rates.coverageCurve(EXPECTED_EVENTS),
  );
  const level = 1 - alpha;
  const tolerance = coverageTolerance(alpha);
  // With no events, the marker is just off the chart.
  const expected = Math.max(x, 0.49);
  return curvesPanel({
    title: `Coverage: ${label}`,
    description: "Coverage against the expected number of events: a sawtooth.",
    width,
    height,
    xAxis: { domain: EXPECTED_EVENTS, name: "Expected events", log: true },
    yDomain: [level - 10 * tolerance, Math.min(level + 5 * tolerance, 1)],
    target: [level - tolerance, level + tolerance],
    series: [{ look, points, sawtooth: true }],
    now: [expected, coverageAt(expected)],
    describe: ([mean, covers]) => [`<b>${amount(mean)} expected</b>`, coverageText(covers, alpha)],
  });
}

export const rate: Explorer<State, Rates> = {
  core,
  ...METHOD_TABLE,
  controls: [
    slider({ param: "x", label: "Events seen x", field: core.limits("x"), range: () => [0, 1e6] }),
    slider({
      param: "exposure",
      label: "Exposure",
      field: core.limits("exposure"),
      hint: () => "years, miles, or the count expected",
    }),
    alphaSlider(),
    relMoeSlider(),
    radios(
      "Method",
      "method",
      METHODS.map((method) => [method.name, swatch(method)]),
    ),
    ...questionControls(core),
  ],
  draw: (rates, canvas) => ({
    panels: pair(canvas, 0.5, {
      intervals: (...size) => intervalsPanel(rates, ...size),
      coverage: (...size) => coveragePanel(rates, canvas, ...size),
    }),
  }),
};
