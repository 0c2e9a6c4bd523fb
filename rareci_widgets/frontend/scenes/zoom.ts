// One interval, on an axis that can be magnified from the whole range down to the size of p.

import { numberField } from "../core/fields";
import { interval } from "../stats/methods";
import { linearTicks, linearX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { slider } from "../ui/slider";
import { margin, oneIn, share, significant } from "../wording/format";
import type { Scene, SceneState } from "./scene";

interface State extends SceneState {
  x: number;
  n: number;
  times: number;
}

const TIMES = numberField([1, 1e12], true);

/** A round number at which the interval fills most of the axis. */
function greatestMagnification(x: number, n: number): number {
  const { upper } = interval("wilson", x, n, 0.05);
  return Number((0.8 / upper).toPrecision(1));
}

export const zoom: Scene<State> = {
  seconds: 0.01,
  fields: { times: TIMES },
  control: ({ x, n }) =>
    slider({
      param: "times",
      label: "Magnify",
      field: TIMES,
      digits: 2,
      range: () => [1, greatestMagnification(x, n)],
    }),
  draw({ x, n, times }, width) {
    const { lower, upper, moe, relMoe } = interval("wilson", x, n, 0.05);
    const box = { left: 10, right: width - 16, top: 10, bottom: 86 };
    const scale = linearX([0, 1 / times], box);
    const left = scale(lower);
    const right = scale(upper);
    const y = 56;
    const wideEnoughToLabel = right - left > 130;
    const labelClass = "rc-named rc-wilson";
    return {
      height: 126,
      svg: [
        xAxis(scale, box, linearTicks(scale, false, share), "Risk"),
        chart.segment(left, y, right, y, "rs-range rc-wilson"),
        chart.circle(scale(x / n), y, 5, "rc-marker rc-wilson"),
        wideEnoughToLabel
          ? chart.centredText(left, y - 14, oneIn(lower), [0, width], labelClass) +
            chart.centredText(right, y - 14, oneIn(upper), [0, width], labelClass)
          : chart.text(left, y - 14, "the whole 95% interval", labelClass),
      ].join(""),
      caption: wideEnoughToLabel
        ? `The top is ${significant(upper / lower, 2)} times the bottom. The margin is <b>${margin(relMoe)}</b> times the estimate.`
        : `The margin of error is only <b>${significant(100 * moe, 2)}</b> percentage points.`,
    };
  },
};
