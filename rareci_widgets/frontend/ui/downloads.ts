// The charts as a file, and handing a file to the reader.

import { asSpeech } from "../wording/format";
import { create } from "./dom";
import type { Panel } from "./explorer";

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linejoin",
  "stroke-linecap",
  "opacity",
];
const TYPE = ["font-weight", "text-anchor", "paint-order"];

/** The panels as one SVG file that needs no style sheet. `root` supplies the theme. */
export function asSvgFile(
  root: HTMLElement,
  panels: Panel[],
  caption: string,
  legend: string,
): string {
  let width = 12;
  const parts = panels.map((panel) => {
    const part = `<g transform="translate(${width} 34)">${panel.svg}</g>`;
    width += panel.width + 16;
    return part;
  });
  width = Math.max(width, 760);
  const height = Math.max(0, ...panels.map((panel) => panel.height)) + 70;
  const svg = create<SVGSVGElement>(`
    <svg viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-size="12"
      font-family="Helvetica, Arial, sans-serif" class="rc-file">
      <title>${asSpeech(panels.map((panel) => panel.description).join(" "))}</title>
      <rect class="rc-paper" width="${width}" height="${height}"/>
      <text x="13" y="20" class="rc-muted">${caption}</text>${parts.join("")}
      <g transform="translate(13 ${height - 16})">${legend}</g>
    </svg>`);
  root.append(svg);
  for (const shape of svg.querySelectorAll("circle, line, path, polygon, rect, text")) {
    const style = getComputedStyle(shape);
    for (const name of shape.tagName === "text" ? [...PAINT, ...TYPE] : PAINT) {
      shape.setAttribute(name, style.getPropertyValue(name));
    }
  }
  svg.remove();
  return new XMLSerializer().serializeToString(svg);
}

export function download(name: string, type: string, content: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  // Safari reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
