// The three ways to answer: a choice, a number, or a mark on a line.

import { clamp } from "../stats/search";
import { create, find, uniqueId } from "../ui/dom";
import { prose } from "../ui/prose";
import { inFull, roughCount } from "../wording/format";
import { parseAnswer, type Question } from "./judge";

export interface Input {
  element: HTMLElement;
  read(): string;
  write(given: string): void;
  /** Show the right answer beside the reader's. */
  showAnswer(): void;
}

function choiceInput(question: Question): Input {
  const element = create(`<div class="rq-choices"></div>`);
  const name = uniqueId();
  const radios = question.choices.map(([text]) => {
    const label = create(`<label><input type="radio" name="${name}" data-answer></label>`);
    label.append(prose(text));
    element.append(label);
    const radio = find<HTMLInputElement>(label, "input");
    radio.value = text;
    return radio;
  });
  return {
    element,
    read: () => radios.find((radio) => radio.checked)?.value ?? "",
    write(given) {
      for (const radio of radios) radio.checked = radio.value === given;
    },
    showAnswer() {
      const correct = radios.find((radio) => radio.value === question.answer);
      correct?.parentElement?.classList.add("rq-truth");
    },
  };
}

function numberInput(): Input {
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
    showAnswer() {},
  };
}

/** A text box, and a line that the reader can mark instead. A long line has a log scale. */
function scaleInput(question: Question, [low, high]: [number, number]): Input {
  const textBox = numberInput();
  const log = low > 0 && high > 30 * low;
  const transform = (value: number) => (log ? Math.log(Math.max(value, low)) : value);
  const placeOf = (value: number) =>
    clamp((transform(value) - transform(low)) / (transform(high) - transform(low)), 0, 1);
  const valueAt = (place: number) =>
    log ? low * (high / low) ** place : low + (high - low) * place;
  const formatValue = (value: number) => {
    if (question.shown.endsWith("%")) return `${inFull(100 * value, 2)}%`;
    return value >= 1 && Number.isInteger(question.answer) ? roughCount(value) : inFull(value, 2);
  };
  const ticks = [0, 0.5, 1].map((place) => `<span>${formatValue(valueAt(place))}</span>`);
  const scale = create(`
    <div class="rq-line">
      <input type="range" min="0" max="100" value="0" aria-label="Mark your answer on the line">
      <div class="rq-ticks" aria-hidden="true">${ticks.join("")}</div>
    </div>`);
  const range = find<HTMLInputElement>(scale, "input");
  const placeOfGiven = () => placeOf(parseAnswer(textBox.read(), question));
  range.addEventListener("input", () => {
    textBox.write(formatValue(valueAt(range.valueAsNumber / 100)));
    range.ariaValueText = textBox.read();
  });
  textBox.element.prepend(scale);
  return {
    ...textBox,
    showAnswer() {
      const pin = (kind: string, place: number, text: string) =>
        `<span class="rq-pin rq-${kind}" style="left:${100 * place}%;--place:${place}"><span>${text}</span></span>`;
      const truth = pin("true", placeOf(question.answer as number), "the answer");
      range.replaceWith(
        create(
          `<div class="rq-track" aria-hidden="true">${pin("own", placeOfGiven(), "you")}${truth}</div>`,
        ),
      );
    },
  };
}

export function inputFor(question: Question): Input {
  if (question.choices.length) return choiceInput(question);
  return question.scale ? scaleInput(question, question.scale) : numberInput();
}
