// Events over exposure.

import { againstP } from "../stats/curves";
import { coverageTolerance } from "../stats/grades";
import { boundsOf, EXPOSURE } from "../stats/kinds";
import { coverage } from "../stats/performance";
import { MANY, RATE_METHODS } from "../stats/rates";
import { type Pair, pair } from "../ui/chart";
import { alphaSlider, radios, relMoeSlider } from "../ui/controls";
import type { Canvas, Explorer, Panel } from "../ui/explorer";
import { fields, oneOf, optional, per } from "../ui/fields";
import { amount, counted, coverageText, inFull, roughAmount, share, whole } from "../ui/format";
import { around, barsPanel, curvesPanel } from "../ui/graphs";
import {
  gradedCoverage,
  gradedMargin,
  note,
  rateLabel,
  reading,
  readout,
  swatch,
} from "../ui/marks";
import { NO_QUESTION, type Question, questionControls, twoQuestions } from "../ui/question";
import { slider } from "../ui/slider";
import { assess, assumptionOf, quoteOn, verdictOn } from "../wording/study";

type Name = keyof typeof RATE_METHODS;

interface State extends Question {
  x: number;
  exposure: number;
  alpha: number;
  rel_moe: number;
  method: Name;
  per: number | null;
}

const NAMES = Object.keys(RATE_METHODS) as Name[];
const USUAL = { alpha: 0.05, rel_moe: 0.5, ...NO_QUESTION, method: "exact" } as const;
const MOST_EXPECTED = 100;

function studyOf(state: State) {
  const { x, exposure: size, alpha, rel_moe: goal } = state;
  const bars = NAMES.map((name) => {
    const look = RATE_METHODS[name];
    const bounds = boundsOf(EXPOSURE, look, { x, size }, alpha);
    return { name, look, label: rateLabel(look) as string, estimate: x / size, ...bounds };
  });
  const method = RATE_METHODS[state.method];
  const assessed = assess({ ...state, kind: EXPOSURE, size, method, goal, side: "two-sided" });
  const lead = bars[NAMES.indexOf(state.method)] as (typeof bars)[number];
  return { ...state, bars, lead, assessed, unit: assessed.unit };
}

type Study = ReturnType<typeof studyOf>;

function intervalsPanel(study: Study, width: number, height: number): Panel {
  const { bars, unit, alpha } = study;
  const [limit, name] = [study.limit ?? study.benchmark, study.limit ? "limit" : "benchmark"];
  const domain = around(bars.flatMap(({ lower, upper }) => [lower, upper]));
  const marked = limit !== null && limit > domain[0] && limit < domain[1];
  return barsPanel({
    title: `${share(1 - alpha)} intervals${marked ? ` (dashed: ${name})` : ""}`,
    description: `${bars.map((bar) => `${bar.label}: ${unit.span(bar.lower, bar.upper)}`).join(". ")}.`,
    width,
    height,
    across: { domain, name: unit.heading("Rate"), per: unit.per },
    ...(marked ? { mark: limit } : {}),
    bars,
    write: (value) => unit.rate(value, 6),
  });
}

function coveragePanel(
  { x, alpha, lead }: Study,
  canvas: Canvas,
  width: number,
  height: number,
): Panel {
  const points = canvas.keep("teeth", [lead.look, alpha], () => {
    const { places, coverages } = againstP(
      lead.look,
      MANY,
      alpha,
      0.5 / MANY,
      MOST_EXPECTED / MANY,
    );
    return Array.from(places, (p, i): Pair => [p * MANY, coverages[i] as number]);
  });
  const [level, tolerance, mean] = [1 - alpha, coverageTolerance(alpha), Math.max(x, 0.49)];
  return curvesPanel({
    title: `Coverage: ${lead.label}`,
    description: "Coverage against the expected number of events: a sawtooth.",
    width,
    height,
    across: { domain: [0.5, MOST_EXPECTED], name: "Expected events", log: true },
    up: [level - 10 * tolerance, Math.min(level + 5 * tolerance, 1)],
    target: [level - tolerance, level + tolerance],
    series: [{ look: lead.look, points, teeth: true }],
    now: [mean, coverage(lead.look, MANY, mean / MANY, alpha)],
    describe: ([mean, covers]) => [`<b>${amount(mean)} expected</b>`, coverageText(covers, alpha)],
  });
}

/** The rate itself, and turned over: the time between failures, if the exposure is time. */
function onTheEstimate({ x, lead, unit }: Study): string {
  if (!x) return "";
  const over = (rate: number) => inFull(1 / rate, 3);
  const least = over(lead.upper);
  const span = lead.lower > 0 ? `${least} to ${over(lead.lower)}` : `at least ${least}`;
  const turned =
    lead.upper < 1 ? `, or one event in every ${over(lead.estimate)} of exposure (${span})` : "";
  return `The estimate is ${unit.rate(lead.estimate)}${turned}. `;
}

function onANewTest({ x, exposure, limit, assessed }: Study): string {
  if (limit === null) return "";
  const needed = (exposure * assessed.ceiling) / limit;
  const size = reading("exposure_for_ceiling", "exact", needed, roughAmount(needed, needed));
  return `Planned in advance, a test of this limit that allows ${counted(whole(x), "event")} has an exposure of ${size}. `;
}

function table({ x, alpha, rel_moe, bars, unit }: Study): string {
  const heads = [
    unit.heading("Lower"),
    unit.heading("Upper"),
    "Margin ÷ estimate",
    "Coverage at the estimate",
  ];
  const cells = (_: unknown, i: number) => {
    const { name, look, lower, upper, relMoe } = bars[i] as Study["lead"];
    const [low, high] = unit.figures(lower, upper);
    const judged = x
      ? [
          gradedMargin(name, relMoe, rel_moe, "rel_moe"),
          gradedCoverage(name, coverage(look, MANY, x / MANY, alpha), alpha),
        ]
      : ["not judged", "not judged"];
    return [reading("lower", name, lower, low), reading("upper", name, upper, high), ...judged];
  };
  return readout(
    heads,
    bars.map((bar) => bar.look),
    cells,
    bars.map((bar) => bar.label),
  );
}

export const rate: Explorer<State> = {
  title: "Events over exposure",
  pythonClass: "RateExplorer",
  fields: {
    x: fields.x,
    exposure: fields.exposure,
    alpha: fields.alpha,
    rel_moe: fields.relMoe,
    limit: optional(fields.rate),
    method: oneOf(...NAMES),
    per,
    benchmark: optional(fields.rate),
  },
  conflict: twoQuestions,
  defaults: { ...USUAL, x: 8, exposure: 2214, per: null },
  controls: [
    slider({ param: "x", label: "Events seen x", field: fields.x, range: () => [0, 1e6] }),
    slider({
      param: "exposure",
      label: "Exposure",
      field: fields.exposure,
      hint: () => "years, miles, or the count expected",
    }),
    alphaSlider(),
    relMoeSlider(),
    radios(
      "Method",
      "method",
      NAMES.map((name) => [name, swatch(RATE_METHODS[name], rateLabel(RATE_METHODS[name]))]),
    ),
    ...questionControls<State>(fields.rate, ({ x, exposure }) => (2 * x + 4) / exposure),
  ],
  presets: [
    { label: "8 cases in 2,214 person-years", values: { ...USUAL, x: 8, exposure: 2214 } },
    { label: "162 cases in 2,222 person-years", values: { ...USUAL, x: 162, exposure: 2222 } },
    {
      label: "No deaths in 20 million miles",
      values: { ...USUAL, x: 0, exposure: 2e7, limit: 1e-8 },
    },
    { label: "More events than units: 40 in 12", values: { ...USUAL, x: 40, exposure: 12 } },
  ],

  draw(state, canvas) {
    const study = studyOf(state);
    return {
      panels: pair(canvas, 0.5, {
        intervals: (...room) => intervalsPanel(study, ...room),
        coverage: (...room) => coveragePanel(study, canvas, ...room),
      }),
      sentence: () => verdictOn(study.assessed),
      readout: () =>
        table(study) + note(onTheEstimate(study) + onANewTest(study) + assumptionOf(EXPOSURE)),
    };
  },

  quote: (state) => quoteOn(studyOf(state).assessed),

  rows: (state) =>
    studyOf(state).bars.map(({ name, look, estimate, lower, upper, relMoe }) => ({
      method: name,
      estimate,
      lower,
      upper,
      rel_moe: state.x ? relMoe : null,
      coverage: state.x ? coverage(look, MANY, state.x / MANY, state.alpha) : null,
    })),
};
