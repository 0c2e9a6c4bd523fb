// Each method's coverage and margin at rising sample sizes, and when both are on target.

import file from "../../../widgets/schemas/tradeoff.json";
import type { Context, Core, Result } from "../../core/explorer";
import type { Method } from "../../core/methods";
import {
  countReading,
  coverageReading,
  looseToleranceWarning,
  marginReading,
  methodTable,
} from "../../core/readout";
import { readSchema } from "../../core/schema";
import { methodsWithNumbers } from "../../core/supply";
import { coverageRank } from "../../stats/grades";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { waldSize } from "../../stats/planning";
import { compact, joinWithAnd, withNoun } from "../../wording/format";

export interface State {
  p: number;
  alpha: number;
  rel_moe: number;
  coverage_tol: number;
  n: number | null;
  methods: string[];
  per: number | null;
}

export interface Point {
  n: number;
  coverage: number;
  margin: number;
  inside: boolean;
}

interface Numbers {
  /** Their margins are only as exact as a chart can show. */
  points: Point[];
  exactAt(n: number): Point;
  /** The point that the trace has got to, and its first so far inside the target. */
  now: Point;
  first: Point | undefined;
}

/** What `TradeoffExplorer._numbers` sends. */
interface Supplied {
  points: Point[];
  now: Point;
}

export type Trace = Method & Numbers;

export interface Traces extends Result {
  state: State;
  methods: Trace[];
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "rel_moe", "coverage_tol", "n", "methods");
const HEADINGS = ["First plotted n inside", "Out again", "Coverage at n", "Margin ÷ p at n"];

/** 36 round sample sizes around the goal. The paper's two figures use just these. */
export function sizes({ p, alpha, rel_moe }: State): number[] {
  const least = waldSize(p, rel_moe * p, alpha) / 12;
  const power = 10 ** Math.max(Math.floor(Math.log10(least)), 0);
  const digit = [1, 2, 5].find((digit) => digit * power >= least) ?? 10;
  const step = Math.min(power * digit, schema.limits("n").high / 40);
  return Array.from({ length: 36 }, (_, i) => (i + 5) * step);
}

export const lastSize = (state: State) => state.n ?? (sizes(state).at(-1) as number);

function isInside(covers: number, margin: number, state: State): boolean {
  return margin <= state.rel_moe && coverageRank(covers, state.alpha, [state.coverage_tol]) === 0;
}

function pointAt(name: MethodName, n: number, state: State, rough: boolean): Point {
  const { p, alpha, rel_moe } = state;
  const covers = coverage(name, n, p, alpha);
  let margin = expectedRelMoe(name, n, p, alpha, rough);
  // A rough margin will do for a dot, unless it could be on the wrong side of the goal.
  if (rough && Math.abs(margin / rel_moe - 1) < 0.005) margin = expectedRelMoe(name, n, p, alpha);
  return { n, coverage: covers, margin, inside: isInside(covers, margin, state) };
}

const firstInside = (points: Point[], now: Point) =>
  points.find((point) => point.inside && point.n <= now.n);

function computeNumbers(name: MethodName, state: State, { cached }: Context): Numbers {
  const inputs = [state.p, state.alpha, state.rel_moe, state.coverage_tol];
  const points = cached(name, inputs, () => sizes(state).map((n) => pointAt(name, n, state, true)));
  const exactAt = (n: number) => pointAt(name, n, state, false);
  const now = exactAt(lastSize(state));
  return { points, exactAt, now, first: firstInside(points, now) };
}

function adoptNumbers({ points, now }: Supplied): Numbers {
  const exactAt = (n: number) => points.find((point) => point.n === n) ?? now;
  return { points, exactAt, now, first: firstInside(points, now) };
}

function timesOutAgain({ points, first, now }: Trace): number {
  if (!first) return 0;
  return points.filter((point) => point.n > first.n && point.n <= now.n && !point.inside).length;
}

function findings(traces: Trace[], n: number): string {
  const entered = traces.filter((trace) => trace.first);
  if (!entered.length)
    return `Up to n = ${compact(n)}, <b>no plotted point is inside the target</b>, which needs both the coverage and the margin.`;
  const least = Math.min(...entered.map((trace) => trace.first?.n ?? 0));
  const winners = entered.filter((trace) => trace.first?.n === least).map(({ label }) => label);
  const leavers = entered.filter((trace) => timesOutAgain(trace) > 0).map(({ label }) => label);
  const after = leavers.length
    ? `Later, ${joinWithAnd(leavers)} ${leavers.length > 1 ? "fall" : "falls"} out again.`
    : "So far, no plotted point has fallen out again.";
  return `<b>${joinWithAnd(winners)}</b> ${winners.length > 1 ? "reach" : "reaches"} the shaded target first, at n = ${compact(least)}. ${after}`;
}

export const core: Core<State, Traces> = {
  ...schema,
  presets: [
    { label: "Figure 1: p = 0.1, 99% intervals", values: { ...USUAL, p: 0.1, alpha: 0.01 } },
    { label: "Figure 2: p = 0.01, 95% intervals", values: { ...USUAL, p: 0.01 } },
    { label: "One in a million", values: { ...USUAL, p: 1e-6 } },
    { label: "A looser target", values: { ...USUAL, p: 0.01, rel_moe: 0.75, coverage_tol: 0.02 } },
    { label: "A tighter margin: 20%", values: { ...USUAL, p: 0.01, rel_moe: 0.2 } },
  ],

  compute(state, context) {
    const { p, alpha, rel_moe, coverage_tol } = state;
    const methods = methodsWithNumbers(
      state,
      context,
      (name) => computeNumbers(name, state, context),
      adoptNumbers,
    );
    return {
      state,
      methods,
      findings: () =>
        findings(methods, lastSize(state)) + looseToleranceWarning(alpha, coverage_tol),
      readout: () => ({
        table: methodTable(HEADINGS, methods, (trace) => [
          trace.first ? countReading("first_inside", trace.first.n) : "none",
          withNoun(String(timesOutAgain(trace)), "time"),
          coverageReading(trace.now.coverage, alpha, coverage_tol),
          marginReading(trace.now.margin, rel_moe),
        ]),
      }),
      rows: () =>
        methods.flatMap((trace) =>
          sizes(state).map((n) => {
            const { coverage, margin, inside } = trace.exactAt(n);
            return { method: trace.name, n, p, coverage, expected_rel_moe: margin, inside };
          }),
        ),
    };
  },
};
