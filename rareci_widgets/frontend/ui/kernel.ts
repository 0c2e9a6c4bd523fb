// Asks Python for the methods that the page cannot compute, and says how that is going.

import type { Answer, Offer, Supply } from "../core/messages";
import type { Model } from "../core/state";
import { type Comparing, describeSupply } from "../core/supplied-core";
import { statusOf } from "../core/supply";
import { create, find } from "./dom";
import type { Mounted } from "./explorer";
import { fill } from "./fill";

// In milliseconds: how long the settings must rest, and how long a wait needs an explanation.
const REST = 50;
const LONG_WAIT = 2000;

const NO_ANSWER: Answer = { request: 0, settings: null, numbers: {}, errors: {} };

export function supplyIn(model: Model): Supply {
  return {
    offers: (model.get("_offers") ?? []) as Offer[],
    answer: { ...NO_ANSWER, ...(model.get("_answer") as Answer | undefined) },
    progress: String(model.get("_progress") ?? ""),
    // A copy for a static page is saved without this.
    live: model.get("_request") !== undefined,
  };
}

export function followKernel(model: Model, { root, state, redraw, signal }: Mounted<Comparing>) {
  const line = create(`<p class="rc-supply" role="status"></p>`);
  let resting = 0;
  let waiting = 0;

  function isWaiting(): boolean {
    const statuses = state().methods.map((key) => statusOf(key, state(), supplyIn(model)));
    return statuses.includes("outdated") || statuses.includes("awaited");
  }

  /** Only one request is out at a time, so a drag cannot queue up work. */
  function ask(): void {
    const request = Number(model.get("_request"));
    if (request > supplyIn(model).answer.request) return;
    model.set("_request", request + 1);
    model.save_changes();
  }

  const describe = (slow: boolean) => fill(line, describeSupply(state(), supplyIn(model), slow));

  function stopTimers(): void {
    clearTimeout(resting);
    clearTimeout(waiting);
  }

  function update(): void {
    stopTimers();
    describe(false);
    root.toggleAttribute("data-waiting", isWaiting());
    if (!isWaiting()) return;
    resting = window.setTimeout(ask, REST);
    waiting = window.setTimeout(() => describe(true), LONG_WAIT);
  }

  function answered(): void {
    // The same message may have changed the settings, which are read only after it.
    queueMicrotask(() => {
      if (signal.aborted) return;
      redraw();
      update();
    });
  }

  find(root, ".rc-stale").before(line);
  root.addEventListener("rareci-change", update, { signal });
  const progressed = () => describe(true);
  model.on("change:_answer", answered);
  model.on("change:_progress", progressed);
  signal.addEventListener("abort", () => {
    stopTimers();
    model.off("change:_answer", answered);
    model.off("change:_progress", progressed);
  });
  update();
}
