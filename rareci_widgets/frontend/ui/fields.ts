// What each setting may be, and how it is written in a link and in Python.

import limits from "../../widgets/limits.json";
import { METHODS, type MethodName } from "../stats/methods";
import { exact, share } from "./format";
import { InputError } from "./parse";

export interface Field<T> {
  /** The value that a link's text stands for. Throws if there is none. */
  read(text: string): T;
  write(value: T): string;
  python(value: T): string;
  whole?: boolean | undefined;
  /** For the reader's own data, which no link is given: whether a value is of the right kind. */
  personal?(value: T): boolean;
}

export interface NumberField extends Field<number> {
  low: number;
  high: number;
  whole: boolean;
  check(value: number): number;
}

export function numberField([low = 0, high = 0]: number[], whole = false): NumberField {
  const check = (value: number) => {
    if (value >= low && value <= high && (!whole || Number.isInteger(value))) return value;
    const size = Math.abs(value);
    const shown = Number.isNaN(size) ? "That" : size < 1e15 ? exact(size) : size.toExponential();
    const allowed = `${whole ? "a whole number" : "a value"} from ${exact(low)} to ${exact(high)}`;
    throw new InputError(`${value < 0 ? "−" : ""}${shown} is not allowed. Use ${allowed}.`);
  };
  const read = (text: string) => check(/^[\d.e+-]+$/.test(text) ? Number(text) : Number.NaN);
  return { low, high, whole, check, read, write: String, python: String };
}

function alphaField(): NumberField {
  const field = numberField(limits.alpha);
  const check = (value: number) => {
    const level = value > 1 ? value / 100 : value;
    if (level <= 0.5 || level >= 1) return field.check(value);
    const alpha = exact(Number((1 - level).toPrecision(6)));
    throw new InputError(`α is the error rate. For a ${share(level)} interval, use ${alpha}.`);
  };
  return { ...field, check };
}

export const fields = {
  n: numberField(limits.n, true),
  x: numberField(limits.x, true),
  p: numberField(limits.p),
  share: numberField(limits.share),
  alpha: alphaField(),
  relMoe: numberField(limits.rel_moe),
  moe: numberField(limits.moe),
  coverageTol: numberField(limits.coverage_tol),
  relMoeTol: numberField(limits.rel_moe_tol),
  draws: numberField(limits.draws, true),
  seed: numberField(limits.seed, true),
  rows: numberField(limits.rows, true),
  allowed: numberField(limits.allowed, true),
  power: numberField(limits.power),
  exposure: numberField(limits.exposure),
  rate: numberField(limits.rate),
};

export function oneOf<T extends string>(...choices: T[]): Field<T> {
  return {
    read(text) {
      if (!choices.includes(text as T)) throw new InputError(`Use ${choices.join(" or ")}.`);
      return text as T;
    },
    write: String,
    python: (value) => `"${value}"`,
  };
}

export const onOff: Field<boolean> = {
  read: (text) => oneOf("true", "false").read(text) === "true",
  write: String,
  python: (value) => (value ? "True" : "False"),
};

export function optional<T>(field: Field<T>): Field<T | null> {
  return {
    read: (text) => (text === "none" ? null : field.read(text)),
    write: (value) => (value === null ? "none" : field.write(value)),
    python: (value) => (value === null ? "None" : field.python(value)),
    whole: field.whole,
  };
}

function listOf<T>(field: Field<T>, accepts: (values: T[]) => boolean): Field<T[]> {
  return {
    read(text) {
      const values = text.split(",").map(field.read);
      if (!accepts(values)) throw new InputError(`The list ${text} is not allowed.`);
      return values;
    },
    write: (values) => values.map(field.write).join(","),
    python: (values) => `[${values.map(field.python).join(", ")}]`,
  };
}

export const per = optional(numberField(limits.per, true));
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
export const method = oneOf(...METHOD_NAMES);
export const methods = listOf(method, (names) => new Set(names).size === names.length);

export function tolerances(field: NumberField): Field<number[]> {
  return listOf(field, (v) => v.length === 3 && v.every((limit, i) => limit >= (v[i - 1] ?? 0)));
}
