// One study after another, each with an interval that catches the truth or misses it.

import { fields, METHOD_NAMES, oneOf } from "../core/fields";
import { interval, LABELS, type MethodName } from "../stats/methods";
import { coverage, expectedRelMoe } from "../stats/performance";
import { drawnCount } from "../stats/sampling";
import { linearTicks, linearY, yAxis } from "../ui/axes";
import * as chart from "../ui/chart";
import { METHOD_OPTIONS, radios } from "../ui/controls";
import { amount, margin, percent, whole } from "../wording/format";
import { unit } from "../wording/units";
import { easeOut, type Scene, type SceneState, staggerProgress } from "./scene";
import { eventsSlider } from "./slider";

interface State extends SceneState {
  n: number;
  p: number;
  method: MethodName;
  per: number;
  seed: number;
  control: "method" | "n" | null;
}

const STUDIES = 100;
const ALPHA = 0.05;
const GOAL = 0.5;

function captionOf(state: State, drawn: number, missed: number): string {
  const { n, p, method } = state;
  if (state.control === "n") {
    const expected = expectedRelMoe(method, n, p, ALPHA);
    const goal = expected <= GOAL ? `<b class="rs-good">meets the goal</b>` : "misses the goal";
    return `With ${amount(n * p)} events expected, the relative margin is <b>${margin(expected)}</b> on average. That ${goal} of ${GOAL}.`;
  }
  const name = `<b class="rs-method rc-${method}">${LABELS[method]}</b>`;
  return `${name} has <b class="rs-bad">missed ${whole(missed)}</b> of these ${whole(drawn)}. In the long run it catches the truth <b>${percent(coverage(method, n, p, ALPHA))}</b> of the time.`;
}

export const catching: Scene<State> = {
  seconds: 4.8,
  fields: { n: fields.n, method: oneOf(...METHOD_NAMES) },
  replayLabel: ({ control }) => (control === "n" ? undefined : `Run ${STUDIES} more`),
  control({ control, p }) {
    if (control === "n") return eventsSlider(p);
    const options = METHOD_OPTIONS.filter(([name]) => name === "wald" || name === "wilson");
    return control ? radios("Recipe", "method", options) : undefined;
  },
  draw(state, width, progress) {
    const { n, p, method, per } = state;
    const height = 270;
    const box = { left: 26, right: width - 36, top: 26, bottom: height - 8 };
    const y = linearY([0, 3.2 * p], box);
    const pitch = (box.right - box.left - 8) / STUDIES;
    let drawn = 0;
    let missed = 0;
    const bars = Array.from({ length: STUDIES }, (_, i) => {
      const x = drawnCount(state.seed + state.run, i + 1, n, p);
      const { lower, upper } = interval(method, x, n, ALPHA);
      const grown = easeOut(staggerProgress(progress ** 1.7, i, STUDIES, 4));
      const centre = box.left + 8 + pitch * (i + 0.5);
      const hit = lower <= p && p <= upper;
      const endOfBar = (bound: number) => {
        const at = y(x / n + grown * (bound - x / n));
        if (hit) return at;
        // A narrow miss stops short of the line, which it would otherwise seem to touch.
        return upper < p ? Math.max(at, y(p) + 3) : Math.min(at, y(p) - 3);
      };
      const complete = grown >= 0.9;
      if (complete) drawn++;
      if (complete && !hit) missed++;
      const kind = complete && !hit ? "rc-miss" : "rs-caught";
      const fullRadius = (hit ? 0.36 : 0.6) * pitch;
      const radius = grown > 0 ? fullRadius : 0;
      return (
        chart.segment(centre, endOfBar(lower), centre, endOfBar(upper), `rs-bar ${kind}`) +
        chart.circle(centre, y(x / n), radius, `rc-filled ${hit ? "rc-hit" : kind}`)
      );
    });
    const band = { top: y(p * (1 + GOAL)), bottom: y(p * (1 - GOAL)) };
    const showGoal = state.control === "n";
    const scale = y.times(per);
    return {
      height,
      backdrop:
        yAxis(scale, box, linearTicks(scale, true)) +
        (showGoal ? chart.shade(box, band, "rc-target") : ""),
      svg: [
        chart.title(`${unit(per).heading("Rate")}, in ${STUDIES} studies`),
        `<g stroke-width="${chart.tenth(0.42 * pitch)}">${chart.clipToBox(box, bars.join(""))}</g>`,
        chart.horizontalLine(box, y(p), "rc-now"),
        chart.text(box.right + 4, y(p) + 4, "truth", "rc-title"),
        showGoal ? chart.text(box.right + 4, band.top + 12, "goal", "rc-named rc-good") : "",
      ].join(""),
      caption: captionOf(state, drawn, missed),
    };
  },
};
