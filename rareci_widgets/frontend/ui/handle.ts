// How a program reads and sets an explorer. docs/explorers.md describes it.

import type { Core } from "../core/explorer";
import { checkChanges } from "../core/validity";

export interface Handle<S> {
  /** A copy of the settings. */
  get(): S;
  /** Change some settings. Throws, and changes nothing, if any is refused. */
  set(changes: Partial<S>): void;
}

export function attachHandle<S>(
  root: HTMLElement,
  core: Core<S>,
  state: () => S,
  load: (changes: Partial<S>) => void,
): void {
  const explorer: Handle<S> = {
    get: () => structuredClone(state()),
    set(changes) {
      checkChanges(core, state(), changes);
      load(structuredClone(changes));
    },
  };
  Object.assign(root, { explorer });
}

/** The handle of the explorer that is shown inside `host`. */
export function handleIn<S>(host: Element): Handle<S> {
  return (host.querySelector(".rareci") as Element & { explorer: Handle<S> }).explorer;
}
