// The intervals on one number line.

import { clamp } from "../../stats/search";
import * as axes from "../../ui/axes";
import * as chart from "../../ui/chart";
import type { Canvas, Panel } from "../../ui/explorer";
import { odds, share } from "../../ui/format";
import { label, marker } from "../../ui/marks";
import type { Study } from "./study";

export function numberLine(study: Study, canvas: Canvas): Panel {
  const { x, n, rel_moe, side, found, unit } = study;
  const [estimate, { width }] = [x / n, canvas];
  const narrow = width < 480;
  const height = canvas.presenting ? canvas.height : 90 + (narrow ? 42 : 36) * found.length;
  const box = { ...chart.plotArea(width, height, narrow ? 12 : 116), top: 44 };
  const least = Math.min(...found.map((f) => f.lower));
  // A lower bound's bar runs on to 1, which would leave no room to see where it starts.
  const uppers = side === "lower" ? [Math.min(2 * estimate - least, 1)] : found.map((f) => f.upper);
  const asked = study.limit ?? study.benchmark;
  const most = Math.max(...uppers, x && !study.limit ? 0 : study.lead.ceiling);
  const reach = most - least || 1 / n;
  const wanted: chart.Pair = [
    (least < 1.5 * reach ? Math.min(least, 0) : least) - 0.12 * reach,
    most + 0.12 * reach,
  ];
  // The axis stays put during a drag for as long as the intervals remain on it.
  let domain = canvas.hold("x", wanted);
  if (least < domain[0] || most > domain[1] || reach < (domain[1] - domain[0]) / 40) {
    domain = canvas.hold("x", [wanted[0] - 0.5 * reach, wanted[1] + reach], true);
  }
  const scale = axes.linearX(domain, box);
  const pitch = (box.bottom - box.top) / found.length;
  const rowY = (i: number) => box.top + (i + (narrow ? 0.68 : 0.5)) * pitch;
  const rows = found.map(({ name, lower, upper }, i) => {
    const y = rowY(i);
    const caps = { "two-sided": [lower, upper], lower: [lower], upper: [upper] }[side].map((end) =>
      chart.segment(scale(end), y - 6, scale(end), y + 6, `rc-curve rc-${name}`),
    );
    return [
      narrow
        ? chart.text(box.left + 3, y - 11, label(name), "rc-halo")
        : chart.text(box.left - 10, y + 4, label(name), "rc-end"),
      chart.segment(scale(lower), y, Math.min(scale(upper), box.right), y, `rc-bar rc-${name}`),
      ...caps,
      marker(name, scale(estimate), y, "", 1.25),
    ].join("");
  });
  const what = side === "two-sided" ? "intervals" : `${side} bounds`;
  const band = study.measured && asked === null ? rel_moe : 0;
  const title = `${share(1 - study.alpha)} ${what}${band ? ` (band: estimate ± ${share(band)})` : ""}`;
  const own: [number, string] = x ? [estimate, "estimate"] : [study.lead.ceiling, "exact ceiling"];
  const [marked, name] = asked === null ? own : [asked, study.limit ? "limit" : "benchmark"];
  const caption = marked < domain[0] ? `← ${name}` : marked > domain[1] ? `→ ${name}` : name;
  const impossible = domain[0] < 0 || domain[1] > 1 ? "; hatched: impossible" : "";
  return {
    title,
    description: `A number line with the estimate at ${unit.rate(estimate)}. ${found.map((f) => `${label(f.name)}: ${unit.span(f.lower, f.upper)}`).join(". ")}.`,
    width,
    height,
    svg: [
      chart.title(title),
      chart.hatched({ ...box, right: Math.min(scale(0), box.right) }),
      chart.hatched({ ...box, left: Math.max(scale(1), box.left) }),
      chart.shade(
        box,
        {
          left: scale(estimate * (1 - band)),
          right: scale(Math.min(estimate * (1 + band), 1)),
        },
        "rc-target",
      ),
      chart.upright(box, scale(0), "rc-axis"),
      chart.upright(box, scale(marked), "rc-guide"),
      chart.centred(
        clamp(scale(marked), box.left, box.right),
        box.top - 6,
        `${caption} ${unit.rate(marked)}`,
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
      found.flatMap(({ name, lower, upper }, i) =>
        Object.entries({ lower, upper }).map(([end, value]) => ({
          x: Math.min(scale(value), box.right),
          y: rowY(i),
          lines: () => [`<b>${label(name)}</b>, ${end} bound`, unit.rate(value, 8) + odds(value)],
        })),
      ),
  };
}
