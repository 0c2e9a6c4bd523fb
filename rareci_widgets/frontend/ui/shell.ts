// Everything that explorers share: the frame, presets, drawing, and cleaning up.

import { clamp } from "../stats/search";
import { css } from "../styles";
import { stack, unitMenu } from "./controls";
import { addStyles, create, find, keepKeys } from "./dom";
import type { Explorer, Panel, Settings } from "./explorer";
import { fill } from "./fill";
import { guide } from "./guide";
import { keyTo } from "./marks";
import { memory } from "./memory";
import { panelViews } from "./panels";
import { onPhrase, settingsIn } from "./phrases";
import { presenter } from "./presenting";
import { createStore, type Model, same } from "./store";
import { toolbar } from "./toolbar";
import { wordsView } from "./words";

/** What a static page adds to an explorer. */
export interface Page<S> {
  /** The state that Reset returns to, which a link may have overridden. */
  defaults: S;
  problem?: string | undefined;
  presenting: boolean;
  /** Whether a link has named settings, which must then be in view. */
  linked?: boolean;
  /** Whether it fills a slide, whose deck sends it "rareci-step" events. */
  staged?: boolean;
  link(state: S, presenting: boolean): string;
  /** Called once the state has stopped changing. */
  settled(state: S, presenting: boolean): void;
}

function frameMarkup<S>({ title, presets }: Explorer<S>): string {
  const options = presets.map(({ label }, i) => `<option value="${i}">${label}</option>`);
  return `
    <div class="rareci" role="group" aria-label="${title}">
      <div class="rc-frame" tabindex="-1">
        <div class="rc-header">
          <span class="rc-name">${title}</span>
          <button type="button" class="rc-step" data-step="-1" aria-label="Previous example">‹</button>
          <select aria-label="Examples"><option value="" hidden>Examples…</option>${options.join("")}</select>
          <button type="button" class="rc-step" data-step="1" aria-label="Next example">›</button>
          <button type="button" class="rc-present">Present</button>
        </div>
        <p class="rc-notice" role="alert"></p>
        <p class="rc-refusal" role="alert"></p>
        <p class="rc-legend"></p>
        <div class="rc-charts"></div>
        <p class="rc-stale">Out of date: this is for the last value that was allowed.</p>
        <p class="rc-sentence"></p>
        <div class="rc-readout"></div>
        <p class="rc-spoken" aria-live="polite"></p>
      </div>
    </div>`;
}

function showProblem(notice: HTMLElement, problem: string | undefined): void {
  const text = problem ? `A setting from outside is not being shown. ${problem}` : "";
  if (notice.textContent !== text) notice.textContent = text;
}

/** Show an explorer in `host`. Returns the function that removes it and all that it holds. */
export function mount<S extends Settings>(
  explorer: Explorer<S>,
  model: Model,
  host: HTMLElement,
  page?: Page<S>,
): () => void {
  const style = () => [css, explorer.css].map((sheet) => sheet && addStyles(host, sheet));
  style();
  const life = new AbortController();
  const root = create(frameMarkup(explorer));
  const [frame, charts] = [find(root, ".rc-frame"), find(root, ".rc-charts")];
  const select = find<HTMLSelectElement>(root, "select");
  const refusal = find(root, ".rc-refusal");
  const legend = find(root, ".rc-legend");
  const store = createStore(explorer, model, changed, life.signal);
  const defaults = page?.defaults ?? store.state();
  const remembered = memory(store.dragging);
  const showPanels = panelViews(charts, life.signal);
  const words = wordsView(root, life.signal);
  const controls = stack(explorer.controls)(store);
  const units = unitMenu<S>()(store);
  let panels: Panel[] = [];
  let size = { width: 720, height: 290, scale: 1 };
  let preset = -1;
  let timer = 0;
  let resizing = 0;

  function render(): void {
    const state = store.state();
    const scene = explorer.draw(state, {
      ...size,
      ...remembered,
      presenting: filling(),
      shows: guidance.shows,
    });
    panels = scene.panels;
    controls.show(state);
    units.show(state);
    showProblem(refusal, store.problem());
    markIfStale();
    charts.classList.toggle("rc-beside", scene.beside === true);
    fill(legend, guidance.shows("methods") ? "" : keyTo(scene.unnamed ?? []));
    showPanels(panels, size.scale, store.dragging());
    words.show(scene, store.dragging());
    const matches = (i: number) =>
      Object.entries(explorer.presets[i]?.values ?? { none: 0 }).every(([name, value]) =>
        same(state[name as keyof S], value),
      );
    const match = matches(preset) ? preset : explorer.presets.findIndex((_, i) => matches(i));
    if (match >= 0) preset = match;
    const choice = match < 0 ? "" : String(match);
    if (select.value !== choice) select.value = choice;
  }

  /** A refused value stays in its box, so what is drawn is no longer for what the boxes say. */
  function markIfStale(): void {
    const refused = root.querySelector(".rc-number:not([hidden]) [aria-invalid=true]");
    root.toggleAttribute("data-stale", Boolean(refused ?? store.problem()));
  }

  function changed(): void {
    render();
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      words.speak();
      page?.settled(store.state(), presentation.active());
    }, 250);
  }

  /** Read the room for charts. Returns whether it has changed. */
  function measure(): boolean {
    if (!charts.clientWidth) return false;
    const scale = Number.parseFloat(getComputedStyle(frame).fontSize) / 14;
    const width = Math.max(Math.floor(charts.clientWidth / scale), 240);
    const usual = guidance.focused() && width < 560 ? 230 : 290;
    const height = filling() ? Math.max(Math.floor(charts.clientHeight / scale), 150) : usual;
    const before = size;
    size = { width, height, scale };
    return !same(before, size);
  }

  /** Go to a whole new state, dropping any half-typed text and its message. */
  function load(values: Partial<S>): void {
    for (const box of root.querySelectorAll("[aria-invalid=true]")) {
      box.dispatchEvent(new Event("restore"));
    }
    find(root, ".rc-notice").textContent = "";
    store.update(values);
  }

  function choose(index: number): void {
    preset = clamp(index, 0, explorer.presets.length - 1);
    load(explorer.presets[preset]?.values ?? {});
  }

  const presentButton = find(root, ".rc-present");
  const presentation = presenter(
    root,
    frame,
    (by) => (guidance.focused() && guidance.play((at) => at + by)) || choose(preset + by),
    () => {
      presentButton.textContent = presentation.active() ? "Exit" : "Present";
      measure();
      changed();
    },
    life.signal,
  );
  presentButton.addEventListener("click", () =>
    presentation.active() ? presentation.stop() : presentation.start(),
  );
  keepKeys(root);
  root.addEventListener("rareci-validity", markIfStale);
  select.addEventListener("change", () => choose(Number(select.value)));
  for (const button of root.querySelectorAll<HTMLElement>(".rc-step")) {
    button.addEventListener("click", () => choose(preset + Number(button.dataset.step)));
  }

  if (!explorer.presets.length)
    for (const part of [select, ...root.querySelectorAll(".rc-step")]) part.remove();
  find(root, ".rc-readout").addEventListener("click", ({ target }) => {
    const button = (target as Element).closest("button");
    if (button) explorer.onClick?.(button, store);
  });

  legend.before(controls.element);
  const filling = () => presentation.active() || page?.staged === true;
  const guidance = guide(
    frame,
    model,
    (settings, afresh) => {
      const wanted = { ...store.state(), ...settings };
      load(afresh || explorer.conflict?.(wanted) ? { ...defaults, ...settings } : wanted);
    },
    () => {
      measure();
      render();
    },
    explorer.long === true,
    life.signal,
  );
  guidance.open(page?.linked === true);
  if (page?.staged) frame.classList.add("rc-presenting");
  host.addEventListener(
    "rareci-step",
    (event) => guidance.play(() => (event as CustomEvent).detail),
    life,
  );
  onPhrase(host, life.signal, (phrase) => {
    load({ ...defaults, ...settingsIn(phrase, explorer.fields) });
    guidance.reveal(Object.keys(phrase));
  });
  frame.append(
    toolbar({
      explorer,
      root,
      name: `rareci-${model.get("_kind")}`,
      state: store.state,
      panels: () => panels,
      reset: () => load(explorer.reset?.(store.state(), defaults) ?? defaults),
      link: page && (() => page.link(store.state(), presentation.active())),
    }),
  );
  find(root, ".rc-tools .rc-choices").append(units.element);
  find(root, ".rc-notice").textContent = page?.problem ?? "";
  host.replaceChildren(root);
  measure();
  render();
  if (page?.presenting) presentation.start();

  // Drawing inside the observer would resize what it observes, which browsers report as an error.
  const observer = new ResizeObserver(() => {
    cancelAnimationFrame(resizing);
    resizing = requestAnimationFrame(() => {
      style(); // The host may have been put in its place only after the first drawing.
      if (measure()) render();
    });
  });
  observer.observe(charts);

  return () => {
    life.abort();
    observer.disconnect();
    clearTimeout(timer);
    cancelAnimationFrame(resizing);
    root.remove();
  };
}
