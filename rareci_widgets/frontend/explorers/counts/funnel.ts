// Many rows' rates against their sizes, with exact limits round the rate over them all.

import { logSpaced } from "../../stats/search";
import { funnelLimits, OUTER_ALPHA } from "../../stats/variation";
import { isCounted, type Row } from "../../tables/rows";
import * as axes from "../../ui/axes";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { inFull, share, whole } from "../../wording/format";
import { centreText, describe } from "./findings";
import { cachedFor, type View } from "./rows";

function limitsAt({ kind, effect, centre: rate }: View, whole: number, alpha: number): chart.Pair {
  const size = whole / effect(whole);
  const n = kind.binomial(size);
  return funnelLimits(n, rate * (size / n), alpha).map((p) => p / (size / n)) as chart.Pair;
}

/** The sizes and the highest rate to draw. In a long table, a tiny row's freak rate is cut off. */
function extent(view: View): [chart.Pair, number] {
  const { kind, counted, centre: p } = view;
  const sizes = Float64Array.from(counted, (row) => row.size).sort();
  const least = sizes[0] ?? 1;
  const middle = sizes[Math.floor(sizes.length / 2)] ?? 1;
  const most = sizes.at(-1) ?? 1;
  const limit = p > 0 && p < kind.highest ? limitsAt(view, middle, OUTER_ALPHA)[1] : 1 / middle;
  const highest = counted.reduce(
    (top, { x, size }) =>
      size >= middle / 4 || counted.length <= 100 ? Math.max(top, x / size) : top,
    limit,
  );
  return [
    [Math.max(least / 1.5, 1 / kind.highest), 1.5 * most],
    Math.min(1.15 * highest, kind.highest),
  ];
}

function rateTicks(y: axes.Scale, top: number, per: number): axes.Tick[] {
  const ticks: axes.Tick[] = [[0, "0"]];
  const power = Math.floor(Math.log10(top * per));
  for (let exponent = power - 4; exponent <= power; exponent++) {
    for (const digit of [1, 2, 5]) {
      const shown = Number(`${digit}e${exponent}`);
      const gap = y((ticks.at(-1) as axes.Tick)[0]) - y(shown / per);
      if (shown / per <= top && gap >= 26) ticks.push([shown / per, inFull(shown, 1)]);
    }
  }
  return ticks;
}

/** One path for all the dots, with one dot for each spot. */
function dots(places: chart.Pair[], kind: string): string {
  const spots = new Set(places.map(([x, y]) => 4096 * Math.round(x / 1.5) + Math.round(y / 1.5)));
  const moves = [...spots].map((spot) => `M${1.5 * (spot >> 12)} ${1.5 * (spot & 4095)}h0.1`);
  return `<path class="rc-dots ${kind}" d="${moves.join("")}"/>`;
}

export function funnel(view: View, canvas: Canvas): Panel {
  const { grid, counted, centre: p, unit, alpha, kind } = view;
  const { width, height } = canvas;
  const [sizes, top] = cachedFor(grid, "extent", [counted], () => extent(view));
  const labelWidth = chart.textWidth(inFull((top * unit.per) / 100, 1)) + 42;
  const box = chart.plotArea(
    width,
    height,
    Math.max(labelWidth, chart.textWidth(whole(top * unit.per)) + 28),
  );
  const x = axes.logX(sizes, box);
  const y = axes.scaleOf([0, top], [box.bottom, box.top], (v) => Math.sign(v) * Math.abs(v) ** 0.5);
  const place = (row: Row): chart.Pair => [x(row.size), y(Math.min(row.x / row.size, top))];
  const frame = [counted, width, height, unit.per];

  const limits = (level: number, kind: string) =>
    cachedFor(grid, `limits ${kind}`, [...frame, level], () => {
      const points =
        p > 0 && p < view.kind.highest
          ? logSpaced(...sizes, 24).map((size) => ({
              size,
              ends: limitsAt(view, size, level),
            }))
          : [];
      const curve = (end: 0 | 1) =>
        chart.smoothCurve(
          points.map(({ size, ends }) => [
            x(size),
            Math.min(Math.max(y(ends[end]), -height), 2 * height),
          ]),
        );
      return chart.clipToBox(box, `<path class="${kind}" d="${curve(0)}${curve(1)}"/>`);
    });

  const rows = view.show === "all" ? counted : view.listed.filter(isCounted);
  const large = counted.length > 300 ? "" : " rc-large";
  const cloud = cachedFor(grid, "cloud", [...frame, rows], () => {
    const marks = (out: boolean, kind: string) => {
      const own = rows.filter((row) => view.outside.has(row) === out);
      const above = own
        .filter((row) => row.x / row.size > top)
        .map((row) => Math.round(x(row.size)));
      const arrows = [...new Set(above)].map((left) => `M${left - 3} ${box.top}l3-5 3 5`);
      const shown = own.filter((row) => row.x / row.size <= top).map(place);
      return `${dots(shown, kind + large)}<path class="rc-cross ${kind}" d="${arrows.join("")}"/>`;
    };
    return marks(false, "rc-hit") + marks(true, "rc-miss rc-square");
  });
  const clipped = rows.some((row) => row.x / row.size > top) ? " (arrows: off the top)" : "";
  const rings = view.selected.length ? rows.filter(view.isSelected).slice(0, 200) : [];
  const inner = share(1 - alpha);
  const title =
    width < 480
      ? `Limits: ${inner}, 99.8%`
      : `${view.widen ? "Widened" : "Exact"} limits (dashed: ${inner}; solid: 99.8%)`;
  return {
    title,
    description: `A funnel plot of rate against size. ${view.outside.size} of ${counted.length} rows are outside the outer limits.`,
    width,
    height,
    svg: [
      chart.title(title),
      axes.yName(box, `${unit.heading(kind.benchmark ? "Ratio" : "Rate")}, root scale`),
      axes.yAxis(y, box, rateTicks(y, top, unit.per)),
      axes.rateAxis(x, box, axes.logTicks, { per: 1 }, `${kind.headings[1]}, log scale${clipped}`),
      cloud,
      chart.horizontalLine(box, y(p), "rc-now"),
      chart.text(box.right, box.top - 2, `Line, ${centreText(view)}`, "rc-end rc-muted"),
      limits(OUTER_ALPHA, "rc-limit"),
      limits(alpha, "rc-guide"),
      ...rings.map((row) => chart.circle(...place(row), 6, "rc-now")),
    ].join(""),
    stops: () =>
      rows
        .toSorted((a, b) => a.size - b.size)
        .map((row) => ({ x: place(row)[0], y: place(row)[1], lines: () => describe(view, row) })),
  };
}
