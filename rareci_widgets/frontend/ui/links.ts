// An explorer's state in the address of a static page. docs/links.md fixes the format.

import type { Explorer } from "./explorer";
import { InputError } from "./parse";

const VERSION = "1";

function entries(): [string, string][] {
  return [...new URLSearchParams(location.search)];
}

const quoted = (text: string) => `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;

function linkedState<S>(explorer: Explorer<S>, name: string, defaults: S): S {
  const state = { ...defaults };
  const version = new URLSearchParams(location.search).get("rareci") ?? VERSION;
  const seen = new Set<string>();
  for (const [key, text] of entries()) {
    if (!key.startsWith(`${name}.`)) continue;
    if (version !== VERSION)
      throw new InputError(`its format, ${quoted(version)}, is not known here`);
    const setting = key.slice(name.length + 1) as keyof S & string;
    try {
      if (seen.has(setting) || !Object.hasOwn(explorer.fields, setting)) throw new InputError();
      state[setting] = explorer.fields[setting].read(text);
      if (explorer.fields[setting].personal?.(state[setting]) === false) throw new InputError();
      seen.add(setting);
    } catch {
      throw new InputError(`${quoted(`${key}=${text}`)} cannot be used`);
    }
  }
  if (explorer.conflict?.(state)) throw new InputError("its values do not go together");
  return state;
}

/** The state that the address asks for, or the defaults and the reason why not. */
export function readLink<S>(
  explorer: Explorer<S>,
  name: string,
  defaults: S,
): { state: S; problem?: string } {
  try {
    return { state: linkedState(explorer, name, defaults) };
  } catch (error) {
    const problem = `This link is damaged: ${(error as Error).message}. The default view is shown instead.`;
    return { state: defaults, problem };
  }
}

/** A complaint if the address has settings for an explorer that is not among `names`. */
export function strayProblem(names: string[]): string | undefined {
  if (!entries().some(([key]) => key === "rareci")) return undefined;
  const owners = entries().map(([key, text]) =>
    key === "present" ? text : /^([\w-]+)\./.exec(key)?.[1],
  );
  const stray = owners.find((owner) => owner !== undefined && !names.includes(owner));
  return stray === undefined
    ? undefined
    : `This link is damaged: the page has no explorer called ${quoted(stray)}, so that part was left out.`;
}

/** Whether the address has anything to say about this explorer. */
export function isLinked(name: string): boolean {
  return asksToPresent(name) || entries().some(([key]) => key.startsWith(`${name}.`));
}

export function asksToPresent(name: string): boolean {
  return entries().some(([key, text]) => key === "present" && text === name);
}

/** The present address with this explorer's part replaced, or removed if `state` is null. */
export function writeLink<S>(
  explorer: Explorer<S>,
  name: string,
  state: S | null,
  presenting: boolean,
): URL {
  const mine = (key: string, text: string) =>
    key.startsWith(`${name}.`) || (key === "present" && text === name);
  const kept = entries().filter(([key, text]) => key !== "rareci" && !mine(key, text));
  for (const setting of state ? (Object.keys(explorer.fields) as (keyof S & string)[]) : []) {
    const field = explorer.fields[setting];
    if (!field.personal) kept.push([`${name}.${setting}`, field.write((state as S)[setting])]);
  }
  if (presenting) kept.push(["present", name]);
  if (kept.some(([key]) => key.includes(".") || key === "present"))
    kept.unshift(["rareci", VERSION]);
  const url = new URL(location.href);
  url.search = String(new URLSearchParams(kept)).replaceAll("%2C", ",");
  return url;
}
