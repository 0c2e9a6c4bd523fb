// The calculators' page: it asks what the reader has and wants, and shows one tool.

import { EXPLORERS } from "../catalogue";
import type { Core } from "../core/explorer";
import { NO_QUESTION } from "../core/question";
import { create, find } from "../ui/dom";
import { handleIn } from "../ui/handle";
import { onPhrase, settingsIn } from "../ui/phrases";
import type { State } from "../ui/static-pages";
import { type Answers, DOUBTS, HAVE, type Offer, offerFor, TOOLS, WANT, wantsFor } from "./offers";

function question(legend: string, name: string, options: Record<string, string>): string {
  const choices = Object.entries(options).map(
    ([value, text]) =>
      `<label><input type="radio" name="${name}" value="${value}"><span>${text}</span></label>`,
  );
  return `<fieldset data-ask="${name}"><legend>${legend}</legend>${choices.join("")}</fieldset>`;
}

const MARKUP = `
  <form>
    ${question("What do you have?", "have", HAVE)}
    ${question("What do you want?", "want", WANT)}
    <div class="rareci-doubts">
      ${Object.entries(DOUBTS)
        .map(([name, text]) => question(text, name, { no: "No", yes: "Yes" }))
        .join("")}
    </div>
    <p role="status"></p>
  </form>`;

const hostOf = (tool: string) => find(document, `.rareci-copy[data-name="${tool}"]`);
const explorerOf = (tool: string) => handleIn<State>(hostOf(tool));
const coreOf = (tool: string) =>
  EXPLORERS[hostOf(tool).dataset.kind as keyof typeof EXPLORERS].core as unknown as Core<State>;

/** Set the design and the question that the answers ask for, and keep whatever else was typed. */
function setUp({ tool, design }: Offer, { want }: Answers): void {
  if (!tool) return;
  const explorer = explorerOf(tool);
  const { ask } = coreOf(tool);
  if (design) explorer.set({ design });
  if (!ask) return;
  if (want !== "limit" && want !== "benchmark") explorer.set(NO_QUESTION);
  else if (explorer.get()[want] === null) explorer.set(ask(explorer.get(), want));
}

const takesOneCount = (tool?: string): tool is string =>
  tool === "one-count" || tool === "allowing";

/** The reader's count goes with them when a yes or a no changes the tool. */
function carryCount(from: string, to: string): void {
  const { x, n } = explorerOf(from).get();
  explorerOf(to).set({ x: x ?? 0, n });
}

/** Call this before the explorers are mounted, so that one that a link names can be shown. */
export function addChooser(): void {
  const host = document.querySelector(".rareci-chooser");
  if (!host) return;
  const form = create<HTMLFormElement>(MARKUP);
  const read = () => Object.fromEntries(new FormData(form)) as Answers;
  // A link may set several tools. They all stay in view until the reader answers a question.
  const linked = new Set<string>();
  let shown: string | undefined;

  function write(answers: Partial<Answers>): void {
    const all = { groups: "no", looks: "no", test: "no", ...answers };
    for (const [name, value] of Object.entries(all))
      find<HTMLInputElement>(form, `[name=${name}][value=${value}]`).checked = true;
  }

  function show(): Offer {
    const wants = wantsFor(read().have);
    for (const input of form.querySelectorAll<HTMLInputElement>("[name=want]"))
      (input.parentElement as HTMLElement).hidden = !wants.includes(input.value);
    if (!wants.includes(read().want)) write({ ...read(), want: wants[0] as Answers["want"] });
    const offer = offerFor(read());
    for (const tool of Object.keys(TOOLS))
      (hostOf(tool).closest("section") as HTMLElement).hidden =
        tool !== offer.tool && !linked.has(tool);
    find(form, "[role=status]").textContent = offer.note ?? "";
    form.toggleAttribute("data-withheld", !offer.tool);
    return offer;
  }

  function answered(): void {
    linked.clear();
    const offer = show();
    if (shown !== offer.tool && takesOneCount(shown) && takesOneCount(offer.tool))
      carryCount(shown, offer.tool);
    setUp(offer, read());
    shown = offer.tool ?? shown;
  }

  /** Show a tool as it stands, with the answers that lead to it. */
  function open(tool: string | undefined): void {
    if (!tool || !TOOLS[tool]) return;
    const given = (name: string) => new URLSearchParams(location.search).get(`${tool}.${name}`);
    const want = (["limit", "benchmark"] as const).find((name) => Number(given(name)));
    const design = given("design")?.replace("clusters", "groups") ?? "";
    const doubt = design in DOUBTS ? { groups: "no", [design]: "yes" } : {};
    write({ ...TOOLS[tool], ...(want && { want }), ...doubt });
    shown = show().tool;
  }

  function followAddress(): void {
    const target = document.getElementById(location.hash.slice(1));
    const section = target?.closest("section section");
    open(section?.querySelector<HTMLElement>(".rareci-copy")?.dataset.name);
  }

  host.replaceChildren(form);
  form.addEventListener("change", answered);
  onPhrase(host, new AbortController().signal, (phrase) => {
    const given = Object.entries(phrase);
    const isAnswer = ([name]: [string, string]) => form.elements.namedItem(name) !== null;
    write({ want: "range", ...Object.fromEntries(given.filter(isAnswer)) });
    answered();
    // The rest is an example that suits the words.
    const example = Object.fromEntries(given.filter((each) => !isAnswer(each)));
    if (shown) explorerOf(shown).set(settingsIn(example, coreOf(shown).fields));
  });
  document.addEventListener("rareci-wanted", ({ target }) => {
    const { name = "" } = (target as HTMLElement).dataset;
    linked.add(name);
    open(name);
    followAddress();
  });
  addEventListener("hashchange", followAddress);
  open("one-count");
  followAddress();
}
