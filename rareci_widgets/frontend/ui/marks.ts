// How methods and grades look. Each differs by shape as well as by colour.

import type { Look, Method } from "../core/methods";
import { GRADES, type Grade } from "../stats/grades";
import { type Pair, tenth } from "./chart";

const ROUND = Array.from(
  { length: 32 },
  (_, i) => 4.5 * (i % 2 ? Math.sin : Math.cos)((Math.PI * (i >> 1)) / 8),
);
const PLUS = [-2, -5, 2, -5, 2, -2, 5, -2, 5, 2, 2, 2, 2, 5, -2, 5, -2, 2, -5, 2, -5, -2, -2, -2];

interface Shapes {
  dash: string;
  /** As x, y, x, y... A polygon moves without the cost of a transform or a new style. */
  corners: number[];
}

const LOOKS: Record<string, Shapes> = {
  wald: { dash: "7 3", corners: [0, -5.2, 5, 3.8, -5, 3.8] },
  "clopper-pearson": {
    dash: "2 2.5",
    corners: [-4, -4, 4, -4, 4, 4, -4, 4],
  },
  wilson: { dash: "none", corners: ROUND },
  "agresti-coull": {
    dash: "8 3 2 3",
    corners: [0, -5.5, 5.5, 0, 0, 5.5, -5.5, 0],
  },
  jeffreys: { dash: "4 4", corners: [0, 5.2, 5, -3.8, -5, -3.8] },
  "mid-p": { dash: "11 3 2 3 2 3", corners: PLUS },
};

export function addLook(look: Look, shapes: Shapes): void {
  LOOKS[look] = shapes;
}

const shapesOf = (look: Look) => LOOKS[look] as Shapes;

export function marker(name: Look, x: number, y: number, kind = "", size = 1): string {
  const points = shapesOf(name).corners.map((offset, i) => tenth((i % 2 ? y : x) + size * offset));
  const edge = tenth(size * (kind === "rc-hollow" ? 1.6 : 1));
  return `<polygon class="rc-marker rc-${name} ${kind}" stroke-width="${edge}" points="${points.join(" ")}"/>`;
}

/** Many markers as one shape, which is far quicker to move than one for each. */
export function markers(name: Look, places: Pair[], kind: string, size: number): string {
  const { corners } = shapesOf(name);
  const sides = corners
    .slice(2)
    .map((end, i) => (size * (end - (corners[i] as number))).toFixed(2));
  const [right = 0, down = 0] = corners;
  const outline = `l${sides.join(" ")}z`;
  const path = places.map(
    ([x, y]) => `M${tenth(x + size * right)} ${tenth(y + size * down)}${outline}`,
  );
  const edge = tenth(size * (kind === "rc-hollow" ? 1.6 : 1));
  return `<path class="rc-marker rc-${name} ${kind}" stroke-width="${edge}" d="${path.join("")}"/>`;
}

export function dashedCurve(name: Look, path: string): string {
  return `<path class="rc-curve rc-${name}" stroke-dasharray="${shapesOf(name).dash}" d="${path}"/>`;
}

/** A method's marker on its line, and its name, for use in HTML. */
export function swatch({ look, label }: Method): string {
  const picture = dashedCurve(look, "M-14 0H14") + marker(look, 0, 0);
  return `<svg class="rc-swatch" viewBox="-14 -7 28 14" aria-hidden="true">${picture}</svg>${label}`;
}

export const keyTo = (methods: Method[]): string =>
  methods.length > 1 ? methods.map((method) => `<span>${swatch(method)}</span>`).join("") : "";

const RING = "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
const GRADE_SHAPES = [
  `<path class="rc-solid" d="${RING}"/>`,
  `<path d="${RING}"/><path class="rc-solid" d="M0-4a4 4 0 0 0 0 8z"/>`,
  `<path d="${RING}"/>`,
  `<path d="M-3.5-3.5l7 7m0-7-7 7"/>`,
];

/** A grade's shape, for a picture. In HTML the style sheet draws it, which is far quicker. */
export function gradeMark(rank: number, x: number, y: number): string {
  return `<g class="rc-mark" transform="translate(${x} ${y})">${GRADE_SHAPES[rank]}</g>`;
}

export function badge({ rank, word }: Grade): string {
  return `<span class="rc-badge rc-grade-${rank}"><span class="rc-icon"></span><span class="rc-word">${word}</span></span>`;
}

export const GRADE_KEY = `<p class="rc-key">${GRADES.map((word, rank) => badge({ rank, word })).join(" ")}</p>`;
