// A reader's answers, kept in their own browser. docs/teaching.md fixes the format.

import type { Attempt } from "../questions/view";
import { create, find } from "../ui/dom";
import { storage } from "./storage";

const KEY = "rareci-progress";
const VERSION = 1;

interface Page {
  total: number;
  answers: Record<string, Attempt>;
}

/** The file name at the end of an address, without ".html". */
const pageName = (path: string) => /([^/]*?)(\.html)?$/.exec(path)?.[1] || "index";

/** The pages so far, or undefined if they are in a later format, which must be left alone. */
function loadPages(): Record<string, Page | undefined> | undefined {
  try {
    const { version = VERSION, pages } = JSON.parse(storage.get(KEY) ?? "{}");
    return version === VERSION ? { ...pages } : undefined;
  } catch {
    return {};
  }
}

export function loadAttempt(name: string): Attempt | undefined {
  const attempt = loadPages()?.[pageName(location.pathname)]?.answers?.[name];
  return typeof attempt?.given === "string" ? attempt : undefined;
}

export function saveAttempt(name: string, attempt: Attempt | undefined): void {
  const pages = loadPages();
  const here = pageName(location.pathname);
  if (!pages) return;
  const total = document.querySelectorAll(".rareci-question-copy").length;
  const answers = { ...pages[here]?.answers, [name]: attempt };
  storage.set(
    KEY,
    JSON.stringify({ version: VERSION, pages: { ...pages, [here]: { total, answers } } }),
  );
  showProgress();
}

function createClearButton(): HTMLElement {
  const element = create(
    `<p class="rareci-clear">Your answers are kept in this browser only. <button type="button">Clear them</button></p>`,
  );
  find(element, "button").addEventListener("click", () => {
    if (!confirm("Clear all your answers in this book?")) return;
    storage.set(KEY, null);
    location.reload();
  });
  return element;
}

/** Mark each started chapter in the contents. */
export function showProgress(): void {
  const pages = loadPages() ?? {};
  const contents = document.querySelector(".bd-docs-nav");
  for (const old of document.querySelectorAll(".rareci-progress, .rareci-clear")) old.remove();
  for (const link of contents?.querySelectorAll("a") ?? []) {
    const page = pages[pageName(link.pathname)];
    if (!page?.answers || !(page.total > 0)) continue;
    const done = Object.values(page.answers).filter((attempt) => attempt?.done).length;
    const mark = create(`<span class="rareci-progress" role="img"></span>`);
    mark.textContent = done >= page.total ? "✓" : `${done}/${page.total}`;
    mark.ariaLabel = `${done} of ${page.total} questions done`;
    link.append(mark);
  }
  if (storage.get(KEY)) contents?.append(createClearButton());
}
