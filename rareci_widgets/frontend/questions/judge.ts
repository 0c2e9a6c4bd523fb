// Whether an answer is right, and what probably went wrong. teaching/questions.py writes these.

import { parseNumber } from "../core/parse";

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

const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(
  " ",
);
const FRACTION_WORDS = { half: "0.5", quarter: "0.25" };

const LEADING_HEDGE =
  /^(?:\w{1,3} ?[=≈]|about|roughly|around|approx\w*\.?|at least|[~≈≥±×x]|\+\/?-)\s*/;
const FRACTION_IN_WORDS = /^(?:an? |one )?(half|quarter)(?: of)?(?: an?)?\b/;
const TIMES_SUFFIX = /(?<=\d) ?(?:[x×h]|-?fold)$/;
const TRAILING_NOUN =
  /\s+(?!(?:thousand|million|billion|trillion)s?$)(?:[a-z-]{2,}s|people|children)$/;

function wordToDigits(word: string): string {
  return NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : word;
}

/** Remove what people write round a number, so that "About six events." becomes "6". */
function normaliseAnswer(typed: string): string {
  return typed
    .trim()
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(LEADING_HEDGE, "")
    .replace(FRACTION_IN_WORDS, (_, word: keyof typeof FRACTION_WORDS) => FRACTION_WORDS[word])
    .replace(/^an? (?=thousand|million|billion)/, "1 ")
    .replace(/^[a-z]+\b/, wordToDigits)
    .replace(/\s*per ?cent$/, "%")
    .replace(/(?<=\d) ?(?:m|mn)$/, " million")
    .replace(TIMES_SUFFIX, "")
    .replace(TRAILING_NOUN, "");
}

/** Whether a number with no % sign can only have been meant as a per cent. */
function lacksPercentSign(
  value: number,
  typed: string,
  { answer, shown, scale }: Question,
): boolean {
  if (typed.includes("%") || value <= 1 || Number(answer) >= 1) return false;
  const isProportion = shown.endsWith("%") && !(scale && scale[1] > 1);
  if (isProportion) return value <= 100;
  // Anything else is a per cent only if that comes within a factor of two of the answer.
  return Math.abs(Math.log(value / 100 / Number(answer))) < Math.LN2;
}

/** A typed answer, as its writer meant it. */
export function parseAnswer(typed: string, question: Question): number {
  const text = normaliseAnswer(typed);
  const value = parseNumber(text, Number(question.answer) >= 1000);
  return lacksPercentSign(value, text, question) ? value / 100 : value;
}

/** The reader's answer to show back to them, with any % sign that was taken as meant. */
export function formatGiven(typed: string, question: Question): string {
  if (question.choices.length) return typed;
  const plain = /^[\d.]+$/.test(typed.trim());
  return plain && parseAnswer(typed, question) < Number(typed) ? `${typed.trim()}%` : typed;
}

function explainMistake(value: number, question: Question): string {
  const { tolerance, slips, too_low, too_high } = question;
  const answer = question.answer as number;
  // The tolerance is scaled to the size of b, so that it suits a slip as well as the answer.
  const near = (a: number, b: number, times = 1) =>
    Math.abs(a - b) <= times * tolerance * Math.abs(b / answer);
  const gap = (other: number) => Math.abs(value - other);
  const [nearestSlip] = slips
    .filter(([wrong]) => near(value, wrong))
    .sort((a, b) => gap(a[0]) - gap(b[0]));
  if (nearestSlip && gap(nearestSlip[0]) < gap(answer)) return nearestSlip[1];
  if (near(value, answer))
    return "Very close, but on the unsafe side. A minimum or a ceiling is rounded up, never down.";
  if (answer < 2 && near(value / 100, answer))
    return "That looks like a per cent. Add the % sign, or divide by 100.";
  if (answer < 2 && near(value * 100, answer))
    return "That is a hundred times too small. A fraction needs no % sign.";
  if (answer < 0.1 && near(1 / value, answer)) return "Write “1 in” before that number.";
  const authorsRemark = value < answer ? too_low : too_high;
  if (authorsRemark) return authorsRemark;
  if (answer < 1 && Math.abs(1 - value - answer) <= tolerance)
    return "That is one minus the answer: the other side of the question.";
  const powers = Math.round(Math.log10(value / answer));
  if (powers !== 0 && near(value / 10 ** powers, answer))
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
  const value = parseAnswer(given, question);
  const most = Number(question.answer) + question.tolerance;
  const slack = 1e-12 * Math.abs(most);
  const right = value >= question.least - slack && value <= most + slack;
  return { right, remark: right ? "" : explainMistake(value, question) };
}
