// The intervals on one number line.

import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { marker } from "../../ui/marks";
import { odds, share } from "../../wording/format";
import type { Intervals } from "./core";

/** The axis stays put during a drag for as long as the intervals remain on it. */
function domainOf({ state, methods, assessment }: Intervals, canvas: Canvas): chart.Pair {
  const { x, n, side, limit } = state;
  const least = Math.min(...methods.map(({ lower }) => lower));
  // A lower bound's bar runs on to 1, which would leave no space to see where it starts.
  const uppers =
    side === "lower" ? [Math.min(2 * (x / n) - least, 1)] : methods.map(({ upper }) => upper);
  const most = Math.max(...uppers, x && !limit ? 0 : assessment.ceiling);
  const span = most - least || 1 / n;
  const start = least < 1.5 * span ? Math.min(least, 0) : least;
  const wanted: chart.Pair = [start - 0.12 * span, most + 0.12 * span];
  const held = canvas.hold("x", wanted);
  const fits = least >= held[0] && most <= held[1] && span >= (held[1] - held[0]) / 40;
  return fits ? held : canvas.hold("x", [wanted[0] - 0.5 * span, wanted[1] + span], true);
}

/** The value that the dashed line marks, and its name. */
function referenceOf({ state, assessment }: Intervals): [number, string] {
  if (state.limit !== null) return [state.limit, "limit"];
  if (state.benchmark !== null) return [state.benchmark, "benchmark"];
  return state.x ? [state.x / state.n, "estimate"] : [assessment.ceiling, "exact ceiling"];
}

function arrowTowards(value: number, [low, high]: chart.Pair): string {
  if (value < low) return "← ";
  return value > high ? "→ " : "";
}

export function numberLine(result: Intervals, canvas: Canvas): Panel {
  const { state, methods } = result;
  const { x, n, rel_moe, side } = state;
  const { unit } = result.assessment;
  const { width } = canvas;
  const estimate = x / n;
  const labelWidth = Math.max(...methods.map(({ label }) => chart.textWidth(label)));
  const narrow = width < 480;
  const height = canvas.presenting ? canvas.height : 90 + (narrow ? 42 : 36) * methods.length;
  const box = {
    ...chart.plotArea(width, height, narrow ? 12 : Math.max(116, labelWidth + 11)),
    top: 44,
  };
  const domain = domainOf(result, canvas);
  const scale = axes.linearX(domain, box);
  const pitch = (box.bottom - box.top) / methods.length;
  const rowY = (i: number) => box.top + (i + (narrow ? 0.68 : 0.5)) * pitch;
  const rows = methods.map(({ look, label, lower, upper }, i) => {
    const y = rowY(i);
    const caps = { "two-sided": [lower, upper], lower: [lower], upper: [upper] }[side].map((end) =>
      chart.segment(scale(end), y - 6, scale(end), y + 6, `rc-curve rc-${look}`),
    );
    return [
      narrow
        ? chart.text(box.left + 3, y - 11, label, "rc-halo")
        : chart.text(box.left - 10, y + 4, label, "rc-end"),
      chart.segment(scale(lower), y, Math.min(scale(upper), box.right), y, `rc-bar rc-${look}`),
      ...caps,
      marker(look, scale(estimate), y, "", 1.25),
    ].join("");
  });
  const what = side === "two-sided" ? "intervals" : `${side} bounds`;
  const band = result.hasMargin && (state.limit ?? state.benchmark) === null ? rel_moe : 0;
  const title = `${share(1 - state.alpha)} ${what}${band ? ` (band: estimate ± ${share(band)})` : ""}`;
  const [reference, name] = referenceOf(result);
  const caption = arrowTowards(reference, domain) + name;
  const impossible = domain[0] < 0 || domain[1] > 1 ? "; hatched: impossible" : "";
  return {
    title,
    description: `A number line with the estimate at ${unit.rate(estimate)}. ${methods.map(({ label, lower, upper, outdated }) => `${label}: ${outdated ? "…" : unit.span(lower, upper)}`).join(". ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      chart.hatchBox({ ...box, right: Math.min(scale(0), box.right) }),
      chart.hatchBox({ ...box, left: Math.max(scale(1), box.left) }),
      chart.shade(
        box,
        {
          left: scale(estimate * (1 - band)),
          right: scale(Math.min(estimate * (1 + band), 1)),
        },
        "rc-target",
      ),
      chart.verticalLine(box, scale(0), "rc-axis"),
      chart.verticalLine(box, scale(reference), "rc-guide"),
      chart.centredText(
        clamp(scale(reference), box.left, box.right),
        box.top - 6,
        `${caption} ${unit.rate(reference)}`,
        [0, width],
      ),
      axes.rateAxis(
        scale,
        box,
        axes.linearTicks,
        unit,
        unit.heading(unit.name ? "Rate" : "Proportion") + impossible,
      ),
      ...rows,
    ].join(""),
    stops: () =>
      methods.flatMap(({ label, lower, upper, outdated }, i) =>
        Object.entries({ lower, upper }).map(([end, value]) => ({
          x: Math.min(scale(value), box.right),
          y: rowY(i),
          lines: () => [
            `<b>${label}</b>, ${end} bound`,
            outdated ? "…" : unit.rate(value, 8) + odds(value),
          ],
        })),
      ),
  };
}
