// The sentence and the table under the charts, and what a screen reader is told.

import type { Result } from "../core/explorer";
import { asHtml, asSpeech } from "../wording/format";
import { find } from "./dom";
import type { Explorer } from "./explorer";
import { fill } from "./fill";
import { readoutMarkup, sentenceMarkup } from "./readout";

// Nobody reads faster than this, and laying words out for every frame holds the charts back.
const PAUSE = 250;

export function wordsView<S>(explorer: Explorer<S>, root: HTMLElement, signal: AbortSignal) {
  const sentence = find(root, ".rc-sentence");
  const readout = find(root, ".rc-readout");
  let latest: Result | undefined;
  let timer = 0;

  function write(result: Result, dragging: boolean): void {
    fill(sentence, asHtml(sentenceMarkup(result)));
    fill(readout, readoutMarkup(explorer, result, dragging));
    clearTimeout(timer);
    timer = 0;
    if (!dragging) return;
    timer = window.setTimeout(() => {
      timer = 0;
      if (latest && latest !== result) write(latest, true);
    }, PAUSE);
  }

  signal.addEventListener("abort", () => clearTimeout(timer));
  return {
    show(result: Result, dragging: boolean): void {
      latest = result;
      if (!dragging || !timer) write(result, dragging);
    },
    speak(): void {
      find(root, ".rc-spoken").textContent = asSpeech(latest ? sentenceMarkup(latest) : "");
    },
  };
}
