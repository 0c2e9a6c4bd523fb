// The pile of intervals, the chance of each count, and the running share of hits.

import { clamp, logSpaced } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { percent, significant, whole, withNoun } from "../../wording/format";
import { unitFor } from "../../wording/units";
import { describeCoveringCounts, type Sample, type Samples } from "./core";

const MOST_IN_PILE = 50;

export function pilePanel(result: Samples, width: number, height: number): Panel {
  const { p, draws, per } = result.state;
  const box = { ...chart.plotArea(width, height, 14), top: 42 };
  const [least, most] = result.likelyCounts;
  const ends = [least, least + 1, most].map(result.intervalOf);
  const low = Math.min(...ends.map((end) => end.lower));
  const high = Math.max(...ends.map((end) => end.upper));
  const x = axes.linearX([low - 0.06 * (high - low), high], box);
  const unit = unitFor(per, [p, high]);
  const first = Math.max(draws - MOST_IN_PILE, 0);
  const shown = Array.from({ length: draws - first }, (_, i) => result.sample(first + i + 1));
  const pitch = (box.bottom - box.top - 4) / MOST_IN_PILE;
  const y = (draw: number) => box.bottom - 2 - (draw - first - 0.5) * pitch;
  const bar = ({ draw, lower, upper }: Sample) => {
    // A miss by a hair stops short of the line, which it would otherwise seem to touch.
    const right = upper < p ? Math.min(x(upper) + 0.8, x(p) - 4) : x(upper) + 0.8;
    const left = Math.min(lower > p ? Math.max(x(lower), x(p) + 4) : x(lower) - 0.8, right - 1.6);
    return `M${chart.tenth(left)} ${chart.tenth(y(draw))}H${chart.tenth(right)}`;
  };
  const hits = shown.filter(({ hit }) => hit);
  const misses = shown.filter(({ hit }) => !hit);
  const crosses = misses.map(({ draw, lower, upper }) => {
    const beside = clamp(upper < p ? x(lower) - 15 : x(upper) + 8, 1, width - 8);
    return `M${chart.tenth(beside)} ${chart.tenth(y(draw) - 3.5)}l7 7m0-7-7 7`;
  });
  const title =
    draws > MOST_IN_PILE
      ? `The last ${MOST_IN_PILE} intervals (× misses p)`
      : "The intervals (× misses p)";
  return {
    title,
    description: `${shown.length} intervals stacked across a line at the true p. ${misses.length} of them miss it.`,
    width,
    height,
    svg: [
      chart.title(title),
      chart.clipToBox(
        box,
        chart.path(hits.map(bar), "rc-curve rc-hit") +
          chart.path(misses.map(bar), "rc-bar rc-miss"),
      ),
      chart.path(crosses, "rc-cross rc-miss"),
      chart.verticalLine(box, x(p), "rc-now"),
      chart.centredText(x(p), box.top - 6, "true p", [0, width]),
      draws
        ? ""
        : chart.textOnPatch(width / 2 + 72, height / 2, "Draw a sample to begin", "rc-paper"),
      axes.rateAxis(x, box, axes.linearTicks, unit, unit.heading("Proportion")),
    ].join(""),
    stops: () =>
      shown.map((sample) => ({
        x: clamp(x((sample.lower + sample.upper) / 2), box.left, box.right),
        y: y(sample.draw),
        lines: () => [
          `<b>Sample ${whole(sample.draw)}</b>: ${withNoun(whole(sample.x), "event")}`,
          unit.span(sample.lower, sample.upper),
          sample.hit ? "Holds p" : "Misses p",
        ],
      })),
  };
}

export function distributionPanel(result: Samples, width: number, height: number): Panel {
  const { n, p } = result.state;
  const [first, last] = result.coveringCounts;
  const box = chart.plotArea(width, height, n * p > 1e6 ? 70 : 44);
  const [low, high] = result.likelyCounts;
  const x = axes.linearX([low - 0.6, high + 0.6], box);
  const step = Math.ceil((high - low + 1) / 70);
  const counts = Array.from(
    { length: Math.floor((high - low) / step) + 1 },
    (_, i) => low + i * step,
  );
  const mass = result.chanceOf;
  const y = axes.linearY([0, Math.min(1.08 * Math.max(...counts.map(mass)), 1)], box);
  const covers = (count: number) => count >= first && count <= last;
  const half = Math.min((x(1) - x(0)) * 0.38, 16);
  const column = (count: number) => {
    const [left, right, top] = [x(count) - half, x(count) + half, y(mass(count))].map(chart.tenth);
    return `M${left} ${box.bottom}V${top}H${right}V${box.bottom}z`;
  };
  const area = (from: number, to: number) => {
    if (from > to) return "";
    const top = [from, ...counts.filter((c) => c > from && c < to), to].map(
      (c): Pair => [x(c), y(mass(c))],
    );
    return `${chart.polyline([[x(from), y(0)], ...top, [x(to), y(0)]])}z`;
  };
  const shapes = (hit: boolean) => {
    if (step === 1) return counts.filter((count) => covers(count) === hit).map(column);
    return hit ? [area(first, last)] : [area(low, first - 1), area(last + 1, high)];
  };
  const title = "Chance of each count (solid: holds p)";
  const chanceTick = (value: number) =>
    value && n * p > 1e6 ? significant(value, 2) : axes.percentTick(value);
  return {
    title,
    description: `The binomial distribution of the count. ${describeCoveringCounts(first, last)}.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.linearTicks(y, true, chanceTick)),
      chart.path(shapes(false), "rc-missed"),
      chart.path(shapes(true), "rc-filled rc-hit"),
      axes.xAxis(
        x,
        box,
        axes.linearTicks(x, false, whole).filter(([value]) => Number.isInteger(value)),
        "Events in a sample",
      ),
    ].join(""),
    stops: () =>
      counts.map((count) => ({
        x: x(count),
        lines: () => [
          `<b>${withNoun(whole(count), "event")}</b>`,
          `Chance ${significant(100 * mass(count))}%`,
          covers(count) ? "Its interval holds p" : "Its interval misses p",
        ],
      })),
  };
}

export function sharePanel(
  { state, hits, coverage: exact }: Samples,
  width: number,
  height: number,
): Panel {
  const { draws, alpha } = state;
  const box = chart.plotArea(width, height);
  const x = axes.logX([1, Math.max(100, 10 ** Math.ceil(Math.log10(draws || 1)))], box);
  const floor = Math.max(Math.floor(10 * (Math.min(exact, 1 - alpha) - 0.12)) / 10, 0);
  const y = axes.linearY([floor, 1], box);
  const rate = (i: number) => (hits[i] ?? 0) / i;
  const steps = [...new Set(logSpaced(1, draws, draws ? 400 : 0).map(Math.round))];
  const path = chart.polyline(steps.map((i) => [x(i), y(rate(i))]));
  const title = "Share that hold p (level line: exact)";
  return {
    title,
    description: `The share of intervals that hold p, settling towards the exact coverage of ${percent(exact)}.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.linearTicks(y, true, axes.percentTick)),
      chart.horizontalLine(box, y(1 - alpha), "rc-guide"),
      draws ? chart.horizontalLine(box, y(exact), "rc-goal") : "",
      chart.clipToBox(box, chart.path([path], "rc-curve rc-hit")),
      draws
        ? chart.circle(
            x(draws),
            clamp(y(rate(draws)), box.top, box.bottom),
            3.5,
            "rc-marker rc-hit",
          )
        : "",
      axes.xAxis(x, box, axes.logTicks(x), "Samples drawn"),
    ].join(""),
    stops: () =>
      steps.map((i) => ({
        x: x(i),
        lines: () => [
          `<b>After ${withNoun(whole(i), "sample")}</b>`,
          `${percent(rate(i), 2)} hold p`,
        ],
      })),
  };
}

/** The pile beside the other two charts, or whichever of the three are in view. */
export function layOut(canvas: Canvas, charts: Record<"pile" | "counts" | "share", chart.Draw>) {
  const shown = Object.entries(charts).filter(([name]) => canvas.shows(name));
  if (shown.length < 3) return { panels: chart.pair(canvas, 0.5, Object.fromEntries(shown)) };
  const [left, right] = chart.columns(canvas, 0.46);
  const beside = left < canvas.width;
  const height = canvas.presenting && beside ? canvas.height : 350;
  const half = Math.floor(height / 2);
  return {
    panels: [charts.pile(left, height), charts.counts(right, half), charts.share(right, half)],
    beside,
  };
}
