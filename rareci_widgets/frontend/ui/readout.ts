// A result's sentence, numbers and note, as markup.

import type { Result } from "../core/explorer";
import type { Cell } from "../core/readout";
import { readingMarkup } from "../wording/findings";
import { asHtml } from "../wording/format";
import type { Explorer } from "./explorer";
import { badge, swatch } from "./marks";

export function cellMarkup(cell: Cell, method: string): string {
  if (typeof cell === "string") return cell;
  const number = readingMarkup(cell.name, method, cell.value, cell.text);
  return cell.grade ? `${number} ${badge(cell.grade)}` : number;
}

export function sentenceMarkup(result: Result): string {
  if (!result.subject) return result.findings();
  const subject = `${swatch(result.subject)}<span class="rc-unseen">: </span>`;
  return `<span class="rc-subject">${subject}</span>${result.findings()}`;
}

export function readoutMarkup<S>(explorer: Explorer<S>, result: Result, dragging: boolean): string {
  const readout = result.readout(dragging);
  const note = readout.note ? `<p class="rc-note">${asHtml(readout.note)}</p>` : "";
  return (explorer.details?.(result, readout) ?? "") + note;
}
