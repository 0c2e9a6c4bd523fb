// Whether an answer is right, and what probably went wrong. teaching/questions.py writes these.

import { parseNumber } from "../ui/parse";

export interface Question {
  kind: "prediction" | "exercise";
  text: string;
  /** Each choice, with the sentence for whoever picks it. None if the answer is a number. */
  choices: [text: string, remark: string][];
  answer: string | number;
  /** The answer as it is written out. */
  shown: string;
  tolerance: number;
  /** Wrong numbers that have a known cause. */
  slips: [value: number, remark: string][];
  too_low: string;
  too_high: string;
  /** The ends of a line on which to mark the answer. */
  scale: [number, number] | null;
  hint: string;
  explanation: string;
  /** The address of an explorer that is set up for it, in the book. */
  link: string | null;
}

/** A typed answer. People add "about" before a number, and what it counts after it. */
export function numberIn(typed: string, { answer }: Question): number {
  const bare = typed
    .trim()
    .replace(/^(about|roughly|around|[~≈])\s*/i, "")
    .replace(/\s*per ?cent$/i, "%")
    .replace(/\s+(?!(?:thousand|million|billion|trillion)s?$)[a-z-]{3,}s$/i, "");
  return parseNumber(bare, Number(answer) >= 1000);
}

function remarkOn(value: number, question: Question): string {
  const { tolerance, slips, too_low, too_high } = question;
  const answer = question.answer as number;
  const near = (a: number, b: number, times = 1) =>
    Math.abs(a - b) <= times * tolerance * Math.abs(b / answer);
  const slip = slips.find(([wrong]) => near(value, wrong));
  if (slip) return slip[1];
  if (answer < 2 && near(value / 100, answer))
    return "That looks like a per cent. Add the % sign, or divide by 100.";
  if (answer < 2 && near(value * 100, answer))
    return "That is a hundred times too small. A fraction needs no % sign.";
  if (answer < 0.1 && near(1 / value, answer)) return "Write “1 in” before that number.";
  const direction = value < answer ? too_low : too_high;
  if (direction) return direction;
  if (answer < 1 && Math.abs(1 - value - answer) <= tolerance)
    return "That is one minus the answer: the other side of the question.";
  const powers = Math.round(Math.log10(value / answer));
  if (powers && near(value / 10 ** powers, answer))
    return "The digits are right, but not the power of ten. Check the unit.";
  const close = near(value, answer, 3) ? "Close, but a little" : "That is";
  return `${close} too ${value < answer ? "low" : "high"}.`;
}

/** Throws an InputError if a number was wanted and none can be read. */
export function judge(question: Question, given: string): { right: boolean; remark: string } {
  if (question.choices.length) {
    const remark = question.choices.find(([text]) => text === given)?.[1] ?? "";
    return { right: given === question.answer, remark };
  }
  const value = numberIn(given, question);
  const right =
    Math.abs(value - Number(question.answer)) <= question.tolerance * (1 + 1e-9) + 1e-15;
  return { right, remark: right ? "" : remarkOn(value, question) };
}
