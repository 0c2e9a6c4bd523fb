// Sections 6 and 7: the graded table, for any p, alpha, range of n and tolerances.

import { GRADES } from "../../stats/grades";
import css from "../../styles/graded-table.css";
import { comparesMethods } from "../../ui/comparing";
import { alphaSlider, buttons, foldedGroup, nSlider, pSlider } from "../../ui/controls";
import type { Control } from "../../ui/explorer";
import { GRADE_KEY } from "../../ui/marks";
import { slider } from "../../ui/slider";
import { points } from "../../wording/format";
import { core, fitRangeToP, type GradedTable, type State } from "./core";
import { tables } from "./grid";

function toleranceSliders(param: "coverage_tolerances" | "rel_moe_tolerances"): Control<State>[] {
  const isCoverage = param === "coverage_tolerances";
  return GRADES.slice(0, 3).map((grade, i) =>
    slider<State>({
      param: `${param}_${i}`,
      label: `${isCoverage ? "Coverage" : "Margin"}: ${grade}`,
      field: core.limits(param),
      digits: 2,
      hint: (value) => (isCoverage ? points(value) : ""),
      get: (state) => state[param][i] as number,
      set: (value, state, dragged) => ({
        [param]: state[param].map((limit, j) => {
          if (j === i) return value;
          if (!dragged) return limit;
          return j < i ? Math.min(limit, value) : Math.max(limit, value);
        }),
      }),
    }),
  );
}

export const table = comparesMethods<State, GradedTable>((methodChips) => ({
  core,
  long: true,
  css,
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
    methodChips,
    buttons(["Fit the range to p", (store) => store.update(fitRangeToP(store.state()))]),
    foldedGroup(
      "Tolerances and rows",
      ...toleranceSliders("coverage_tolerances"),
      ...toleranceSliders("rel_moe_tolerances"),
      slider({ param: "rows", label: "Rows", field: core.limits("rows"), linear: true }),
    ),
  ],
  draw: (result, canvas) => ({ panels: tables(result, canvas) }),
  details: () => GRADE_KEY,
}));
