// A dot for every trial, sampled from left to right, with a ring round each event.

import { drawnCount, uniform } from "../stats/sampling";
import { clamp } from "../stats/search";
import { circle, shade, tenth, text } from "../ui/chart";
import { escapeMarkup, whole, withNoun } from "../wording/format";
import type { Scene, SceneState } from "./scene";

interface Group {
  label: string;
  x: number;
  n: number;
  /** Which trials are the events, if that is not left to chance. */
  places: number[] | null;
}

interface State extends SceneState {
  groups: Group[];
  nouns: [event: string, trials: string];
  rows: number | null;
  repeat: boolean;
}

const HEADING_HEIGHT = 31;

/** Which trials are events. A later run is a new study, with the first one's estimate as its p. */
function eventsOf({ x, n, places }: Group, run: number, seed: number): number[] {
  if (places) return places;
  const count = run > 0 ? drawnCount(seed, run, n, x / n) : x;
  const found = new Set<number>();
  for (let i = 0; found.size < count; i++) found.add(Math.floor(n * uniform(seed + 97 * run, i)));
  return [...found];
}

function drawGroup(state: State, index: number, width: number, progress: number) {
  const group = state.groups[index] as Group;
  const targetHeight = clamp(0.42 * width, 250, 340) / state.groups.length ** 0.8;
  const rows = state.rows ?? Math.max(Math.round(Math.sqrt((group.n * targetHeight) / width)), 1);
  const columns = Math.ceil(group.n / rows);
  const pitch = Math.min((width - 2) / columns, 24);
  const xOf = (i: number) => 1 + pitch * (Math.floor(i / rows) + 0.5);
  const yOf = (i: number) => HEADING_HEIGHT + pitch * ((i % rows) + 0.5);
  const lines = Array.from({ length: rows }, (_, row) => {
    const gaps = Math.floor((group.n - 1 - row) / rows);
    return `M${xOf(row).toFixed(2)} ${yOf(row).toFixed(2)}h${(pitch * (gaps + 0.1)).toFixed(2)}`;
  });
  // The rings of the last events need a moment to close.
  const sweep = progress * 1.12;
  const sampled = Math.min(Math.floor(sweep * group.n), group.n);
  const events = eventsOf(group, state.run, 16 + index);
  const dotRadius = Math.max(0.45 * pitch, 2.2);
  // Each ring shrinks as its event ages. Where rings would overlap, they shrink to nothing.
  const keepRings = events.length <= 30 && !state.rows;
  const marks = events.map((i) => {
    const age = Math.min((sweep - i / group.n) / 0.12, 1);
    const shrinking = (1 - age) ** 2;
    const ringRadius = keepRings ? 9 + 26 * shrinking : 9 * shrinking;
    const visible = i < sampled;
    return (
      circle(xOf(i), yOf(i), visible ? dotRadius : 0, "rs-event") +
      circle(xOf(i), yOf(i), visible ? Number(ringRadius.toFixed(1)) : 0, "rs-ring")
    );
  });
  const eventsSoFar = events.filter((i) => i < sampled).length;
  const seen = withNoun(whole(eventsSoFar), escapeMarkup(state.nouns[0]));
  const label = group.label ? `${escapeMarkup(group.label)}: ` : "";
  const box = {
    left: 0,
    right: width,
    top: HEADING_HEIGHT - 1,
    bottom: HEADING_HEIGHT + pitch * rows + 1,
  };
  return {
    height: box.bottom + 10,
    // A dashed line with round ends draws a whole row of dots.
    backdrop: `<path class="rs-crowd" stroke-width="${(0.62 * pitch).toFixed(2)}" stroke-dasharray="0 ${pitch}" d="${lines.join("")}"/>`,
    svg: [
      shade(box, { left: sweep * width }, "rs-veil"),
      ...marks,
      text(1, 16, `${label}${whole(sampled)} ${escapeMarkup(state.nouns[1])}`, "rs-large"),
      text(width - 1, 16, seen, "rs-large rs-event rc-end"),
    ].join(""),
  };
}

export const crowd: Scene<State> = {
  seconds: 4.8,
  replayLabel: ({ repeat }) => (repeat ? "Run the study again" : undefined),
  draw(state, width, progress) {
    const all = { height: 0, backdrop: "", svg: "" };
    state.groups.forEach((_, i) => {
      const part = drawGroup(state, i, width, progress);
      const moveDown = (content: string) =>
        `<g transform="translate(0 ${tenth(all.height)})">${content}</g>`;
      all.backdrop += moveDown(part.backdrop);
      all.svg += moveDown(part.svg);
      all.height += part.height;
    });
    return all;
  },
};
