// The planned n against the guess, and its assurance against the truth.

import { fields } from "../../core/fields";
import { snap } from "../../core/snap";
import { clamp, logSpaced } from "../../stats/search";
import * as axes from "../../ui/axes";
import type { Pair } from "../../ui/chart";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { dashedCurve, marker, swatch } from "../../ui/marks";
import { compact, percent, share, significant } from "../../wording/format";
import { unit, unitFor } from "../../wording/units";
import type { Plans } from "./core";
import { type State, trueP } from "./numbers";

function pAxis({ per }: State, x: axes.Scale, box: chart.Box, name: string): string {
  const rates = unit(per ?? 1);
  return axes.rateAxis(x, box, axes.logTicks, rates, rates.name ? `${name}, ${rates.name}` : name);
}

export function sizePanel(
  { state, methods: plans }: Plans,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const box = chart.plotArea(width, height);
  const domain = canvas.hold<Pair>("p", [
    snap(Math.max(Math.min(1e-6, state.p / 3), fields.p.low), false),
    0.5,
  ]);
  const x = axes.logX(domain, box);
  const goal = state.margin === "fixed" ? state.moe : state.rel_moe;
  const inputs = [domain, state.margin, goal, state.alpha];
  const sizes = plans.map((plan) =>
    canvas.cached(`sizes ${plan.name}`, [inputs, plan.supplied], () => plan.sizeCurve(domain)),
  );
  const largest = Math.max(1e8, ...sizes.flat().map(([, n]) => n));
  const y = axes.logY(canvas.hold<Pair>("n", [1, snap(largest, true)]), box);
  const curves = plans.map(({ look }, i) =>
    dashedCurve(look, chart.smoothCurve((sizes[i] ?? []).map(([p, n]) => [x(p), y(n)]))),
  );
  const title = `Formula’s n for ${state.margin === "fixed" ? "ε" : "ε_R"} = ${significant(goal)}`;
  const here = clamp(x(state.p), box.left, box.right);
  return {
    title,
    description: `Sample size against the guess for p, on log scales. It ${state.margin === "fixed" ? "falls" : "rises"} as p gets smaller.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.logTicks(y, true)),
      pAxis(state, x, box, "Guess p*"),
      chart.clipToBox(box, curves.join("")),
      chart.verticalLine(box, here, "rc-now"),
      ...plans.map(({ look, n }) => marker(look, here, clamp(y(n), box.top, box.bottom))),
    ].join(""),
    stops: () =>
      logSpaced(...domain, 40).map((place) => {
        const p = Number(place.toPrecision(2));
        const sizes = () =>
          plans.flatMap((plan) =>
            plan.sizeAt ? `${swatch(plan)}: ${compact(plan.sizeAt(p))}` : [],
          );
        return {
          x: x(p),
          lines: () => [`<b>p* = ${unitFor(state.per, [p]).rate(p)}</b>`, ...sizes()],
        };
      }),
  };
}

export function assurancePanel(
  { state, methods: plans }: Plans,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const box = chart.plotArea(width, height);
  const rises = plans.map(({ risesAt }) => Math.min(risesAt, 0.5));
  const shown = [trueP(state), state.p, ...rises];
  const low = snap(Math.min(...shown) / 2.5, false);
  const domain = canvas.hold<Pair>("true p", [
    low,
    Math.min(snap(Math.max(...shown) * 2.5, true), 0.5),
  ]);
  const [x, y] = [axes.logX(domain, box), axes.linearY([0, 1], box)];
  const curves = plans.map((plan) => {
    const points = plan.assuranceCurve(domain).map(([p, chance]): Pair => [x(p), y(chance)]);
    return dashedCurve(plan.look, chart.polyline(points));
  });
  const title = `Chance of a margin within ${share(state.rel_moe)}`;
  const here = clamp(x(trueP(state)), box.left, box.right);
  return {
    title,
    description: `The chance that the planned study meets the margin goal, rising with the true p. Now ${plans.map((plan) => `${plan.label} ${plan.outdated ? "…" : percent(plan.assurance, 0)}`).join(", ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yAxis(y, box, axes.linearTicks(y, true, axes.percentTick)),
      chart.shade(box, { bottom: y(state.assurance) }, "rc-target"),
      pAxis(state, x, box, state.true_p === null ? "True p" : "True p (dashed: the guess)"),
      chart.clipToBox(box, curves.join("")),
      chart.verticalLine(box, x(state.p), "rc-guide"),
      chart.verticalLine(box, here, "rc-now"),
      ...plans.map(({ look, assurance }) => marker(look, here, y(assurance))),
    ].join(""),
    stops: () =>
      logSpaced(...domain, 60).map((place) => {
        const p = Number(place.toPrecision(3));
        const chances = () =>
          plans.flatMap((plan) =>
            plan.assuranceAt ? `${swatch(plan)}: ${percent(plan.assuranceAt(p))}` : [],
          );
        return {
          x: x(p),
          lines: () => [`<b>True p = ${unitFor(state.per, [p]).rate(p)}</b>`, ...chances()],
        };
      }),
  };
}
