// The speaker's notes, in a window of their own. reveal.js has a plug-in for this, but its preview
// is a second copy of the deck, whose explorers would not follow the sliders.

import type { RevealApi } from "reveal.js";
import base from "reveal.js/reveal.css";

const PAGE = `
  <style>
    body { max-width: 44em; margin: 1em auto; padding: 0 1em; font: 19px/1.45 system-ui, sans-serif }
    header { display: flex; flex-wrap: wrap; gap: 0.3em 1.5em; align-items: baseline }
    time { font-size: 1.6em; font-variant-numeric: tabular-nums }
    button { font: inherit } h1 { font-size: 1.3em } footer { border-top: 1px solid; padding-top: 0.5em }
    .reveal { width: 1280px; margin-top: 20px; outline: 2px solid #888; zoom: 0.4 }
    .reveal section { position: relative; display: flex }
  </style>
  <header><time></time><span></span><button type="button">Restart the clock</button></header>
  <main><h1></h1><div></div></main>
  <footer></footer>
  <div class="reveal" inert><div class="slides"></div></div>`;

const titleOf = (slide: Element | null) => slide?.querySelector("h1, h2")?.textContent ?? "the end";

const minutesOf = (slides: HTMLElement[]) =>
  slides.reduce((sum, slide) => sum + Number(slide.dataset.minutes), 0);

/** A still copy of a slide, with all of its reveals. */
function previewOf(slide: Element | null): Element[] {
  const copy = slide?.cloneNode(true) as Element | undefined;
  if (!copy) return [];
  for (const name of ["hidden", "style"]) copy.removeAttribute(name);
  copy.className = "rareci-slide present";
  return [copy];
}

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
    const slides = deck.getSlides();
    const from = minutesOf(slides.slice(0, slides.indexOf(slide)));
    const optional = "optional" in slide.dataset ? ". Drop it if time is short." : "";
    part("header span").textContent =
      `This slide: minute ${from} to ${from + minutesOf([slide])}${optional}`;
    part("h1").textContent = titleOf(slide);
    part("main div").innerHTML = slide.querySelector("aside.notes")?.innerHTML ?? "";
    const here = left ? `${left} more ${left > 1 ? "clicks" : "click"} here. ` : "";
    part("footer").textContent = `${here}Next: ${titleOf(slide.nextElementSibling)}`;
    part(".slides").replaceChildren(...previewOf(slide.nextElementSibling));
  }

  function open(): void {
    if (view && !view.closed) {
      view.focus();
      return;
    }
    view = window.open("", "rareci-notes", "width=820,height=900");
    if (!view) {
      alert("The notes need a pop-up window. Allow pop-ups for this page, and press S again.");
      return;
    }
    started ||= Date.now();
    view.document.body.innerHTML = PAGE;
    // reveal.js's own styles would take over the window.
    const sheets = [...document.querySelectorAll("style")].filter((s) => s.textContent !== base);
    view.document.head.replaceChildren(...sheets.map((sheet) => sheet.cloneNode(true)));
    view.document.title = "Speaker’s notes";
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
