// An explorer's state as its controls use it: with drags, and counts that rise over a moment.

import type { StateKeeper } from "../core/state";
import type { Store } from "./explorer";

const GLIDE_MILLISECONDS = 900;

/** `released` is called at the end of each drag. */
export function createStore<S>(
  keeper: StateKeeper<S>,
  released: () => void,
  signal: AbortSignal,
): Store<S> & { dragging(): boolean } {
  let dragging = false;
  let gliding: { frame: number; finish(): void } | undefined;

  function stopGliding(): void {
    cancelAnimationFrame(gliding?.frame ?? 0);
    gliding = undefined;
  }

  function update(changes: Partial<S>): void {
    keeper.set(changes);
    stopGliding();
  }

  function drag(active: boolean): void {
    const ended = dragging && !active;
    dragging = active;
    if (ended) released();
  }

  function glide(
    read: (state: S) => number,
    by: number,
    write: (value: number) => Partial<S>,
  ): void {
    gliding?.finish();
    const from = read(keeper.get());
    const started = performance.now();
    const finish = () => update(write(from + by));
    const atOnce = by === 1 || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      const progress = (performance.now() - started) / GLIDE_MILLISECONDS;
      if (atOnce || progress >= 1) return finish();
      update(write(from + Math.ceil(by * progress ** 2)));
      gliding = { frame: requestAnimationFrame(advance), finish };
    };
    advance();
  }

  function endDrag(event: Event): void {
    if (event.type !== "blur" || event.target === window) drag(false);
  }

  for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) {
    window.addEventListener(type, endDrag, { signal, capture: true });
  }
  signal.addEventListener("abort", stopGliding);
  return { state: keeper.get, update, drag, glide, dragging: () => dragging };
}
