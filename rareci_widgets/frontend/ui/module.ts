// A module for some explorers: anywidget calls its `render`, and static pages need no call.

import type { Model } from "../core/state";
import type { Explorer } from "./explorer";
import { mount } from "./shell";
import { mountCopies, type State } from "./static-pages";

/** Show an explorer, and show it afresh whenever Python offers it other methods. */
function showLive(explorer: Explorer<State>, model: Model, host: HTMLElement): () => void {
  const show = () => mount(explorer.forModel?.(model) ?? explorer, model, host);
  host.classList.add("rareci-widget");
  let close = show();
  function showAfresh(): void {
    close();
    close = show();
  }
  model.on("change:_offers", showAfresh);
  return () => {
    model.off("change:_offers", showAfresh);
    close();
  };
}

export function moduleFor(explorers: Record<string, unknown>) {
  const explorerOf = (kind: unknown) => explorers[String(kind)] as Explorer<State>;
  mountCopies(explorerOf);
  return {
    render: ({ model, el }: { model: Model; el: HTMLElement }) =>
      showLive(explorerOf(model.get("_kind")), model, el),
  };
}
