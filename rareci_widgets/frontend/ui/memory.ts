// What a drawing may keep from one frame to the next.

import type { Canvas } from "./explorer";
import { same } from "./store";

export function memory(dragging: () => boolean): Pick<Canvas, "keep" | "hold"> {
  const kept = new Map<string, { inputs: unknown[]; value: unknown }>();
  const held = new Map<string, unknown>();
  return {
    keep<T>(name: string, inputs: unknown[], compute: () => T): T {
      if (!same(kept.get(name)?.inputs, inputs)) kept.set(name, { inputs, value: compute() });
      return kept.get(name)?.value as T;
    },
    hold<T>(name: string, value: T, renew = false): T {
      if (renew || !dragging() || !held.has(name)) held.set(name, value);
      return held.get(name) as T;
    },
  };
}
