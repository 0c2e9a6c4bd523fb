import type { Context } from "./explorer";
import { same } from "./same";

/** Remembers the last value under each name, for as long as its inputs stay the same. */
export function createCache(): Context["cached"] {
  const entries = new Map<string, { inputs: unknown[]; value: unknown }>();
  return <T>(name: string, inputs: unknown[], compute: () => T): T => {
    if (!same(entries.get(name)?.inputs, inputs)) entries.set(name, { inputs, value: compute() });
    return entries.get(name)?.value as T;
  };
}
