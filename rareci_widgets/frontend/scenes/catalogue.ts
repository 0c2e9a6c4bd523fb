import { candidate } from "./candidate";
import { catching } from "./catching";
import { chances } from "./chances";
import { crowd } from "./crowd";
import { curves } from "./curves";
import { ranges } from "./ranges";
import type { Played, Scene } from "./scene";
import { target } from "./target";
import { mountScene } from "./view";
import { zoom } from "./zoom";

const SCENES = { candidate, catching, chances, crowd, curves, ranges, target, zoom };

/** What teaching/scenes.py sends. */
export type Sent = Played & { kind: keyof typeof SCENES };

export const show = (sent: Sent, host: HTMLElement) =>
  mountScene(SCENES[sent.kind] as unknown as Scene<Played>, sent, host);

/** Bring to life the scenes on a static page. */
export function mountScenes(): void {
  const waiting = ".rareci-scene-copy[data-state]:not(:has(figure))";
  for (const host of document.querySelectorAll<HTMLElement>(waiting))
    show(JSON.parse(host.dataset.state ?? ""), host);
}
