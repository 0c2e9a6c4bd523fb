// An explorer's state, kept in a widget model or a stand-in for one.

import type { Explorer, Store } from "./explorer";
import { InputError } from "./parse";
import { problemWith, repaired } from "./validity";

/** The part of anywidget's model that the explorers use. */
export interface Model {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}

/** Whether two values, lists or records hold the same things. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  const keys = Object.keys(a) as never[];
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], b[key]));
}

export function createStore<S>(
  explorer: Explorer<S>,
  model: Model,
  render: () => void,
  signal: AbortSignal,
): Store<S> & { dragging(): boolean; problem(): string | undefined } {
  const names = Object.keys(explorer.fields);
  // A slider that is linked to a count sends fractions. BaseExplorer.set_state rounds them too.
  const read = (name: string, value = model.get(name)) =>
    explorer.fields[name as keyof S].whole && typeof value === "number" ? Math.round(value) : value;
  const inModel = () => Object.fromEntries(names.map((name) => [name, read(name)])) as S;
  // Anything can write to the model, so what is drawn is the last valid state that it held.
  let problem = problemWith(explorer, inModel());
  let valid = problem ? repaired(explorer, inModel()) : inModel();
  const state = () => valid;
  let dragging = false;
  let stale = false;
  let gliding: { frame: number; finish(): void } | undefined;

  function flush(): void {
    if (stale && !signal.aborted) {
      const now = inModel();
      problem = problemWith(explorer, now);
      if (!problem) valid = now;
      render();
    }
    stale = false;
  }

  // Several values can change in one message, and only the last state is worth drawing.
  function changed(): void {
    if (!stale) queueMicrotask(flush);
    stale = true;
  }

  function stopGliding(): void {
    cancelAnimationFrame(gliding?.frame ?? 0);
    gliding = undefined;
  }

  function update(changes: Partial<S>): void {
    const conflict = explorer.conflict?.({ ...valid, ...changes });
    if (conflict) throw new InputError(conflict);
    stopGliding();
    for (const [name, value] of Object.entries(problem ? { ...valid, ...changes } : changes)) {
      if (same(value, model.get(name))) continue;
      model.set(name, value);
      stale = true;
    }
    if (stale) model.save_changes();
    flush();
  }

  function drag(active: boolean): void {
    const released = dragging && !active;
    dragging = active;
    if (released) render();
  }

  function glide(
    read: (state: S) => number,
    by: number,
    write: (value: number) => Partial<S>,
  ): void {
    gliding?.finish();
    const [from, started] = [read(state()), performance.now()];
    const finish = () => update(write(from + by));
    const still = by === 1 || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      const progress = (performance.now() - started) / 900;
      if (still || progress >= 1) return finish();
      update(write(from + Math.ceil(by * progress ** 2)));
      gliding = { frame: requestAnimationFrame(advance), finish };
    };
    advance();
  }

  for (const name of names) model.on(`change:${name}`, changed);
  for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) {
    window.addEventListener(
      type,
      (event) => (type !== "blur" || event.target === window) && drag(false),
      { signal, capture: true },
    );
  }
  signal.addEventListener("abort", () => {
    stopGliding();
    for (const name of names) model.off(`change:${name}`, changed);
  });
  return { state, update, drag, glide, dragging: () => dragging, problem: () => problem };
}
