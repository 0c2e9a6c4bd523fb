// Brings to life the kernel-free copies on a static page: the book, or a saved file.

import type { Settings } from "../core/explorer";
import * as links from "../core/links";
import { same } from "../core/same";
import { modelOf } from "../core/state";
import type { Explorer } from "./explorer";
import { mount } from "./shell";

export type State = Settings & Record<string, unknown>;

const query = (): links.Query => [...new URLSearchParams(location.search)];

function addressWith(parameters: links.Query): URL {
  const url = new URL(location.href);
  url.search = String(new URLSearchParams(parameters)).replaceAll("%2C", ",");
  return url;
}

function mountCopy(
  general: Explorer<State>,
  host: HTMLElement,
  name: string,
  pageProblem?: string,
): void {
  const { only, steps, _offers, _answer, ...saved } = JSON.parse(host.dataset.state ?? "");
  const extras = { only, steps, _offers, _answer, _kind: host.dataset.kind };
  const explorer = general.forModel?.(modelOf(extras)) ?? general;
  const { core } = explorer;
  // A copy saved by an earlier release lacks the settings that have been added since.
  const defaults: State = { ...core.defaults, ...saved };
  const linked = links.isLinked(name, query());
  const staged = host.closest(".rareci-slide") !== null;
  // A prediction above may be covering this explorer.
  if (linked || location.hash === `#${host.id}`)
    host.dispatchEvent(new Event("rareci-wanted", { bubbles: true }));
  const { state, problem } = links.readLink(core, name, defaults, query());
  const addressOf = (now: State | null, presenting: boolean) =>
    addressWith(links.writeLink(core, name, now, presenting, query()));
  mount(explorer, modelOf({ ...state, ...extras }), host, {
    defaults,
    problem: problem ?? pageProblem,
    presenting: links.asksToPresent(name, query()),
    linked,
    staged,
    link: (now, presenting) => `${addressOf(now, presenting)}`.replace(/(#.*)?$/, `#${host.id}`),
    settled(now, presenting) {
      if (staged) return;
      const address = addressOf(same(now, defaults) ? null : now, presenting);
      try {
        history.replaceState(history.state, "", address);
      } catch {
        // A sandboxed frame may not change its address; the explorer works without it.
      }
    },
  });
  if (location.hash === `#${host.id}`) requestAnimationFrame(() => host.scrollIntoView());
}

export function mountCopies(explorerOf: (kind: unknown) => Explorer<State> | undefined): void {
  // A notebook that is not trusted keeps a saved copy's class and words, and nothing else.
  for (const remnant of document.querySelectorAll(".rareci-copy:not([data-state])")) {
    remnant.textContent = "To see this explorer, run this cell.";
  }
  const hosts = [...document.querySelectorAll<HTMLElement>(".rareci-copy[data-state]")];
  const names: string[] = [];
  for (const { dataset } of hosts) {
    const base = dataset.name || dataset.kind;
    let name = `${base}`;
    for (let i = 2; names.includes(name); i++) name = `${base}-${i}`;
    names.push(name);
  }
  hosts.forEach((host, i) => {
    // A kind that this module lacks is left for the module that came with it.
    const explorer = explorerOf(host.dataset.kind);
    if (host.id || !explorer) return;
    host.id = `rareci-${names[i]}`;
    try {
      const pageProblem = i === 0 ? links.unknownNameProblem(names, query()) : undefined;
      mountCopy(explorer, host, names[i] as string, pageProblem);
    } catch (error) {
      // Thrown from here, it would stop the module loading, and every live explorer with it.
      host.textContent = "This saved explorer is damaged. In a notebook, run this cell.";
      console.warn(error);
    }
  });
}
