// Whether a state that came from outside the explorer's own controls can be drawn.

import type { Explorer } from "./explorer";
import { InputError } from "./parse";

function problemWithSetting<S>(explorer: Explorer<S>, name: keyof S, state: S): string | undefined {
  const field = explorer.fields[name];
  if (field.personal)
    return field.personal(state[name]) ? undefined : `${String(name)} is damaged.`;
  const text = JSON.stringify(state[name]) ?? "nothing";
  try {
    // A value is allowed if a link could hold it.
    if (JSON.stringify(field.read(field.write(state[name]))) === text) return undefined;
  } catch (error) {
    if (error instanceof InputError) return `${String(name)}: ${error.message}`;
  }
  return `${String(name)}: ${text.slice(0, 40)} is not allowed.`;
}

const namesOf = <S>(explorer: Explorer<S>) => Object.keys(explorer.fields) as (keyof S)[];

export function problemWith<S>(explorer: Explorer<S>, state: S): string | undefined {
  const problems = namesOf(explorer).map((name) => problemWithSetting(explorer, name, state));
  return problems.find(Boolean) ?? explorer.conflict?.(state);
}

/** Something to show for a state that is bad from the start: as much of it as can be kept. */
export function repaired<S>(explorer: Explorer<S>, state: S): S {
  const usual = explorer.defaults;
  const kept = { ...state };
  for (const name of namesOf(explorer)) {
    if (problemWithSetting(explorer, name, state)) kept[name] = usual[name];
  }
  return explorer.conflict?.(kept) ? usual : kept;
}
