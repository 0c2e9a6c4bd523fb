// Seeded samples, how many of their intervals hold p, and the exact coverage that this tends to.

import file from "../../../widgets/schemas/sampling.json";
import type { Context, Core, Pair, Result } from "../../core/explorer";
import { methodCalled } from "../../core/methods";
import { coverageReading, methodTable, type Readout } from "../../core/readout";
import { readSchema } from "../../core/schema";
import { atLeast, between, chance } from "../../stats/distributions";
import { type Interval, interval, LABELS, type MethodName } from "../../stats/methods";
import { coveringRun } from "../../stats/performance";
import { drawnCount, uniform } from "../../stats/sampling";
import { coverageText, share, whole } from "../../wording/format";

export interface State {
  n: number;
  p: number;
  alpha: number;
  method: MethodName;
  draws: number;
  seed: number;
  per: number | null;
}

export type Sample = { draw: number; x: number; lower: number; upper: number; hit: boolean };

interface Tally {
  state: State;
  /** The first and last counts whose interval holds p. */
  coveringCounts: Pair;
  coverage: number;
  /** How many intervals have held p after each draw. */
  hits: Int32Array;
}

export interface Samples extends Tally, Result {
  /** The counts worth drawing: all but about one sample in ten thousand. */
  likelyCounts: Pair;
  chanceOf(count: number): number;
  intervalOf(count: number): Interval;
  sample(draw: number): Sample;
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("n", "p", "alpha", "draws", "seed");

function likelyCounts({ n, p }: State): Pair {
  const sd = Math.sqrt(n * p * (1 - p));
  return [Math.max(Math.floor(n * p - 4 * sd), 0), Math.min(Math.ceil(n * p + 4 * sd + 2), n)];
}

/** A draw hits when its uniform number falls in the covering run. */
function runningHits({ n, p, draws, seed }: State, [first, last]: Pair): Int32Array {
  const low = atLeast(last + 1, n, p);
  const high = atLeast(first, n, p);
  const hits = new Int32Array(draws + 1);
  for (let i = 1, total = 0; i <= draws; i++) {
    const u = uniform(seed, i);
    if (u >= low && u < high) total++;
    hits[i] = total;
  }
  return hits;
}

function sample({ n, p, alpha, method, seed }: State, i: number): Sample {
  const x = drawnCount(seed, i, n, p);
  const { lower, upper } = interval(method, x, n, alpha);
  return { draw: i, x, lower, upper, hit: lower <= p && p <= upper };
}

export function describeCoveringCounts(first: number, last: number): string {
  if (first > last) return "No count gives an interval that holds p";
  const counts =
    first === last ? `a count of ${whole(first)}` : `counts from ${whole(first)} to ${whole(last)}`;
  return `The interval holds p for ${counts}`;
}

function findings({ state, coveringCounts, coverage, hits }: Tally, { shows }: Context): string {
  const { alpha, method, draws } = state;
  if (!draws) return "Draw a sample to begin.";
  const interval = `${LABELS[method]}’s “${share(1 - alpha)}” interval`;
  const limit = draws === schema.limits("draws").high ? " That is as many as can be drawn." : "";
  const seen = `So far ${interval} has held p in <b>${whole(hits[draws] ?? 0)} of ${whole(draws)}</b> samples.${limit}`;
  if (!shows("counts")) return seen;
  return `${seen} ${describeCoveringCounts(...coveringCounts)}, which is <b>${coverageText(coverage, alpha)}</b> of all samples.`;
}

function readout({ state, coverage, hits }: Tally, { presenting }: Context): Readout {
  const { alpha, method, draws, seed } = state;
  const soFar = (hits[draws] ?? 0) / draws;
  // An audience is not given the answer until there is something to compare it with.
  const withheld = presenting && !draws;
  const headings = ["Exact coverage", "Share so far", "Samples", "Seed"];
  return {
    table: methodTable(headings, [methodCalled(method)], () => [
      withheld
        ? { name: "coverage", value: coverage, text: "draw first" }
        : coverageReading(coverage, alpha),
      draws
        ? { name: "running_coverage", value: soFar, text: coverageText(soFar, alpha) }
        : "none yet",
      { name: "draws", value: draws, text: whole(draws) },
      String(seed),
    ]),
  };
}

export const core: Core<State, Samples> = {
  ...schema,
  emptyHeader: "draw,x,lower,upper,hit",
  presets: [
    { label: "Vaccine trial, Wald", values: { ...USUAL, method: "wald" } },
    { label: "The same samples, Wilson", values: { ...USUAL, method: "wilson" } },
    {
      label: "Just before a jump: n = 21,400",
      values: { ...USUAL, n: 21400, method: "wald", draws: 10000 },
    },
    {
      label: "Just after it: n = 21,600",
      values: { ...USUAL, n: 21600, method: "wald", draws: 10000 },
    },
    { label: "One event expected, Wald", values: { ...USUAL, n: 100, p: 0.01, method: "wald" } },
    { label: "A fair coin, Wald", values: { ...USUAL, n: 1000, p: 0.5, method: "wald" } },
  ],

  compute(state, context) {
    const { n, p, alpha, method, draws } = state;
    const coveringCounts = coveringRun(method, n, p, alpha);
    const coverage = between(...coveringCounts, n, p);
    const tally = { state, coveringCounts, coverage, hits: runningHits(state, coveringCounts) };
    return {
      ...tally,
      likelyCounts: likelyCounts(state),
      chanceOf: (count) => chance(count, n - count, p),
      intervalOf: (count) => interval(method, count, n, alpha),
      sample: (draw) => sample(state, draw),
      findings: () => findings(tally, context),
      readout: () => readout(tally, context),
      rows: () => Array.from({ length: draws }, (_, i) => sample(state, i + 1)),
    };
  },
};
