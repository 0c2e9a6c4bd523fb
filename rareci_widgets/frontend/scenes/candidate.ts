// Wilson's question, put to a candidate p that the reader drags: could you have given this count?

import { chance, criticalValue } from "../stats/distributions";
import { interval } from "../stats/methods";
import { clamp } from "../stats/search";
import { linearTicks, linearX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { numberField } from "../ui/fields";
import { inFull, whole } from "../ui/format";
import { slider } from "../ui/slider";
import type { Played, Scene } from "./scene";

interface State extends Played {
  x: number;
  n: number;
  /** The candidate, as the events that it expects in n trials. */
  mean: number;
}

const MEAN = numberField([0.1, 1000]);
const highest = ({ x, n }: State) => Math.ceil(1.35 * n * interval("wilson", x, n, 0.05).upper);

function axis(state: State, width: number) {
  const box = { left: 10, right: width - 12, top: 34, bottom: 150 };
  return { box, place: linearX([-0.6, 1.55 * highest(state)], box) };
}

export const candidate: Scene<State> = {
  seconds: 0.01,
  fields: { mean: MEAN },
  control: ({ n }) =>
    slider({
      param: "mean",
      label: `Candidate p, per ${whole(n)}`,
      field: MEAN,
      linear: true,
      range: (state) => [0.5, highest(state)],
    }),
  drag(state, width, at) {
    const { place } = axis(state, width);
    const mean = (at - place(0)) / (place(1) - place(0));
    return { mean: clamp(Math.round(10 * mean) / 10, 0.5, highest(state)) };
  },
  draw(state, width) {
    const { x, n, mean } = state;
    const { box, place } = axis(state, width);
    const reach = criticalValue(0.05) * Math.sqrt(mean * Math.max(1 - mean / n, 0));
    const kept = Math.abs(x - mean) <= reach;
    const look = kept ? "rc-wilson" : "rc-miss";
    const step = place(1) - place(0);
    const bars = Array.from({ length: place.domain()[1] }, (_, count) => {
      const top = box.bottom - 600 * chance(count, n - count, Math.min(mean / n, 1));
      const area = { left: place(count) - 0.4 * step, right: place(count) + 0.4 * step, top };
      return chart.shade(box, area, count === x ? "rs-event" : "rs-other");
    });
    const { lower, upper } = interval("wilson", x, n, 0.05);
    const [y, row] = [box.bottom + 54, box.bottom + 90];
    const [from, to] = [Math.max(mean - reach, 0), mean + reach];
    return {
      height: row + 24,
      svg: [
        ...bars,
        xAxis(place, box, linearTicks(place), ""),
        chart.segment(place(x), 22, place(x), box.bottom, "rs-seen"),
        chart.segment(place(x), box.bottom + 22, place(x), y + 8, "rs-seen"),
        chart.centred(place(x), 15, `the ${whole(x)} events seen`, [0, width], "rc-title rs-event"),
        chart.text(box.right, 34, "bars: the counts it would give", "rc-end rc-muted rs-aside"),
        chart.segment(place(from), y, Math.min(place(to), box.right), y, `rs-range ${look}`),
        chart.circle(place(mean), y, 8, `rc-marker ${look}`),
        chart.centred(
          place(mean),
          y - 14,
          "the candidate’s reach",
          [0, width],
          `rc-named rc-halo ${look}`,
        ),
        chart.segment(place(n * lower), row, place(n * upper), row, "rs-range rs-faded rc-wilson"),
        chart.text(
          place(n * lower),
          row + 17,
          "all that are kept: Wilson’s interval",
          "rc-named rc-wilson",
        ),
      ].join(""),
      caption: `A candidate that expects ${inFull(mean, 3)} events reaches from ${from.toFixed(1)} to ${to.toFixed(1)}. ${kept ? `That takes in ${whole(x)}, so it is <b class="rs-method rc-wilson">kept</b>.` : `That leaves out ${whole(x)}, so it is <b class="rs-bad">ruled out</b>.`}`,
    };
  },
};
