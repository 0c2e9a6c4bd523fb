// A method's coverage and margin, at each plotted n.

import { gradeCoverage } from "../../stats/grades";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { waldSize } from "../../stats/planning";
import { fields } from "../../ui/fields";

export interface State {
  p: number;
  alpha: number;
  rel_moe: number;
  coverage_tol: number;
  n: number | null;
  methods: MethodName[];
  per: number | null;
}

/** 36 round sample sizes around the goal. The paper's two figures use just these. */
export function sizes({ p, alpha, rel_moe }: State): number[] {
  const least = waldSize(p, rel_moe * p, alpha) / 12;
  const power = 10 ** Math.max(Math.floor(Math.log10(least)), 0);
  const step = Math.min(
    power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10),
    fields.n.high / 40,
  );
  return Array.from({ length: 36 }, (_, i) => (i + 5) * step);
}

export const reached = (state: State) => state.n ?? (sizes(state).at(-1) as number);

export function pointAt(name: MethodName, n: number, state: State, rough = false) {
  const { p, alpha, rel_moe, coverage_tol } = state;
  const [covers, near] = [coverage(name, n, p, alpha), expectedRelMoe(name, n, p, alpha, rough)];
  // A rough margin will do for a dot, unless it could be on the wrong side of the goal.
  const doubtful = rough && Math.abs(near / rel_moe - 1) < 0.005;
  const wide = doubtful ? expectedRelMoe(name, n, p, alpha) : near;
  return {
    n,
    coverage: covers,
    margin: wide,
    inside: wide <= rel_moe && gradeCoverage(covers, alpha, [coverage_tol]) === 0,
  };
}

export type Point = ReturnType<typeof pointAt>;

export interface Trace {
  name: MethodName;
  points: Point[];
  now: Point;
  first: Point | undefined;
}

export function lapses({ points, first, now }: Trace): number {
  return points.filter((point) => first && point.n > first.n && point.n <= now.n && !point.inside)
    .length;
}
