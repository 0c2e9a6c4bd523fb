// How methods and grades look. Each differs by shape as well as by colour.

import { coverageStanding, GRADES, marginStanding, type Standing } from "../stats/grades";
import { LABELS, type MethodName } from "../stats/methods";
import { RATE_METHODS } from "../stats/rates";
import { type Pair, tenth } from "./chart";
import { asHtml, coverageText, marginBeside, share, significant } from "./format";

const ROUND = Array.from(
  { length: 32 },
  (_, i) => 4.5 * (i % 2 ? Math.sin : Math.cos)((Math.PI * (i >> 1)) / 8),
);
const PLUS = [-2, -5, 2, -5, 2, -2, 5, -2, 5, 2, 2, 2, 2, 5, -2, 5, -2, 2, -5, 2, -5, -2, -2, -2];

// Corners are x, y, x, y... A polygon moves without the cost of a transform or a new style.
const LOOKS = {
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

export const label = (name: MethodName): string => LABELS[name];

/** What a method is called when it is used for a rate, if it is one of those that are. */
export function rateLabel(name: MethodName): string | undefined {
  const found = Object.entries(RATE_METHODS).find(([, twin]) => twin === name);
  return found?.[0].replace("wald", "Wald");
}

export function marker(name: MethodName, x: number, y: number, kind = "", size = 1): string {
  const points = LOOKS[name].corners.map((offset, i) => tenth((i % 2 ? y : x) + size * offset));
  const edge = tenth(size * (kind === "rc-hollow" ? 1.6 : 1));
  return `<polygon class="rc-marker rc-${name} ${kind}" stroke-width="${edge}" points="${points.join(" ")}"/>`;
}

/** Many markers as one shape, which is far quicker to move than one for each. */
export function markers(name: MethodName, places: Pair[], kind: string, size: number): string {
  const { corners } = LOOKS[name];
  const sides = corners
    .slice(2)
    .map((end, i) => (size * (end - (corners[i] as number))).toFixed(2));
  const [[right = 0, down = 0], outline] = [corners, `l${sides.join(" ")}z`];
  const path = places.map(
    ([x, y]) => `M${tenth(x + size * right)} ${tenth(y + size * down)}${outline}`,
  );
  const edge = tenth(size * (kind === "rc-hollow" ? 1.6 : 1));
  return `<path class="rc-marker rc-${name} ${kind}" stroke-width="${edge}" d="${path.join("")}"/>`;
}

export function dashedCurve(name: MethodName, path: string): string {
  return `<path class="rc-curve rc-${name}" stroke-dasharray="${LOOKS[name].dash}" d="${path}"/>`;
}

/** A method's marker on its line, and its name, for use in HTML. */
export function swatch(name: MethodName, text = label(name)): string {
  const picture = dashedCurve(name, "M-14 0H14") + marker(name, 0, 0);
  return `<svg class="rc-swatch" viewBox="-14 -7 28 14" aria-hidden="true">${picture}</svg>${text}`;
}

export const keyTo = (names: MethodName[]): string =>
  names.length > 1 ? names.map((name) => `<span>${swatch(name)}</span>`).join("") : "";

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

function badge({ rank, word }: Standing): string {
  return `<span class="rc-badge rc-grade-${rank}"><span class="rc-icon"></span><span class="rc-word">${word}</span></span>`;
}

export const GRADE_KEY = `<p class="rc-key">${GRADES.map((word, rank) => badge({ rank, word })).join(" ")}</p>`;

export const note = (text: string): string =>
  text ? `<p class="rc-note">${asHtml(text)}</p>` : "";

/** A number that a program can also read, unrounded, from its attributes. */
export function reading(name: string, method: string | null, value: number, text: string): string {
  const owner = method ? ` data-method="${method}"` : "";
  return `<span data-readout="${name}"${owner} data-value="${value}">${asHtml(text)}</span>`;
}

export function gradedCoverage(
  name: string,
  value: number,
  alpha: number,
  tolerance?: number,
): string {
  const number = reading("coverage", name, value, coverageText(value, alpha));
  return `${number} ${badge(coverageStanding(value, alpha, tolerance))}`;
}

export function gradedMargin(
  name: string,
  value: number,
  goal: number,
  kind = "expected_rel_moe",
): string {
  return `${reading(kind, name, value, marginBeside(value, goal))} ${badge(marginStanding(value, goal))}`;
}

/** A warning if a tolerance that suits 95% is being used at a far higher level. */
export function onLooseTolerance(alpha: number, tolerance: number): string {
  if (tolerance < alpha / 2) return "";
  const times = significant(1 + tolerance / alpha, 2);
  return ` At ${share(1 - alpha)}, this tolerance lets a method on target miss ${times} times as often as stated.`;
}

/** The method that a sentence speaks of: the paper's favourite, if it is shown. */
export function leading(names: MethodName[]): MethodName {
  return names.includes("wilson") ? "wilson" : (names[0] as MethodName);
}

/** A table with a row for each method. */
export function readout(
  heads: string[],
  methods: MethodName[],
  cells: (name: MethodName, i: number) => string[],
  labels: string[] = [],
): string {
  const head = ["Method", ...heads].map((text) => `<th scope="col">${asHtml(text)}</th>`).join("");
  const rows = methods.map((name, i) => {
    const data = cells(name, i).map(
      (cell, j) => `<td><span class="rc-head">${asHtml(heads[j] ?? "")}</span>${cell}</td>`,
    );
    return `<tr><th scope="row">${swatch(name, labels[i])}</th>${data.join("")}</tr>`;
  });
  const body = rows.join("");
  const table = `<table class="rc-methods-table"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
  // For a table too narrow to have the words beside its marks.
  const key = [...new Set(body.match(/<span class="rc-badge.*?<\/span><\/span>/g))].sort();
  return key.length ? `${table}<p class="rc-key">${key.join(" ")}</p>` : table;
}

/** Which of several methods a verdict is for. */
export const subject = (name: string): string =>
  `<span class="rc-subject">${name}<span class="rc-unseen">: </span></span>`;
