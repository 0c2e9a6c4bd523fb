// What the tests may ask of the page's code under Node. headless.py makes the calls.

import { EXPLORERS } from "../../rareci_widgets/frontend/catalogue";
import { createCache } from "../../rareci_widgets/frontend/core/cache";
import { type Result, WHOLE } from "../../rareci_widgets/frontend/core/explorer";
import { asCsv, asPython, asText } from "../../rareci_widgets/frontend/core/exports";
import { type Query, readLink, unknownNameProblem } from "../../rareci_widgets/frontend/core/links";
import { InputError } from "../../rareci_widgets/frontend/core/parse";
import { keepState, modelOf, type StateKeeper } from "../../rareci_widgets/frontend/core/state";
import { checkChanges } from "../../rareci_widgets/frontend/core/validity";
import { openTable } from "../../rareci_widgets/frontend/explorers/counts/core";
import { againstN, againstP } from "../../rareci_widgets/frontend/stats/curves";
import { interval } from "../../rareci_widgets/frontend/stats/methods";
import { coverage, expectedRelMoe } from "../../rareci_widgets/frontend/stats/performance";
import {
  assurance,
  assuredSampleSize,
  sampleSize,
} from "../../rareci_widgets/frontend/stats/planning";
import { funnelLimits } from "../../rareci_widgets/frontend/stats/variation";
import { decodeText, gridOf, TableError } from "../../rareci_widgets/frontend/tables/text";
import type { Explorer, Store } from "../../rareci_widgets/frontend/ui/explorer";
import { readoutMarkup, sentenceMarkup } from "../../rareci_widgets/frontend/ui/readout";
import { asHtml } from "../../rareci_widgets/frontend/wording/format";

export { parseNumber } from "../../rareci_widgets/frontend/core/parse";
export { judge } from "../../rareci_widgets/frontend/questions/judge";

type State = Record<string, unknown>;

/** Whether an error is one whose message the page would show to the reader. */
export function isRefusal(error: unknown): boolean {
  return error instanceof InputError || error instanceof TableError;
}

const STATISTICS: Record<string, (...values: never[]) => unknown> = {
  againstN,
  againstP,
  assurance,
  assuredSampleSize,
  coverage,
  expectedRelMoe,
  funnelLimits,
  interval,
  sampleSize,
};

/** One of the statistical functions, called with each list of arguments. */
export function computeEach(name: string, calls: never[][]): unknown[] {
  const compute = STATISTICS[name];
  if (!compute) throw new Error(`The harness has no function ${name}.`);
  return calls.map((values) => compute(...values));
}

function explorerOf(kind: string): Explorer<State> {
  return (EXPLORERS as Record<string, unknown>)[kind] as Explorer<State>;
}

/** The state that an address gives to a page's only explorer, and any complaint about it. */
export function followLink(kind: string, search: string) {
  const { core } = explorerOf(kind);
  const query: Query = [...new URLSearchParams(search)];
  const { state, problem } = readLink(core, kind, core.defaults, query);
  return { state, problem: problem ?? unknownNameProblem([kind], query) };
}

/** An explorer as the shell drives it, without the elements. */
class HeadlessExplorer {
  private readonly explorer: Explorer<State>;
  private readonly keeper: StateKeeper<State>;
  private readonly context = { ...WHOLE, cached: createCache() };

  constructor(kind: string, settings: State) {
    const general = explorerOf(kind);
    this.explorer = general.forModel?.(modelOf(settings)) ?? general;
    const { core } = this.explorer;
    this.keeper = keepState(core, modelOf({ ...core.defaults, ...settings }), () => {});
  }

  private result(): Result {
    return this.explorer.core.compute(this.keeper.get(), this.context);
  }

  get() {
    return this.keeper.get();
  }

  set(changes: State) {
    checkChanges(this.explorer.core, this.keeper.get(), changes);
    this.keeper.set(changes);
  }

  problem() {
    return this.keeper.problem();
  }

  presets() {
    return this.explorer.core.presets.map(({ values }) => values);
  }

  markup() {
    const result = this.result();
    const canvas = { ...this.context, width: 720, height: 290, hold: <T>(_: string, v: T) => v };
    const { panels } = this.explorer.draw(result, canvas);
    return {
      charts: panels.map((panel) => panel.html ?? panel.svg).join(""),
      sentence: asHtml(sentenceMarkup(result)),
      readout: readoutMarkup(this.explorer, result, false),
    };
  }

  quote() {
    return asText(this.result().quote?.() ?? "");
  }

  python() {
    return asPython(this.explorer.core, this.keeper.get());
  }

  csv() {
    return asCsv(this.explorer.core, this.keeper.get(), this.result());
  }

  /** Press the button in the details that has these data attributes. */
  click(dataset: DOMStringMap) {
    const store = { state: this.keeper.get, update: this.keeper.set } as Store<State>;
    this.explorer.onClick?.({ dataset } as HTMLElement, this.result(), store);
  }

  paste(text: string) {
    this.keeper.set(openTable(gridOf(text, "the pasted cells")));
  }

  openFile(name: string, base64: string) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const [text] = decodeText(bytes);
    this.keeper.set(openTable(gridOf(text, name)));
  }
}

const opened: HeadlessExplorer[] = [];

/** Returns the number by which `callExplorer` knows it. */
export function openExplorer(kind: string, settings: State): number {
  opened.push(new HeadlessExplorer(kind, settings));
  return opened.length - 1;
}

export function callExplorer(id: number, method: keyof HeadlessExplorer, ...values: unknown[]) {
  const explorer = opened[id] as HeadlessExplorer;
  return Reflect.apply(explorer[method], explorer, values);
}
