// A scene on the page. It plays when it first comes into view, unless motion is unwelcome.

import charts from "../styles/charts.css";
import controls from "../styles/controls.css";
import { colours } from "../styles/palette";
import own from "../styles/scenes.css";
import { addStyles, create, find, keepKeys } from "../ui/dom";
import { fill } from "../ui/fill";
import { asHtml } from "../ui/format";
import { onPhrase, settingsIn } from "../ui/phrases";
import type { Played, Scene } from "./scene";

// Marks and controls look as they do in an explorer.
const CSS = colours + (charts + controls).replaceAll(".rareci", ".rareci-scene") + own;

const MARKUP = `
  <figure class="rareci-scene">
    <div class="rs-stage" role="img"><div class="rs-backdrop"></div><div class="rs-front"></div></div>
    <div class="rc-controls"></div>
    <figcaption><span aria-live="polite"></span> <button type="button"></button></figcaption>
  </figure>`;

/** Returns the function that removes it. */
export function mountScene<S extends Played>(scene: Scene<S>, given: S, host: HTMLElement) {
  const root = create(MARKUP);
  const [stage, caption, button] = [".rs-stage", "figcaption span", "button"].map((selector) =>
    find(root, selector),
  ) as [HTMLElement, HTMLElement, HTMLElement];
  const life = new AbortController();
  const still = matchMedia("(prefers-reduced-motion: reduce)");
  let state = { ...given, run: 0 };
  let [width, progress, frame] = [600, still.matches ? 1 : 0, 0];

  function render(): void {
    const drawn = scene.draw(state, width, progress);
    const picture = (content = "") =>
      `<svg viewBox="0 0 ${width} ${drawn.height}">${content}</svg>`;
    fill(find(stage, ".rs-backdrop"), picture(drawn.backdrop));
    fill(find(stage, ".rs-front"), picture(drawn.svg));
    caption.ariaBusy = String(progress < 1);
    fill(caption, asHtml(drawn.caption ?? ""));
    control?.show(state);
  }

  function update(changes: Partial<S>): void {
    cancelAnimationFrame(frame);
    arrival.disconnect();
    [state, progress] = [{ ...state, ...changes }, 1];
    render();
  }

  function play(): void {
    cancelAnimationFrame(frame);
    const started = performance.now();
    const advance = () => {
      const share = (performance.now() - started) / (1000 * scene.seconds);
      progress = still.matches ? 1 : Math.min(share, 1);
      render();
      if (progress < 1) frame = requestAnimationFrame(advance);
    };
    advance();
  }

  function resize(): void {
    addStyles(host, CSS);
    const scale = Number.parseFloat(getComputedStyle(root).fontSize) / 14;
    if (stage.clientWidth) width = Math.max(Math.round(stage.clientWidth / scale), 240);
    render();
  }

  function point(event: PointerEvent): void {
    if (!scene.drag || !event.buttons) return;
    const area = stage.getBoundingClientRect();
    stage.setPointerCapture(event.pointerId);
    update(scene.drag(state, width, ((event.clientX - area.left) * width) / area.width));
  }

  const control = scene.control?.(state)?.({ state: () => state, update, drag() {}, glide() {} });
  const arrival = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      arrival.disconnect();
      play();
    },
    { rootMargin: "0px 0px -12% 0px" },
  );
  // Drawing inside the observer would resize what it observes, which browsers report as an error.
  const resizing = new ResizeObserver(() => requestAnimationFrame(resize));

  if (control) find(root, ".rc-controls").append(control.element);
  stage.ariaLabel = state.alt;
  stage.classList.toggle("rs-draggable", Boolean(scene.drag));
  stage.addEventListener("pointerdown", point);
  stage.addEventListener("pointermove", point);
  button.textContent = scene.again?.(state) ?? "";
  button.hidden = !button.textContent;
  button.addEventListener("click", () => {
    state = { ...state, run: state.run + 1 };
    play();
  });
  keepKeys(root);
  onPhrase(host, life.signal, (phrase) => update(settingsIn(phrase, scene.fields ?? {})));
  host.addEventListener("rareci-play", play, life);
  addEventListener("beforeprint", () => update({}), life);
  host.replaceChildren(root);
  resize();
  resizing.observe(host);
  if (progress < 1) arrival.observe(stage);

  return () => {
    life.abort();
    arrival.disconnect();
    resizing.disconnect();
    cancelAnimationFrame(frame);
    root.remove();
  };
}
