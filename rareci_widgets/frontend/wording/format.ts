// Numbers as a reader would want to see them. In any text, 10^-3 gets a superscript and ε_R a
// subscript.

import { format } from "d3-format";

export const whole = format(",.0f");

/** Returns a format for each number of decimals, and makes each only once. */
function formatsOfType(type: string) {
  const formats: (typeof whole)[] = [];
  return (decimals: number) => {
    formats[decimals] ??= format(`,.${decimals}${type}`);
    return formats[decimals];
  };
}

const withDecimals = formatsOfType("~f");
const withAllDecimals = formatsOfType("f");
const minus = (text: string) => text.replace(/^-/, "−");

/** A value exactly as it is held, for a text box. */
export function exact(value: number): string {
  if (Number.isInteger(value)) return whole(value);
  return value < 1e-4 ? value.toExponential() : String(value);
}

/** A number to so many digits: 0.000368, or 1.06×10^-6 when it is very small. */
export function significant(value: number, digits = 3): string {
  if (value === 0) return "0";
  if (value > 0.9 && value < 1 && digits > 2) {
    // Near 1 the digits that matter are those of 1 - value.
    const decimals = digits - 2 - Math.floor(Math.log10(1 - value));
    return value.toFixed(Math.min(decimals, 15));
  }
  const [mantissa = "", exponent] = value.toExponential(digits - 1).split("e");
  if (Number(exponent) >= -4)
    return withDecimals(Math.max(digits - 1 - Number(exponent), 0))(value);
  return Number(mantissa) === 1
    ? `10^${exponent}`
    : `${minus(String(Number(mantissa)))}×10^${exponent}`;
}

/** How many decimals it takes to show a value to so many significant digits. */
function decimalsFor(value: number, digits: number): number {
  const exponent = Number(value.toExponential(digits - 1).split("e")[1]);
  return Math.max(digits - 1 - exponent, 0);
}

/** A number to so many digits, with no power of ten. */
export function inFull(value: number, digits: number): string {
  return withDecimals(decimalsFor(value, digits))(value);
}

// Multiplying by this makes a half round up, even if its double is slightly less than a half.
const NUDGE = 1 + 4e-15;

/** A number to so many digits, with no power of ten and with its trailing zeros, as in Python. */
export function withTrailingZeros(value: number, digits: number): string {
  if (value === 0) return "0";
  const nudged = digits < 12 ? value * NUDGE : value;
  const decimals = decimalsFor(nudged, digits);
  // d3 stops at 20 decimals.
  return decimals > 20
    ? minus(nudged.toFixed(Math.min(decimals, 100)))
    : withAllDecimals(decimals)(nudged);
}

/** A count or an exposure, as it was given. */
export function number(value: number): string {
  const hasFraction = Math.abs(value % 1) > 0;
  return hasFraction ? inFull(value, 14) : whole(value);
}

/** A sum, without the stray decimals that rounding errors leave. */
export const total = (value: number): string => (value >= 1e5 ? whole(value) : inFull(value, 6));

/** A count to two digits. One that exceeds `above` is never rounded down to it. */
export function roughCount(count: number, above = 0): string {
  const step = 10 ** Math.max(Math.floor(Math.log10(count)) - 1, 0);
  const nearest = Math.round((count / step) * NUDGE);
  const least = Math.floor(above / step) + 1;
  const rounded = Math.max(nearest, least) * step;
  for (const [size, word] of [
    [1e12, "trillion"],
    [1e9, "billion"],
    [1e6, "million"],
  ] as const) {
    if (rounded >= size) return `${inFull(rounded / size, 12)} ${word}`;
  }
  return whole(rounded);
}

/** Like `roughCount`, for an exposure, which need not be whole. */
export function roughAmount(size: number, above = 0): string {
  if (size >= 100) return roughCount(size, above);
  const step = 10 ** (Math.floor(Math.log10(size)) - 1);
  const nearest = Math.round((size / step) * NUDGE);
  const least = Math.floor(above / step + 1e-9) + 1;
  return withTrailingZeros(Math.max(nearest, least) * step, 2);
}

/** A count that may be huge, where space is short: 21,720 or 3.84×10^14. */
export function compact(value: number): string {
  if (value < 1e9) return whole(value);
  const [mantissa, exponent] = value.toExponential(2).split("e+");
  return Number(mantissa) === 1 ? `10^${exponent}` : `${Number(mantissa)}×10^${exponent}`;
}

/** An expected number of events, roughly. */
export function amount(value: number): string {
  return value >= 10 ? compact(value) : significant(value, 2);
}

export function margin(value: number): string {
  if (value >= 1000) return compact(value);
  return value >= 0.01 ? value.toFixed(2) : significant(value, 2);
}

export function percent(value: number, decimals = 1): string {
  return `${(100 * value).toFixed(decimals)}%`;
}

/** A chance that is never rounded to a certainty. */
export function chanceText(value: number): string {
  if (value > 0 && value < 0.001) return "under 0.1%";
  return value > 0.999 && value < 1 ? "over 99.9%" : percent(value);
}

/** A share with no needless digits: 95%, 99.99%. */
export function share(value: number, digits = 6): string {
  return `${Number((100 * value).toPrecision(digits))}%`;
}

/** A share in per cent, with enough digits to tell it from its goal. */
export function percentBeside(value: number, goal: number): string {
  const staysOnItsSide = (digits: number) =>
    (Number(value.toPrecision(digits)) - goal) * (value - goal) > 0;
  const digits = [2, 3, 4].find(staysOnItsSide) ?? 5;
  return `${withTrailingZeros(100 * value, digits)}%`;
}

/** A margin, with enough digits that rounding cannot make a miss look like its goal. */
export function marginBeside(value: number, goal: number): string {
  const hidesMiss = (decimals: number) => Number(value.toFixed(decimals)) <= goal && goal < value;
  const extraDecimals = [2, 3, 4].filter(hidesMiss).length;
  return extraDecimals > 0 ? value.toFixed(2 + extraDecimals) : margin(value);
}

/** A coverage, with as many decimals as its confidence level calls for. */
export function coverageText(value: number, alpha: number): string {
  return percent(value, Math.max(1, -1 - Math.floor(Math.log10(alpha))));
}

/** A coverage tolerance, in percentage points. */
export function points(tolerance: number): string {
  return `± ${withNoun(significant(100 * tolerance, 2), "point")}`;
}

export function oneIn(p: number): string {
  return `1 in ${p > 0.1 ? inFull(1 / p, 2) : roughCount(1 / p)}`;
}

/** Text to follow a rare proportion, such as " (1 in 500)". It is empty for a common one. */
export function odds(p: number): string {
  return p > 0 && p < 0.05 ? ` (${oneIn(p)})` : "";
}

export function withNoun(text: string, noun: string): string {
  return `${text} ${noun}${text === "1" ? "" : "s"}`;
}

export function joinWithAnd(names: string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** The reader's own text as markup that stays text, with no superscripts or subscripts. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"^_]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function unescapeMarkup(markup: string): string {
  if (!markup.includes("&#")) return markup;
  return markup.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
}

const SUPER_OR_SUBSCRIPT = /\^(-?\d+)|(?<=ε)_(R)/g;

export function asHtml(text: string): string {
  return text.replace(SUPER_OR_SUBSCRIPT, (_, up, down) =>
    up ? `<sup>${minus(up)}</sup>` : `<sub>${down}</sub>`,
  );
}

export function asSvg(text: string): string {
  return text.replace(SUPER_OR_SUBSCRIPT, (_, up, down) => {
    const shift = up ? -4 : 3;
    const small = `<tspan dy="${shift}" font-size="9">${minus(up ?? down)}</tspan>`;
    return `${small}<tspan dy="${-shift}">\u200b</tspan>`;
  });
}

/** For a screen reader. */
export function asSpeech(text: string): string {
  return text
    .replace(SUPER_OR_SUBSCRIPT, (_, up, down) => (up ? ` to the power ${up}` : ` ${down}`))
    .replace(/<[^>]*>/g, "");
}
