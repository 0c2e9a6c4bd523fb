// The menu of an explorer's presets, with a button for the previous one and the next.

import type { Preset } from "../core/explorer";
import { same } from "../core/same";
import { clamp } from "../stats/search";

export function examplesMarkup<S>(presets: Preset<S>[]): string {
  if (!presets.length) return "";
  const options = presets.map(({ label }, i) => `<option value="${i}">${label}</option>`);
  return `
    <button type="button" class="rc-step" data-step="-1" aria-label="Previous example">‹</button>
    <select aria-label="Examples"><option value="" hidden>Examples…</option>${options.join("")}</select>
    <button type="button" class="rc-step" data-step="1" aria-label="Next example">›</button>`;
}

export function examplesMenu<S>(
  header: HTMLElement,
  presets: Preset<S>[],
  load: (values: Partial<S>) => void,
) {
  const select = header.querySelector("select");
  // The last preset that was shown, from which the buttons go on after the reader's own changes.
  let current = -1;

  function choose(index: number): void {
    current = clamp(index, 0, presets.length - 1);
    load(presets[current]?.values ?? {});
  }

  function matches(state: S, preset: Preset<S> | undefined): boolean {
    if (!preset) return false;
    const values = Object.entries(preset.values) as [keyof S, unknown][];
    return values.every(([name, value]) => same(state[name], value));
  }

  select?.addEventListener("change", () => choose(Number(select.value)));
  for (const button of header.querySelectorAll<HTMLElement>(".rc-step")) {
    button.addEventListener("click", () => choose(current + Number(button.dataset.step)));
  }

  return {
    step: (by: number) => choose(current + by),
    show(state: S): void {
      const match = matches(state, presets[current])
        ? current
        : presets.findIndex((preset) => matches(state, preset));
      if (match >= 0) current = match;
      const choice = match < 0 ? "" : String(match);
      if (select && select.value !== choice) select.value = choice;
    },
  };
}
