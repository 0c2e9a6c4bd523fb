// The deck's one script. cli/site/slides.py writes the slides that it runs.

import Reveal from "reveal.js";
import base from "reveal.js/reveal.css";
import { EXPLORERS } from "../catalogue";
import { mountScenes } from "../scenes/catalogue";
import { colours } from "../styles/palette";
import styles from "../styles/slides.css";
import { addStyles } from "../ui/dom";
import { moduleFor } from "../ui/module";
import { createNotesWindow } from "./notes";

addStyles(document.body, base);
addStyles(document.body, colours + styles);
if (new URLSearchParams(location.search).has("short"))
  for (const slide of document.querySelectorAll("[data-optional]")) slide.remove();
const deck = new Reveal({
  width: 1280,
  height: 720,
  margin: 0,
  maxScale: 4,
  hash: true,
  fragmentInURL: true,
  center: false,
  controls: false,
  slideNumber: "c/t",
  transition: "none",
  display: "flex",
  // An overview would show answers, and a swipe would fight the sliders.
  overview: false,
  touch: false,
  scrollActivationWidth: 0,
  // Every slide is laid out from the start, so that every explorer is ready to print.
  viewDistance: 1000,
  mobileViewDistance: 1000,
});

const currentSteps = new WeakMap<Element, number>();

/** Bring a slide's explorer to a step. One that is already there keeps what the sliders did. */
function goToStep(slide: Element, steps = ".rareci-step.visible"): void {
  const host = slide.querySelector(".rareci-copy");
  const step = slide.querySelectorAll(steps).length - 1;
  if (!host || currentSteps.get(host) === step) return;
  currentSteps.set(host, step);
  host.dispatchEvent(new CustomEvent("rareci-step", { detail: step }));
}

function navigate(event: KeyboardEvent, keys: Record<string, "next" | "prev">): void {
  const action = keys[event.key];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  deck[action]();
}

const CLICKER_KEYS = { PageDown: "next", PageUp: "prev" } as const;
const ARROW_KEYS = {
  ArrowRight: "next",
  ArrowDown: "next",
  " ": "next",
  ArrowLeft: "prev",
  ArrowUp: "prev",
} as const;
const notes = createNotesWindow(deck, (event) =>
  navigate(event, { ...CLICKER_KEYS, ...ARROW_KEYS }),
);

// A slider would take Page Down for itself. Some clickers send arrows, so a drag leaves no focus.
addEventListener("keydown", (event) => navigate(event, CLICKER_KEYS), { capture: true });
addEventListener("click", () => {
  const focus = document.activeElement;
  if (focus instanceof HTMLElement && !focus.matches("[type=text], select")) focus.blur();
});
addEventListener(
  "keyup",
  ({ key, target }) => {
    if (key === "Enter") (target as HTMLElement).blur();
  },
  {
    capture: true,
  },
);
addEventListener("beforeprint", () => {
  for (const slide of deck.getSlides()) goToStep(slide, ".rareci-step");
});

function onMove(): void {
  goToStep(deck.getCurrentSlide());
  notes.refresh();
}

deck.initialize().then(() => {
  moduleFor(EXPLORERS);
  mountScenes();
  deck.on("slidechanged", () => {
    const scene = deck.getCurrentSlide().querySelector(".rareci-scene-copy");
    scene?.dispatchEvent(new Event("rareci-play"));
  });
  for (const event of ["slidechanged", "fragmentshown", "fragmenthidden"]) deck.on(event, onMove);
  addEventListener("afterprint", onMove);
  deck.addKeyBinding({ keyCode: 83, key: "S", description: "Speaker’s notes" }, notes.open);
  onMove();
});
