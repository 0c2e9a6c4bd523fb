// The verdict, and the table of bounds.

import { relMoeInterval } from "../../stats/methods";
import { margin } from "../../ui/format";
import { gradedMargin, note, reading, readout, subject, swatch } from "../../ui/marks";
import { assumptionOf, verdictOn } from "../../wording/study";
import type { Found, Study } from "./study";

export const verdict = ({ lead, methods }: Study): string =>
  (methods.length > 1 ? subject(swatch(lead.method)) : "") + verdictOn(lead);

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
  const notes = [assumptionOf(study.lead.kind)];
  if (judged && methods.includes("wald")) {
    const doubt = relMoeInterval(x, n, alpha).map(margin).join(" to ");
    notes.push(
      `Wald’s margin is itself an estimate: for a study of this design it could be ${doubt}.`,
    );
  }
  if (study.side !== "two-sided") notes.push("Choose the side before seeing the counts.");
  return table + note(notes.join(" "));
}
