// One prediction or exercise, on the page.

import { colours } from "../styles/palette";
import styles from "../styles/questions.css";
import { addStyles, create, find, keepKeys } from "../ui/dom";
import { InputError } from "../ui/parse";
import { prose } from "../ui/prose";
import { coverFor } from "./cover";
import { inputFor } from "./inputs";
import { asMeant, judge, type Question } from "./judge";

/** What a reader has done with a question. The book stores it: see docs/teaching.md. */
export interface Attempt {
  version: number;
  given: string;
  done: boolean;
}

/** What the place that shows a question can do for it. */
export interface Setting {
  title?: string;
  earlier?: Attempt | undefined;
  remember?(attempt: Attempt | undefined): void;
  /** Show the explorer for a version of the question, or else the book has a page for it. */
  explore?: ((version: number) => void) | "link";
}

const MARKUP = `
  <div class="rareci-question">
    <fieldset><legend><b class="rq-title"></b> </legend></fieldset>
    <div class="rq-buttons">
      <button type="button" data-act="submit"></button>
      <button type="button" data-act="skip">Skip, and show me</button>
      <button type="button" data-act="hint">Hint</button>
      <button type="button" data-act="explore">Open an explorer</button>
      <a target="_blank" rel="noopener">Open an explorer ↗</a>
      <button type="button" data-act="solve">Worked solution</button>
      <button type="button" data-act="again"></button>
    </div>
    <div class="rq-said" role="status" tabindex="-1"></div>
    <div class="rq-help" aria-live="polite"></div>
    <p class="rq-curtain">The result is covered until you answer.</p>
  </div>`;

function paragraph(lead: string, text: string, kind = ""): HTMLElement {
  const element = prose(` ${text}`, "p");
  element.prepend(Object.assign(document.createElement("b"), { textContent: lead }));
  element.className = kind;
  return element;
}

function verdict(question: Question, given: string, right: boolean, remark: string): HTMLElement[] {
  if (question.kind === "exercise")
    return [
      right
        ? paragraph("✓ Right.", `The answer is ${question.shown}.`)
        : paragraph("✕ Not yet.", remark),
    ];
  const both = create(
    `<p class="rq-both"><span>You said <b></b></span><span>The answer <b></b></span></p>`,
  );
  both.querySelectorAll("b").forEach((b, i) => {
    b.append(prose(i ? question.shown : asMeant(given, question)));
  });
  const lead = right ? (question.choices.length ? "✓ Right." : "✓ Near enough.") : "✕ Not so.";
  return [both, paragraph(lead, `${remark} ${question.explanation}`)];
}

function ask(
  versions: Question[],
  host: HTMLElement,
  setting: Setting,
  signal: AbortSignal,
  again: (version: number) => void,
) {
  const version = versions[setting.earlier?.version ?? 0] ? (setting.earlier?.version ?? 0) : 0;
  const question = versions[version] as Question;
  const predicting = question.kind === "prediction";
  const root = create(MARKUP);
  const input = inputFor(question);
  const button = (name: string) => find(root, `[data-act="${name}"]`);
  const [said, help] = [find(root, ".rq-said"), find(root, ".rq-help")];
  const link = find<HTMLAnchorElement>(root, "a");
  const fieldset = find<HTMLFieldSetElement>(root, "fieldset");
  const now = { tried: false, hinted: false, solved: false, uncovered: false };
  const cover = coverFor(root, () => show({ uncovered: true }), signal);

  function show(changes: Partial<typeof now> = {}): void {
    const { tried, hinted, solved, uncovered } = Object.assign(now, changes);
    const explorable = !predicting && question.link !== null;
    const offered = {
      submit: !(predicting && tried),
      skip: predicting && !tried && !uncovered,
      hint: !predicting && !hinted && !solved && question.hint !== "",
      explore: explorable && typeof setting.explore === "function",
      solve: !predicting && !solved && (tried || hinted || !question.hint),
      again: predicting ? tried : versions.length > 1,
    };
    for (const [name, wanted] of Object.entries(offered)) button(name).hidden = !wanted;
    link.hidden = !(explorable && setting.explore === "link");
    cover({ covering: offered.skip, telling: predicting ? tried : solved });
  }

  function solve(): void {
    if (!now.solved) help.append(paragraph("Solution.", question.explanation, "rq-solution"));
    show({ solved: true });
  }

  function submit(): boolean {
    const given = input.read();
    try {
      if (!given.trim())
        throw new InputError(
          question.choices.length ? "Choose one first." : "Type a number first.",
        );
      const { right, remark } = judge(question, given);
      root.dataset.result = right ? "right" : "wrong";
      said.replaceChildren(...verdict(question, given, right, remark));
      if (predicting) input.settle();
      else if (right) solve();
      fieldset.disabled = predicting;
      setting.remember?.({ version, given, done: right || predicting });
      show({ tried: true });
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      delete root.dataset.result;
      // The usual examples could be the very answer.
      said.textContent = error.message.replace(
        /Try .*/,
        "You can write 1,200, 0.3, 30% or 1 in 700.",
      );
      return false;
    }
  }

  const actions: Record<string, () => void> = {
    // A button that hides itself must hand the focus on.
    submit: () => submit() && predicting && said.focus(),
    skip() {
      setting.remember?.({ version, given: "", done: false });
      show({ uncovered: true });
      button("submit").focus({ preventScroll: true });
    },
    hint() {
      help.append(paragraph("Hint.", question.hint));
      show({ hinted: true });
      button("solve").focus();
    },
    explore: () => typeof setting.explore === "function" && setting.explore(version),
    solve() {
      solve();
      said.focus();
    },
    again: () => again((version + 1) % versions.length),
  };
  for (const [name, act] of Object.entries(actions)) button(name).addEventListener("click", act);
  keepKeys(root);
  root.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    actions.submit?.();
  });

  root.classList.add(`rq-${question.kind}`);
  // Paper cannot check an answer, so the style sheet prints this upside down.
  root.dataset.key = prose(`${question.shown}. ${question.explanation}`).textContent ?? "";
  root.dataset.version = String(version);
  find(root, ".rq-title").textContent = predicting ? "Predict." : (setting.title ?? "Exercise.");
  find(root, "legend").append(prose(question.text));
  fieldset.append(input.element);
  button("submit").textContent = predicting ? "Commit" : "Check";
  button("again").textContent = predicting ? "Ask me again" : "Other numbers";
  if (question.link?.startsWith("explorers.html?")) link.href = question.link;
  host.replaceChildren(root);
  show({ uncovered: predicting && setting.earlier !== undefined });
  if (!setting.earlier?.given) return;
  input.write(setting.earlier.given);
  if (input.read()) submit();
}

/** Show a question, which may have versions with other numbers. Returns its clean-up. */
export function mountQuestion(versions: Question[], host: HTMLElement, setting: Setting = {}) {
  let life = new AbortController();
  const style = () => addStyles(host, colours + styles);

  function again(version: number): void {
    life.abort();
    life = new AbortController();
    const earlier = versions.length > 1 ? { version, given: "", done: false } : undefined;
    setting.remember?.(earlier);
    ask(versions, host, { ...setting, earlier }, life.signal, again);
    find(host, "input").focus();
  }

  style();
  const frame = requestAnimationFrame(style); // In marimo, it is in a shadow root only by then.
  ask(versions, host, setting, life.signal, again);
  return () => {
    cancelAnimationFrame(frame);
    life.abort();
    host.replaceChildren();
  };
}

/** Bring to life the questions on a static page. */
export function mountQuestions(settingFor: (name: string) => Setting = () => ({})): void {
  for (const host of document.querySelectorAll<HTMLElement>(
    ".rareci-question-copy[data-state]:not([id])",
  )) {
    const name = host.dataset.name ?? "";
    host.id = `question-${name}`;
    mountQuestion(JSON.parse(host.dataset.state ?? ""), host, {
      title: host.dataset.title as string,
      ...settingFor(name),
    });
  }
}
