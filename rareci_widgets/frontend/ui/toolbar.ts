// The buttons that every explorer has.

import type { MethodName } from "../stats/methods";
import { text, textWidth } from "./chart";
import { create, find } from "./dom";
import type { Explorer, Panel } from "./explorer";
import { asCsv, asPython, asSvgFile, asText, download } from "./exports";
import { dashedCurve, label, marker } from "./marks";

export interface Tools<S> {
  explorer: Explorer<S>;
  root: HTMLElement;
  name: string;
  state(): S;
  panels(): Panel[];
  reset(): void;
  /** The address of this view, on a static page. */
  link?: (() => string) | undefined;
}

function legend(names: MethodName[]): string {
  let x = 14;
  const entries = names.map((name) => {
    const entry =
      dashedCurve(name, `M${x - 14} 0h28`) + marker(name, x, 0) + text(x + 20, 4, label(name));
    x += textWidth(label(name)) + 48;
    return entry;
  });
  return entries.join("");
}

function picture<S>({ explorer, root, state, panels }: Tools<S>): string {
  const settings = Object.entries(state() as object) as [string, unknown][];
  const numbers = settings.filter(([, value]) => typeof value === "number");
  const caption = numbers.map(([name, value]) => `${name} = ${value}`).join(", ");
  const { methods = [] } = state() as { methods?: MethodName[] };
  return asSvgFile(root, panels(), `${explorer.title}: ${caption}`, legend(methods));
}

export function toolbar<S>(tools: Tools<S>): HTMLElement {
  const { explorer, state, name } = tools;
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

  const [{ link }, { quote }] = [tools, explorer];
  const actions: [string, (() => unknown) | undefined][] = [
    ["Reset", tools.reset],
    ["Copy sentence", quote && (() => copy(asText(quote(state()))))],
    ["Copy link", link && (() => copy(link()))],
    ["Copy as Python", () => copy(asPython(explorer, state()))],
    ["Download SVG", () => download(`${name}.svg`, "image/svg+xml", picture(tools))],
    [
      "Download CSV",
      () =>
        download(`${name}.csv`, "text/csv", explorer.csv?.(state()) ?? asCsv(explorer, state())),
    ],
  ];
  for (const [caption, act] of actions) {
    if (!act) continue;
    const name = caption.toLowerCase().replaceAll(" ", "-");
    const button = create(`<button type="button" data-act="${name}">${caption}</button>`);
    button.addEventListener("click", () => {
      copied.replaceChildren();
      const stale = name === "copy-sentence" && "stale" in tools.root.dataset;
      if (stale) copied.textContent = "Nothing was copied: mend the refused value first.";
      else act();
    });
    find(element, ".rc-choices").append(button);
  }
  return element;
}
