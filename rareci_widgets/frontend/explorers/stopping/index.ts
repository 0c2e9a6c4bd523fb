// Stopping at a set count.

import { snap } from "../../core/snap";
import { coverageTolerance } from "../../stats/grades";
import { logSpaced } from "../../stats/search";
import { type Pair, pair } from "../../ui/chart";
import {
  alphaSlider,
  METHOD_OPTIONS,
  nSlider,
  pSlider,
  radios,
  relMoeSlider,
} from "../../ui/controls";
import type { Canvas, Explorer, Panel } from "../../ui/explorer";
import { curvesPanel } from "../../ui/graphs";
import { METHOD_TABLE } from "../../ui/method-table";
import { chanceText, compact, coverageText, share, whole, withNoun } from "../../wording/format";
import { core, type State, type StoppingPlan } from "./core";

function costPanel(plan: StoppingPlan, canvas: Canvas, width: number, height: number): Panel {
  const { events, chanceOfFinishing } = plan;
  const { cap, method } = plan.state;
  const points = plan.finishingCurve();
  const most = (points.at(-1) as Pair)[0];
  const held = canvas.hold("trials", 1.2 * most);
  const top = canvas.hold("trials", 1.6 * most, most > held || most < held / 8);
  return curvesPanel({
    title: `Chance of having ${withNoun(whole(events), "event")}`,
    description: "The chance that the study has finished, rising with the number of trials.",
    width,
    height,
    xAxis: { domain: [0, top], name: "Trials (upright line: the cap)" },
    series: [{ look: method, points: [[0, 0], ...points, [top, chanceOfFinishing(top)]] }],
    now: [cap, chanceOfFinishing(cap)],
    describe: ([n, chance]) => [`<b>${compact(n)} trials</b>`, `Finished ${chanceText(chance)}`],
  });
}

function coveragePanel(plan: StoppingPlan, canvas: Canvas, width: number, height: number): Panel {
  const { events, coverageOfStoppingAt } = plan;
  const { p, alpha, method } = plan.state;
  const top = Math.max(100, snap(events, true));
  const points = canvas.cached("coverage", [method, p, alpha, top], () =>
    [...new Set(logSpaced(1, top, 16).map(Math.round))].map(
      (count): Pair => [count, coverageOfStoppingAt(count)],
    ),
  );
  const level = 1 - alpha;
  const tolerance = coverageTolerance(alpha);
  return curvesPanel({
    title: "Coverage, allowing for the stop",
    description: `Coverage against the count at which the study stops. It nears ${share(level)}.`,
    width,
    height,
    xAxis: { domain: [1, top], name: "Events at which to stop", log: true },
    yDomain: [level - 10 * tolerance, Math.min(level + 5 * tolerance, 1)],
    target: [level - tolerance, level + tolerance],
    series: [{ look: method, points }],
    now: [events, coverageOfStoppingAt(events)],
    describe: ([count, covers]) => [`<b>Stop at ${whole(count)}</b>`, coverageText(covers, alpha)],
  });
}

export const stopping: Explorer<State, StoppingPlan> = {
  core,
  ...METHOD_TABLE,
  controls: [
    relMoeSlider(),
    pSlider(),
    nSlider({ param: "cap", label: "Cap on trials" }),
    alphaSlider(),
    radios("Method", "method", METHOD_OPTIONS),
  ],
  draw: (plan, canvas) => ({
    panels: pair(canvas, 0.55, {
      cost: (...size) => costPanel(plan, canvas, ...size),
      coverage: (...size) => coveragePanel(plan, canvas, ...size),
    }),
  }),
};
