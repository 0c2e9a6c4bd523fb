// An author's guidance: which parts of an explorer to show at first, and steps to try.

import type { Model } from "../core/state";
import { create, find } from "./dom";
import { prose } from "./prose";

interface Step {
  text: string;
  settings: Record<string, unknown>;
  /** Parts that come into view with this step. */
  also: string[];
}

const STEPS = `
  <div class="rc-steps" role="group" aria-label="Try this">
    <ol aria-live="polite"></ol>
    <div class="rc-choices">
      <span></span>
      <button type="button" data-go="do">Do it for me</button>
      <button type="button" data-go="back" aria-label="Previous step">‹</button>
      <button type="button" data-go="next">Next step ›</button>
    </div>
  </div>`;

function nameOf(control: Element): string {
  const data = control.querySelector<HTMLElement>("[data-param], [data-option]")?.dataset;
  return (data?.param ?? data?.option ?? "buttons").replace(/_\d$/, "");
}

/** Hide unwanted controls, and any group that this leaves empty. Returns whether any is shown. */
function hideUnwanted(element: Element, shows: (part: string) => boolean): boolean {
  const shown = element.matches(".rc-controls, .rc-row, .rc-menus")
    ? [...element.children].map((child) => hideUnwanted(child, shows)).includes(true)
    : shows(nameOf(element));
  element.classList.toggle("rc-away", !shown);
  return shown;
}

/** An element that is moved loses the focus, so one that is in place is left alone. */
function placeAfter(previous: Element, element: Element): void {
  if (previous.nextElementSibling !== element) previous.after(element);
}

/** `apply` gets the settings of every step so far. `changed` is called after each new layout. */
export function guide(
  frame: HTMLElement,
  model: Model,
  apply: (settings: Step["settings"], fromDefaults: boolean) => void,
  changed: () => void,
  long: boolean,
  signal: AbortSignal,
) {
  const list = <T>(name: string) =>
    Array.isArray(model.get(name)) ? (model.get(name) as T[]) : undefined;
  const steps = () => list<Step>("steps") ?? [];
  const panel = create(STEPS);
  const more = create(`<button type="button" class="rc-more"></button>`);
  const button = (name: string) => find<HTMLButtonElement>(panel, `[data-go="${name}"]`);
  const controls = find(frame, ".rc-controls");
  const revealed = new Set<string>();
  let current = 0;
  let everything = false;

  const stepsSoFar = () => steps().slice(0, current + 1);
  const focused = () => !everything && list("only") !== undefined;
  const shows = (part: string) =>
    !focused() ||
    revealed.has(part) ||
    Boolean(list("only")?.includes(part)) ||
    stepsSoFar().some((step) => step.also.includes(part));

  function arrange(): void {
    frame.classList.toggle("rc-focused", focused());
    // A guided explorer is a figure, so its chart comes first. Any other is a form.
    const figure = focused() && !long;
    placeAfter(find(frame, figure ? ".rc-charts" : ".rc-refusal"), controls);
    placeAfter(find(frame, figure ? ".rc-readout" : ".rc-header"), panel);
    hideUnwanted(controls, shows);
    for (const part of ["examples", "sentence", "readout", "notes"])
      frame.classList.toggle(`rc-without-${part}`, !shows(part));
    more.hidden = list("only") === undefined;
    more.textContent = everything ? "Show less" : "Show everything";
    panel.hidden = !steps().length;
    const items = steps().map(({ text }) => prose(text, "li"));
    items[current]?.setAttribute("aria-current", "step");
    find(panel, "ol").replaceChildren(...items);
    find(panel, ".rc-choices > span").textContent =
      `Try this: ${current + 1}\u00a0of\u00a0${items.length}`;
    button("do").hidden = !Object.keys(steps()[current]?.settings ?? {}).length;
    button("back").ariaDisabled = String(current <= 0);
    button("next").ariaDisabled = String(current >= items.length - 1);
  }

  function rearrange(): void {
    arrange();
    changed();
  }

  function go(index: number): void {
    current = index;
    rearrange();
  }

  const applySteps = (fromDefaults: boolean) =>
    apply(Object.assign({}, ...stepsSoFar().map((step) => step.settings)), fromDefaults);

  button("do").addEventListener("click", () => applySteps(false));
  button("back").addEventListener("click", () => go(Math.max(current - 1, 0)));
  button("next").addEventListener("click", () => go(Math.min(current + 1, steps().length - 1)));
  more.addEventListener("click", () => {
    everything = !everything;
    rearrange();
  });
  for (const event of ["change:only", "change:steps"]) {
    const restart = () => go(0);
    model.on(event, restart);
    signal.addEventListener("abort", () => model.off(event, restart));
  }
  find(frame, ".rc-present").after(more);

  return {
    shows,
    focused,
    /** Lay the parts out for the first time. */
    open(whole: boolean): void {
      everything = whole;
      arrange();
    },
    reveal(parts: string[]): void {
      for (const part of parts) revealed.add(part);
      rearrange();
    },
    /** For a clicker: go to a step, or to -1 for the start, and carry it out. */
    play(index: (now: number) => number): boolean {
      if (!steps().length) return false;
      go(Math.min(Math.max(index(current), -1), steps().length - 1));
      applySteps(true);
      return true;
    },
  };
}
