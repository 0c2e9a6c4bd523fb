// What each setting may be, and how it is written in a link and in Python.

import common from "../../widgets/common_settings.json";
import type { MethodName } from "../stats/methods";
import { exact, share } from "../wording/format";
import { InputError } from "./parse";

export interface Field<T> {
  /** The value that a link's text stands for. Throws if there is none. */
  read(text: string): T;
  write(value: T): string;
  python(value: T): string;
  whole?: boolean | undefined;
  /** For the reader's own data, which no link is given: whether a value is of the right kind. */
  personal?: ((value: unknown) => boolean) | undefined;
}

export interface NumberField extends Field<number> {
  low: number;
  high: number;
  whole: boolean;
  check(value: number): number;
}

function refusedText(value: number): string {
  if (Number.isNaN(value)) return "That";
  if (value < 0) return `−${refusedText(-value)}`;
  return value < 1e15 ? exact(value) : value.toExponential();
}

export function numberField([low = 0, high = 0]: number[], whole = false): NumberField {
  const check = (value: number) => {
    if (value >= low && value <= high && (!whole || Number.isInteger(value))) return value;
    const allowed = `${whole ? "a whole number" : "a value"} from ${exact(low)} to ${exact(high)}`;
    throw new InputError(`${refusedText(value)} is not allowed. Use ${allowed}.`);
  };
  const read = (text: string) => check(/^[\d.e+-]+$/.test(text) ? Number(text) : Number.NaN);
  return { low, high, whole, check, read, write: String, python: String };
}

function commonField({ type, low, high }: typeof common.n): NumberField {
  return numberField([low, high], type === "whole");
}

function alphaField(): NumberField {
  const field = commonField(common.alpha);
  const check = (value: number) => {
    const level = value > 1 ? value / 100 : value;
    if (level <= 0.5 || level >= 1) return field.check(value);
    const alpha = exact(Number((1 - level).toPrecision(6)));
    throw new InputError(`α is the error rate. For a ${share(level)} interval, use ${alpha}.`);
  };
  return { ...field, check };
}

/** The settings that many explorers and scenes share. */
export const fields = {
  n: commonField(common.n),
  x: commonField(common.x),
  p: commonField(common.p),
  alpha: alphaField(),
  relMoe: commonField(common.rel_moe),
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
  const { personal } = field;
  return {
    read: (text) => (text === "none" && !personal ? null : field.read(text)),
    write: (value) => (value === null ? "none" : field.write(value)),
    python: (value) => (value === null ? "None" : field.python(value)),
    whole: field.whole,
    personal: personal && ((value) => value === null || personal(value)),
  };
}

/** A setting that holds, or quotes, the reader's data. It is never put in the page's address. */
export function personal<T>(accepts: (value: unknown) => boolean): Field<T> {
  return { personal: accepts, read: (text) => text as T, write: String, python: JSON.stringify };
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

export const METHOD_NAMES = common.methods.choices as MethodName[];

export function someOf(choices: string[]): Field<string[]> {
  return listOf(oneOf(...choices), (names) => new Set(names).size === names.length);
}

export const isRising = (values: number[]): boolean =>
  values.every((value, i) => value >= (values[i - 1] ?? 0));

export function tolerances(field: NumberField): Field<number[]> {
  return listOf(field, (limits) => limits.length === 3 && isRising(limits));
}
