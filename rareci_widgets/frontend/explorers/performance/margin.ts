// The right chart: expected relative margin, and where each method meets the goal.

import { snap } from "../../core/snap";
import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { dashedCurve, marker } from "../../ui/marks";
import { margin, significant } from "../../wording/format";
import { presentPoint, type SharedAxis, stopsAlong } from "./axis";
import type { Performances } from "./core";

export function marginPanel(
  result: Performances,
  axis: SharedAxis,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const { state, methods } = result;
  const { rel_moe, against } = state;
  const box = chart.plotArea(width, height, 44);
  const { x, markup: xAxis } = axis.draw(box);
  const values = methods.map((method) => method.margin).filter((value) => value > 0);
  const lowest = snap(Math.min(0.1, rel_moe / 4, ...values), false);
  const y = axes.logY(canvas.hold<Pair>("y", [lowest, snap(Math.max(3, ...values), true)]), box);
  // Wald’s margin is 0 at n = 1, which a log scale has no place for.
  const level = (value: number) => y(Math.max(value, 1e-99));
  const place = ([swept, value]: Pair): Pair => [
    x(swept * axis.factor),
    Math.min(level(value), 2 * height),
  ];
  const curves = methods.map((method) =>
    canvas.cached(`margins ${method.name}`, [axis.inputs, method.supplied, box, y.domain()], () =>
      dashedCurve(method.look, chart.smoothCurve(method.marginCurve(axis.range).map(place))),
    ),
  );
  const here = x(state[against] * axis.factor);
  const goal = clamp(y(rel_moe), box.top, box.bottom);
  const pitch = Math.min(11, (box.bottom - goal - 8) / methods.length);
  const places = methods.map((method) => x((method.meetsGoalAt() ?? Infinity) * axis.factor));
  const inside = places.filter((place) => place >= box.left && place <= box.right);
  const marks = methods.map(({ look }, i) => {
    const place = places[i] as number;
    const foot = box.bottom - 8 - i * pitch;
    return inside.includes(place)
      ? chart.segment(place, goal, place, foot, `rc-faint rc-${look}`) +
          marker(look, place, foot, "", 0.85)
      : "";
  });
  const nearest = Math.min(...inside);
  const furthest = Math.max(...inside);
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
    description: `Expected relative margin against ${axis.name.toLowerCase()}, on log scales, with the goal at ${rel_moe}. Now ${methods.map((method) => `${method.label} ${method.outdated ? "…" : margin(method.margin)}`).join(", ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      canvas.cached("grid", [y.domain(), box], () => axes.yAxis(y, box, axes.logTicks(y, true))),
      chart.shade(box, { top: goal }, "rc-target rc-pale"),
      chart.horizontalLine(box, y(rel_moe), "rc-goal"),
      xAxis,
      chart.clipToBox(box, curves.join("")),
      chart.verticalLine(box, here, "rc-now"),
      chart.text(
        box.right - 2,
        clamp(goal - 6, box.top, box.bottom - 22),
        `goal ${significant(rel_moe, 2)}`,
        "rc-end rc-halo",
      ),
      ...marks,
      inside.length ? note : "",
      ...methods.map((method) => presentPoint(method, here, level(method.margin), box)),
    ].join(""),
    stops: () => stopsAlong(result, axis, x, (method, swept) => method.marginAt(swept), margin),
  };
}
