// The three ways to answer: a choice, a number, or a mark on a line.

import { clamp } from "../stats/search";
import { create, find, uniqueId } from "../ui/dom";
import { inFull, roughly } from "../ui/format";
import { prose } from "../ui/prose";
import { numberIn, type Question } from "./judge";

export interface Input {
  element: HTMLElement;
  read(): string;
  write(given: string): void;
  /** Show where the truth lies beside what was given. */
  settle(): void;
}

function choices(question: Question): Input {
  const [element, name] = [create(`<div class="rq-choices"></div>`), uniqueId()];
  const radios = question.choices.map(([text]) => {
    const label = create(`<label><input type="radio" name="${name}" data-answer></label>`);
    label.append(prose(text));
    element.append(label);
    return Object.assign(find<HTMLInputElement>(label, "input"), { value: text });
  });
  return {
    element,
    read: () => radios.find((radio) => radio.checked)?.value ?? "",
    write(given) {
      for (const radio of radios) radio.checked = radio.value === given;
    },
    settle() {
      radios
        .find((radio) => radio.value === question.answer)
        ?.parentElement?.classList.add("rq-truth");
    },
  };
}

function box(): Input {
  const element = create(
    `<div class="rq-box"><label>Your answer <input type="text" data-answer autocomplete="off" spellcheck="false" enterkeyhint="done"></label></div>`,
  );
  const input = find<HTMLInputElement>(element, "input");
  return {
    element,
    read: () => input.value,
    write(given) {
      input.value = given;
    },
    settle() {},
  };
}

/** A box, under a line that can be marked in its place. A long line has a log scale. */
function line(question: Question, [low, high]: [number, number]): Input {
  const typed = box();
  const log = low > 0 && high > 30 * low;
  const warp = (value: number) => (log ? Math.log(Math.max(value, low)) : value);
  const placeOf = (value: number) =>
    clamp((warp(value) - warp(low)) / (warp(high) - warp(low)), 0, 1);
  const valueAt = (place: number) =>
    log ? low * (high / low) ** place : low + (high - low) * place;
  const write = (value: number) => {
    if (question.shown.endsWith("%")) return `${inFull(100 * value, 2)}%`;
    return value >= 1 && Number.isInteger(question.answer) ? roughly(value) : inFull(value, 2);
  };
  const ticks = [0, 0.5, 1].map((place) => `<span>${write(valueAt(place))}</span>`);
  const scale = create(`
    <div class="rq-line">
      <input type="range" min="0" max="100" value="0" aria-label="Mark your answer on the line">
      <div class="rq-ticks" aria-hidden="true">${ticks.join("")}</div>
    </div>`);
  const range = find<HTMLInputElement>(scale, "input");
  const given = () => placeOf(numberIn(typed.read(), question));
  range.addEventListener("input", () => {
    typed.write(write(valueAt(range.valueAsNumber / 100)));
    range.ariaValueText = typed.read();
  });
  typed.element.prepend(scale);
  return {
    ...typed,
    settle() {
      const pin = (kind: string, place: number, text: string) =>
        `<span class="rq-pin rq-${kind}" style="left:${100 * place}%;--place:${place}"><span>${text}</span></span>`;
      const truth = pin("true", placeOf(question.answer as number), "the answer");
      range.replaceWith(
        create(
          `<div class="rq-track" aria-hidden="true">${pin("own", given(), "you")}${truth}</div>`,
        ),
      );
    },
  };
}

export function inputFor(question: Question): Input {
  if (question.choices.length) return choices(question);
  return question.scale ? line(question, question.scale) : box();
}
