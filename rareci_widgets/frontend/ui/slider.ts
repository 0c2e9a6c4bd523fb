// A number: a text box that holds the exact value, and a slider that only follows it.

import type { NumberField } from "../core/fields";
import { InputError, parseNumber } from "../core/parse";
import { same } from "../core/same";
import { clamp } from "../stats/search";
import { asHtml, asSpeech, exact } from "../wording/format";
import { create, find, uniqueId } from "./dom";
import type { Control } from "./explorer";
import { fill } from "./fill";

const STEPS = 1000;

export interface SliderOptions<S> {
  param: string;
  label: string;
  field: NumberField;
  /** Significant digits of a dragged value. */
  digits?: number;
  linear?: boolean;
  /** Added before taking logs, so that the scale can start at 0. It is about one step's size. */
  shift?: number;
  /** The slider's ends, if not the field's. */
  range?(state: S): [number, number];
  /** The value in other words. */
  hint?(value: number, state: S): string;
  hidden?(state: S): boolean;
  get?(state: S): number;
  /** The changes that a new value makes. A drag may push other values along; typing may not. */
  set?(value: number, state: S, dragged: boolean): Partial<S>;
}

export function slider<S>(options: SliderOptions<S>): Control<S> {
  const { param, field, digits = 3 } = options;
  const get = options.get ?? ((state: S) => state[param as keyof S] as number);
  const set = options.set ?? ((value: number) => ({ [param]: value }) as Partial<S>);
  const shift = options.shift ?? (field.low === 0 ? 1 : 0);
  const toScale = (value: number) => (options.linear ? value : Math.log(value + shift));
  const fromScale = (value: number) => (options.linear ? value : Math.exp(value) - shift);

  return (store) => {
    const id = uniqueId();
    const element = create(`
      <div class="rc-number">
        <label for="${id}">${asHtml(options.label)} <span class="rc-hint"></span></label>
        <input type="range" min="0" max="${STEPS}" data-param="${param}" aria-label="${asSpeech(options.label)}">
        <input type="text" id="${id}" data-param="${param}" aria-describedby="${id}-error"
          autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done">
        <p class="rc-error" id="${id}-error" role="alert"></p>
      </div>`);
    const range = find<HTMLInputElement>(element, "[type=range]");
    const box = find<HTMLInputElement>(element, "[type=text]");
    const error = find(element, ".rc-error");
    const hintText = find(element, ".rc-hint");
    const ends = () => options.range?.(store.state()) ?? [field.low, field.high];
    let shown: number | undefined;
    let drawn: unknown[] = [];

    function valueAt(position: number): number {
      const [low, high] = ends() as [number, number];
      if (position <= 0) return low;
      if (position >= STEPS) return high;
      const onScale = toScale(low) + ((toScale(high) - toScale(low)) * position) / STEPS;
      const value = Number(fromScale(onScale).toPrecision(digits));
      return clamp(field.whole ? Math.round(value) : value, low, high);
    }

    function showError(message: string): void {
      if (error.textContent === message) return;
      error.textContent = message;
      box.setAttribute("aria-invalid", String(message !== ""));
      box.dispatchEvent(new Event("rareci-validity", { bubbles: true }));
    }

    function restore(): void {
      shown = get(store.state());
      const text = exact(shown);
      if (box.value !== text) box.value = text;
      box.style.setProperty("--rc-length", String(text.length));
      showError("");
    }

    function commit(read: () => number, dragged: boolean): void {
      try {
        store.update(set(read(), store.state(), dragged));
        restore();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        showError(error.message);
      }
    }

    const commitTyped = () => commit(() => field.check(parseNumber(box.value, field.whole)), false);
    const commitDragged = () => commit(() => valueAt(range.valueAsNumber), true);
    box.addEventListener("change", commitTyped);
    box.addEventListener("keydown", (event) => {
      if (event.key === "Enter") commitTyped();
      if (event.key === "Escape") restore();
    });
    box.addEventListener("restore", restore);
    range.addEventListener("input", commitDragged);
    range.addEventListener("pointerdown", () => store.drag(true));
    range.addEventListener("keydown", (event) => {
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (!step) return;
      // Neighbouring positions can round to the same value, and a key press should change it.
      event.preventDefault();
      const now = get(store.state());
      let position = range.valueAsNumber + step * (event.shiftKey ? 20 : 1);
      while (position > 0 && position < STEPS && step * (valueAt(position) - now) <= 0)
        position += step;
      range.valueAsNumber = position;
      store.drag(true);
      commitDragged();
    });

    return {
      element,
      show(state) {
        const value = get(state);
        const hint = options.hint?.(value, state) ?? "";
        const hidden = options.hidden?.(state) ?? false;
        const limits = ends();
        if (same(drawn, [value, hint, hidden, limits, range.valueAsNumber])) return;
        if (element.hidden !== hidden) element.hidden = hidden;
        if (value !== shown) restore();
        const [low, high] = limits.map(toScale) as [number, number];
        if (valueAt(range.valueAsNumber) !== value) {
          const span = high - low || 1;
          range.valueAsNumber = Math.round((STEPS * (toScale(value) - low)) / span);
        }
        range.style.backgroundSize = `${(100 * range.valueAsNumber) / STEPS}% 0.22em, 100% 0.22em`;
        const spoken = hint ? `${exact(value)}, ${hint}` : exact(value);
        range.setAttribute("aria-valuetext", asSpeech(spoken));
        fill(hintText, asHtml(hint));
        drawn = [value, hint, hidden, limits, range.valueAsNumber];
      },
    };
  };
}
