// Named intervals on one axis, each growing out of its estimate.

import { linearTicks, linearX, logTicks, logX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { escapeMarkup } from "../wording/format";
import { easeOut, type Scene, type SceneState, staggerProgress } from "./scene";

interface State extends SceneState {
  rows: { label: string; look: string; lower: number; estimate: number; upper: number }[];
  axis: string;
  log: boolean;
  goal: { label: string; from: number; to: number } | null;
}

const drawBar = (left: number, y: number, right: number, label: string) =>
  chart.shade(
    { left, right: Math.max(right, left + 1), top: y - 5, bottom: y + 4 },
    {},
    "rs-other",
  ) + chart.text(left, y - 9, escapeMarkup(label), "rc-title");

export const ranges: Scene<State> = {
  seconds: 1.6,
  draw({ rows, axis, log, goal }, width, progress) {
    const pitch = rows.length > 4 ? 31 : 42;
    const top = goal ? 22 : 4;
    const box = { left: 10, right: width - 12, top, bottom: top + pitch * rows.length + 10 };
    const ends = rows.flatMap(({ lower, upper }) => [lower, upper]);
    if (goal) ends.push(goal.from, goal.to);
    const low = Math.min(...ends);
    const high = Math.max(...ends);
    const x = log ? logX([low / 3, 3 * high], box) : linearX([Math.min(low, 0), 1.04 * high], box);
    // Plain numbers have no intervals, so they are drawn as bars from the axis's start.
    const plain = rows.every((row) => row.lower === row.upper);
    const marks = rows.map(({ label, look, lower, estimate, upper }, i) => {
      const y = top + pitch * (i + 1) - 6;
      const grown = easeOut(staggerProgress(progress, i, rows.length, 3));
      const end = (bound: number) => x(estimate) + grown * (x(bound) - x(estimate));
      if (plain) return drawBar(box.left, y, box.left + grown * (x(estimate) - box.left), label);
      const start = Math.min(x(lower) - 3, width - 0.86 * chart.textWidth(label));
      return (
        chart.segment(end(lower), y, end(upper), y, `rs-range rc-${look}`) +
        chart.circle(x(estimate), y, 4.5, `rc-marker rc-${look}`) +
        chart.text(Math.max(start, 0), y - 9, escapeMarkup(label), `rc-named rc-halo rc-${look}`)
      );
    });
    const band = goal
      ? chart.shade(
          box,
          { left: x(goal.from) - 0.8, right: x(goal.to) + 0.8 },
          goal.from < goal.to ? "rc-target" : "rc-filled rc-good",
        ) +
        chart.centredText(
          x((goal.from + goal.to) / 2),
          14,
          escapeMarkup(goal.label),
          [0, width],
          "rc-named rc-good",
        )
      : "";
    return {
      height: box.bottom + 40,
      backdrop: band + xAxis(x, box, log ? logTicks(x) : linearTicks(x), escapeMarkup(axis)),
      svg: marks.join(""),
    };
  },
};
