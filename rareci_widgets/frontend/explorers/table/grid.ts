// The graded cells, as tables for the page and as a picture for the download.

import { GRADES } from "../../stats/grades";
import { clamp } from "../../stats/search";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { gradeMark } from "../../ui/marks";
import { cellMarkup } from "../../ui/readout";
import { joinWithAnd, percent, significant, whole } from "../../wording/format";
import type { GradedCell, GradedTable } from "./core";
import { sketchOf } from "./sketch";

function asTableCell(cell: GradedCell): string {
  if (cell.method.outdated)
    return `<td class="rc-waiting">${cell.text}<span class="rc-icon"></span></td>`;
  const icon = `<span class="rc-icon" role="img" aria-label="${GRADES[cell.rank]}"></span>`;
  return `<td class="rc-grade-${cell.rank}">${cellMarkup(cell, cell.method.name)}${icon}</td>`;
}

function asTable(
  labels: string[],
  lines: GradedCell[][],
  first: string,
  rowHeight: number,
): string {
  const top = labels.map((label) => `<th scope="colgroup" colspan="2">${label}</th>`).join("");
  const second = `<th scope="col">Coverage</th><th scope="col">Margin</th>`.repeat(labels.length);
  const body = lines.map((cells) => {
    const data = cells.map(asTableCell);
    return `<tr><th scope="row">${whole(cells[0]?.n ?? 0)}</th>${data.join("")}</tr>`;
  });
  return `<table class="rc-grid-table" style="--rc-row:${rowHeight / 13};table-layout:${first === "auto" ? "auto" : "fixed"}"><thead><tr><th scope="col" rowspan="2" style="width:${first}">n</th>${top}</tr><tr>${second}</tr></thead><tbody>${body.join("")}</tbody></table>`;
}

function asPicture(labels: string[], lines: GradedCell[][], left: number, width: number): string {
  const pitch = (width - left) / (2 * labels.length);
  const heads = labels.map(
    (label, i) =>
      chart.text(left + (2 * i + 1) * pitch, 12, label, "rc-middle rc-title") +
      ["Coverage", "Margin"]
        .map((head, j) => chart.text(left + (2 * i + j + 0.5) * pitch, 28, head, "rc-middle"))
        .join(""),
  );
  const body = lines.map((cells, row) => {
    const top = 34 + 20 * row;
    const data = cells.map(({ text, rank, method }, i) => {
      if (method.outdated) return "";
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
export function tables({ state, sizes, methods }: GradedTable, canvas: Canvas): Panel[] {
  const { width } = canvas;
  // In a drag a column may grow, but it does not shrink again.
  const widest = (name: string, texts: string[]) => {
    const needed = Math.max(...texts.map((text) => chart.textWidth(text.replace("&gt;", ">"))));
    return canvas.hold(name, needed, needed > canvas.hold(name, needed));
  };
  const left = widest("sizes", [whole(state.n_to)]) + 18;
  const longest = widest(
    "figures",
    methods.flatMap(({ cells }) => cells.flat()).map((cell) => cell.text),
  );
  const heading = Math.max(...methods.map(({ label }) => chart.textWidth(label)));
  const fitting = Math.floor((width - left) / Math.max(2 * (longest + 32), 136, heading + 16));
  const count = Math.ceil(methods.length / Math.max(fitting, 1));
  // Columns that followed their contents would shiver during a drag, so they do only if cramped.
  const first = fitting ? `${left / 13}em` : "auto";
  const each = Math.ceil(methods.length / count);
  const rowHeight = canvas.presenting
    ? clamp((canvas.height - 42) / sizes.length - 1.2, 13, 30)
    : 21;
  return Array.from({ length: Math.ceil(methods.length / each) }, (_, part): Panel => {
    const columns = methods.slice(part * each, (part + 1) * each);
    const labels = columns.map(({ label }) => label);
    const lines = sizes.map((_, i) => columns.flatMap(({ cells }) => cells[i] ?? []));
    const title = `Graded coverage and expected relative margin of ${joinWithAnd(labels)}`;
    return {
      title,
      description: `${title}.`,
      width,
      height: 40 + 20 * lines.length,
      get svg() {
        return asPicture(labels, lines, left, width);
      },
      get html() {
        return asTable(labels, lines, first, rowHeight);
      },
      sketch: sketchOf(
        [labels, first, width, rowHeight].join(),
        lines.flatMap((cells) => [
          { text: whole(cells[0]?.n ?? 0) },
          ...cells.map(({ text, rank, method }) =>
            method.outdated ? { text } : { text: text.replace("&gt;", ">"), rank },
          ),
        ]),
      ),
      stops(host) {
        const corner = host.getBoundingClientRect();
        const shown = host.querySelectorAll("td .rc-icon");
        return lines.flat().map(({ method, n, name, value, rank }, i) => {
          const icon = (shown[i] as Element).getBoundingClientRect();
          const scale = width / corner.width;
          const exact =
            name === "coverage"
              ? `Coverage ${percent(value, 4)}`
              : `Expected margin ÷ p: ${significant(value, 5)}`;
          return {
            x: (icon.left + icon.width / 2 - corner.left) * scale,
            y: (icon.top + icon.height / 2 - corner.top) * scale,
            lines: () => [
              `<b>${method.label}</b>, n = ${whole(n)}`,
              ...(method.outdated ? [] : [exact, `Grade: ${GRADES[rank]}`]),
            ],
          };
        });
      },
    };
  });
}
