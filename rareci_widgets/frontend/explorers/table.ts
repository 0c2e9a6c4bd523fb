// Sections 6 and 7: the graded table, for any p, alpha, range of n and tolerances.

import {
  COVERAGE_TOLERANCES,
  GRADES,
  gradeCoverage,
  gradeRelMoe,
  REL_MOE_TOLERANCES,
} from "../stats/grades";
import type { MethodName } from "../stats/methods";
import { coverage, expectedRelMoe } from "../stats/performance";
import { waldSize } from "../stats/planning";
import { clamp } from "../stats/search";
import * as chart from "../ui/chart";
import {
  alphaSlider,
  buttons,
  folded,
  methodChips,
  nSlider,
  PAPER_METHODS,
  pSlider,
} from "../ui/controls";
import type { Canvas, Control, Explorer, Panel } from "../ui/explorer";
import { fields, methods, per, tolerances } from "../ui/fields";
import {
  amount,
  coverageText,
  listed,
  margin,
  percent,
  points,
  significant,
  whole,
} from "../ui/format";
import { GRADE_KEY, gradeMark, label, onLooseTolerance, reading } from "../ui/marks";
import { slider } from "../ui/slider";

interface State {
  p: number;
  alpha: number;
  n_from: number;
  n_to: number;
  rows: number;
  coverage_tolerances: number[];
  rel_moe_tolerances: number[];
  methods: MethodName[];
  per: number | null;
}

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

function cellsAt(name: MethodName, n: number, state: State) {
  const { p, alpha } = state;
  const [covers, wide] = [coverage(name, n, p, alpha), expectedRelMoe(name, n, p, alpha)];
  return [
    {
      name,
      n,
      kind: "coverage",
      value: covers,
      text: coverageText(covers, alpha),
      rank: gradeCoverage(covers, alpha, state.coverage_tolerances),
    },
    {
      name,
      n,
      kind: "expected_rel_moe",
      value: wide,
      text: wide > 100 ? "&gt;100" : margin(wide),
      rank: gradeRelMoe(wide, state.rel_moe_tolerances),
    },
  ] as const;
}

type Cell = ReturnType<typeof cellsAt>[number];

function asTable(names: MethodName[], lines: Cell[][], first: string, rowHeight: number): string {
  const top = names.map((name) => `<th scope="colgroup" colspan="2">${label(name)}</th>`).join("");
  const second = `<th scope="col">Coverage</th><th scope="col">Margin</th>`.repeat(names.length);
  const body = lines.map((cells) => {
    const data = cells.map(
      ({ name, kind, value, text, rank }) =>
        `<td class="rc-grade-${rank}">${reading(kind, name, value, text)}<span class="rc-icon" role="img" aria-label="${GRADES[rank]}"></span></td>`,
    );
    return `<tr><th scope="row">${whole(cells[0]?.n ?? 0)}</th>${data.join("")}</tr>`;
  });
  return `<table class="rc-grid-table" style="--rc-row:${rowHeight / 13};table-layout:${first === "auto" ? "auto" : "fixed"}"><thead><tr><th scope="col" rowspan="2" style="width:${first}">n</th>${top}</tr><tr>${second}</tr></thead><tbody>${body.join("")}</tbody></table>`;
}

function asPicture(names: MethodName[], lines: Cell[][], left: number, width: number): string {
  const pitch = (width - left) / (2 * names.length);
  const heads = names.map(
    (name, i) =>
      chart.text(left + (2 * i + 1) * pitch, 12, label(name), "rc-middle rc-title") +
      ["Coverage", "Margin"]
        .map((head, j) => chart.text(left + (2 * i + j + 0.5) * pitch, 28, head, "rc-middle"))
        .join(""),
  );
  const body = lines.map((cells, row) => {
    const top = 34 + 20 * row;
    const data = cells.map(({ text, rank }, i) => {
      const box = { left: left + i * pitch, right: left + (i + 1) * pitch, top, bottom: top + 20 };
      return (
        chart.shade(box, {}, `rc-cell rc-grade-${rank}`) +
        chart.text(box.right - 18, top + 14, text, "rc-end") +
        gradeMark(rank, box.right - 9, top + 10)
      );
    });
    return chart.text(left - 6, top + 14, whole(cells[0]?.n ?? 0), "rc-end") + data.join("");
  });
  return chart.text(left - 6, 28, "n", "rc-end") + heads.join("") + body.join("");
}

/** As many methods to a table as fit, so that nothing scrolls sideways. */
function tables(state: State, lines: Cell[][], canvas: Canvas): Panel[] {
  const { width } = canvas;
  const left = chart.textWidth(whole(state.n_to)) + 18;
  const longest = Math.max(
    ...lines.flat().map((cell) => chart.textWidth(cell.text.replace("&gt;", ">"))),
  );
  const fitting = Math.floor((width - left) / (2 * Math.max(longest + 32, 68)));
  const count = Math.ceil(state.methods.length / Math.max(fitting, 1));
  // Columns that followed their contents would shiver during a drag, so they do only if cramped.
  const first = fitting ? `${left / 13}em` : "auto";
  const each = Math.ceil(state.methods.length / count);
  const rowHeight = canvas.presenting
    ? clamp((canvas.height - 42) / lines.length - 1.2, 13, 30)
    : 21;
  return Array.from({ length: Math.ceil(state.methods.length / each) }, (_, part): Panel => {
    const names = state.methods.slice(part * each, (part + 1) * each);
    const own = lines.map((cells) => cells.filter((cell) => names.includes(cell.name)));
    const title = `Graded coverage and expected relative margin of ${listed(names.map(label))}`;
    return {
      title,
      description: `${title}.`,
      width,
      height: 40 + 20 * lines.length,
      get svg() {
        return asPicture(names, own, left, width);
      },
      html: asTable(names, own, first, rowHeight),
      stops(host) {
        const corner = host.getBoundingClientRect();
        const shown = host.querySelectorAll("td .rc-icon");
        return own.flat().map(({ name, n, kind, value, rank }, i) => {
          const icon = (shown[i] as Element).getBoundingClientRect();
          const scale = width / corner.width;
          const exact =
            kind === "coverage"
              ? `Coverage ${percent(value, 4)}`
              : `Expected margin ÷ p: ${significant(value, 5)}`;
          return {
            x: (icon.left + icon.width / 2 - corner.left) * scale,
            y: (icon.top + icon.height / 2 - corner.top) * scale,
            lines: () => [
              `<b>${label(name)}</b>, n = ${whole(n)}`,
              exact,
              `Grade: ${GRADES[rank]}`,
            ],
          };
        });
      },
    };
  });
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
