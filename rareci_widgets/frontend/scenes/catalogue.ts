import { candidate } from "./candidate";
import { catching } from "./catching";
import { chances } from "./chances";
import { crowd } from "./crowd";
import { curves } from "./curves";
import { ranges } from "./ranges";
import type { Scene, SceneState } from "./scene";
import { target } from "./target";
import { mountScene } from "./view";
import { zoom } from "./zoom";

const SCENES = { candidate, catching, chances, crowd, curves, ranges, target, zoom };

/** What teaching/scenes.py sends. */
export type SceneData = SceneState & { kind: keyof typeof SCENES };

export const showScene = (data: SceneData, host: HTMLElement) =>
  mountScene(SCENES[data.kind] as unknown as Scene<SceneState>, data, host);

/** Mount the saved scenes on a static page. */
export function mountScenes(): void {
  const waiting = ".rareci-scene-copy[data-state]:not(:has(figure))";
  for (const host of document.querySelectorAll<HTMLElement>(waiting))
    showScene(JSON.parse(host.dataset.state ?? ""), host);
}
