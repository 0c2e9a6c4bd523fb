// A few rows' intervals, one under another.

import { boundsOf } from "../../stats/kinds";
import { isUsable } from "../../tables/rows";
import * as axes from "../../ui/axes";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { escapeMarkup, share } from "../../wording/format";
import { centreText, describe } from "./findings";
import type { View } from "./rows";

/** How many rows there is space to label. */
export const mostRowsInForest = ({ presenting, height }: Canvas): number =>
  presenting ? Math.min(Math.floor((height - 80) / 14), 30) : 30;

function letterWidth(letter: string): number {
  const isEastAsian = letter > "\u2e7f";
  if (isEastAsian) return 12.5;
  return /[A-Z\dmw@%]/.test(letter) ? 8.6 : 6.6;
}

/** A label that loses its middle if it is too wide, since either end may tell it apart. */
function shorten(text: string, space: number): string {
  const letters = [...text];
  const widths = letters.map(letterWidth);
  const width = widths.reduce((sum, each) => sum + each, 0);
  if (width <= space) return text;
  const kept = Math.floor((letters.length * (space - 14)) / width);
  return `${letters.slice(0, Math.ceil(0.65 * kept)).join("")}…${letters.slice(-Math.floor(0.35 * kept)).join("")}`;
}

export function forest(view: View, canvas: Canvas): Panel {
  const { method, alpha, unit, centre } = view;
  const { width } = canvas;
  const able = view.listed.filter(isUsable);
  const rows = able
    .slice(0, mostRowsInForest(canvas))
    .map((row) => ({ row, ...boundsOf(view.kind, method, row, alpha) }));
  const height = canvas.presenting ? canvas.height : 84 + 16 * rows.length;
  const labels = rows.map(({ row }) => shorten(view.label(row), 0.36 * width));
  const left = Math.min(0.36 * width, 8 * Math.max(...labels.map((text) => text.length))) + 16;
  const box = { ...chart.plotArea(width, height, left), top: 42 };
  const rates = [
    centre,
    ...rows.flatMap(({ row, lower, upper }) => [lower, upper || 1 / row.size, row.x / row.size]),
  ].filter((rate) => rate > 0);
  const x = axes.logX(
    canvas.hold<chart.Pair>("forest", [
      Math.min(...rates) / 1.6,
      Math.min(1.4 * Math.max(...rates), view.kind.highest),
    ]),
    box,
  );
  const at = (rate: number) => Math.min(Math.max(x(Math.max(rate, 1e-300)), box.left), box.right);
  const y = (i: number) => box.top + ((i + 0.5) * (box.bottom - box.top)) / rows.length;
  const bars = rows.map(({ row, lower, upper }, i) => {
    const kind = view.precise(row) ? "rc-hit" : "rc-vague";
    const look = view.precise(row) ? "rc-marker" : "rc-marker rc-hollow";
    const text = escapeMarkup(labels[i] as string);
    return [
      view.isSelected(row)
        ? chart.shade(box, { top: y(i) - 10, bottom: y(i) + 10 }, "rc-strip")
        : "",
      chart.text(box.left - 8, y(i) + 4, text, row.total ? "rc-end rc-strong" : "rc-end"),
      chart.segment(at(lower), y(i), at(upper), y(i), `rc-curve ${kind}`),
      // With no events there is no estimate to mark on a log scale, only the bar's end.
      row.x
        ? chart.circle(at(row.x / row.size), y(i), 4, `${look} ${kind}`)
        : chart.segment(at(upper), y(i) - 5, at(upper), y(i) + 5, `rc-curve ${kind}`),
    ].join("");
  });
  const title = `${able.length > rows.length ? `First ${rows.length}` : share(1 - alpha)} intervals (solid: goal met)`;
  const centreMark =
    centre > 0 && view.counted.length > 1
      ? chart.verticalLine(box, x(centre), "rc-guide") +
        chart.centredText(at(centre), box.top - 6, centreText(view), [0, width])
      : "";
  return {
    title,
    description: "A forest plot of the intervals in the table below, on a log scale.",
    width,
    height,
    svg: [
      chart.title(title),
      ...bars,
      centreMark,
      axes.rateAxis(
        x,
        box,
        axes.logTicks,
        unit,
        `${unit.heading(view.kind.benchmark ? "Ratio" : "Rate")}, log scale`,
      ),
    ].join(""),
    stops: () =>
      rows.map(({ row }, i) => ({
        x: at(row.x / row.size),
        y: y(i),
        lines: () => describe(view, row),
      })),
  };
}
