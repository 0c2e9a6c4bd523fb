// Each method's graded coverage and margin, at evenly spaced sample sizes.

import file from "../../../widgets/schemas/table.json";
import type { Core, Result } from "../../core/explorer";
import { isRising } from "../../core/fields";
import type { Method } from "../../core/methods";
import { looseToleranceWarning, type Reading } from "../../core/readout";
import { readSchema } from "../../core/schema";
import { methodsWithNumbers } from "../../core/supply";
import { coverageRank, GRADES, relMoeRank } from "../../stats/grades";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { waldSize } from "../../stats/planning";
import { clamp } from "../../stats/search";
import { amount, coverageText, joinWithAnd, margin, whole } from "../../wording/format";

export interface State {
  p: number;
  alpha: number;
  n_from: number;
  n_to: number;
  rows: number;
  coverage_tolerances: number[];
  rel_moe_tolerances: number[];
  methods: string[];
  per: number | null;
}

/** For each sample size. `TableExplorer._numbers` sends the same. */
interface Numbers {
  coverage: number[];
  margin: number[];
}

export interface GradedCell extends Reading {
  method: Method;
  n: number;
  /** The position of its grade in GRADES. */
  rank: number;
}

/** A method's coverage and margin, for each sample size. */
export interface Column extends Method {
  cells: [coverage: GradedCell, margin: GradedCell][];
}

export interface GradedTable extends Result {
  state: State;
  sizes: number[];
  methods: Column[];
}

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "coverage_tolerances", "rel_moe_tolerances", "methods");
const NOTE =
  "Margin is the expected margin ÷ p. Coverage is graded on both sides, as in Table 5. Values are graded before rounding, so a few cells differ in colour from the paper’s.";

function sizesOf({ n_from, n_to, rows }: State): number[] {
  const at = (i: number) => Math.round(n_from + ((n_to - n_from) * i) / (rows - 1));
  return [...new Set(Array.from({ length: rows }, (_, i) => at(i)))];
}

/** Round sample sizes from well short of the margin's target to well past it. */
export function fitRangeToP({ p, alpha, rel_moe_tolerances }: State): Partial<State> {
  const size = waldSize(p, (rel_moe_tolerances[0] as number) * p, alpha);
  const step = clamp(Math.round(Number((size / 6).toPrecision(1))), 1, 5e10);
  return { n_from: 2 * step, n_to: 15 * step, rows: 14 };
}

function gradeCells(
  method: Method,
  n: number,
  covers: number,
  relMoe: number,
  state: State,
): [GradedCell, GradedCell] {
  return [
    {
      method,
      n,
      name: "coverage",
      value: covers,
      text: coverageText(covers, state.alpha),
      rank: coverageRank(covers, state.alpha, state.coverage_tolerances),
    },
    {
      method,
      n,
      name: "expected_rel_moe",
      value: relMoe,
      text: relMoe > 100 ? "&gt;100" : margin(relMoe),
      rank: relMoeRank(relMoe, state.rel_moe_tolerances),
    },
  ];
}

function columnOf(method: Method & Numbers, sizes: number[], state: State): Column {
  const cells = sizes.map((n, i) => {
    const both = gradeCells(method, n, method.coverage[i] ?? 0, method.margin[i] ?? 0, state);
    if (method.outdated) for (const cell of both) cell.text = "…";
    return both;
  });
  return { ...method, cells };
}

function findings(state: State, sizes: number[], columns: Column[]): string {
  const rowsOnTarget = ({ cells }: Column) =>
    cells.filter((both) => both.every(({ rank }) => rank === 0)).length;
  const best = Math.max(...columns.map(rowsOnTarget));
  const events = `From ${amount(state.n_from * state.p)} to ${amount(state.n_to * state.p)} expected events`;
  if (best === 0)
    return `${events}, <b>no method is on target for both coverage and margin</b> in any row.`;
  const names = columns.filter((column) => rowsOnTarget(column) === best).map(({ label }) => label);
  const verb = names.length > 1 ? "are" : "is";
  const compared = columns.length > 1 ? "most often: " : "";
  return `${events}, <b>${joinWithAnd(names)}</b> ${verb} on target for both coverage and margin ${compared}in ${best} of ${sizes.length} rows.`;
}

export const core: Core<State, GradedTable> = {
  ...schema,
  conflict({ n_from, n_to, coverage_tolerances, rel_moe_tolerances }) {
    if (n_from > n_to)
      return `The first n, ${whole(n_from)}, cannot be above the last, ${whole(n_to)}.`;
    const falling = [coverage_tolerances, rel_moe_tolerances].find((limits) => !isRising(limits));
    if (!falling) return undefined;
    return `Limits must rise from target to minimally acceptable, unlike ${falling.join(", ")}.`;
  },
  presets: [
    {
      label: "Table 6: p = 0.1, small n",
      values: { ...USUAL, p: 0.1, n_from: 10, n_to: 140, rows: 14 },
    },
    {
      label: "Table 7: p = 0.1, large n",
      values: { ...USUAL, p: 0.1, n_from: 150, n_to: 350, rows: 21 },
    },
    {
      label: "Table 8: 1 in a million, small n",
      values: { ...USUAL, p: 1e-6, n_from: 7.5e6, n_to: 14e6, rows: 14 },
    },
    {
      label: "Table 9: 1 in a million, large n",
      values: { ...USUAL, p: 1e-6, n_from: 15e6, n_to: 25e6, rows: 21 },
    },
    {
      label: "Table 13: p = 0.01, up to n = 100",
      values: { ...USUAL, p: 0.01, n_from: 20, n_to: 100, rows: 5 },
    },
  ],

  compute(state, context) {
    const { p, alpha } = state;
    const sizes = sizesOf(state);
    const methods = methodsWithNumbers(
      state,
      context,
      (name) => ({
        coverage: sizes.map((n) => coverage(name, n, p, alpha)),
        margin: sizes.map((n) => expectedRelMoe(name, n, p, alpha)),
      }),
      (supplied: Numbers) => supplied,
    ).map((method) => columnOf(method, sizes, state));
    const tolerance = state.coverage_tolerances[0] as number;
    return {
      state,
      sizes,
      methods,
      findings: () =>
        findings(state, sizes, methods) + looseToleranceWarning(state.alpha, tolerance),
      readout: () => ({ note: NOTE }),
      rows: () =>
        methods.flatMap(({ name, cells }) =>
          cells.map(([covers, relMoe]) => ({
            method: name,
            n: covers.n,
            p: state.p,
            coverage: covers.value,
            expected_rel_moe: relMoe.value,
            coverage_grade: GRADES[covers.rank] as string,
            expected_rel_moe_grade: GRADES[relMoe.rank] as string,
          })),
        ),
    };
  },
};
