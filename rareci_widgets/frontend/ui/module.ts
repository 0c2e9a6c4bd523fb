// A module for some explorers: anywidget calls its `render`, and static pages need no call.

import type { Model } from "../core/state";
import type { Explorer } from "./explorer";
import { mount } from "./shell";
import { mountCopies, type State } from "./static-pages";

export function moduleFor(explorers: Record<string, unknown>) {
  const explorerOf = (kind: unknown) => explorers[String(kind)] as Explorer<State>;
  mountCopies(explorerOf);
  return {
    render: ({ model, el }: { model: Model; el: HTMLElement }) =>
      mount(explorerOf(model.get("_kind")), model, el),
  };
}
