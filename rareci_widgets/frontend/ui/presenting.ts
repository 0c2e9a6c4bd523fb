// Presentation mode: the explorer alone, filling the screen.

import { create } from "./dom";

export interface Presenter {
  active(): boolean;
  start(): void;
  stop(): void;
}

export function presenter(
  root: HTMLElement,
  frame: HTMLElement,
  step: (by: number) => void,
  changed: () => void,
  signal: AbortSignal,
): Presenter {
  // A modal dialog escapes any container, and unlike full screen it needs no click, so a link
  // can open one.
  let dialog: HTMLDialogElement | undefined;

  function stop(): void {
    if (!dialog) return;
    if (frame.matches(":fullscreen")) document.exitFullscreen().catch(() => {});
    root.append(frame);
    dialog.remove();
    dialog = undefined;
    root.style.minHeight = "";
    frame.classList.remove("rc-presenting");
    if (signal.aborted) return;
    changed();
    frame.querySelector<HTMLElement>(".rc-present")?.focus();
  }

  function start(): void {
    root.style.minHeight = `${root.offsetHeight}px`;
    dialog = create<HTMLDialogElement>(`<dialog aria-label="Presentation"></dialog>`);
    dialog.addEventListener("close", stop);
    root.append(dialog);
    dialog.append(frame);
    frame.classList.add("rc-presenting");
    dialog.showModal();
    frame.focus();
    if (navigator.userActivation?.isActive) frame.requestFullscreen?.().catch(() => {});
    changed();
  }

  frame.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) stop();
  });
  frame.addEventListener(
    "keydown",
    (event) => {
      if (!dialog) return;
      // Clickers send Page Up and Page Down. Arrows belong to whichever control has the focus.
      const target = event.target as HTMLElement;
      const usesArrows = target.matches("input, select, .rc-panel");
      const arrows = usesArrows ? {} : { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
      const keys: Record<string, number | undefined> = { PageDown: 1, PageUp: -1, ...arrows };
      const by = target === frame && event.key === " " ? 1 : keys[event.key];
      if (event.key === "Escape" && !target.matches("[type=text]")) stop();
      if (by === undefined) return;
      event.preventDefault();
      step(by);
    },
    { capture: true },
  );
  signal.addEventListener("abort", stop);
  return { active: () => dialog !== undefined, start, stop };
}
