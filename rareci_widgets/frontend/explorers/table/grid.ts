// The graded cells, as tables for the page and as a picture for the download.

import { GRADES, gradeCoverage, gradeRelMoe } from "../../stats/grades";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { clamp } from "../../stats/search";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { coverageText, listed, margin, percent, significant, whole } from "../../ui/format";
import { gradeMark, label, reading } from "../../ui/marks";
import { sketchOf } from "./sketch";

export interface State {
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

export function cellsAt(name: MethodName, n: number, state: State) {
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

export type Cell = ReturnType<typeof cellsAt>[number];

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
export function tables(state: State, lines: Cell[][], canvas: Canvas): Panel[] {
  const { width } = canvas;
  // In a drag a column may grow, but it does not shrink again.
  const widest = (name: string, texts: string[]) => {
    const needed = Math.max(...texts.map((text) => chart.textWidth(text.replace("&gt;", ">"))));
    return canvas.hold(name, needed, needed > canvas.hold(name, needed));
  };
  const left = widest("sizes", [whole(state.n_to)]) + 18;
  const longest = widest(
    "figures",
    lines.flat().map((cell) => cell.text),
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
      get html() {
        return asTable(names, own, first, rowHeight);
      },
      sketch: sketchOf(
        [names, first, width, rowHeight].join(),
        own.flatMap((cells) => [
          { text: whole(cells[0]?.n ?? 0) },
          ...cells.map(({ text, rank }) => ({ text: text.replace("&gt;", ">"), rank })),
        ]),
      ),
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
