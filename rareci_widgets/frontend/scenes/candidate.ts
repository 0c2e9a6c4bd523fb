// A candidate p that the reader drags. Wilson's interval keeps it if it could have given the count.

import { numberField } from "../core/fields";
import { chance, criticalValue } from "../stats/distributions";
import { interval } from "../stats/methods";
import { clamp } from "../stats/search";
import { linearTicks, linearX, xAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { slider } from "../ui/slider";
import { inFull, whole } from "../wording/format";
import type { Scene, SceneState } from "./scene";

interface State extends SceneState {
  x: number;
  n: number;
  /** The candidate, as the events that it expects in n trials. */
  mean: number;
}

const MEAN = numberField([0.1, 1000]);
const largestMean = ({ x, n }: State) => Math.ceil(1.35 * n * interval("wilson", x, n, 0.05).upper);

function layOut(state: State, width: number) {
  const box = { left: 10, right: width - 12, top: 34, bottom: 150 };
  return { box, scale: linearX([-0.6, 1.55 * largestMean(state)], box) };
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
      range: (state) => [0.5, largestMean(state)],
    }),
  drag(state, width, at) {
    const { scale } = layOut(state, width);
    const mean = (at - scale(0)) / (scale(1) - scale(0));
    return { mean: clamp(Math.round(10 * mean) / 10, 0.5, largestMean(state)) };
  },
  draw(state, width) {
    const { x, n, mean } = state;
    const { box, scale } = layOut(state, width);
    const halfWidth = criticalValue(0.05) * Math.sqrt(mean * Math.max(1 - mean / n, 0));
    const kept = Math.abs(x - mean) <= halfWidth;
    const colour = kept ? "rc-wilson" : "rc-miss";
    const step = scale(1) - scale(0);
    const bars = Array.from({ length: scale.domain()[1] }, (_, count) => {
      const top = box.bottom - 600 * chance(count, n - count, Math.min(mean / n, 1));
      const area = { left: scale(count) - 0.4 * step, right: scale(count) + 0.4 * step, top };
      return chart.shade(box, area, count === x ? "rs-event" : "rs-other");
    });
    const { lower, upper } = interval("wilson", x, n, 0.05);
    const candidateY = box.bottom + 54;
    const intervalY = box.bottom + 90;
    const from = Math.max(mean - halfWidth, 0);
    const to = mean + halfWidth;
    const outcome = kept
      ? `That takes in ${whole(x)}, so it is <b class="rs-method rc-wilson">kept</b>.`
      : `That leaves out ${whole(x)}, so it is <b class="rs-bad">ruled out</b>.`;
    return {
      height: intervalY + 24,
      svg: [
        ...bars,
        xAxis(scale, box, linearTicks(scale), ""),
        chart.segment(scale(x), 22, scale(x), box.bottom, "rs-seen"),
        chart.segment(scale(x), box.bottom + 22, scale(x), candidateY + 8, "rs-seen"),
        chart.centredText(
          scale(x),
          15,
          `the ${whole(x)} events seen`,
          [0, width],
          "rc-title rs-event",
        ),
        chart.text(box.right, 34, "bars: the counts it would give", "rc-end rc-muted rs-aside"),
        chart.segment(
          scale(from),
          candidateY,
          Math.min(scale(to), box.right),
          candidateY,
          `rs-range ${colour}`,
        ),
        chart.circle(scale(mean), candidateY, 8, `rc-marker ${colour}`),
        chart.centredText(
          scale(mean),
          candidateY - 14,
          "the candidate’s reach",
          [0, width],
          `rc-named rc-halo ${colour}`,
        ),
        chart.segment(
          scale(n * lower),
          intervalY,
          scale(n * upper),
          intervalY,
          "rs-range rs-faded rc-wilson",
        ),
        chart.text(
          scale(n * lower),
          intervalY + 17,
          "all that are kept: Wilson’s interval",
          "rc-named rc-wilson",
        ),
      ].join(""),
      caption: `A candidate that expects ${inFull(mean, 3)} events reaches from ${from.toFixed(1)} to ${to.toFixed(1)}. ${outcome}`,
    };
  },
};
