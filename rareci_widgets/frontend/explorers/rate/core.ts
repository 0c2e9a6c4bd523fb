// Each method's interval for events over an exposure, and a verdict on one of them.

import file from "../../../widgets/schemas/rate.json";
import type { Core, Pair, Result } from "../../core/explorer";
import { type Method, rateLabel } from "../../core/methods";
import { type Question, questionNear, twoQuestions } from "../../core/question";
import {
  boundReadings,
  coverageReading,
  marginReading,
  methodTable,
  type Readout,
} from "../../core/readout";
import { readSchema } from "../../core/schema";
import { againstP } from "../../stats/curves";
import { boundsOf, EXPOSURE } from "../../stats/kinds";
import { coverage } from "../../stats/performance";
import { MANY, RATE_METHODS } from "../../stats/rates";
import { readingMarkup } from "../../wording/findings";
import { inFull, roughAmount, whole, withNoun } from "../../wording/format";
import { type Assessment, assess, assumptionOf, quoteOn, verdictOn } from "../../wording/study";

type Name = keyof typeof RATE_METHODS;

export interface State extends Question {
  x: number;
  exposure: number;
  alpha: number;
  rel_moe: number;
  method: Name;
  per: number | null;
}

interface RateInterval extends Method {
  estimate: number;
  lower: number;
  upper: number;
  relMoe: number;
  /** Its coverage when so many events are expected. */
  coverageAt(expected: number): number;
}

interface Study {
  state: State;
  intervals: RateInterval[];
  /** The interval that the verdict is for, and its assessment. */
  chosen: RateInterval;
  assessment: Assessment;
}

export interface Rates extends Study, Result {
  /** The chosen method's coverage against the events expected. */
  coverageCurve(range: Pair): Pair[];
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "rel_moe", "limit", "benchmark", "method");

export const METHODS: Method[] = Object.entries(RATE_METHODS).map(([name, look]) => ({
  name,
  look,
  label: rateLabel(look) as string,
}));

function intervalOf(method: Method, { x, exposure, alpha }: State): RateInterval {
  return {
    ...method,
    ...boundsOf(EXPOSURE, RATE_METHODS[method.name as Name], { x, size: exposure }, alpha),
    estimate: x / exposure,
    coverageAt: (expected) =>
      coverage(RATE_METHODS[method.name as Name], MANY, expected / MANY, alpha),
  };
}

/** The rate itself, and its reciprocal: the time between failures, if the exposure is time. */
function noteOnEstimate({ state, chosen, assessment }: Study): string {
  if (!state.x) return "";
  const estimate = `The estimate is ${assessment.unit.rate(chosen.estimate)}`;
  if (chosen.upper >= 1) return `${estimate}. `;
  const reciprocal = (rate: number) => inFull(1 / rate, 3);
  const least = reciprocal(chosen.upper);
  const span = chosen.lower > 0 ? `${least} to ${reciprocal(chosen.lower)}` : `at least ${least}`;
  return `${estimate}, or one event in every ${reciprocal(chosen.estimate)} of exposure (${span}). `;
}

function noteOnNewTest({ state, assessment }: Study): string {
  const { x, exposure, limit } = state;
  if (limit === null) return "";
  const needed = (exposure * assessment.ceiling) / limit;
  const size = readingMarkup("exposure_for_ceiling", "exact", needed, roughAmount(needed, needed));
  return `Planned in advance, a test of this limit that allows ${withNoun(whole(x), "event")} has an exposure of ${size}. `;
}

function readout(study: Study): Readout {
  const { x, alpha, rel_moe } = study.state;
  const { unit } = study.assessment;
  const headings = [
    unit.heading("Lower"),
    unit.heading("Upper"),
    "Margin ÷ estimate",
    "Coverage at the estimate",
  ];
  return {
    table: methodTable(headings, study.intervals, ({ lower, upper, relMoe, coverageAt }) => [
      ...boundReadings(lower, upper, unit),
      x ? marginReading(relMoe, rel_moe, "rel_moe") : "not judged",
      x ? coverageReading(coverageAt(x), alpha) : "not judged",
    ]),
    note: noteOnEstimate(study) + noteOnNewTest(study) + assumptionOf(EXPOSURE),
  };
}

export const core: Core<State, Rates> = {
  ...schema,
  conflict: twoQuestions,
  ask: ({ x, exposure }, question) =>
    questionNear(question, (2 * x + 4) / exposure, schema.limits(question)),
  presets: [
    { label: "8 cases in 2,214 person-years", values: { ...USUAL, x: 8, exposure: 2214 } },
    { label: "162 cases in 2,222 person-years", values: { ...USUAL, x: 162, exposure: 2222 } },
    {
      label: "No deaths in 20 million miles",
      values: { ...USUAL, x: 0, exposure: 2e7, limit: 1e-8 },
    },
    { label: "More events than units: 40 in 12", values: { ...USUAL, x: 40, exposure: 12 } },
  ],

  compute(state) {
    const { x, exposure: size, alpha, rel_moe: goal } = state;
    const method = RATE_METHODS[state.method];
    const intervals = METHODS.map((each) => intervalOf(each, state));
    const chosen = intervals.find(({ name }) => name === state.method) as RateInterval;
    const assessment = assess({ ...state, kind: EXPOSURE, size, method, goal, side: "two-sided" });
    const study = { state, intervals, chosen, assessment };
    return {
      ...study,
      coverageCurve([least, most]) {
        const { places, coverages } = againstP(method, MANY, alpha, least / MANY, most / MANY);
        return Array.from(places, (p, i) => [p * MANY, coverages[i] as number]);
      },
      findings: () => verdictOn(assessment),
      quote: () => quoteOn(assessment),
      readout: () => readout(study),
      rows: () =>
        intervals.map(({ name, estimate, lower, upper, relMoe, coverageAt }) => ({
          method: name,
          estimate,
          lower,
          upper,
          rel_moe: x ? relMoe : null,
          coverage: x ? coverageAt(x) : null,
        })),
    };
  },
};
