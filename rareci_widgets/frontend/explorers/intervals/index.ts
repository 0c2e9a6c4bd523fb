// Sections 2 and 8: each method's interval for the same counts.

import { GRADES, gradeRelMoe } from "../stats/grades";
import { interval, type MethodName, relMoeInterval } from "../stats/methods";
import { sampleSize } from "../stats/planning";
import { clamp } from "../stats/search";
import * as axes from "../ui/axes";
import * as chart from "../ui/chart";
import { alphaSlider, methodChips, nSlider, PAPER_METHODS, relMoeSlider } from "../ui/controls";
import type { Canvas, Explorer, Panel } from "../ui/explorer";
import { fields, methods } from "../ui/fields";
import {
  asHtml,
  beside,
  compact,
  counted,
  margin,
  oneIn,
  share,
  significant,
  span,
  whole,
} from "../ui/format";
import { gradedMargin, label, leading, marker, reading, readout } from "../ui/marks";
import { slider } from "../ui/slider";

interface State {
  x: number;
  n: number;
  alpha: number;
  rel_moe: number;
  methods: MethodName[];
}

const USUAL = { alpha: 0.05, rel_moe: 0.5, methods: PAPER_METHODS };

function intervalsOf({ x, n, alpha, methods }: State) {
  return methods.map((name) => ({ name, ...interval(name, x, n, alpha) }));
}

type Found = ReturnType<typeof intervalsOf>;

function verdict(state: State): string {
  const { x, n, alpha, rel_moe } = state;
  if (x === 0) {
    const bound = -Math.expm1(Math.log(alpha) / n);
    const odds = bound < 0.05 ? ` (about ${oneIn(bound)})` : "";
    return `<b>No events</b>, so a relative margin is undefined. All that can be said, with ${share(1 - alpha)} confidence, is that p is at most ${significant(bound)}${odds}: the exact one-sided bound.`;
  }
  if (x === n)
    return "<b>Every trial was an event</b>, so the rare outcome is the other one. Set x to 0 to study that.";
  const name = leading(state.methods);
  const { relMoe } = interval(name, x, n, alpha);
  const found = `${label(name)}’s margin is ${beside(relMoe, rel_moe)} of the estimate`;
  if (relMoe <= rel_moe)
    return `<b>Precise enough:</b> ${found}, within the goal of ${share(rel_moe)}.`;
  const size = sampleSize(name, Math.min(x, n - x) / n, (rel_moe * x) / n, alpha);
  const more = size > n ? ` At this rate it takes about ${compact(size)} trials.` : "";
  const opening = relMoe > 1 ? "Too imprecise to fix the size of p" : "Not precise enough";
  return `<b>${opening}:</b> ${found}, above the goal of ${share(rel_moe)}.${more}`;
}

function numberLine(state: State, found: Found, canvas: Canvas): Panel {
  const { x, n, rel_moe } = state;
  const [estimate, { width }] = [x / n, canvas];
  const narrow = width < 480;
  const height = canvas.presenting ? canvas.height : 90 + (narrow ? 42 : 36) * found.length;
  const box = { ...chart.plotArea(width, height, narrow ? 12 : 116), top: 44 };
  const [least, most] = [
    Math.min(...found.map((f) => f.lower)),
    Math.max(...found.map((f) => f.upper)),
  ];
  const reach = most - least || 1 / n;
  const wanted: chart.Pair = [
    (least < 1.5 * reach ? Math.min(least, 0) : least) - 0.12 * reach,
    most + 0.12 * reach,
  ];
  // The axis stays put during a drag for as long as the intervals remain on it.
  let domain = canvas.hold("x", wanted);
  if (least < domain[0] || most > domain[1] || reach < (domain[1] - domain[0]) / 40) {
    domain = canvas.hold("x", [wanted[0] - 0.5 * reach, wanted[1] + reach], true);
  }
  const scale = axes.linearX(domain, box);
  const pitch = (box.bottom - box.top) / found.length;
  const rowY = (i: number) => box.top + (i + (narrow ? 0.68 : 0.5)) * pitch;
  const rows = found.map(({ name, lower, upper }, i) => {
    const y = rowY(i);
    const caps = [lower, upper].map((end) =>
      chart.segment(scale(end), y - 6, scale(end), y + 6, `rc-curve rc-${name}`),
    );
    return [
      narrow
        ? chart.text(box.left + 3, y - 11, label(name), "rc-halo")
        : chart.text(box.left - 10, y + 4, label(name), "rc-end"),
      chart.segment(scale(lower), y, scale(upper), y, `rc-bar rc-${name}`),
      ...caps,
      marker(name, scale(estimate), y, "", 1.25),
    ].join("");
  });
  const title = `${share(1 - state.alpha)} intervals${x ? ` (band: estimate ± ${share(rel_moe)})` : ""}`;
  return {
    title,
    description: `A number line with the estimate at ${significant(estimate)}. ${found.map((f) => `${label(f.name)}: ${span(f.lower, f.upper)}`).join(". ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      chart.hatched({ ...box, right: Math.min(scale(0), box.right) }),
      chart.hatched({ ...box, left: Math.max(scale(1), box.left) }),
      chart.shade(
        box,
        {
          left: scale(estimate * (1 - rel_moe)),
          right: scale(Math.min(estimate * (1 + rel_moe), 1)),
        },
        "rc-target",
      ),
      chart.upright(box, scale(0), "rc-axis"),
      chart.upright(box, scale(estimate), "rc-guide"),
      chart.centred(
        clamp(scale(estimate), box.left, box.right),
        box.top - 6,
        `estimate ${significant(estimate)}`,
        [0, width],
      ),
      axes.xAxis(
        scale,
        box,
        axes.linearTicks(scale),
        domain[0] < 0 || domain[1] > 1 ? "Proportion (hatched: impossible)" : "Proportion",
      ),
      ...rows,
    ].join(""),
    stops: () =>
      found.flatMap(({ name, lower, upper }, i) =>
        Object.entries({ lower, upper }).map(([end, value]) => ({
          x: scale(value),
          y: rowY(i),
          lines: () => [
            `<b>${label(name)}</b>, ${end} bound`,
            significant(value, 8) + (value > 0 && value < 0.05 ? ` (${oneIn(value)})` : ""),
          ],
        })),
      ),
  };
}

function boundsTable(state: State, found: Found): string {
  const { x, n, alpha } = state;
  const table = readout(
    ["Lower bound", "Upper bound", "Margin ÷ estimate"],
    state.methods,
    (name, i) => {
      const { lower, upper, relMoe } = found[i] as Found[number];
      const [low = "", high = ""] = span(lower, upper).split(" to ");
      return [
        reading("lower", name, lower, low),
        reading("upper", name, upper, high),
        x ? gradedMargin(name, relMoe, "rel_moe") : "undefined",
      ];
    },
  );
  const doubt = relMoeInterval(x, n, alpha).map(margin).join(" to ");
  const note = `<p class="rc-note">${asHtml(`The margin is itself an estimate: for Wald’s, Appendix D gives ${doubt}.`)}</p>`;
  return table + (x > 0 && x < n ? note : "");
}

export const intervals: Explorer<State> = {
  title: "Intervals side by side",
  pythonClass: "IntervalExplorer",
  fields: { x: fields.x, n: fields.n, alpha: fields.alpha, rel_moe: fields.relMoe, methods },
  conflict: ({ x, n }) =>
    x > n
      ? `${whole(x)} events cannot come from ${counted(whole(n), "trial")}. Keep x at or below n.`
      : undefined,
  defaults: { ...USUAL, x: 8, n: 21720 },
  controls: [
    slider({
      param: "x",
      label: "Events seen x",
      field: fields.x,
      range: ({ n }) => [0, n],
      hint: (x, { n }) => (x ? oneIn(x / n) : "none"),
    }),
    nSlider({ set: (n, { x }, dragged) => ({ n, x: dragged ? Math.min(x, n) : x }) }),
    alphaSlider(),
    relMoeSlider(),
    methodChips(),
  ],
  presets: [
    { label: "Vaccine trial: 8 in 21,720", values: { ...USUAL, x: 8, n: 21720 } },
    { label: "No events: 0 in 100", values: { ...USUAL, x: 0, n: 100 } },
    { label: "Below zero: 1 in 1,000", values: { ...USUAL, x: 1, n: 1000 } },
    { label: "Aircraft: 23 in 21.6 million", values: { ...USUAL, x: 23, n: 21.6e6 } },
    { label: "ADHD, as in the paper: 13.7% of 6,310", values: { ...USUAL, x: 864, n: 6310 } },
    { label: "ADHD, all children: 1.3% of 6,310", values: { ...USUAL, x: 82, n: 6310 } },
  ],

  draw(state, canvas) {
    const found = intervalsOf(state);
    return {
      panels: [numberLine(state, found, canvas)],
      sentence: () => verdict(state),
      readout: () => boundsTable(state, found),
    };
  },

  rows: (state) =>
    intervalsOf(state).map(({ name, lower, upper, moe, relMoe }) => ({
      method: name,
      estimate: state.x / state.n,
      lower,
      upper,
      moe,
      rel_moe: state.x ? relMoe : null,
      grade: state.x ? (GRADES[gradeRelMoe(relMoe)] as string) : null,
    })),
};
