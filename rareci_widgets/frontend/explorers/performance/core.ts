// Coverage and expected relative margin: at the present n and p, and along one of them.

import file from "../../../widgets/schemas/performance.json";
import type { Context, Core, Result, Row } from "../../core/explorer";
import { type Method, mainMethod } from "../../core/methods";
import { coverageReading, marginReading, methodTable, sizeReading } from "../../core/readout";
import { readSchema } from "../../core/schema";
import { methodsWithNumbers } from "../../core/supply";
import { coverageGrade, coverageTolerance, marginGrade } from "../../stats/grades";
import { sampleSize } from "../../stats/planning";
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
import { adoptNumbers, computeNumbers, type Numbers, type Supplied } from "./numbers";
import { pointAt, type State, sweptRange } from "./range";

export type Performance = Method & Numbers;

export interface Performances extends Result {
  state: State;
  methods: Performance[];
}

const EXACT = "clopper-pearson";
const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "rel_moe", "methods", "against", "hold_events", "zoom");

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

function goalFinding({ margin, size, supplied }: Performance, { n, rel_moe }: State): string {
  const goal = `the goal of ${exact(rel_moe)}`;
  if (marginGrade(margin, rel_moe).rank === 0) return `within ${goal}`;
  // A user's method need not narrow steadily, so a search may end below the present n.
  if (size === null || (supplied && size < n)) return `above ${goal}`;
  return `so ${goal} takes about ${roughCount(size, n)} trials`;
}

function findings(state: State, methods: Performance[], { shows }: Context): string {
  const { n, p, alpha, rel_moe } = state;
  const events = readingMarkup("expected_events", null, n * p, withNoun(amount(n * p), "event"));
  const opening = `With about <b>${events}</b> expected`;
  const main = mainMethod(methods);
  // In the units of the chart's axis, and of the goal's own box.
  const margin = `${marginBeside(main.margin, rel_moe)} times p`;
  const goal = goalFinding(main, state);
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
    expected_rel_moe: method.marginAt(place) ?? null,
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
    const methods = methodsWithNumbers(
      state,
      context,
      (name) => computeNumbers(name, state, context),
      (supplied: Supplied) => adoptNumbers(supplied, state),
    );
    return {
      state,
      methods,
      findings: () => findings(state, methods, context),
      readout: () => ({
        table: methodTable(["Coverage", "Margin ÷ p", "n for the goal"], methods, (method) => [
          coverageReading(method.coverage, state.alpha),
          marginReading(method.margin, state.rel_moe),
          sizeReading(method.name === EXACT ? "half_width_size" : "sample_size", method.size),
        ]),
        note: noteOnAppendixA(state),
      }),
      rows: () => methods.flatMap((method) => rowsOf(method, state)),
    };
  },
};
