// The speaker's notes, in a window of their own. reveal.js has a plug-in for this, but its preview
// is a second copy of the deck, whose explorers would not follow the sliders.

import type { RevealApi } from "reveal.js";

const PAGE = `
  <style>
    body { max-width: 44em; margin: 1em auto; padding: 0 1em; font: 19px/1.45 system-ui, sans-serif }
    header { display: flex; flex-wrap: wrap; gap: 0.3em 1.5em; align-items: baseline }
    time { font-size: 1.6em; font-variant-numeric: tabular-nums }
    button { font: inherit } h1 { font-size: 1.3em } footer { border-top: 1px solid; padding-top: 0.5em }
  </style>
  <header><time></time><span></span><button type="button">Restart the clock</button></header>
  <main><h1></h1><div></div></main>
  <footer></footer>`;

const titleOf = (slide: Element | null) => slide?.querySelector("h1, h2")?.textContent ?? "the end";

export function notesWindow(deck: RevealApi, onKey: (event: KeyboardEvent) => void) {
  let view: Window | null = null;
  let started = 0;
  const part = (selector: string) => view?.document.querySelector(selector) as HTMLElement;

  function tick(): void {
    const seconds = Math.floor((Date.now() - started) / 1000);
    part("time").textContent =
      `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  }

  function refresh(): void {
    if (!view || view.closed) return;
    const slide = deck.getCurrentSlide();
    const left = slide.querySelectorAll(".fragment:not(.visible)").length;
    part("header span").textContent =
      `This slide: minute ${slide.dataset.from} to ${slide.dataset.to}`;
    part("h1").textContent = titleOf(slide);
    part("main div").innerHTML = slide.querySelector("aside.notes")?.innerHTML ?? "";
    const here = left ? `${left} more ${left > 1 ? "clicks" : "click"} here. ` : "";
    part("footer").textContent = `${here}Next: ${titleOf(slide.nextElementSibling)}`;
  }

  function open(): void {
    if (view && !view.closed) {
      view.focus();
      return;
    }
    view = window.open("", "rareci-notes", "width=820,height=700");
    if (!view) {
      alert("The notes need a pop-up window. Allow pop-ups for this page, and press S again.");
      return;
    }
    started ||= Date.now();
    view.document.title = "Speaker’s notes";
    view.document.body.innerHTML = PAGE;
    // The clicker works whichever of the two windows has the focus.
    view.onkeydown = onKey;
    part("button").onclick = () => {
      started = Date.now();
    };
    view.setInterval(tick, 500);
    tick();
    refresh();
  }

  addEventListener("pagehide", () => view?.close());
  return { open, refresh };
}
