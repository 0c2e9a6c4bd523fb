// The headline, the pooling ladder and the notes. counts/summary.py is the reference.

import { ceiling, interval } from "../../stats/methods";
import { type Counts, counts, type Row, sum, usable } from "../../tables/rows";
import type { Choice } from "../../tables/suggesting";
import { count } from "../../tables/vocabulary";
import { counted, escaped, inFull, margin, share, significant, whole } from "../../ui/format";
import { label, rateLabel, reading } from "../../ui/marks";
import type { View } from "./view";

const many = (size: number, noun: string) => counted(whole(size), noun);
export const sizeText = ({ scale }: View, n: number) => inFull(n / scale, 13);

function tally(view: View, { x, n }: Counts): string {
  const size = view.rates ? `an exposure of ${sizeText(view, n)}` : many(n, "trial");
  return `${many(x, "event")} in ${size}`;
}

export function whatIsCounted({ events, trials, exposure, invert }: Choice): string {
  const [x, n] = [events, trials ?? exposure].map((name) => `“${escaped(name ?? "")}”`);
  if (exposure !== null) return `${x} over the exposure in ${n}`;
  if (trials === null) return `rows in which ${x} is ${invert ? "no" : "yes"}`;
  return `${invert ? `${n} less ` : ""}${x} out of ${n}`;
}

export function boundsOf({ method, alpha }: View, { x, n }: Counts) {
  const { lower, upper, ...margins } = interval(method, x, n, alpha);
  return { lower: Math.max(lower, 0), upper: Math.min(upper, 1), ...margins };
}

function rateOf(view: View, row: Counts): string {
  const { lower, upper } = boundsOf(view, row);
  return `${view.unit.rate(row.x / row.n)} (${view.unit.span(lower, upper)})`;
}

/** What shows when a row is pointed at. */
export function describe(view: View, row: Row): string[] {
  const verdict = row.x
    ? `Margin ${margin(boundsOf(view, row).relMoe)}: goal ${view.precise(row) ? "met" : "not met"}`
    : `Exact one-sided ceiling ${view.unit.rate(ceiling(0, row.n, view.alpha))}`;
  return [`<b>${escaped(view.label(row))}</b>`, tally(view, row), rateOf(view, row), verdict];
}

export function headline(view: View): string {
  const { counted: rows, all, between, outside } = view;
  if (!rows.length)
    return view.found.length ? "<b>No row has usable counts.</b>" : "<b>No row matches.</b>";
  const met = count(rows, view.precise);
  const method = view.rates ? `${rateLabel(view.method)} Poisson` : label(view.method);
  const common = `one common ${view.rates ? "rate" : "p"}`;
  const size = many(rows.length, view.by === null ? "row" : "group");
  let text = `<b>${reading("precise", null, met, whole(met))} of ${size}</b> met the goal of a margin within ${share(view.rel_moe)} of the estimate, by the ${share(1 - view.alpha)} ${method} interval.`;
  if (rows.length > 1)
    text += ` Together they have ${tally(view, all)}, a rate of ${between.excessive ? view.unit.rate(all.x / all.n) : rateOf(view, all)}.`;
  if (between.excessive) {
    text += ` <b>But they vary ${significant(between.ratio, 2)} times as much as ${common} allows</b>, so that rate describes only this mix of them.`;
    if (outside.size)
      text += ` ${whole(outside.size)} ${outside.size > 1 ? "lie" : "lies"} outside the funnel’s 99.8% limits.`;
  }
  if (view.within.excessive)
    text += ` <b>Within a group the rows vary more than ${common} allows</b>, so its interval describes only that mix.`;
  if (all.x > all.n / 2)
    text += " Most trials were events: count the other outcome, which is the rare one.";
  return text;
}

/** How many rows would meet the goal under each way of pooling, from none to all. */
export function ladder(view: View): string {
  const rung = (caption: string, rows: Counts[]) => {
    const met = count(rows, view.precise);
    return `<span class="rc-rung-name">${caption}</span><span>${whole(met)} of ${whole(rows.length)}</span><span class="rc-meter"><span style="width:${((100 * met) / rows.length).toFixed(1)}%"></span></span>`;
  };
  const plain = view.rowsBy(null).filter(counts);
  if (plain.length < 2) return "";
  const buttons = [
    null,
    ...new Set([...view.groupings, ...(view.by === null ? [] : [view.by])]),
  ].map((name) => {
    const index = name === null ? -1 : view.grid.names.indexOf(name);
    const content =
      name === null
        ? rung("Not pooled", plain)
        : rung(`By ${escaped(name)}`, view.rowsBy(name).filter(counts));
    return `<button type="button" class="rc-rung" data-pool="${index}" aria-pressed="${name === view.by}">${content}</button>`;
  });
  return `<div class="rc-ladder" role="group" aria-label="Pooling"><p>Pool until the goal is met</p>${buttons.join("")}<div class="rc-rung">${rung("All together", [view.all])}</div></div>`;
}

export function onSelection(view: View): string {
  const rows = view.selected.flatMap((id) => view.reading.rows[id] ?? []).filter(counts);
  if (!rows.length) return "";
  const all = sum(rows);
  const verdict = view.precise(all) ? "That meets the goal." : "That does not meet the goal.";
  return `<p class="rc-picked">Selected: ${many(rows.length, "row")}, with ${tally(view, all)}, a rate of ${rateOf(view, all)}. <b>${verdict}</b> <button type="button" data-clear>Clear</button></p>`;
}

export function notes(view: View): string {
  const { grid, counted: rows, rates } = view;
  const source = view.rowsBy(null);
  const [totals, gaps] = [count(source, (row) => row.total), count(source, (row) => !usable(row))];
  const few = view.method === "wilson" && rows.some(({ x, n }) => x > 0 && x <= 3 && x <= n / 2);
  return [
    `Counted: ${whatIsCounted(view)}, in ${escaped(grid.source)}.`,
    totals && `Left out of the headline and of pooling: ${many(totals, "total")}.`,
    gaps && `Kept with no figures: ${many(gaps, "row")}.`,
    few &&
      `With three events or fewer, ${rates ? "the score" : "Wilson’s"} lower bound is too high.`,
    rates
      ? "In each row, events are assumed to come independently, at one steady rate."
      : "Each row is assumed to be independent trials that share one p.",
    grid.footnotes.length && `Under the table: ${escaped(grid.footnotes.join(" ").slice(0, 200))}`,
  ]
    .filter(Boolean)
    .join(" ");
}
