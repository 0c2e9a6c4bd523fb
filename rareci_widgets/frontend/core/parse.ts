// Numbers as people type them. typed.py reads the same forms, and one set of cases tests both.

export class InputError extends Error {}

const EXPONENTS: Record<string, number> = {
  thousand: 3,
  k: 3,
  million: 6,
  billion: 9,
  trillion: 12,
};
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const NUMBER =
  /^([+-]?)([\d.,_' ]*?) ?(?:e([+-]?\d+)|(?:[x×*·] ?|^|(?<=^[+-]))10\^([+-]?\d+))? ?(thousand|k|million|billion|trillion)? ?(%?)$/;

function plainDigits(digits: string): string | undefined {
  if (/^(\d+\.?\d*|\.\d+)$/.test(digits)) return digits;
  if (/^[1-9]\d{0,2}([,_' ])\d{3}(\1\d{3})*(\.\d+)?$/.test(digits))
    return digits.replace(/[,_' ]/g, "");
  // A comma that cannot be grouping thousands is a decimal comma.
  return /^\d+,\d+$/.test(digits) ? digits.replace(",", ".") : undefined;
}

function parseOne(text: string, count: boolean): number | undefined {
  const [, sign, digits, e, power, word, percent] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  if (count && /^[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    const whole = text.replace(".", "");
    throw new InputError(`“${text}” could be ${Number(text)} or ${whole}. Leave out the point.`);
  }
  // "10^6" and "million" have no digits of their own.
  const impliesOne = digits === "" && (power ?? word) !== undefined;
  const plain = impliesOne ? "1" : plainDigits(digits);
  if (plain === undefined) return undefined;
  // Shifting the exponent keeps 0.07% exactly 0.0007, where dividing would not.
  let exponent = Number(e ?? power ?? 0);
  if (word) exponent += EXPONENTS[word] as number;
  if (percent) exponent -= 2;
  return Number(`${sign}${plain}e${exponent}`);
}

/** Read 21,720, 1 000 000, 2.4e7, 0.2% or 1 in 200 million. A count refuses 21.720. */
export function parseNumber(typed: string, count: boolean): number {
  const text = typed
    .toLowerCase()
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g, (raised) => `^${raised}`)
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]/g, (digit) => "0123456789-"[SUPERSCRIPTS.indexOf(digit)] as string)
    .replace(/−/g, "-")
    .replace(/’/g, "'")
    .replace(/\s+/g, " ")
    .trim();
  const [top = "", bottom, extra] = text.split(/ ?\/ ?| (?:in|per|out of) (?:an? )?/);
  const numerator = parseOne(top, count);
  const denominator = bottom === undefined ? 1 : parseOne(bottom, true);
  if (numerator !== undefined && denominator !== undefined && extra === undefined) {
    const value = numerator / denominator;
    // Rounding after a division by a power of ten makes 2.78 per million exactly 2.78e-6.
    const byPowerOfTen = bottom && Number.isInteger(Math.log10(Math.abs(denominator)));
    if (Number.isFinite(value)) return byPowerOfTen ? Number(value.toPrecision(15)) : value;
  }
  const examples = count ? "21,720, 2.4e7 or 24 million" : "0.002, 0.2%, 2e-3 or 1 in 500";
  const problem = text ? `“${typed.trim().slice(0, 40)}” is not a number.` : "Type a number.";
  throw new InputError(`${problem} Try ${examples}.`);
}
