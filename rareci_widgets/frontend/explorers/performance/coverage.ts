// The left chart: a strip of sawtooth for each method.

import { FULL } from "../../stats/curves";
import { coverageTolerance } from "../../stats/grades";
import type { MethodName } from "../../stats/methods";
import { coverage } from "../../stats/performance";
import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Box, Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { coverageText, points, share } from "../../ui/format";
import { label } from "../../ui/marks";
import { same } from "../../ui/store";
import { present, type Reading, type State, type Sweep, sawtooth, stops } from "./sweep";

/** Lines while the teeth can be told apart, then the band that they fill. */
function teethMarkup(
  name: MethodName,
  state: State,
  sweep: Sweep,
  box: Box,
  [low, high]: Pair,
  rough: boolean,
): string {
  // Plain arithmetic, because a scale's overhead shows at thousands of points a frame.
  const stretch = (box.right - box.left) / Math.log(sweep.domain[1] / sweep.domain[0]);
  const start = sweep.domain[0] / sweep.unit;
  const x = (place: number) => box.left + stretch * Math.log(place / start);
  const y = (value: number) => box.bottom - ((value - low) / (high - low)) * (box.bottom - box.top);
  // Teeth are about one event apart, so past this many events they are under three units wide.
  // Below 30 events a run can start at 0, and then it has no envelope.
  const detail = rough
    ? { dense: clamp(stretch / 6, 30, FULL.dense), teeth: 24, envelope: 8 }
    : { ...FULL, dense: clamp(stretch / 3, 30, FULL.dense) };
  const { places, coverages, envelope } = sawtooth(name, state, sweep.range, detail);
  const line = Array.from(places, (place, i): Pair => [x(place), y(coverages[i] as number)]);
  const edge = (end: "low" | "high") =>
    envelope.map((reach): Pair => [x(reach.place), y(reach[end])]);
  const [upper, lower] = [edge("high"), edge("low")];
  const outline = chart.polyline(line) + chart.polyline(upper) + chart.polyline(lower);
  const band = chart.polyline(upper.concat(lower.reverse()));
  return chart.clipped(
    box,
    `<path class="rc-band rc-${name}" d="${band}"/><path class="rc-teeth rc-${name}" d="${outline}"/>`,
  );
}

/** A strip for each method, with the ticks that there is room for around `level`. */
function strips(box: Box, count: number, level: number, zoom: boolean) {
  const step = Math.min(1 - level, 0.1) * (zoom ? 0.4 : 1);
  const domain: Pair = [level - 1.5 * step, Math.min(1, level + step)];
  const pitch = (box.bottom - box.top + 5) / count;
  const ticks = [level, level - step, level + step]
    .slice(0, pitch > 110 ? 3 : pitch > 45 ? 2 : 1)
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
  state: State,
  now: Reading[],
  sweep: Sweep,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const { alpha, against } = state;
  const box = chart.plotArea(width, height, 54);
  const { x, markup: axis } = sweep.axis(box);
  const level = canvas.hold("level", 1 - alpha);
  const places = canvas.keep("strips", [box, now.length, level, state.zoom], () =>
    strips(box, now.length, level, state.zoom),
  );
  const tolerance = coverageTolerance(alpha);
  const here = x(state[against] * sweep.unit);
  const labels = now.map((r) => `${label(r.name)} ${coverageText(r.coverage, alpha)}`);
  // A drag that changes the teeth gets fewer of them, until it ends.
  const rough = !same(canvas.hold("inputs", sweep.inputs), sweep.inputs);
  const drawn = places.map(({ strip, domain, y, backdrop }, i) => {
    const { name, coverage: value } = now[i] as Reading;
    return [
      backdrop,
      chart.shade(
        strip,
        { top: y(1 - alpha + tolerance), bottom: y(1 - alpha - tolerance) },
        "rc-target",
      ),
      chart.across(strip, y(1 - alpha), "rc-guide"),
      canvas.keep(`teeth ${name}`, [sweep.inputs, strip, domain, rough], () =>
        teethMarkup(name, state, sweep, strip, domain, rough),
      ),
      chart.upright(strip, here, "rc-now"),
      chart.backed(box.right - 5, strip.bottom - 5, labels[i] as string, "rc-strip"),
      present(name, here, y(value), strip),
    ].join("");
  });
  const title = `Coverage (band: ${share(1 - alpha)} ${points(tolerance)})`;
  return {
    title,
    description: `Coverage against ${sweep.name.toLowerCase()}: a sawtooth for each method that narrows towards ${share(1 - alpha)}. Now ${labels.join(", ")}.`,
    width,
    height,
    svg: chart.title(title) + drawn.join("") + axis,
    stops: () =>
      stops(state, sweep, x, (name, n, p) => coverageText(coverage(name, n, p, alpha), alpha)),
  };
}
