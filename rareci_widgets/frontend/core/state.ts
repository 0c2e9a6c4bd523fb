// An explorer's state, kept in a widget model or a stand-in for one.

import type { Core } from "./explorer";
import { InputError } from "./parse";
import { same } from "./same";
import { problemWith, repairState } from "./validity";

/** The part of anywidget's model that the explorers use. */
export interface Model {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}

/** A model for a page that has no kernel. */
export function modelOf(values: Record<string, unknown>): Model {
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

export interface StateKeeper<S> {
  /** Anything can write to the model, so this is the last valid state that it held. */
  get(): S;
  /** Throws an InputError, and changes nothing, if the settings would not go together. */
  set(changes: Partial<S>): void;
  /** What is wrong with the state that the model holds now, if anything. */
  problem(): string | undefined;
  close(): void;
}

/** `changed` is called after each change, whoever made it. */
export function keepState<S>(core: Core<S>, model: Model, changed: () => void): StateKeeper<S> {
  const names = Object.keys(core.fields);

  function read(name: string): unknown {
    const value = model.get(name);
    // A slider that is linked to a count sends fractions. BaseExplorer.set_state rounds them too.
    const isCount = core.fields[name as keyof S].whole && typeof value === "number";
    return isCount ? Math.round(value) : value;
  }

  const inModel = () => Object.fromEntries(names.map((name) => [name, read(name)])) as S;
  let problem = problemWith(core, inModel());
  let valid = problem ? repairState(core, inModel()) : inModel();
  let unread = false;
  let closed = false;

  function readModel(): void {
    if (unread && !closed) {
      const now = inModel();
      problem = problemWith(core, now);
      if (!problem) valid = now;
      changed();
    }
    unread = false;
  }

  // Several values can change in one message, and only the last state is worth drawing.
  function modelChanged(): void {
    if (!unread) Promise.resolve().then(readModel);
    unread = true;
  }

  function set(changes: Partial<S>): void {
    const next = { ...valid, ...changes };
    const conflict = core.conflict?.(next);
    if (conflict) throw new InputError(conflict);
    // A bad value that is waiting in the model gives way to the last valid one.
    for (const [name, value] of Object.entries(problem ? next : changes)) {
      if (same(value, model.get(name))) continue;
      model.set(name, value);
      unread = true;
    }
    if (unread) model.save_changes();
    readModel();
  }

  for (const name of names) model.on(`change:${name}`, modelChanged);
  return {
    get: () => valid,
    set,
    problem: () => problem,
    close() {
      closed = true;
      for (const name of names) model.off(`change:${name}`, modelChanged);
    },
  };
}
