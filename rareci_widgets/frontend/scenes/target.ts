// Coverage against relative margin, with labels on the target's limits and on each region.

import { fields } from "../core/fields";
import { LABELS, type MethodName } from "../stats/methods";
import { coverage, expectedRelMoe } from "../stats/performance";
import { clamp, logSpaced } from "../stats/search";
import * as axes from "../ui/axes";
import * as chart from "../ui/chart";
import { marker } from "../ui/marks";
import { margin, percent } from "../wording/format";
import type { Scene, SceneState } from "./scene";
import { eventsSlider } from "./slider";

interface State extends SceneState {
  n: number;
  p: number;
  movable: boolean;
}

const ALPHA = 0.05;
const MARGIN_GOAL = 0.5;
const LOWEST_COVERAGE = 0.94;
const HIGHEST_COVERAGE = 0.96;
const METHODS: MethodName[] = ["wald", "wilson"];

const pointOf = (name: MethodName, n: number, p: number): chart.Pair => [
  expectedRelMoe(name, n, p, ALPHA),
  coverage(name, n, p, ALPHA),
];

function describeMethod(name: MethodName, n: number, p: number): string {
  const [relMoe, coverageValue] = pointOf(name, n, p);
  const withMark = (text: string, good: boolean) =>
    `<b class="rs-${good ? "good" : "bad"}">${text}${good ? " ✓" : " ✕"}</b>`;
  const coverageText = withMark(
    percent(coverageValue),
    coverageValue >= LOWEST_COVERAGE && coverageValue <= HIGHEST_COVERAGE,
  );
  const marginText = withMark(margin(relMoe), relMoe <= MARGIN_GOAL);
  return `<b class="rs-method rc-${name}">${LABELS[name]}</b>: coverage ${coverageText}, margin ${marginText}.`;
}

/** The sample sizes along a marker's trail, from four expected events up to n. */
function trailSizes(n: number, p: number): ArrayLike<number> {
  if (n * p <= 4) return [];
  const count = Math.ceil(28 * Math.log((n * p) / 4)) + 1;
  return logSpaced(4 / p, n, count);
}

export const target: Scene<State> = {
  seconds: 0.01,
  fields: { n: fields.n },
  control: ({ movable, p }) => (movable ? eventsSlider(p) : undefined),
  draw({ n, p, movable }, width) {
    const height = 300;
    const box = { left: 38, right: width - 12, top: 26, bottom: height - 40 };
    const x = axes.linearX([0, 1.1], box);
    const y = axes.linearY([0.84, 0.99], box);
    const band = { top: y(HIGHEST_COVERAGE), bottom: y(LOWEST_COVERAGE) };
    const place = ([relMoe, coverageValue]: chart.Pair): chart.Pair => [
      clamp(x(relMoe), box.left, box.right),
      clamp(y(coverageValue), box.top, box.bottom),
    ];
    const marks = METHODS.map((name) => {
      const sizes = movable ? trailSizes(n, p) : [];
      const trail = Array.from(sizes, (size) => place(pointOf(name, Math.round(size), p)));
      const [left, top] = place(pointOf(name, n, p));
      return (
        `<path class="rc-faint rc-${name}" d="${chart.polyline(trail)}"/>` +
        marker(name, left, top, "", 1.5) +
        chart.centredText(
          left,
          top + (name === "wald" ? 21 : -12),
          LABELS[name],
          [0, width],
          `rc-named rc-halo rc-${name}`,
        )
      );
    });
    const green = "rc-named rc-good";
    return {
      height,
      backdrop: [
        chart.title("Coverage"),
        axes.yAxis(
          y,
          box,
          [0.85, 0.9, 0.95].map((at) => [at, axes.percentTick(at)]),
        ),
        chart.shade(box, band, "rc-target rc-pale"),
        chart.shade(box, { ...band, right: x(MARGIN_GOAL) }, "rc-target"),
        chart.verticalLine(box, x(MARGIN_GOAL), "rc-goal"),
        ...[band.top, band.bottom].map((at) =>
          chart.segment(box.left, at, x(MARGIN_GOAL), at, "rc-goal"),
        ),
        chart.text(box.left + 5, band.top - 5, "ceiling: 96%", green),
        chart.text(box.left + 5, band.bottom + 14, "floor: 94%", green),
        chart.text(
          x(MARGIN_GOAL),
          box.top - 6,
          `wall: a margin of ${MARGIN_GOAL}`,
          `${green} rc-middle`,
        ),
        chart.text(box.left + 5, y(0.95) + 5, "Target", `${green} rs-large rc-halo`),
        chart.text(box.right, y(0.98), "honest, but vague ↓", "rc-muted rs-aside rc-end"),
        chart.text(box.left + 5, box.bottom - 7, "sharp, but misses", "rc-muted rs-aside"),
        chart.text(x(MARGIN_GOAL) + 6, box.bottom - 7, "vague, and misses", "rc-muted rs-aside"),
        axes.xAxis(x, box, axes.linearTicks(x), "Relative margin, on average"),
      ].join(""),
      svg: marks.join(""),
      caption: METHODS.map((name) => describeMethod(name, n, p)).join("<br>"),
    };
  },
};
