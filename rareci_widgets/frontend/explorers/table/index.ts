// Sections 6 and 7: the graded table, for any p, alpha, range of n and tolerances.

import { COVERAGE_TOLERANCES, GRADES, REL_MOE_TOLERANCES } from "../../stats/grades";
import { waldSize } from "../../stats/planning";
import { clamp } from "../../stats/search";
import {
  alphaSlider,
  buttons,
  folded,
  methodChips,
  nSlider,
  PAPER_METHODS,
  pSlider,
} from "../../ui/controls";
import type { Control, Explorer } from "../../ui/explorer";
import { fields, methods, per, tolerances } from "../../ui/fields";
import { amount, listed, points, whole } from "../../ui/format";
import { GRADE_KEY, label, onLooseTolerance } from "../../ui/marks";
import { slider } from "../../ui/slider";
import { type Cell, cellsAt, type State, tables } from "./grid";

const USUAL = {
  alpha: 0.05,
  coverage_tolerances: COVERAGE_TOLERANCES,
  rel_moe_tolerances: REL_MOE_TOLERANCES,
  methods: PAPER_METHODS,
};

function sizes({ n_from, n_to, rows }: State): number[] {
  const at = (i: number) => Math.round(n_from + ((n_to - n_from) * i) / (rows - 1));
  return [...new Set(Array.from({ length: rows }, (_, i) => at(i)))];
}

function sentence(state: State, lines: Cell[][]): string {
  const counts = state.methods.map(
    (name) =>
      lines.filter((cells) => cells.every((cell) => cell.name !== name || cell.rank === 0)).length,
  );
  const best = Math.max(...counts);
  const events = `From ${amount(state.n_from * state.p)} to ${amount(state.n_to * state.p)} expected events`;
  if (best === 0)
    return `${events}, <b>no method is on target for both coverage and margin</b> in any row.`;
  const names = state.methods.filter((_, i) => counts[i] === best).map(label);
  return `${events}, <b>${listed(names)}</b> ${names.length > 1 ? "are" : "is"} on target for both coverage and margin ${state.methods.length > 1 ? "most often: " : ""}in ${best} of ${lines.length} rows.`;
}

function toleranceSliders(param: "coverage_tolerances" | "rel_moe_tolerances"): Control<State>[] {
  const isCoverage = param === "coverage_tolerances";
  return GRADES.slice(0, 3).map((grade, i) =>
    slider<State>({
      param: `${param}_${i}`,
      label: `${isCoverage ? "Coverage" : "Margin"}: ${grade}`,
      field: isCoverage ? fields.coverageTol : fields.relMoeTol,
      digits: 2,
      hint: (value) => (isCoverage ? points(value) : ""),
      get: (state) => state[param][i] as number,
      set: (value, state, dragged) => ({
        [param]: state[param].map((limit, j) => {
          if (j === i) return value;
          return dragged ? (j < i ? Math.min : Math.max)(limit, value) : limit;
        }),
      }),
    }),
  );
}

function fitToP({ p, alpha, rel_moe_tolerances }: State): Partial<State> {
  const size = waldSize(p, (rel_moe_tolerances[0] as number) * p, alpha);
  const step = clamp(Math.round(Number((size / 6).toPrecision(1))), 1, 5e10);
  return { n_from: 2 * step, n_to: 15 * step, rows: 14 };
}

export const table: Explorer<State> = {
  title: "Performance table",
  long: true,
  pythonClass: "TableExplorer",
  fields: {
    p: fields.p,
    alpha: fields.alpha,
    n_from: fields.n,
    n_to: fields.n,
    rows: fields.rows,
    coverage_tolerances: tolerances(fields.coverageTol),
    rel_moe_tolerances: tolerances(fields.relMoeTol),
    methods,
    per,
  },
  conflict({ n_from, n_to, coverage_tolerances, rel_moe_tolerances }) {
    if (n_from > n_to)
      return `The first n, ${whole(n_from)}, cannot be above the last, ${whole(n_to)}.`;
    const falling = [coverage_tolerances, rel_moe_tolerances].find((limits) =>
      limits.some((limit, i) => limit < (limits[i - 1] ?? 0)),
    );
    return (
      falling &&
      `Limits must rise from target to minimally acceptable, unlike ${falling.join(", ")}.`
    );
  },
  defaults: { ...USUAL, p: 0.1, n_from: 10, n_to: 140, rows: 14, per: null },
  controls: [
    pSlider(),
    alphaSlider(),
    nSlider({
      param: "n_from",
      label: "First n",
      set: (n, { n_to }, dragged) => ({ n_from: n, n_to: dragged ? Math.max(n, n_to) : n_to }),
    }),
    nSlider({
      param: "n_to",
      label: "Last n",
      set: (n, { n_from }, dragged) => ({
        n_to: n,
        n_from: dragged ? Math.min(n, n_from) : n_from,
      }),
    }),
    methodChips(),
    buttons(["Fit the range to p", (store) => store.update(fitToP(store.state()))]),
    folded(
      "Tolerances and rows",
      ...toleranceSliders("coverage_tolerances"),
      ...toleranceSliders("rel_moe_tolerances"),
      slider({ param: "rows", label: "Rows", field: fields.rows, linear: true }),
    ),
  ],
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

  draw(state, canvas) {
    const lines = sizes(state).map((n) => state.methods.flatMap((name) => cellsAt(name, n, state)));
    const note =
      "Margin is the expected margin ÷ p. Coverage is graded on both sides, as in Table 5. Values are graded before rounding, so a few cells differ in colour from the paper’s.";
    return {
      panels: tables(state, lines, canvas),
      sentence: () =>
        sentence(state, lines) +
        onLooseTolerance(state.alpha, state.coverage_tolerances[0] as number),
      readout: () => `${GRADE_KEY}<p class="rc-note">${note}</p>`,
    };
  },

  rows: (state) =>
    state.methods.flatMap((method) =>
      sizes(state).map((n) => {
        const [covers, wide] = cellsAt(method, n, state);
        return {
          method,
          n,
          p: state.p,
          coverage: covers.value,
          expected_rel_moe: wide.value,
          coverage_grade: GRADES[covers.rank] as string,
          expected_rel_moe_grade: GRADES[wide.rank] as string,
        };
      }),
    ),
};
