// The buttons that every explorer has.

import type { Core, Result } from "../core/explorer";
import { asCsv, asPython, asText } from "../core/exports";
import type { Method } from "../core/methods";
import { text, textWidth } from "./chart";
import { create, find } from "./dom";
import { asSvgFile, download } from "./downloads";
import type { Panel } from "./explorer";
import { dashedCurve, marker } from "./marks";

export interface Tools<S> {
  core: Core<S>;
  root: HTMLElement;
  /** What downloaded files are called. */
  name: string;
  state(): S;
  result(): Result;
  panels(): Panel[];
  reset(): void;
  /** The address of this view, on a static page. */
  link?: (() => string) | undefined;
}

function legend(methods: Method[]): string {
  let x = 14;
  const entries = methods.map(({ look, label }) => {
    const entry =
      dashedCurve(look, `M${x - 14} 0h28`) + marker(look, x, 0) + text(x + 20, 4, label);
    x += textWidth(label) + 48;
    return entry;
  });
  return entries.join("");
}

function picture<S>({ core, root, state, result, panels }: Tools<S>): string {
  const settings = Object.entries(state() as object) as [string, unknown][];
  const numbers = settings.filter(([, value]) => typeof value === "number");
  const caption = numbers.map(([name, value]) => `${name} = ${value}`).join(", ");
  return asSvgFile(root, panels(), `${core.title}: ${caption}`, legend(result().methods ?? []));
}

export function toolbar<S>(tools: Tools<S>): HTMLElement {
  const { core, state, result, name, link } = tools;
  const element = create(`
    <div class="rc-tools">
      <div class="rc-choices"></div>
      <div class="rc-copied" role="status"></div>
    </div>`);
  const copied = find(element, ".rc-copied");

  async function copy(content: string): Promise<void> {
    // The text is shown as well, because a page is not always allowed the clipboard.
    const done = await navigator.clipboard?.writeText(content).then(
      () => true,
      () => false,
    );
    const code = document.createElement("code");
    code.textContent = content;
    copied.replaceChildren(done ? "Copied:" : "Select and copy this:", code);
  }

  function copySentence(): void {
    const sentence = asText(result().quote?.() ?? "");
    if ("stale" in tools.root.dataset)
      copied.textContent = "Nothing was copied: mend the refused value first.";
    else if (!sentence) copied.textContent = "Nothing was copied: there is no sentence yet.";
    else copy(sentence);
  }

  function save(suffix: string, type: string, content: () => string): void {
    if ("waiting" in tools.root.dataset)
      copied.textContent = "Nothing was saved: wait for Python to finish.";
    else download(`${name}.${suffix}`, type, content());
  }

  function addButton(caption: string, act: () => unknown): void {
    const action = caption.toLowerCase().replaceAll(" ", "-");
    const button = create(`<button type="button" data-act="${action}">${caption}</button>`);
    button.addEventListener("click", () => {
      copied.replaceChildren();
      act();
    });
    find(element, ".rc-choices").append(button);
  }

  addButton("Reset", tools.reset);
  if (result().quote) addButton("Copy sentence", copySentence);
  if (link) addButton("Copy link", () => copy(link()));
  addButton("Copy as Python", () => copy(asPython(core, state())));
  addButton("Download SVG", () => save("svg", "image/svg+xml", () => picture(tools)));
  addButton("Download CSV", () => save("csv", "text/csv", () => asCsv(core, state(), result())));
  return element;
}
