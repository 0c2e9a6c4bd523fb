// Values that stay still for the length of a drag, such as an axis's range.

import type { Canvas } from "./explorer";

export function createHold(dragging: () => boolean): Canvas["hold"] {
  const held = new Map<string, unknown>();
  return <T>(name: string, value: T, renew = false): T => {
    if (renew || !dragging() || !held.has(name)) held.set(name, value);
    return held.get(name) as T;
  };
}
