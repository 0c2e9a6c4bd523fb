// A scene on the page. It plays when it first comes into view, unless the reader has turned motion off.

import charts from "../styles/charts.css";
import controls from "../styles/controls.css";
import { colours } from "../styles/palette";
import own from "../styles/scenes.css";
import { addStyles, create, find, keepKeys } from "../ui/dom";
import { fill } from "../ui/fill";
import { onPhrase, settingsIn } from "../ui/phrases";
import { asHtml } from "../wording/format";
import type { Scene, SceneState } from "./scene";

// Marks and controls look as they do in an explorer.
const CSS = colours + (charts + controls).replaceAll(".rareci", ".rareci-scene") + own;

const MARKUP = `
  <figure class="rareci-scene">
    <div class="rs-stage" role="img"><div class="rs-backdrop"></div><div class="rs-front"></div></div>
    <div class="rc-controls"></div>
    <figcaption><span aria-live="polite"></span> <button type="button"></button></figcaption>
  </figure>`;

/** Show a scene, and return the function that removes it. */
export function mountScene<S extends SceneState>(scene: Scene<S>, given: S, host: HTMLElement) {
  const root = create(MARKUP);
  const stage = find(root, ".rs-stage");
  const caption = find(root, "figcaption span");
  const button = find(root, "button");
  const lifetime = new AbortController();
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  let state = { ...given, run: 0 };
  let width = 600;
  let progress = reducedMotion.matches ? 1 : 0;
  let frame = 0;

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
    visibilityObserver.disconnect();
    state = { ...state, ...changes };
    progress = 1;
    render();
  }

  function play(): void {
    cancelAnimationFrame(frame);
    const started = performance.now();
    const advance = () => {
      const share = (performance.now() - started) / (1000 * scene.seconds);
      progress = reducedMotion.matches ? 1 : Math.min(share, 1);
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

  function onPointer(event: PointerEvent): void {
    if (!scene.drag || !event.buttons) return;
    const area = stage.getBoundingClientRect();
    stage.setPointerCapture(event.pointerId);
    update(scene.drag(state, width, ((event.clientX - area.left) * width) / area.width));
  }

  const createControl = scene.control?.(state);
  const control = createControl?.({ state: () => state, update, drag() {}, glide() {} });
  const visibilityObserver = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      visibilityObserver.disconnect();
      play();
    },
    { rootMargin: "0px 0px -12% 0px" },
  );
  // Drawing inside the observer would resize what it observes, which browsers report as an error.
  const resizeObserver = new ResizeObserver(() => requestAnimationFrame(resize));

  if (control) find(root, ".rc-controls").append(control.element);
  stage.ariaLabel = state.alt;
  stage.classList.toggle("rs-draggable", Boolean(scene.drag));
  stage.addEventListener("pointerdown", onPointer);
  stage.addEventListener("pointermove", onPointer);
  button.textContent = scene.replayLabel?.(state) ?? "";
  button.hidden = !button.textContent;
  button.addEventListener("click", () => {
    state = { ...state, run: state.run + 1 };
    play();
  });
  keepKeys(root);
  onPhrase(host, lifetime.signal, (phrase) => update(settingsIn(phrase, scene.fields ?? {})));
  host.addEventListener("rareci-play", play, lifetime);
  addEventListener("beforeprint", () => update({}), lifetime);
  host.replaceChildren(root);
  resize();
  resizeObserver.observe(host);
  if (progress < 1) visibilityObserver.observe(stage);

  return () => {
    lifetime.abort();
    visibilityObserver.disconnect();
    resizeObserver.disconnect();
    cancelAnimationFrame(frame);
    root.remove();
  };
}
