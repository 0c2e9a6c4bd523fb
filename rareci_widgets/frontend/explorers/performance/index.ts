// The main explorer: coverage and expected relative margin, against n or against p.

import { coverageStanding, coverageTolerance, marginStanding } from "../../stats/grades";
import { expectedRelMoe } from "../../stats/performance";
import { sampleSize } from "../../stats/planning";
import { clamp } from "../../stats/search";
import { pair } from "../../ui/chart";
import {
  alphaSlider,
  methodChips,
  nSlider,
  PAPER_METHODS,
  pSlider,
  radios,
  relMoeSlider,
  row,
  toggle,
} from "../../ui/controls";
import type { Canvas, Explorer } from "../../ui/explorer";
import { fields, methods, oneOf, onOff, per } from "../../ui/fields";
import {
  amount,
  compact,
  counted,
  coverageText,
  exact,
  listed,
  marginBeside,
  points,
  roughly,
  share,
  significant,
  whole,
} from "../../ui/format";
import {
  gradedCoverage,
  gradedMargin,
  label,
  leading,
  note,
  reading,
  readout,
} from "../../ui/marks";
import { InputError } from "../../ui/parse";
import { coveragePanel } from "./coverage";
import { marginPanel } from "./margin";
import {
  pointAt,
  type Reading,
  readings,
  type State,
  sawtooth,
  sweepOf,
  sweptRange,
} from "./sweep";

const USUAL = {
  alpha: 0.05,
  rel_moe: 0.5,
  methods: PAPER_METHODS,
  against: "n",
  hold_events: false,
  zoom: false,
} as const;

// Rounding n at every step of a drag would make np drift, so the first np is remembered.
const anchors = new Map<string, number>();

function moveP(p: number, state: State, dragged: boolean): Partial<State> {
  if (!state.hold_events) return { p };
  const events = anchors.get(`${state.n} ${state.p}`) ?? state.n * state.p;
  const n = Math.round(events / p);
  const allowed = clamp(n, fields.n.low, fields.n.high);
  if (n !== allowed && !dragged) {
    throw new InputError(
      `Holding np at ${significant(events)} would need n = ${whole(n)}. Release np first.`.replace(
        /×10\^/,
        "e",
      ),
    );
  }
  const next = {
    n: allowed,
    p: n === allowed ? p : clamp(events / allowed, fields.p.low, fields.p.high),
  };
  anchors.clear();
  anchors.set(`${next.n} ${next.p}`, events);
  return next;
}

function sentence(state: State, now: Reading[], { shows }: Canvas): string {
  const { n, p, alpha, rel_moe } = state;
  const events = reading("expected_events", null, n * p, counted(amount(n * p), "event"));
  const lead = now.find(({ name }) => name === leading(state.methods)) as Reading;
  // In the units of the chart's axis, and of the goal's own box.
  const size = `${marginBeside(lead.margin, rel_moe)} times p`;
  const goal =
    marginStanding(lead.margin, rel_moe).rank === 0
      ? `within the goal of ${exact(rel_moe)}`
      : `so the goal of ${exact(rel_moe)} takes about ${roughly(lead.size, n)} trials`;
  const off = now.filter((r) => coverageStanding(r.coverage, alpha).rank > 0);
  const short = off.filter((r) => r.coverage < 1 - alpha);
  const worst = short.reduce((a, b) => (b.coverage < a.coverage ? b : a), short[0] as Reading);
  const over = off.map((r) => label(r.name));
  let covers = `coverage is within ${share(1 - alpha)} ${points(coverageTolerance(alpha))}`;
  if (worst)
    covers = `${label(worst.name)}’s “${share(1 - alpha)}” interval holds p only ${coverageText(worst.coverage, alpha)} of the time`;
  else if (over.length)
    covers = `${listed(over)} ${over.length > 1 ? "cover" : "covers"} more often than promised`;
  const opening = `With about <b>${events}</b> expected`;
  if (!shows("coverage")) return `${opening}, the margin is <b>${size}</b>, ${goal}.`;
  if (!shows("margin")) return `${opening}, ${covers}.`;
  const whose = worst?.name === lead.name ? "its" : `${label(lead.name)}’s`;
  return `${opening}, ${covers}; ${whose} margin is ${size}, ${goal}.`;
}

const EXACT = "clopper-pearson";

function onAppendixA({ methods, p, rel_moe, alpha }: State): string {
  if (!methods.includes(EXACT)) return "";
  const size = sampleSize(EXACT, p, rel_moe * p, alpha);
  return note(
    `A margin is half an interval’s width. To keep each of Clopper-Pearson’s bounds within the goal, as the paper does, takes n = ${reading("sample_size", EXACT, size, compact(size))}.`,
  );
}

export const performance: Explorer<State> = {
  title: "Coverage and relative margin",
  pythonClass: "Explorer",
  fields: {
    n: fields.n,
    p: fields.p,
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    methods,
    against: oneOf("n", "p"),
    hold_events: onOff,
    per,
    zoom: onOff,
  },
  defaults: { ...USUAL, n: 21720, p: 0.00036832, per: null },
  controls: [
    nSlider({ hint: (n, { p }) => `np = ${amount(n * p)}` }),
    pSlider({ set: moveP }),
    alphaSlider(),
    relMoeSlider(),
    methodChips(),
    row(
      radios("Plot against", "against", [
        ["n", "n"],
        ["p", "p"],
      ]),
      toggle(
        "hold_events",
        "Hold np fixed as p moves",
        (state) => state.hold_events,
        (on) => ({ hold_events: on }),
      ),
      toggle(
        "zoom",
        "Zoom in",
        (state) => state.zoom,
        (zoom) => ({ zoom }),
      ),
    ),
  ],
  presets: [
    { label: "Vaccine trial: 8 events expected", values: { ...USUAL, n: 21720, p: 0.00036832 } },
    { label: "A small study: 1 event expected", values: { ...USUAL, n: 100, p: 0.01 } },
    { label: "A million trials, still 1 event", values: { ...USUAL, n: 1e6, p: 1e-6 } },
    { label: "Aircraft accidents: 24 events", values: { ...USUAL, n: 21.6e6, p: 1.1e-6 } },
    {
      label: "Only np matters: drag p",
      values: { ...USUAL, n: 24000, p: 0.001, hold_events: true },
    },
    { label: "One study, every p", values: { ...USUAL, n: 1000, p: 0.01, against: "p" } },
  ],

  draw(state, canvas) {
    const now = readings(state, canvas);
    const sweep = sweepOf(state, canvas);
    const forStrips = canvas.presenting || !canvas.shows("coverage") ? 0 : 66 + 74 * now.length;
    return {
      panels: pair(canvas, 0.59, {
        coverage: (width, height) =>
          coveragePanel(state, now, sweep, canvas, width, Math.max(height, forStrips)),
        margin: (width, height) =>
          marginPanel(
            state,
            now,
            sweep,
            canvas,
            width,
            width < canvas.width ? Math.max(height, forStrips) : height,
          ),
      }),
      unnamed: canvas.shows("coverage") ? [] : state.methods,
      sentence: () => sentence(state, now, canvas),
      readout: () =>
        readout(["Coverage", "Margin ÷ p", "n for the goal"], state.methods, (name, i) => {
          const { coverage, margin, size } = now[i] as Reading;
          return [
            gradedCoverage(name, coverage, state.alpha),
            gradedMargin(name, margin, state.rel_moe),
            reading(name === EXACT ? "half_width_size" : "sample_size", name, size, compact(size)),
          ];
        }) + onAppendixA(state),
    };
  },

  rows: (state) =>
    state.methods.flatMap((method) => {
      const { places, coverages, envelope } = sawtooth(method, state, sweptRange(state));
      const teeth = Array.from(coverages, (coverage, i) => ({
        place: places[i] as number,
        coverage,
        low: coverage,
        high: coverage,
      }));
      return [...teeth, ...envelope].map(({ place, coverage, low, high }) => {
        const { n, p } = pointAt(state, place);
        return {
          method,
          n,
          p,
          coverage,
          expected_rel_moe: expectedRelMoe(method, n, p, state.alpha),
          coverage_low: low,
          coverage_high: high,
        };
      });
    }),
};
