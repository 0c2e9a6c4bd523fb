// The chance of each count, as bars. Those that pass some test can be set apart from the rest.

import { linearTicks, linearX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { escaped, percent } from "../ui/format";
import { eased, type Played, partOf, type Scene } from "./scene";

interface State extends Played {
  chances: number[];
  axis: string;
  /** The least count that passes, and the names of the two sides. */
  split: [least: number, failing: string, passing: string] | null;
  seen: number | null;
}

export const chances: Scene<State> = {
  seconds: 1.5,
  draw({ chances, axis, split, seen }, width, progress) {
    const box = { left: 4, right: width - 12, top: 36, bottom: 180 };
    const x = linearX([-0.6, chances.length - 0.4], box);
    const [tallest, step] = [Math.max(...chances), x(1) - x(0)];
    const bars = chances.map((chance, count) => {
      const grown = eased(partOf(progress, count, chances.length, chances.length));
      const top = box.bottom - ((box.bottom - box.top) * grown * chance) / tallest;
      const area = { left: x(count) - 0.4 * step, right: x(count) + 0.4 * step, top };
      const side = split && `rs-faded rc-filled ${count < split[0] ? "rc-miss" : "rc-good"}`;
      const label = count === seen ? "seen" : step > 34 ? percent(chance, 0) : "";
      return (
        chart.shade(box, area, count === seen ? "rs-event" : (side ?? "rs-other")) +
        chart.text(
          x(count),
          top - (count === seen ? 16 : 5),
          label,
          `rc-middle rc-title ${count === seen ? "rs-event rc-halo" : ""}`,
        )
      );
    });
    const line = split && x(split[0] - 0.5);
    const sides = line
      ? chart.segment(line, 2, line, box.bottom, "rc-guide") +
        chart.text(line - 6, 13, escaped(split[1]), "rc-end rc-named rc-miss") +
        chart.text(line + 6, 13, escaped(split[2]), "rc-named rc-good")
      : "";
    const ticks = linearTicks(x).filter(([count]) => Number.isInteger(count));
    return {
      height: box.bottom + 40,
      backdrop: xAxis(x, box, ticks, escaped(axis)),
      svg: bars.join("") + sides,
    };
  },
};
