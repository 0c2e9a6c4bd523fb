// An explorer's state in the address of a static page. docs/links.md fixes the format.

import type { Core } from "./explorer";
import { InputError } from "./parse";

/** The parameters of an address, in order. */
export type Query = [key: string, text: string][];

const VERSION = "1";

const inQuotes = (text: string) => `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;

function linkedState<S>(core: Core<S>, name: string, defaults: S, query: Query): S {
  const state = { ...defaults };
  const version = query.find(([key]) => key === "rareci")?.[1] ?? VERSION;
  const seen = new Set<string>();
  for (const [key, text] of query) {
    if (!key.startsWith(`${name}.`)) continue;
    if (version !== VERSION)
      throw new InputError(`its format, ${inQuotes(version)}, is not known here`);
    const setting = key.slice(name.length + 1) as keyof S & string;
    try {
      if (seen.has(setting) || !Object.hasOwn(core.fields, setting)) throw new InputError();
      state[setting] = core.fields[setting].read(text);
      if (core.fields[setting].personal?.(state[setting]) === false) throw new InputError();
      seen.add(setting);
    } catch {
      throw new InputError(`${inQuotes(`${key}=${text}`)} cannot be used`);
    }
  }
  if (core.conflict?.(state)) throw new InputError("its values do not go together");
  return state;
}

/** The state that the address asks for, or the defaults and the reason why not. */
export function readLink<S>(
  core: Core<S>,
  name: string,
  defaults: S,
  query: Query,
): { state: S; problem?: string } {
  try {
    return { state: linkedState(core, name, defaults, query) };
  } catch (error) {
    const problem = `This link is damaged: ${(error as Error).message}. The default view is shown instead.`;
    return { state: defaults, problem };
  }
}

/** A complaint if the address has settings for an explorer that is not among `names`. */
export function unknownNameProblem(names: string[], query: Query): string | undefined {
  if (!query.some(([key]) => key === "rareci")) return undefined;
  const named = query.map(([key, text]) =>
    key === "present" ? text : /^([\w-]+)\./.exec(key)?.[1],
  );
  const unknown = named.find((name) => name !== undefined && !names.includes(name));
  if (unknown === undefined) return undefined;
  return `This link is damaged: the page has no explorer called ${inQuotes(unknown)}, so that part was left out.`;
}

export function asksToPresent(name: string, query: Query): boolean {
  return query.some(([key, text]) => key === "present" && text === name);
}

/** Whether the address has anything to say about this explorer. */
export function isLinked(name: string, query: Query): boolean {
  return asksToPresent(name, query) || query.some(([key]) => key.startsWith(`${name}.`));
}

/** The parameters with this explorer's part replaced, or removed if `state` is null. */
export function writeLink<S>(
  core: Core<S>,
  name: string,
  state: S | null,
  presenting: boolean,
  query: Query,
): Query {
  const written = query.filter((entry) => entry[0] !== "rareci" && !isLinked(name, [entry]));
  if (state) {
    for (const setting of Object.keys(core.fields) as (keyof S & string)[]) {
      const field = core.fields[setting];
      if (!field.personal) written.push([`${name}.${setting}`, field.write(state[setting])]);
    }
  }
  if (presenting) written.push(["present", name]);
  if (written.some(([key]) => key.includes(".") || key === "present"))
    written.unshift(["rareci", VERSION]);
  return written;
}
