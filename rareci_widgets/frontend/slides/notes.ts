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

export function createNotesWindow(deck: RevealApi, onKey: (event: KeyboardEvent) => void) {
  let popup: Window | null = null;
  let startTime = 0;
  const part = (selector: string) => popup?.document.querySelector(selector) as HTMLElement;

  function updateClock(): void {
    const seconds = Math.floor((Date.now() - startTime) / 1000);
    const minutes = Math.floor(seconds / 60);
    part("time").textContent = `${minutes}:${String(seconds % 60).padStart(2, "0")}`;
  }

  function refresh(): void {
    if (!popup || popup.closed) return;
    const slide = deck.getCurrentSlide();
    const clicksLeft = slide.querySelectorAll(".fragment:not(.visible)").length;
    const slides = deck.getSlides();
    const from = minutesOf(slides.slice(0, slides.indexOf(slide)));
    const optional = "optional" in slide.dataset ? ". Drop it if time is short." : "";
    part("header span").textContent =
      `This slide: minute ${from} to ${from + minutesOf([slide])}${optional}`;
    part("h1").textContent = titleOf(slide);
    part("main div").innerHTML = slide.querySelector("aside.notes")?.innerHTML ?? "";
    const noun = clicksLeft > 1 ? "clicks" : "click";
    const here = clicksLeft > 0 ? `${clicksLeft} more ${noun} here. ` : "";
    part("footer").textContent = `${here}Next: ${titleOf(slide.nextElementSibling)}`;
    part(".slides").replaceChildren(...previewOf(slide.nextElementSibling));
  }

  function open(): void {
    if (popup && !popup.closed) {
      popup.focus();
      return;
    }
    popup = window.open("", "rareci-notes", "width=820,height=900");
    if (!popup) {
      alert("The notes need a pop-up window. Allow pop-ups for this page, and press S again.");
      return;
    }
    startTime ||= Date.now();
    popup.document.body.innerHTML = PAGE;
    // reveal.js's own styles would take over the window.
    const sheets = [...document.querySelectorAll("style")].filter((s) => s.textContent !== base);
    popup.document.head.replaceChildren(...sheets.map((sheet) => sheet.cloneNode(true)));
    popup.document.title = "Speaker’s notes";
    // The clicker works whichever of the two windows has the focus.
    popup.onkeydown = onKey;
    part("button").onclick = () => {
      startTime = Date.now();
    };
    popup.setInterval(updateClock, 500);
    updateClock();
    refresh();
  }

  addEventListener("pagehide", () => popup?.close());
  return { open, refresh };
}
