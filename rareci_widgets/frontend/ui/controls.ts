// The controls that explorers are put together from.

import type { Settings } from "../core/explorer";
import { fields, METHOD_NAMES } from "../core/fields";
import { type Method, methodCalled } from "../core/methods";
import { InputError } from "../core/parse";
import { asHtml, oneIn, share } from "../wording/format";
import { unit } from "../wording/units";
import { create, find, uniqueId } from "./dom";
import type { Control, Store } from "./explorer";
import { swatch } from "./marks";
import { type SliderOptions, slider } from "./slider";

type Extras<S> = Partial<SliderOptions<S>>;

export const nSlider = <S>(extras: Extras<S> = {}): Control<S> =>
  slider({ param: "n", label: "Sample size n", field: fields.n, ...extras });

export const pSlider = <S extends Settings>(extras: Extras<S> = {}): Control<S> =>
  slider({
    param: "p",
    label: "True proportion p",
    field: fields.p,
    hint: (p, { per }) => (per ? unit(per).rate(p) : oneIn(p)),
    ...extras,
  });

export const alphaSlider = <S>(extras: Extras<S> = {}): Control<S> =>
  slider({
    param: "alpha",
    label: "Error rate α",
    field: fields.alpha,
    digits: 2,
    hint: (alpha) => `${share(1 - alpha)} confidence`,
    ...extras,
  });

export const relMoeSlider = <S>(): Control<S> =>
  slider({
    param: "rel_moe",
    label: "Margin goal ε_R",
    field: fields.relMoe,
    digits: 2,
    linear: true,
    hint: (goal) => `within ${share(goal)} of p`,
  });

/** A row of radio buttons or check boxes. */
function choices<S>(
  legend: string,
  type: "radio" | "checkbox",
  param: string,
  options: [value: string, markup: string][],
  isOn: (value: string, state: S) => boolean,
  change: (input: HTMLInputElement, state: S) => Partial<S>,
  offered?: (state: S) => string[],
): Control<S> {
  return (store) => {
    const name = uniqueId();
    const chips = options.map(
      ([value, markup]) =>
        `<label class="rc-chip"><input type="${type}" name="${name}" value="${value}"
          data-option="${param}"><span>${markup}</span></label>`,
    );
    const element = create(
      `<div class="rc-choices" role="group" aria-label="${legend || param}"><span>${legend}</span>${chips.join("")}<span class="rc-error" role="alert"></span></div>`,
    );
    const inputs = [...element.querySelectorAll("input")];
    const refusal = find(element, ".rc-error");
    const show = (state: S) => {
      if (refusal.textContent) refusal.textContent = "";
      for (const input of inputs) {
        input.checked = isOn(input.value, state);
        const chip = input.parentElement as HTMLElement;
        if (offered) chip.toggleAttribute("hidden", !offered(state).includes(input.value));
      }
    };
    element.addEventListener("change", (event) => {
      try {
        store.update(change(event.target as HTMLInputElement, store.state()));
        show(store.state());
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        show(store.state());
        refusal.textContent = error.message;
      }
    });
    return { element, show };
  };
}

export function radios<S>(
  legend: string,
  param: keyof S & string,
  options: [string, string][],
  /** If other settings bear on which options there are, and on which is in force. */
  { offered, chosen }: { offered?(state: S): string[]; chosen?(state: S): string } = {},
): Control<S> {
  const isOn = (value: string, state: S) => (chosen?.(state) ?? state[param]) === value;
  return choices(
    legend,
    "radio",
    param,
    options,
    isOn,
    (input) => ({ [param]: input.value }) as Partial<S>,
    offered,
  );
}

/** A check box. By default it stands for a setting that is true or false. */
export function toggle<S>(
  param: string,
  label: string,
  isOn = (state: S) => state[param as keyof S] === true,
  set = (on: boolean, _state: S) => ({ [param]: on }) as Partial<S>,
): Control<S> {
  return (store) => {
    const element = create(
      `<label class="rc-toggle"><input type="checkbox" data-option="${param}">${asHtml(label)}</label>`,
    );
    const input = find<HTMLInputElement>(element, "input");
    input.addEventListener("change", () => store.update(set(input.checked, store.state())));
    return {
      element,
      show(state) {
        input.checked = isOn(state);
      },
    };
  };
}

/** A switch between a setting's being absent and its taking a value. */
export function optionally<S>(
  param: keyof S & string,
  label: string,
  start: (state: S) => Partial<S>,
) {
  return toggle<S>(
    param,
    label,
    (state) => state[param] !== null,
    (on, state) => (on ? start(state) : ({ [param]: null } as Partial<S>)),
  );
}

export const METHOD_OPTIONS = METHOD_NAMES.map((name): [string, string] => [
  name,
  swatch(methodCalled(name)),
]);

/** `offered` has each method under the key that stands for it in the setting. */
export function methodChips<S extends { methods: string[] }>(
  offered: Map<string, Method>,
): Control<S> {
  const options = [...offered].map(([key, method]): [string, string] => [key, swatch(method)]);
  const isOn = (key: string, state: S) => state.methods.includes(key);
  return choices("Methods", "checkbox", "methods", options, isOn, (input, state) => {
    const methods = [...offered.keys()].filter((key) =>
      key === input.value ? input.checked : isOn(key, state),
    );
    return (methods.length ? { methods } : {}) as Partial<S>;
  });
}

const UNITS = [1, 100, 1000, 10_000, 100_000, 1e6, 1e9];

export function unitMenu<S extends Settings>(): Control<S> {
  return (store) => {
    const element = create(
      `<label class="rc-menu">Rates <select data-option="per"><option value="">automatic</option></select></label>`,
    );
    const menu = find<HTMLSelectElement>(element, "select");
    const offer = (per: number) =>
      menu.add(new Option(per === 100 ? "per cent" : unit(per).name || "proportions", String(per)));
    UNITS.forEach(offer);
    menu.addEventListener("change", () =>
      store.update({ per: Number(menu.value) || null } as Partial<S>),
    );
    return {
      element,
      show({ per }) {
        const value = String(per ?? "");
        if (menu.value === value) return;
        if (per && ![...menu.options].some((option) => option.value === value)) offer(per);
        menu.value = value;
      },
    };
  };
}

export function buttons<S>(
  ...actions: [label: string, act: (store: Store<S>) => void][]
): Control<S> {
  return (store) => {
    const element = create(`<div class="rc-choices rc-actions"></div>`);
    for (const [label, act] of actions) {
      const button = create(`<button type="button">${label}</button>`);
      button.addEventListener("click", () => act(store));
      element.append(button);
    }
    return { element, show() {} };
  };
}

/** Several controls in one element, which `markup` provides. */
export function group<S>(markup: string, controls: Control<S>[]): Control<S> {
  return (store) => {
    const element = create(markup);
    const parts = controls.map((control) => control(store));
    (element.querySelector("div") ?? element).append(...parts.map((part) => part.element));
    return {
      element,
      show(state) {
        for (const part of parts) part.show(state);
      },
    };
  };
}

export const row = <S>(...controls: Control<S>[]): Control<S> =>
  group(`<div class="rc-row"></div>`, controls);

export const foldedGroup = <S>(summary: string, ...controls: Control<S>[]): Control<S> =>
  group(
    `<details><summary>${summary}</summary><div class="rc-controls"></div></details>`,
    controls,
  );

export const stack = <S>(controls: Control<S>[]): Control<S> =>
  group(`<div class="rc-controls"></div>`, controls);

/** A control that is there only when it has something to do. */
export function when<S>(wanted: (state: S) => unknown, control: Control<S>): Control<S> {
  return (store) => {
    const { element, show } = control(store);
    return {
      element,
      show(state) {
        show(state);
        element.classList.toggle("rc-unwanted", !wanted(state));
      },
    };
  };
}
