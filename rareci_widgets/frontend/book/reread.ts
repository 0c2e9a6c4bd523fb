// The end of the self-test: the chapters behind the questions that the reader has not got right.

import { create } from "../ui/dom";
import { loadAttempt } from "./progress";

const resultsThisVisit = new Map<string, boolean>();

/** Storage may be blocked, so this visit's answers are also kept here. */
export function noteForRereading(name: string, right: boolean): void {
  resultsThisVisit.set(name, right);
  showRereading();
}

function resultOf(name: string): "right" | "wrong" | "untried" {
  const attempt = loadAttempt(name);
  const storedResult = attempt?.given ? attempt.done : undefined;
  const right = resultsThisVisit.get(name) ?? storedResult;
  if (right === undefined) return "untried";
  return right ? "right" : "wrong";
}

export function showRereading(): void {
  const section = document.getElementById("what-to-reread");
  if (!section) return;
  const rows = [...section.querySelectorAll("tbody tr")];
  const counts = { right: 0, wrong: 0, untried: 0 };
  for (const row of rows) {
    const name = row.firstElementChild?.textContent?.trim() ?? "";
    const result = resultOf(name);
    counts[result]++;
    row.toggleAttribute("hidden", result === "right");
    row.setAttribute("data-result", result);
  }
  const summary =
    section.querySelector(".rareci-result") ??
    create(`<p class="rareci-result" role="status"></p>`);
  summary.textContent =
    counts.right === rows.length
      ? "You have them all right, so there is nothing to reread."
      : `You have ${counts.right} right, ${counts.wrong} not right yet and ${counts.untried} untried. Those that you have right are left out below.`;
  section.querySelector("table")?.toggleAttribute("hidden", counts.right === rows.length);
  if (!summary.isConnected) section.querySelector("h2")?.after(summary);
}
