// The sentence and the table under the charts, and what a screen reader is told.

import { find } from "./dom";
import type { Scene } from "./explorer";
import { fill } from "./fill";
import { asHtml, asSpeech } from "./format";

// Nobody reads faster than this, and laying words out for every frame holds the charts back.
const PAUSE = 250;

export function wordsView(root: HTMLElement, signal: AbortSignal) {
  const sentence = find(root, ".rc-sentence");
  const readout = find(root, ".rc-readout");
  let latest: Scene | undefined;
  let timer = 0;

  function write(scene: Scene, dragging: boolean): void {
    fill(sentence, asHtml(scene.sentence()));
    fill(readout, scene.readout(dragging));
    clearTimeout(timer);
    timer = 0;
    if (!dragging) return;
    timer = window.setTimeout(() => {
      timer = 0;
      if (latest && latest !== scene) write(latest, true);
    }, PAUSE);
  }

  signal.addEventListener("abort", () => clearTimeout(timer));
  return {
    show(scene: Scene, dragging: boolean): void {
      latest = scene;
      if (!dragging || !timer) write(scene, dragging);
    },
    speak(): void {
      find(root, ".rc-spoken").textContent = asSpeech(latest?.sentence() ?? "");
    },
  };
}
