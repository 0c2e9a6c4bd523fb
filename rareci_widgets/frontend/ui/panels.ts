// Shows charts, and their values under the pointer or the arrow keys.

import { clamp } from "../stats/search";
import { create, find } from "./dom";
import type { Panel, Stop } from "./explorer";
import { fill } from "./fill";
import { asHtml, asSpeech } from "./format";

/** For how many milliseconds a slider must rest before a sketch gives way to the real thing. */
const REST = 120;

function panelView(signal: AbortSignal) {
  const element = create(`
    <div class="rc-panel" tabindex="0" role="group">
      <div class="rc-picture"></div>
      <div class="rc-cursor" hidden></div>
      <div class="rc-tip" role="status"></div>
    </div>`);
  const [picture, cursor, tip] = [".rc-picture", ".rc-cursor", ".rc-tip"].map((s) =>
    find(element, s),
  ) as [HTMLElement, HTMLElement, HTMLElement];
  let panel: Panel;
  let scale = 1;
  let index = -1;
  let stops: Stop[] | undefined;
  let resting = 0;
  const allStops = () => (stops ??= panel.stops(element));

  function point(next: number): void {
    index = next;
    const stop = next < 0 ? undefined : allStops()[next];
    cursor.hidden = !stop;
    fill(
      tip,
      stop
        ? stop
            .lines()
            .map((line) => `<div>${asHtml(line)}</div>`)
            .join("")
        : "",
    );
    if (!stop) return;
    const [x, y] = [stop.x * scale, (stop.y ?? 28) * scale];
    cursor.classList.toggle("rc-ring", stop.y !== undefined);
    cursor.style.translate = `${x}px ${y}px`;
    const [width, height] = [tip.offsetWidth, tip.offsetHeight];
    const left = x + 14 + width <= element.clientWidth ? x + 14 : x - 14 - width;
    const top = y + 14 + height <= element.clientHeight ? y + 14 : y - 14 - height;
    tip.style.translate = `${Math.max(left, 0)}px ${Math.max(top, 0)}px`;
  }

  function follow(event: PointerEvent): void {
    const corner = element.getBoundingClientRect();
    const zoom = (scale * corner.width) / element.offsetWidth; // A slide is scaled to its screen.
    const [x, y] = [(event.clientX - corner.left) / zoom, (event.clientY - corner.top) / zoom];
    const distances = allStops().map((stop) => Math.hypot(stop.x - x, (stop.y ?? y) - y));
    point(distances.indexOf(Math.min(...distances)));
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

  signal.addEventListener("abort", () => clearTimeout(resting));
  element.addEventListener("pointermove", follow);
  element.addEventListener("pointerdown", follow);
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point(-1));
  element.addEventListener("focus", () => index >= 0 || point(0));
  element.addEventListener("blur", () => point(-1));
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
    if (event.key === "Escape") point(-1);
    if (step === undefined) return;
    event.preventDefault();
    point(clamp(index + step, 0, last));
  });

  return {
    element,
    show(next: Panel, nextScale: number, dragging: boolean): void {
      const sketching = dragging && next.sketch?.shape === panel?.sketch?.shape;
      if (panel?.width !== next.width || scale !== nextScale)
        element.style.width = `${next.width * nextScale}px`;
      if (panel?.title !== next.title)
        element.ariaLabel = `${asSpeech(next.title)}. Arrow keys read out values.`;
      [panel, scale, stops] = [next, nextScale, undefined];
      clearTimeout(resting);
      if (sketching && next.sketch?.paint(element)) resting = window.setTimeout(write, REST);
      else write();
      if (index >= 0) point(-1);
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
