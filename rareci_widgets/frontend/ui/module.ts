// A module for some explorers: anywidget calls its `render`, and static pages need no call.

import type { Model } from "../core/state";
import type { Explorer } from "./explorer";
import { handleIn } from "./handle";
import { mount } from "./shell";
import { mountCopies, type State } from "./static-pages";

/** Show an explorer, and show it afresh whenever Python offers it other methods. */
function showLive(explorer: Explorer<State>, model: Model, host: HTMLElement): () => void {
  host.classList.add("rareci-widget");
  if (!explorer.forModel) return mount(explorer, model, host);
  const { forModel } = explorer;
  let close = mount(forModel(model), model, host);
  const { methods: _, ...opening } = handleIn<State>(host).get();
  function showAfresh(): void {
    close();
    close = mount(forModel(model), model, host, undefined, opening);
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
