// Named curves, drawn from left to right, with some points on them picked out.

import * as axes from "../ui/axes";
import * as chart from "../ui/chart";
import { paddedRange } from "../ui/graphs";
import { compact, escapeMarkup } from "../wording/format";
import type { Scene, SceneState } from "./scene";

interface State extends SceneState {
  lines: { label: string; look: string; points: chart.Pair[] }[];
  names: [across: string, up: string];
  percent: boolean;
  log: boolean;
  goal: { label: string; from: number; to: number } | null;
  marks: { label: string; at: chart.Pair }[];
}

/** Heights for labels, as near as may be to those wanted, and a line apart. */
function spaceLabels(wanted: number[]): number[] {
  const order = [...wanted.keys()].sort((a, b) => (wanted[a] as number) - (wanted[b] as number));
  let last = -Infinity;
  const placed = [...wanted];
  for (const i of order) {
    last = Math.max(wanted[i] as number, last + 13);
    placed[i] = last;
  }
  return placed;
}

export const curves: Scene<State> = {
  seconds: 2.5,
  draw({ lines, names, percent, log, goal, marks }, width, progress) {
    const height = 260;
    const ends = lines.map(({ points }) => points.at(-1) as chart.Pair);
    // Lines that end together are named at their right, and others above their ends.
    const endTogether = ends.every(([across]) => across === ends[0]?.[0]);
    const labelWidth = endTogether
      ? Math.max(...lines.map(({ label }) => 0.9 * chart.textWidth(label)))
      : 20;
    const box = { left: 40, right: width - labelWidth - 8, top: 32, bottom: height - 40 };
    const all = lines.flatMap(({ points }) => points);
    const xs = all.map(([x]) => x);
    const ys = all.map(([, y]) => y);
    if (goal) ys.push(goal.from, goal.to);
    const domain: chart.Pair = [Math.min(...xs), Math.max(...xs)];
    const x = log ? axes.logX(domain, box) : axes.linearX(domain, box);
    const y = axes.linearY(paddedRange(ys), box);
    const drawnTo = box.left + progress * (box.right - box.left);
    const heights = spaceLabels(ends.map(([, up]) => y(up) + 4));
    const paths = lines.map(({ look, points }) => {
      const path = chart.polyline(points.map(([across, up]) => [x(across), y(up)]));
      return `<path class="rc-curve rc-${look}" d="${path}"/>`;
    });
    const labels = lines.map(({ label, look }, i) => {
      const end = x((ends[i] as chart.Pair)[0]);
      const text = drawnTo < end - 1 ? "" : escapeMarkup(label);
      const kind = `rc-named rc-halo rc-${look}`;
      return endTogether
        ? chart.text(end + 5, heights[i] as number, text, kind)
        : chart.centredText(end, y((ends[i] as chart.Pair)[1]) - 6, text, [0, width], kind);
    });
    const points = marks.map(({ label, at: [across, up] }) => {
      if (drawnTo < x(across)) return "";
      const below = y(up) > (box.top + box.bottom) / 2 && y(up) < box.bottom - 20;
      return (
        chart.circle(x(across), y(up), 4.5, "rs-point") +
        chart.centredText(
          x(across),
          y(up) + (below ? 18 : -10),
          escapeMarkup(label),
          [box.left, width],
          "rc-title rc-halo",
        )
      );
    });
    const band = goal && { top: y(goal.to) - 0.7, bottom: y(goal.from) + 0.7 };
    const ticks = log
      ? axes.logTicks(x)
      : axes.linearTicks(x, false, x.domain()[1] > 1e5 ? compact : undefined);
    return {
      height,
      backdrop: [
        chart.title(escapeMarkup(names[1])),
        axes.yAxis(y, box, axes.linearTicks(y, true, percent ? axes.percentTick : undefined)),
        band ? chart.shade(box, band, goal.from < goal.to ? "rc-target" : "rc-filled rc-good") : "",
        axes.xAxis(x, box, ticks, escapeMarkup(names[0])),
      ].join(""),
      svg: [
        chart.clipToBox(
          { ...box, right: Math.max(Math.round(drawnTo), box.left) + 1 },
          paths.join(""),
        ),
        band
          ? chart.text(
              box.left + 4,
              band.top - 4,
              escapeMarkup(goal.label),
              "rc-named rc-good rc-halo",
            )
          : "",
        ...labels,
        ...points,
      ].join(""),
    };
  },
};
