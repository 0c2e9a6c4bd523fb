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
  /** The least that is right. For a minimum or a ceiling, that is the answer itself. */
  least: number;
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

const SMALL = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const PARTS = { half: "0.5", quarter: "0.25" };

/** What people write round a number: a hedge or a sign before it, and what it counts after it. */
function bare(typed: string): string {
  return typed
    .trim()
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(/^(?:\w{1,3} ?[=≈]|about|roughly|around|approx\w*\.?|at least|[~≈≥±×x]|\+\/?-)\s*/, "")
    .replace(/^(?:an? |one )?(half|quarter)(?: of)?(?: an?)?\b/, (_, part: "half") => PARTS[part])
    .replace(/^an? (?=thousand|million|billion)/, "1 ")
    .replace(/^[a-z]+\b/, (word) => (SMALL.includes(word) ? String(SMALL.indexOf(word)) : word))
    .replace(/\s*per ?cent$/, "%")
    .replace(/(?<=\d) ?(?:m|mn)$/, " million")
    .replace(/(?<=\d) ?(?:[x×h]|-?fold)$/, "")
    .replace(/\s+(?!(?:thousand|million|billion|trillion)s?$)(?:[a-z-]{2,}s|people|children)$/, "");
}

/** Whether a number with no % sign can only have been meant as a per cent. */
function lacksSign(value: number, typed: string, { answer, shown, scale }: Question): boolean {
  if (typed.includes("%") || value <= 1 || Number(answer) >= 1) return false;
  const share = shown.endsWith("%") && !(scale && scale[1] > 1);
  // Anything else is a per cent only if that reading comes near the answer.
  return share ? value <= 100 : Math.abs(Math.log(value / 100 / Number(answer))) < Math.LN2;
}

/** A typed answer, as its writer meant it. */
export function numberIn(typed: string, question: Question): number {
  const text = bare(typed);
  const value = parseNumber(text, Number(question.answer) >= 1000);
  return lacksSign(value, text, question) ? value / 100 : value;
}

/** The reader's answer to show back to them, with any % sign that was taken as meant. */
export function asMeant(typed: string, question: Question): string {
  if (question.choices.length) return typed;
  const plain = /^[\d.]+$/.test(typed.trim());
  return plain && numberIn(typed, question) < Number(typed) ? `${typed.trim()}%` : typed;
}

function remarkOn(value: number, question: Question): string {
  const { tolerance, slips, too_low, too_high } = question;
  const answer = question.answer as number;
  const near = (a: number, b: number, times = 1) =>
    Math.abs(a - b) <= times * tolerance * Math.abs(b / answer);
  const gap = (other: number) => Math.abs(value - other);
  const [slip] = slips
    .filter(([wrong]) => near(value, wrong))
    .sort((a, b) => gap(a[0]) - gap(b[0]));
  if (slip && gap(slip[0]) < gap(answer)) return slip[1];
  if (near(value, answer))
    return "Very close, but on the unsafe side. A minimum or a ceiling is rounded up, never down.";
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
  const most = Number(question.answer) + question.tolerance;
  const slack = 1e-12 * Math.abs(most);
  const right = value >= question.least - slack && value <= most + slack;
  return { right, remark: right ? "" : remarkOn(value, question) };
}
