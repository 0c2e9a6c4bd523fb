// Shows charts, and their values under the pointer or the arrow keys.

import { clamp } from "../stats/search";
import { asHtml, asSpeech, unescapeMarkup } from "../wording/format";
import { create, find } from "./dom";
import type { Panel, Stop } from "./explorer";
import { fill } from "./fill";

/** For how many milliseconds a slider must be still before the full chart replaces a sketch. */
const SKETCH_DELAY = 120;

function panelView(signal: AbortSignal) {
  const element = create(`
    <div class="rc-panel" tabindex="0" role="group">
      <div class="rc-picture"></div>
      <div class="rc-cursor" hidden></div>
      <div class="rc-tip" role="status"></div>
    </div>`);
  const picture = find(element, ".rc-picture");
  const cursor = find(element, ".rc-cursor");
  const tip = find(element, ".rc-tip");
  let panel: Panel;
  let scale = 1;
  let index = -1;
  let stops: Stop[] | undefined;
  let redrawTimer = 0;

  function allStops(): Stop[] {
    stops ??= panel.stops(element);
    return stops;
  }

  /** Show the cursor and the tooltip at a stop, or hide them if `next` is -1. */
  function showStop(next: number): void {
    index = next;
    const stop = next < 0 ? undefined : allStops()[next];
    cursor.hidden = !stop;
    const lines = stop?.lines() ?? [];
    fill(tip, lines.map((line) => `<div>${asHtml(line)}</div>`).join(""));
    if (!stop) return;
    const x = stop.x * scale;
    const y = (stop.y ?? 28) * scale;
    cursor.classList.toggle("rc-ring", stop.y !== undefined);
    cursor.style.translate = `${x}px ${y}px`;
    const { offsetWidth: width, offsetHeight: height } = tip;
    const left = x + 14 + width <= element.clientWidth ? x + 14 : x - 14 - width;
    const top = y + 14 + height <= element.clientHeight ? y + 14 : y - 14 - height;
    tip.style.translate = `${Math.max(left, 0)}px ${Math.max(top, 0)}px`;
  }

  function showNearestStop(event: PointerEvent): void {
    const corner = element.getBoundingClientRect();
    const zoom = (scale * corner.width) / element.offsetWidth; // A slide is scaled to its screen.
    const x = (event.clientX - corner.left) / zoom;
    const y = (event.clientY - corner.top) / zoom;
    const distances = allStops().map((stop) => Math.hypot(stop.x - x, (stop.y ?? y) - y));
    showStop(distances.indexOf(Math.min(...distances)));
  }

  function write(): void {
    element.querySelector("canvas")?.remove();
    const size = `viewBox="0 0 ${panel.width} ${panel.height}"`;
    fill(
      picture,
      panel.html ??
        `<svg ${size} role="img" aria-label="${asSpeech(panel.description)}">${panel.svg}</svg>`,
    );
  }

  signal.addEventListener("abort", () => clearTimeout(redrawTimer));
  element.addEventListener("pointermove", showNearestStop);
  element.addEventListener("pointerdown", showNearestStop);
  element.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") showStop(-1);
  });
  element.addEventListener("focus", () => {
    if (index < 0) showStop(0);
  });
  element.addEventListener("blur", () => showStop(-1));
  element.addEventListener("keydown", (event) => {
    const last = allStops().length - 1;
    const step = {
      ArrowRight: 1,
      ArrowDown: 1,
      ArrowLeft: -1,
      ArrowUp: -1,
      End: last + 1,
      Home: -last - 1,
    }[event.key];
    if (event.key === "Escape") showStop(-1);
    if (step === undefined) return;
    event.preventDefault();
    showStop(clamp(index + step, 0, last));
  });

  return {
    element,
    show(next: Panel, nextScale: number, dragging: boolean): void {
      const sketching = dragging && next.sketch?.shape === panel?.sketch?.shape;
      if (panel?.width !== next.width || scale !== nextScale)
        element.style.width = `${next.width * nextScale}px`;
      if (panel?.title !== next.title)
        element.ariaLabel = `${unescapeMarkup(asSpeech(next.title))}. Arrow keys read out values.`;
      panel = next;
      scale = nextScale;
      stops = undefined;
      clearTimeout(redrawTimer);
      const painted = sketching && next.sketch?.paint(element);
      if (painted) redrawTimer = window.setTimeout(write, SKETCH_DELAY);
      else write();
      if (index >= 0) showStop(-1);
    },
  };
}

/** Returns the function that shows a scene's panels in `host`. */
export function panelViews(host: HTMLElement, signal: AbortSignal) {
  const views: ReturnType<typeof panelView>[] = [];
  return (panels: Panel[], scale: number, dragging: boolean): void => {
    for (const view of views.splice(panels.length)) view.element.remove();
    panels.forEach((panel, i) => {
      const view = views[i] ?? panelView(signal);
      if (!views[i]) host.append(view.element);
      views[i] = view;
      view.show(panel, scale, dragging);
    });
  };
}
