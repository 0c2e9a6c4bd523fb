// One interval, on an axis that can be magnified from the whole range down to the size of p.

import { interval } from "../stats/methods";
import { linearTicks, linearX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { numberField } from "../ui/fields";
import { margin, oneIn, share, significant } from "../ui/format";
import { slider } from "../ui/slider";
import type { Played, Scene } from "./scene";

interface State extends Played {
  x: number;
  n: number;
  times: number;
}

const TIMES = numberField([1, 1e12], true);

export const zoom: Scene<State> = {
  seconds: 0.01,
  fields: { times: TIMES },
  control: ({ x, n }) =>
    slider({
      param: "times",
      label: "Magnify",
      field: TIMES,
      digits: 2,
      range: () => [1, Number((0.8 / interval("wilson", x, n, 0.05).upper).toPrecision(1))],
    }),
  draw({ x, n, times }, width) {
    const { lower, upper, moe, relMoe } = interval("wilson", x, n, 0.05);
    const box = { left: 10, right: width - 16, top: 10, bottom: 86 };
    const place = linearX([0, 1 / times], box);
    const [left, right, y] = [place(lower), place(upper), 56];
    const near = right - left > 130;
    const named = "rc-named rc-wilson";
    return {
      height: 126,
      svg: [
        xAxis(place, box, linearTicks(place, false, share), "Risk"),
        chart.segment(left, y, right, y, "rs-range rc-wilson"),
        chart.circle(place(x / n), y, 5, "rc-marker rc-wilson"),
        near
          ? chart.centred(left, y - 14, oneIn(lower), [0, width], named) +
            chart.centred(right, y - 14, oneIn(upper), [0, width], named)
          : chart.text(left, y - 14, "the whole 95% interval", named),
      ].join(""),
      caption: near
        ? `The top is ${significant(upper / lower, 2)} times the bottom. The margin is <b>${margin(relMoe)}</b> times the estimate.`
        : `The margin of error is only <b>${significant(100 * moe, 2)}</b> percentage points.`,
    };
  },
};
