// Coverage and expected relative margin: at the present n and p, and along one of them.

import file from "../../../widgets/schemas/performance.json";
import type { Context, Core, Pair, Result, Row } from "../../core/explorer";
import { type Method, mainMethod, methodCalled } from "../../core/methods";
import { countReading, coverageReading, marginReading, methodTable } from "../../core/readout";
import { readSchema } from "../../core/schema";
import { againstN, againstP, type Detail, type Sawtooth } from "../../stats/curves";
import { criticalValue } from "../../stats/distributions";
import { coverageGrade, coverageTolerance, marginGrade } from "../../stats/grades";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { sampleSize, sizeForHalfWidth } from "../../stats/planning";
import { logSpaced } from "../../stats/search";
import { readingMarkup } from "../../wording/findings";
import {
  amount,
  compact,
  coverageText,
  exact,
  joinWithAnd,
  marginBeside,
  points,
  roughCount,
  share,
  withNoun,
} from "../../wording/format";
import { distinctPoints, fixedValue, pointAt, type State, sweptRange } from "./range";

export interface Performance extends Method {
  coverage: number;
  margin: number;
  /** The n at which the expected margin meets the goal. */
  size: number;
  /** The swept value at which it does: that n, or the p that the present n suits. */
  meetsGoalAt(): number;
  coverageCurve(range: Pair, detail?: Detail): Sawtooth;
  /** A few points, through which a smooth curve is as exact as a chart can show. */
  marginCurve(range: Pair): Pair[];
  /** For any other value of the swept setting. */
  coverageAt(swept: number): number;
  marginAt(swept: number): number;
}

export interface Performances extends Result {
  state: State;
  methods: Performance[];
}

const EXACT = "clopper-pearson";
const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "rel_moe", "methods", "against", "hold_events", "zoom");

function proportionForGoal(name: MethodName, { n, alpha, rel_moe }: State): number {
  let p = 1 / (1 + n * (rel_moe / criticalValue(alpha)) ** 2);
  for (let i = 0; i < 3 && p <= 0.5; i++)
    p *= (sizeForHalfWidth(name, p, rel_moe * p, alpha) / n) ** (1 - p);
  return p;
}

function performanceOf(name: MethodName, state: State, { cached }: Context): Performance {
  const { n, p, alpha, rel_moe, against } = state;
  const size = cached(`size ${name}`, [p, alpha, rel_moe], () =>
    sizeForHalfWidth(name, p, rel_moe * p, alpha),
  );
  return {
    ...methodCalled(name),
    coverage: coverage(name, n, p, alpha),
    margin: expectedRelMoe(name, n, p, alpha),
    size,
    meetsGoalAt() {
      if (against === "n") return size;
      return cached(`p ${name}`, [n, alpha, rel_moe], () => proportionForGoal(name, state));
    },
    coverageCurve(range, detail) {
      const sawtooth = against === "n" ? againstN : againstP;
      return sawtooth(name, fixedValue(state), alpha, ...range, detail);
    },
    marginCurve([low, high]) {
      const count = 3 + Math.round(2 * Math.log10(high / low));
      return distinctPoints(state, logSpaced(low, high, count)).map((point) => [
        point[against],
        expectedRelMoe(name, point.n, point.p, alpha, true),
      ]);
    },
    coverageAt(swept) {
      const point = pointAt(state, swept);
      return coverage(name, point.n, point.p, alpha);
    },
    marginAt(swept) {
      const point = pointAt(state, swept);
      return expectedRelMoe(name, point.n, point.p, alpha);
    },
  };
}

/** What is said of coverage, and the method that it names for covering too little, if any. */
function coverageFinding(methods: Performance[], alpha: number): [string, Performance?] {
  const level = share(1 - alpha);
  const offTarget = methods.filter((method) => coverageGrade(method.coverage, alpha).rank > 0);
  const [worst] = offTarget.toSorted((a, b) => a.coverage - b.coverage);
  if (!worst) return [`coverage is within ${level} ${points(coverageTolerance(alpha))}`];
  if (worst.coverage < 1 - alpha) {
    const covers = coverageText(worst.coverage, alpha);
    return [`${worst.label}’s “${level}” interval holds p only ${covers} of the time`, worst];
  }
  const verb = offTarget.length > 1 ? "cover" : "covers";
  return [`${joinWithAnd(offTarget.map(({ label }) => label))} ${verb} more often than promised`];
}

function findings(state: State, methods: Performance[], { shows }: Context): string {
  const { n, p, alpha, rel_moe } = state;
  const events = readingMarkup("expected_events", null, n * p, withNoun(amount(n * p), "event"));
  const opening = `With about <b>${events}</b> expected`;
  const main = mainMethod(methods);
  // In the units of the chart's axis, and of the goal's own box.
  const margin = `${marginBeside(main.margin, rel_moe)} times p`;
  const goal =
    marginGrade(main.margin, rel_moe).rank === 0
      ? `within the goal of ${exact(rel_moe)}`
      : `so the goal of ${exact(rel_moe)} takes about ${roughCount(main.size, n)} trials`;
  if (!shows("coverage")) return `${opening}, the margin is <b>${margin}</b>, ${goal}.`;
  const [covers, named] = coverageFinding(methods, alpha);
  if (!shows("margin")) return `${opening}, ${covers}.`;
  const whose = named === main ? "its" : `${main.label}’s`;
  return `${opening}, ${covers}; ${whose} margin is ${margin}, ${goal}.`;
}

function noteOnAppendixA({ methods, p, rel_moe, alpha }: State): string {
  if (!methods.includes(EXACT)) return "";
  const size = sampleSize(EXACT, p, rel_moe * p, alpha);
  return `A margin is half an interval’s width. To keep each of Clopper-Pearson’s bounds within the goal, as the paper does, takes n = ${readingMarkup("sample_size", EXACT, size, compact(size))}.`;
}

function rowsOf(method: Performance, state: State): Row[] {
  const { places, coverages, envelope } = method.coverageCurve(sweptRange(state));
  const line = Array.from(coverages, (coverage, i) => ({
    place: places[i] as number,
    coverage,
    low: coverage,
    high: coverage,
  }));
  return [...line, ...envelope].map(({ place, coverage, low, high }) => ({
    method: method.name,
    ...pointAt(state, place),
    coverage,
    expected_rel_moe: method.marginAt(place),
    coverage_low: low,
    coverage_high: high,
  }));
}

export const core: Core<State, Performances> = {
  ...schema,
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

  compute(state, context) {
    const methods = state.methods.map((name) => performanceOf(name, state, context));
    return {
      state,
      methods,
      findings: () => findings(state, methods, context),
      readout: () => ({
        table: methodTable(["Coverage", "Margin ÷ p", "n for the goal"], methods, (method) => [
          coverageReading(method.coverage, state.alpha),
          marginReading(method.margin, state.rel_moe),
          countReading(method.name === EXACT ? "half_width_size" : "sample_size", method.size),
        ]),
        note: noteOnAppendixA(state),
      }),
      rows: () => methods.flatMap((method) => rowsOf(method, state)),
    };
  },
};
