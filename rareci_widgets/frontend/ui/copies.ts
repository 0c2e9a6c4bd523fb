// Brings to life the kernel-free copies on a static page: the book, or a saved file.

import type { Explorer, Settings } from "./explorer";
import { asksToPresent, isLinked, readLink, strayProblem, writeLink } from "./links";
import { mount } from "./shell";
import { type Model, same } from "./store";

export type State = Settings & Record<string, unknown>;

function standIn(values: State): Model {
  return {
    get: (name) => values[name],
    set(name, value) {
      values[name] = value;
    },
    save_changes() {},
    on() {},
    off() {},
  };
}

function mountCopy(
  explorer: Explorer<State>,
  host: HTMLElement,
  name: string,
  stray?: string,
): void {
  // A copy saved by an earlier release lacks the settings that have been added since.
  const { only, steps, ...saved } = JSON.parse(host.dataset.state ?? "");
  const defaults: State = { ...explorer.defaults, ...saved };
  const [linked, staged] = [isLinked(name), host.closest(".rareci-slide") !== null];
  // A prediction above may be covering this explorer.
  if (linked || location.hash === `#${host.id}`)
    host.dispatchEvent(new Event("rareci-wanted", { bubbles: true }));
  const { state, problem } = readLink(explorer, name, defaults);
  mount(explorer, standIn({ ...state, only, steps, _kind: host.dataset.kind }), host, {
    defaults,
    problem: problem ?? stray,
    presenting: asksToPresent(name),
    linked,
    staged,
    link: (now, presenting) =>
      `${writeLink(explorer, name, now, presenting)}`.replace(/(#.*)?$/, `#${host.id}`),
    settled(now, presenting) {
      if (staged) return;
      try {
        history.replaceState(
          history.state,
          "",
          writeLink(explorer, name, same(now, defaults) ? null : now, presenting),
        );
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
      mountCopy(explorer, host, names[i] as string, i ? undefined : strayProblem(names));
    } catch (error) {
      // Thrown from here, it would stop the module loading, and every live explorer with it.
      host.textContent = "This saved explorer is damaged. In a notebook, run this cell.";
      console.warn(error);
    }
  });
}
