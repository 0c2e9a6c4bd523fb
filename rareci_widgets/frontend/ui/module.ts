// A module for some explorers: anywidget calls its `render`, and static pages need no call.

import type { Model } from "../core/state";
import type { Explorer } from "./explorer";
import { mount } from "./shell";
import { mountCopies, type State } from "./static-pages";

function showLive(explorer: Explorer<State>, model: Model, host: HTMLElement): () => void {
  host.classList.add("rareci-widget");
  return explorer.showLive?.(model, host) ?? mount(explorer, model, host);
}

export function moduleFor(explorers: Record<string, unknown>) {
  const explorerOf = (kind: unknown) => explorers[String(kind)] as Explorer<State>;
  mountCopies(explorerOf);
  return {
    render: ({ model, el }: { model: Model; el: HTMLElement }) =>
      showLive(explorerOf(model.get("_kind")), model, el),
  };
}
