// The verdict, and the table of bounds. verdicts/wording.py is the reference.

import { marginStanding } from "../../stats/grades";
import { interval, relMoeInterval } from "../../stats/methods";
import { furtherStudy } from "../../stats/planning";
import { beside, counted, margin, odds, roughly, share, whole } from "../../ui/format";
import { gradedMargin, label, note, reading, readout } from "../../ui/marks";
import type { Found, Study } from "./study";

function onNoEvents({ alpha, ceiling, unit, found }: Study): string {
  const bound = reading("ceiling", null, ceiling, unit.rate(ceiling));
  const short = found.find(({ upper }) => upper < ceiling * (1 - 1e-6));
  const warning = short
    ? ` ${label(short.name)}’s upper bound is lower than the data can support.`
    : "";
  return `<b>No events.</b> With ${share(1 - alpha)} confidence, p is at most ${bound}${odds(ceiling)}: that is the exact one-sided ceiling. A relative margin is undefined.${warning}`;
}

function onOneSide({ side, lead, alpha, unit, ceiling }: Study): string {
  const opening = `By ${label(lead.name)}’s one-sided ${share(1 - alpha)} bound`;
  if (side === "lower") return `${opening}, <b>p is at least ${unit.rate(lead.lower)}</b>.`;
  const exact = reading("ceiling", null, ceiling, unit.rate(ceiling));
  return `${opening}, <b>p is at most ${unit.rate(lead.upper)}</b>. The exact one-sided ceiling is ${exact}.`;
}

function onMargin({ x, n, alpha, rel_moe, lead }: Study): string {
  const found = `${label(lead.name)}’s margin is ${beside(lead.relMoe, rel_moe)} of the estimate`;
  if (marginStanding(lead.relMoe, rel_moe).rank === 0)
    return `<b>Precise enough:</b> ${found}, within the goal of ${share(rel_moe)}.`;
  const opening = lead.relMoe > 1 ? "Too imprecise to fix the size of p" : "Not precise enough";
  const text = `<b>${opening}:</b> ${found}, above the goal of ${share(rel_moe)}.`;
  if (x > n / 2) return text;
  const { events, trials, least, most } = furtherStudy(lead.name, x, n, alpha, rel_moe);
  const range = `${roughly(least)} ${Number.isFinite(most) ? `to ${roughly(most)}` : "or more"}`;
  return `${text} At this rate the goal takes ${counted(whole(events), "event")} in all, or about ${roughly(trials, n)} trials (${range} across the interval).`;
}

function onWilsonsLowerBound({ x, n, alpha, side, lead, unit }: Study): string {
  if (lead.name !== "wilson" || side === "upper" || x > 3 || x > n / 2) return "";
  const { lower } = interval("clopper-pearson", x, n, alpha, side);
  return ` With so few events Wilson’s lower bound is too high: the exact one is ${unit.rate(lower)}.`;
}

export function verdict(study: Study): string {
  if (study.x === 0) return onNoEvents(study);
  if (study.x === study.n)
    return "<b>Every trial was an event</b>, so the rare outcome is the other one. Set x to 0 to study that.";
  return (study.measured ? onMargin(study) : onOneSide(study)) + onWilsonsLowerBound(study);
}

export function boundsTable(study: Study): string {
  const { x, n, alpha, methods, unit } = study;
  const judged = study.measured && x < n;
  const heads = [unit.heading("Lower bound"), unit.heading("Upper bound"), "Margin ÷ estimate"];
  const table = readout(heads, methods, (name, i) => {
    const { lower, upper, relMoe } = study.found[i] as Found;
    const [low, high] = unit.figures(lower, upper);
    return [
      reading("lower", name, lower, study.side === "upper" ? "none" : low),
      reading("upper", name, upper, study.side === "lower" ? "none" : high),
      judged ? gradedMargin(name, relMoe, study.rel_moe, "rel_moe") : "not judged",
    ];
  });
  const notes = ["This assumes independent trials that share one p."];
  if (judged && methods.includes("wald")) {
    const doubt = relMoeInterval(x, n, alpha).map(margin).join(" to ");
    notes.push(
      `Wald’s margin is itself an estimate: for a study of this design it could be ${doubt}.`,
    );
  }
  if (!x || study.side !== "two-sided") notes.push("Choose the side before seeing the counts.");
  return table + note(notes.join(" "));
}
