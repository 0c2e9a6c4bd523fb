// Everything that explorers share: the frame, presets, drawing, and cleaning up.

import { createCache } from "../core/cache";
import type { Core, Result, Settings } from "../core/explorer";
import { same } from "../core/same";
import { keepState, type Model } from "../core/state";
import { css } from "../styles";
import { stack, unitMenu } from "./controls";
import { addStyles, create, find, keepKeys } from "./dom";
import { examplesMarkup, examplesMenu } from "./examples";
import type { Explorer, Panel } from "./explorer";
import { fill } from "./fill";
import { guide } from "./guide";
import { attachHandle } from "./handle";
import { createHold } from "./holding";
import { keyTo } from "./marks";
import { panelViews } from "./panels";
import { onPhrase, settingsIn } from "./phrases";
import { presenter } from "./presenting";
import { createStore } from "./store";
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

function frameMarkup<S>({ title, presets }: Core<S>): string {
  return `
    <div class="rareci" role="group" aria-label="${title}">
      <div class="rc-frame" tabindex="-1">
        <div class="rc-header">
          <span class="rc-name">${title}</span>
          ${examplesMarkup(presets)}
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

/**
 * Show an explorer in `host`. Returns the function that removes it and all that it holds.
 * `opening` has settings for Reset to go back to, if it is being shown for a second time.
 */
export function mount<S extends Settings>(
  explorer: Explorer<S>,
  model: Model,
  host: HTMLElement,
  page?: Page<S>,
  opening?: Partial<S>,
): () => void {
  const { core } = explorer;
  const life = new AbortController();
  const root = create(frameMarkup(core));
  const frame = find(root, ".rc-frame");
  const charts = find(root, ".rc-charts");
  const refusal = find(root, ".rc-refusal");
  const legend = find(root, ".rc-legend");
  const keeper = keepState(core, model, stateChanged);
  const store = createStore(keeper, render, life.signal);
  const defaults = page?.defaults ?? { ...store.state(), ...opening };
  const cached = createCache();
  const hold = createHold(store.dragging);
  const showPanels = panelViews(charts, life.signal);
  const words = wordsView(explorer, root, life.signal);
  const examples = examplesMenu(find(root, ".rc-header"), core.presets, load);
  const controls = stack(explorer.controls)(store);
  const units = unitMenu<S>()(store);
  let result: Result;
  let panels: Panel[] = [];
  let size = { width: 720, height: 290, scale: 1 };
  let timer = 0;
  let resizing = 0;

  function applyStyles(): void {
    addStyles(host, css);
    if (explorer.css) addStyles(host, explorer.css);
  }

  const fillsTheScreen = () => presentation.active() || page?.staged === true;
  const context = () => ({ cached, presenting: fillsTheScreen(), shows: guidance.shows });

  function render(): void {
    const state = store.state();
    result = core.compute(state, context());
    const drawn = explorer.draw(result, { ...context(), ...size, hold });
    panels = drawn.panels;
    controls.show(state);
    units.show(state);
    examples.show(state);
    showProblem(refusal, keeper.problem());
    markIfStale();
    charts.classList.toggle("rc-beside", drawn.beside === true);
    fill(legend, guidance.shows("methods") ? "" : keyTo(drawn.unnamed ?? []));
    showPanels(panels, size.scale, store.dragging());
    words.show(result, store.dragging());
  }

  /** A refused value stays in its box, so what is drawn is no longer for what the boxes say. */
  function markIfStale(): void {
    const refused = root.querySelector(".rc-number:not([hidden]) [aria-invalid=true]");
    root.toggleAttribute("data-stale", Boolean(refused ?? keeper.problem()));
  }

  function stateChanged(): void {
    changed();
    root.dispatchEvent(new Event("rareci-change", { bubbles: true }));
  }

  function changed(): void {
    render();
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      words.speak();
      page?.settled(store.state(), presentation.active());
    }, 250);
  }

  /** Measure the space for charts. Returns whether it has changed. */
  function measure(): boolean {
    if (!charts.clientWidth) return false;
    const scale = Number.parseFloat(getComputedStyle(frame).fontSize) / 14;
    const width = Math.max(Math.floor(charts.clientWidth / scale), 240);
    const usual = guidance.focused() && width < 560 ? 230 : 290;
    const height = fillsTheScreen()
      ? Math.max(Math.floor(charts.clientHeight / scale), 150)
      : usual;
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

  /** A clicker goes through a guided explorer's steps, and any other's presets. */
  function step(by: number): void {
    const played = guidance.focused() && guidance.play((at) => at + by);
    if (!played) examples.step(by);
  }

  const presentButton = find(root, ".rc-present");
  const presentation = presenter(
    root,
    frame,
    step,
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
  find(root, ".rc-readout").addEventListener("click", ({ target }) => {
    const button = (target as Element).closest("button");
    if (button) explorer.onClick?.(button, result, store);
  });

  legend.before(controls.element);
  const guidance = guide(
    frame,
    model,
    (settings, afresh) => {
      const wanted = { ...store.state(), ...settings };
      load(afresh || core.conflict?.(wanted) ? { ...defaults, ...settings } : wanted);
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
    load({ ...defaults, ...settingsIn(phrase, core.fields) });
    guidance.reveal(Object.keys(phrase));
  });
  result = core.compute(store.state(), context());
  frame.append(
    toolbar({
      core,
      root,
      name: `rareci-${model.get("_kind")}`,
      state: store.state,
      result: () => result,
      panels: () => panels,
      reset: () => load(core.reset?.(store.state(), defaults) ?? defaults),
      link: page && (() => page.link(store.state(), presentation.active())),
    }),
  );
  find(root, ".rc-tools .rc-choices").append(units.element);
  find(root, ".rc-notice").textContent = page?.problem ?? "";
  attachHandle(root, core, store.state, load);
  applyStyles();
  host.replaceChildren(root);
  measure();
  render();
  explorer.onMount?.({ root, state: store.state, redraw: changed, signal: life.signal });
  if (page?.presenting) presentation.start();

  // Drawing inside the observer would resize what it observes, which browsers report as an error.
  const observer = new ResizeObserver(() => {
    cancelAnimationFrame(resizing);
    resizing = requestAnimationFrame(() => {
      applyStyles(); // The host may have been put in its place only after the first drawing.
      if (measure()) render();
    });
  });
  observer.observe(charts);

  return () => {
    life.abort();
    keeper.close();
    observer.disconnect();
    clearTimeout(timer);
    cancelAnimationFrame(resizing);
    root.remove();
  };
}
