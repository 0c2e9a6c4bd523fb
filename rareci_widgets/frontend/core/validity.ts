// Whether a state that came from outside the explorer's own controls can be drawn.

import type { Core } from "./explorer";
import { InputError } from "./parse";

function problemWithSetting<S>(core: Core<S>, name: keyof S, state: S): string | undefined {
  const field = core.fields[name];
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

const namesOf = <S>(core: Core<S>) => Object.keys(core.fields) as (keyof S)[];

export function problemWith<S>(core: Core<S>, state: S): string | undefined {
  const problems = namesOf(core).map((name) => problemWithSetting(core, name, state));
  return problems.find(Boolean) ?? core.conflict?.(state);
}

/** Throws an InputError unless these changes, which may be anything, give a valid state. */
export function checkChanges<S>(core: Core<S>, state: S, changes: Partial<S>): void {
  const names = Object.keys(core.fields);
  const unknown = Object.keys(changes).find((name) => !names.includes(name));
  if (unknown) throw new InputError(`There is no setting ${unknown}. Use ${names.join(", ")}.`);
  const problem = problemWith(core, { ...state, ...changes });
  if (problem) throw new InputError(problem);
}

/** Something to show for a state that is bad from the start: as much of it as can be kept. */
export function repairState<S>(core: Core<S>, state: S): S {
  const usual = core.defaults;
  const kept = { ...state };
  for (const name of namesOf(core)) {
    if (problemWithSetting(core, name, state)) kept[name] = usual[name];
  }
  return core.conflict?.(kept) ? usual : kept;
}
