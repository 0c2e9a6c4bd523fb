// Reads an explorer's schema, the file in widgets/schemas that its Python class reads too.

import common from "../../widgets/common_settings.json";
import * as field from "./fields";

/** One setting, as docs/architecture.md describes it. */
interface Entry {
  like?: string;
  type?: string;
  low?: number;
  high?: number;
  choices?: string[];
  optional?: boolean;
  default?: unknown;
}

interface SchemaFile<S> {
  class: string;
  title: string;
  settings: Record<keyof S, Entry>;
  last_columns?: string[];
}

export interface Schema<S> {
  title: string;
  pythonClass: string;
  lastColumns: string[];
  fields: { [K in keyof S]: field.Field<S[K]> };
  /** They also stand in for a setting that is missing or bad. */
  defaults: S;
  /** Some of the defaults, for a preset to start from. */
  defaultsOf<K extends keyof S>(...names: K[]): Pick<S, K>;
  /** The numbers that a setting may hold. */
  limits(name: keyof S): field.NumberField;
}

function numbersOf({ like, type, low = 0, high = 0 }: Entry): field.NumberField {
  return like === "alpha" ? field.fields.alpha : field.numberField([low, high], type === "whole");
}

function fieldOf(entry: Entry): field.Field<unknown> {
  switch (entry.type) {
    case "whole":
    case "number":
      return numbersOf(entry);
    case "tolerances":
      return field.tolerances(numbersOf(entry));
    case "flag":
      return field.onOff;
    case "choice":
    case "method":
      return field.oneOf(...(entry.choices ?? []));
    case "methods":
      return field.someOf(entry.choices ?? []);
    case "text":
      return field.personal((value) => typeof value === "string");
    case "positions":
      return field.personal(
        (value) => Array.isArray(value) && value.every((each) => isPosition(each, entry)),
      );
    case "table":
      return field.personal(isTable);
    default:
      throw new Error(`A schema has a setting of the unknown type ${entry.type}.`);
  }
}

const isPosition = (value: number, { high = 0 }: Entry) =>
  Number.isInteger(value) && value >= 0 && value <= high;

function isTable(value: unknown): boolean {
  const { names, rows, faults, footnotes, columns } = Object(value);
  return (
    [names, rows, faults, footnotes, columns].every(Array.isArray) &&
    names.length === columns.length &&
    columns.every((cells?: unknown[]) => cells?.length === rows.length)
  );
}

export function readSchema<S>(file: SchemaFile<S>): Schema<S> {
  const entries = {} as Record<keyof S, Entry>;
  const fields = {} as Record<keyof S, field.Field<unknown>>;
  const defaults = {} as Record<keyof S, unknown>;
  for (const name of Object.keys(file.settings) as (keyof S)[]) {
    const own = file.settings[name];
    const entry: Entry = { ...(common as Record<string, Entry>)[own.like ?? ""], ...own };
    const mayBeNull = entry.optional || entry.default === null;
    entries[name] = entry;
    fields[name] = mayBeNull ? field.optional(fieldOf(entry)) : fieldOf(entry);
    defaults[name] = entry.default;
  }
  return {
    title: file.title,
    pythonClass: file.class,
    lastColumns: file.last_columns ?? [],
    fields: fields as Schema<S>["fields"],
    defaults: defaults as S,
    defaultsOf: (...names) =>
      Object.fromEntries(names.map((name) => [name, defaults[name]])) as never,
    limits: (name) => numbersOf(entries[name]),
  };
}
