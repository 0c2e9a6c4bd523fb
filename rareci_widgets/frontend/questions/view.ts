// One prediction or exercise, on the page.

import { InputError } from "../core/parse";
import { colours } from "../styles/palette";
import styles from "../styles/questions.css";
import { addStyles, create, find, keepKeys } from "../ui/dom";
import { prose } from "../ui/prose";
import { createCover } from "./cover";
import { inputFor } from "./inputs";
import { formatGiven, judge, type Question } from "./judge";

/** What a reader has done with a question. The book stores it: see docs/teaching.md. */
export interface Attempt {
  version: number;
  given: string;
  done: boolean;
}

/** What the book or the notebook provides for a question that it shows. */
export interface QuestionOptions {
  title?: string;
  earlier?: Attempt | undefined;
  remember?(attempt: Attempt | undefined): void;
  /** Opens the explorer for a version. With "link", the question links to it in the book. */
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
  const bold = document.createElement("b");
  bold.textContent = lead;
  element.prepend(bold);
  element.className = kind;
  return element;
}

function renderVerdict(
  question: Question,
  given: string,
  right: boolean,
  remark: string,
): HTMLElement[] {
  if (question.kind === "exercise") {
    if (right) return [paragraph("✓ Right.", `The answer is ${question.shown}.`)];
    return [paragraph("✕ Not yet.", remark)];
  }
  const both = create(
    `<p class="rq-both"><span>You said <b></b></span><span>The answer <b></b></span></p>`,
  );
  const [readersAnswer, rightAnswer] = both.querySelectorAll("b");
  readersAnswer?.append(prose(formatGiven(given, question)));
  rightAnswer?.append(prose(question.shown));
  const praise = question.choices.length ? "✓ Right." : "✓ Near enough.";
  const lead = right ? praise : "✕ Not so.";
  return [both, paragraph(lead, `${remark} ${question.explanation}`)];
}

function renderQuestion(
  versions: Question[],
  host: HTMLElement,
  options: QuestionOptions,
  signal: AbortSignal,
  again: (version: number) => void,
) {
  const storedVersion = options.earlier?.version ?? 0;
  const version = versions[storedVersion] ? storedVersion : 0;
  const question = versions[version] as Question;
  const predicting = question.kind === "prediction";
  const root = create(MARKUP);
  const input = inputFor(question);
  const button = (name: string) => find(root, `[data-act="${name}"]`);
  const feedback = find(root, ".rq-said");
  const help = find(root, ".rq-help");
  const link = find<HTMLAnchorElement>(root, "a");
  const fieldset = find<HTMLFieldSetElement>(root, "fieldset");
  const progress = { tried: false, hinted: false, solved: false, uncovered: false };
  const cover = createCover(root, () => update({ uncovered: true }), signal);

  function update(changes: Partial<typeof progress> = {}): void {
    const { tried, hinted, solved, uncovered } = Object.assign(progress, changes);
    const explorable = !predicting && question.link !== null;
    const offered = {
      submit: !(predicting && tried),
      skip: predicting && !tried && !uncovered,
      hint: !predicting && !hinted && !solved && question.hint !== "",
      explore: explorable && typeof options.explore === "function",
      solve: !predicting && !solved && (tried || hinted || !question.hint),
      again: predicting ? tried : versions.length > 1,
    };
    for (const [name, wanted] of Object.entries(offered)) button(name).hidden = !wanted;
    link.hidden = !(explorable && options.explore === "link");
    cover({ covering: offered.skip, answerShown: predicting ? tried : solved });
  }

  function showSolution(): void {
    if (!progress.solved) help.append(paragraph("Solution.", question.explanation, "rq-solution"));
    update({ solved: true });
  }

  /** Judge the reader's answer. Returns false if there is none that can be read. */
  function submit(): boolean {
    const given = input.read();
    try {
      if (!given.trim())
        throw new InputError(
          question.choices.length ? "Choose one first." : "Type a number first.",
        );
      const { right, remark } = judge(question, given);
      root.dataset.result = right ? "right" : "wrong";
      feedback.replaceChildren(...renderVerdict(question, given, right, remark));
      if (predicting) input.showAnswer();
      else if (right) showSolution();
      fieldset.disabled = predicting;
      options.remember?.({ version, given, done: right || predicting });
      update({ tried: true });
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      delete root.dataset.result;
      // The usual examples could be the very answer.
      feedback.textContent = error.message.replace(
        /Try .*/,
        "You can write 1,200, 0.3, 30% or 1 in 700.",
      );
      return false;
    }
  }

  const actions: Record<string, () => void> = {
    // A button that hides itself must hand the focus on.
    submit() {
      const accepted = submit();
      if (accepted && predicting) feedback.focus();
    },
    skip() {
      options.remember?.({ version, given: "", done: false });
      update({ uncovered: true });
      button("submit").focus({ preventScroll: true });
    },
    hint() {
      help.append(paragraph("Hint.", question.hint));
      update({ hinted: true });
      button("solve").focus();
    },
    explore() {
      if (typeof options.explore === "function") options.explore(version);
    },
    solve() {
      showSolution();
      feedback.focus();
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
  find(root, ".rq-title").textContent = predicting ? "Predict." : (options.title ?? "Exercise.");
  find(root, "legend").append(prose(question.text));
  fieldset.append(input.element);
  button("submit").textContent = predicting ? "Commit" : "Check";
  button("again").textContent = predicting ? "Ask me again" : "Other numbers";
  if (question.link?.startsWith("explorers.html?")) link.href = question.link;
  host.replaceChildren(root);
  update({ uncovered: predicting && options.earlier !== undefined });
  if (!options.earlier?.given) return;
  input.write(options.earlier.given);
  if (input.read()) submit();
}

/** Show a question, which may have versions with other numbers. Returns its clean-up. */
export function mountQuestion(
  versions: Question[],
  host: HTMLElement,
  options: QuestionOptions = {},
) {
  let lifetime = new AbortController();
  const applyStyles = () => addStyles(host, colours + styles);

  function again(version: number): void {
    lifetime.abort();
    lifetime = new AbortController();
    const earlier = versions.length > 1 ? { version, given: "", done: false } : undefined;
    options.remember?.(earlier);
    renderQuestion(versions, host, { ...options, earlier }, lifetime.signal, again);
    find(host, "input").focus();
  }

  applyStyles();
  const frame = requestAnimationFrame(applyStyles); // In marimo, it is in a shadow root only by then.
  renderQuestion(versions, host, options, lifetime.signal, again);
  return () => {
    cancelAnimationFrame(frame);
    lifetime.abort();
    host.replaceChildren();
  };
}

/** Mount the saved questions on a static page. */
export function mountQuestions(optionsFor: (name: string) => QuestionOptions = () => ({})): void {
  for (const host of document.querySelectorAll<HTMLElement>(
    ".rareci-question-copy[data-state]:not([id])",
  )) {
    const name = host.dataset.name ?? "";
    host.id = `question-${name}`;
    mountQuestion(JSON.parse(host.dataset.state ?? ""), host, {
      title: host.dataset.title as string,
      ...optionsFor(name),
    });
  }
}
