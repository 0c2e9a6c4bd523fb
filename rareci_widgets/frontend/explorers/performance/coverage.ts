// The left chart: a strip of sawtooth for each method.

import { same } from "../../core/same";
import { FULL } from "../../stats/curves";
import { coverageTolerance } from "../../stats/grades";
import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Box, Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { coverageText, points, share } from "../../wording/format";
import { presentPoint, type SharedAxis, stopsAlong } from "./axis";
import type { Performance, Performances } from "./core";

/** Lines while the jumps can be told apart, then the band that they fill. */
function sawtoothMarkup(
  method: Performance,
  axis: SharedAxis,
  box: Box,
  [low, high]: Pair,
  rough: boolean,
): string {
  // Plain arithmetic, because a scale's overhead shows at thousands of points a frame.
  const stretch = (box.right - box.left) / Math.log(axis.domain[1] / axis.domain[0]);
  const start = axis.domain[0] / axis.factor;
  const x = (place: number) => box.left + stretch * Math.log(place / start);
  const y = (value: number) => box.bottom - ((value - low) / (high - low)) * (box.bottom - box.top);
  // Jumps are about one event apart, so past this many events they are under three units wide.
  // Below 30 events a run can start at 0, and then it has no envelope.
  const detail = rough
    ? { dense: clamp(stretch / 6, 30, FULL.dense), sawtooth: 24, envelope: 8 }
    : { ...FULL, dense: clamp(stretch / 3, 30, FULL.dense) };
  const { places, coverages, envelope } = method.coverageCurve(axis.range, detail);
  const line = Array.from(places, (place, i): Pair => [x(place), y(coverages[i] as number)]);
  const edge = (end: "low" | "high") =>
    envelope.map((point): Pair => [x(point.place), y(point[end])]);
  const upper = edge("high");
  const lower = edge("low");
  const outline = chart.polyline(line) + chart.polyline(upper) + chart.polyline(lower);
  const band = chart.polyline(upper.concat(lower.reverse()));
  return chart.clipToBox(
    box,
    `<path class="rc-band rc-${method.look}" d="${band}"/><path class="rc-sawtooth rc-${method.look}" d="${outline}"/>`,
  );
}

function ticksThatFit(height: number): number {
  if (height > 110) return 3;
  return height > 45 ? 2 : 1;
}

/** A strip for each method, with the ticks that there is space for around `level`. */
function strips(box: Box, count: number, level: number, zoom: boolean) {
  const step = Math.min(1 - level, 0.1) * (zoom ? 0.4 : 1);
  const domain: Pair = [level - 1.5 * step, Math.min(1, level + step)];
  const pitch = (box.bottom - box.top + 5) / count;
  const ticks = [level, level - step, level + step]
    .slice(0, ticksThatFit(pitch))
    .filter((tick) => tick < 1 + 1e-9)
    .map((tick): axes.Tick => [tick, axes.percentTick(tick)]);
  return Array.from({ length: count }, (_, i) => {
    const strip = { ...box, top: box.top + i * pitch, bottom: box.top + (i + 1) * pitch - 5 };
    const y = axes.linearY(domain, strip);
    const backdrop = chart.shade(strip, {}, "rc-strip") + axes.yAxis(y, strip, ticks);
    return { strip, domain, y, backdrop };
  });
}

export function coveragePanel(
  result: Performances,
  axis: SharedAxis,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const { state, methods } = result;
  const { alpha, against } = state;
  const box = chart.plotArea(width, height, 54);
  const { x, markup: xAxis } = axis.draw(box);
  const level = canvas.hold("level", 1 - alpha);
  const places = canvas.cached("strips", [box, methods.length, level, state.zoom], () =>
    strips(box, methods.length, level, state.zoom),
  );
  const tolerance = coverageTolerance(alpha);
  const here = x(state[against] * axis.factor);
  const labels = methods.map(
    ({ label, coverage, outdated }) => `${label} ${outdated ? "…" : coverageText(coverage, alpha)}`,
  );
  // A drag that changes the curve gets less detail, until it ends.
  const rough = !same(canvas.hold("inputs", axis.inputs), axis.inputs);
  const drawn = places.map(({ strip, domain, y, backdrop }, i) => {
    const method = methods[i] as Performance;
    return [
      backdrop,
      chart.shade(
        strip,
        { top: y(1 - alpha + tolerance), bottom: y(1 - alpha - tolerance) },
        "rc-target",
      ),
      chart.horizontalLine(strip, y(1 - alpha), "rc-guide"),
      canvas.cached(
        `sawtooth ${method.name}`,
        [axis.inputs, method.supplied, strip, domain, rough],
        () => sawtoothMarkup(method, axis, strip, domain, rough),
      ),
      chart.verticalLine(strip, here, "rc-now"),
      chart.textOnPatch(box.right - 5, strip.bottom - 5, labels[i] as string, "rc-strip"),
      presentPoint(method, here, y(method.coverage), strip),
    ].join("");
  });
  const title = `Coverage (band: ${share(1 - alpha)} ${points(tolerance)})`;
  return {
    title,
    description: `Coverage against ${axis.name.toLowerCase()}: a sawtooth for each method that narrows towards ${share(1 - alpha)}. Now ${labels.join(", ")}.`,
    width,
    height,
    svg: chart.title(title) + drawn.join("") + xAxis,
    stops: () =>
      stopsAlong(
        result,
        axis,
        x,
        (method, swept) => method.coverageAt(swept),
        (value) => coverageText(value, alpha),
      ),
  };
}
