// The right chart: expected relative margin, and where each method meets the goal.

import { criticalValue } from "../../stats/distributions";
import type { MethodName } from "../../stats/methods";
import { expectedRelMoe } from "../../stats/performance";
import { sizeForHalfWidth } from "../../stats/planning";
import { clamp, logSpaced } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { margin, significant } from "../../ui/format";
import { dashedCurve, label, marker } from "../../ui/marks";
import { distinctPoints, present, type Reading, type State, type Sweep, stops } from "./sweep";

/** The swept value at which a method just meets the goal: its n, or the p that this n suits. */
function needed(state: State, { name, size }: Reading, canvas: Canvas): number {
  const { n, alpha, rel_moe } = state;
  if (state.against === "n") return size;
  return canvas.keep(`needed ${name}`, [n, alpha, rel_moe], () => {
    let p = 1 / (1 + n * (rel_moe / criticalValue(alpha)) ** 2);
    for (let i = 0; i < 3 && p <= 0.5; i++)
      p *= (sizeForHalfWidth(name, p, rel_moe * p, alpha) / n) ** (1 - p);
    return p;
  });
}

export function marginPanel(
  state: State,
  now: Reading[],
  sweep: Sweep,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const { alpha, rel_moe, against } = state;
  const box = chart.plotArea(width, height, 44);
  const { x, markup: axis } = sweep.axis(box);
  const values = now.map((r) => r.margin).filter((value) => value > 0);
  const lowest = axes.snap(Math.min(0.1, rel_moe / 4, ...values), false);
  const y = axes.logY(
    canvas.hold<Pair>("y", [lowest, axes.snap(Math.max(3, ...values), true)]),
    box,
  );
  // Wald’s margin is 0 at n = 1, which a log scale has no place for.
  const level = (value: number) => y(Math.max(value, 1e-99));
  const curves = canvas.keep("margins", [sweep.inputs, state.methods, box, y.domain()], () => {
    const decades = Math.log10(sweep.range[1] / sweep.range[0]);
    const points = distinctPoints(state, logSpaced(...sweep.range, 3 + Math.round(2 * decades)));
    const place = (name: MethodName, point: { n: number; p: number }): Pair => [
      x(point[against] * sweep.unit),
      Math.min(level(expectedRelMoe(name, point.n, point.p, alpha, true)), 2 * height),
    ];
    return state.methods
      .map((name) => dashedCurve(name, chart.smooth(points.map((point) => place(name, point)))))
      .join("");
  });
  const here = x(state[against] * sweep.unit);
  const goal = clamp(y(rel_moe), box.top, box.bottom);
  const pitch = Math.min(11, (box.bottom - goal - 8) / now.length);
  const places = now.map((r) => x(needed(state, r, canvas) * sweep.unit));
  const inside = places.filter((place) => place >= box.left && place <= box.right);
  const marks = now.map(({ name }, i) => {
    const [place, foot] = [places[i] as number, box.bottom - 8 - i * pitch];
    return inside.includes(place)
      ? chart.segment(place, goal, place, foot, `rc-faint rc-${name}`) +
          marker(name, place, foot, "", 0.85)
      : "";
  });
  const [nearest, furthest] = [Math.min(...inside), Math.max(...inside)];
  const words = `${state.hold_events ? "np" : against} needed`;
  const cramped = box.right - furthest < chart.textWidth(words) + 5;
  const onLeft = cramped || (here > furthest && nearest - box.left > 72);
  const note = chart.text(
    onLeft ? Math.max(nearest - 9, box.left + 66) : furthest + 9,
    box.bottom - 6,
    words,
    `rc-halo rc-muted ${onLeft ? "rc-end" : ""}`,
  );
  const title = canvas.shows("coverage")
    ? "Expected margin ÷ p"
    : "Margin of error, as a share of p";
  return {
    title,
    description: `Expected relative margin against ${sweep.name.toLowerCase()}, on log scales, with the goal at ${rel_moe}. Now ${now.map((r) => `${label(r.name)} ${margin(r.margin)}`).join(", ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      canvas.keep("grid", [y.domain(), box], () => axes.yAxis(y, box, axes.logTicks(y, true))),
      chart.shade(box, { top: goal }, "rc-target rc-pale"),
      chart.across(box, y(rel_moe), "rc-goal"),
      axis,
      chart.clipped(box, curves),
      chart.upright(box, here, "rc-now"),
      chart.text(
        box.right - 2,
        clamp(goal - 6, box.top, box.bottom - 22),
        `goal ${significant(rel_moe, 2)}`,
        "rc-end rc-halo",
      ),
      ...marks,
      inside.length ? note : "",
      ...now.map((r) => present(r.name, here, level(r.margin), box)),
    ].join(""),
    stops: () => stops(state, sweep, x, (name, n, p) => margin(expectedRelMoe(name, n, p, alpha))),
  };
}
