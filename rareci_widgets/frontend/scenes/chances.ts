// The chance of each count, as bars. Those that pass some test can be set apart from the rest.

import { linearTicks, linearX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { escapeMarkup, percent } from "../wording/format";
import { easeOut, type Scene, type SceneState, staggerProgress } from "./scene";

interface State extends SceneState {
  chances: number[];
  axis: string;
  /** The least count that passes, and the names of the two sides. */
  split: [least: number, failing: string, passing: string] | null;
  seen: number | null;
}

function barClass(count: number, split: State["split"]): string {
  if (!split) return "rs-other";
  const [leastPassing] = split;
  return `rs-faded rc-filled ${count < leastPassing ? "rc-miss" : "rc-good"}`;
}

/** The line between the counts that fail and those that pass, with a label on each side. */
function drawDivider(at: number, bottom: number, failing: string, passing: string): string {
  return (
    chart.segment(at, 2, at, bottom, "rc-guide") +
    chart.text(at - 6, 13, escapeMarkup(failing), "rc-end rc-named rc-miss") +
    chart.text(at + 6, 13, escapeMarkup(passing), "rc-named rc-good")
  );
}

export const chances: Scene<State> = {
  seconds: 1.5,
  draw({ chances, axis, split, seen }, width, progress) {
    const box = { left: 4, right: width - 12, top: 36, bottom: 180 };
    const x = linearX([-0.6, chances.length - 0.4], box);
    const tallest = Math.max(...chances);
    const step = x(1) - x(0);
    const bars = chances.map((chance, count) => {
      const grown = easeOut(staggerProgress(progress, count, chances.length, chances.length));
      const top = box.bottom - ((box.bottom - box.top) * grown * chance) / tallest;
      const area = { left: x(count) - 0.4 * step, right: x(count) + 0.4 * step, top };
      if (count === seen) {
        return (
          chart.shade(box, area, "rs-event") +
          chart.text(x(count), top - 16, "seen", "rc-middle rc-title rs-event rc-halo")
        );
      }
      const label = step > 34 ? percent(chance, 0) : "";
      return (
        chart.shade(box, area, barClass(count, split)) +
        chart.text(x(count), top - 5, label, "rc-middle rc-title")
      );
    });
    const divider = split ? drawDivider(x(split[0] - 0.5), box.bottom, split[1], split[2]) : "";
    const ticks = linearTicks(x).filter(([count]) => Number.isInteger(count));
    return {
      height: box.bottom + 40,
      backdrop: xAxis(x, box, ticks, escapeMarkup(axis)),
      svg: bars.join("") + divider,
    };
  },
};
