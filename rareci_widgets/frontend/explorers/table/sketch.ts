// Laying out a hundred new numbers takes most of a frame. So while they change in every frame they
// are painted on a canvas over the table, and the table itself catches up when the slider rests.

import { GRADES } from "../../stats/grades";
import { create } from "../../ui/dom";
import type { Sketch } from "../../ui/explorer";

/** A cell of the table's body. A row's label has no grade. */
export interface Entry {
  text: string;
  rank?: number;
}

function gradeColours(host: HTMLElement): string[] {
  return GRADES.map((_, rank) => {
    const probe = create(`<span class="rc-grade-${rank}" style="color:var(--rc-grade)"></span>`);
    const { color } = getComputedStyle(host.appendChild(probe));
    probe.remove();
    return color;
  });
}

/** Cover the body of the table in `host` with a canvas, and note where its cells are. */
function prepare(host: HTMLElement) {
  const cells = [...host.querySelectorAll("tbody :is(th, td)")];
  const corner = host.getBoundingClientRect();
  const pixels = (length: number) => Math.round(length * devicePixelRatio);
  const places = cells.map((cell) => {
    const area = cell.getBoundingClientRect();
    return {
      left: pixels(area.left - corner.left),
      top: pixels(area.top - corner.top),
      right: pixels(area.right - corner.left),
      bottom: pixels(area.bottom - corner.top),
    };
  });
  const { fontSize, fontFamily, color: ink } = getComputedStyle(cells.at(-1) as Element);
  const paper = getComputedStyle(host.closest(".rc-frame") as Element).backgroundColor;
  // A slide is scaled to its screen.
  const em = (Number.parseFloat(fontSize) * pixels(corner.width)) / host.offsetWidth;
  const look = { em, ink, paper, grades: gradeColours(host) };
  const canvas = host.appendChild(create<HTMLCanvasElement>(`<canvas class="rc-sketch"></canvas>`));
  Object.assign(canvas, { width: pixels(corner.width), height: pixels(corner.height) });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  Object.assign(pen, { font: `${em}px ${fontFamily}`, textAlign: "right", fillStyle: paper });
  pen.fillRect(0, places[0]?.top ?? 0, canvas.width, canvas.height);
  return { canvas, pen, places, look, marks: GRADES.map((_, rank) => mark(rank, em, ink)) };
}

/** A grade's shape, as tables.css draws it. */
function mark(rank: number, em: number, ink: string): HTMLCanvasElement {
  const size = Math.round(0.75 * em);
  const canvas = Object.assign(document.createElement("canvas"), { width: size, height: size });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const ring = new Path2D("M.5 5a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0");
  Object.assign(pen, { fillStyle: ink, strokeStyle: ink, lineWidth: rank === 3 ? 2 : 1 });
  pen.scale(size / 10, size / 10);
  pen.stroke(rank === 3 ? new Path2D("M1.5 1.5l7 7m0-7-7 7") : ring);
  if (rank < 2) pen.fill(rank ? new Path2D("M5 .5a4.5 4.5 0 0 0 0 9z") : ring);
  return canvas;
}

const prepared = new WeakMap<HTMLElement, ReturnType<typeof prepare> & { shown: Entry[] }>();

export function sketchOf(shape: string, entries: Entry[]): Sketch {
  return {
    shape,
    paint(host) {
      let sheet = prepared.get(host);
      if (!sheet?.canvas.isConnected) sheet = { ...prepare(host), shown: [] };
      prepared.set(host, { ...sheet, shown: entries });
      const { pen, places, look, marks, shown } = sheet;
      places.forEach(({ left, top, right, bottom }, i) => {
        const { text, rank } = entries[i] ?? { text: "" };
        if (shown[i]?.text === text && shown[i].rank === rank) return;
        const icon = marks[rank ?? -1];
        const middle = (top + bottom) / 2;
        const end = right - 0.4 * look.em;
        pen.fillStyle = look.grades[rank ?? -1] ?? look.paper;
        pen.fillRect(left, top, right - left - 1, bottom - top - 1);
        pen.fillStyle = look.ink;
        pen.fillText(text, icon ? end - 1.15 * look.em : end, middle + 0.35 * look.em);
        if (icon)
          pen.drawImage(icon, Math.round(end - icon.width), Math.floor(middle - icon.width / 2));
      });
      return entries.length <= places.length;
    },
  };
}
