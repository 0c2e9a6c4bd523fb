// The one module behind every explorer: anywidget calls `render`, and static pages need no call.

import { intervals } from "./explorers/intervals";
import { performance } from "./explorers/performance";
import { planning } from "./explorers/planning";
import { sampling } from "./explorers/sampling";
import { table } from "./explorers/table";
import { tradeoff } from "./explorers/tradeoff";
import { mountCopies, type State } from "./ui/copies";
import type { Explorer } from "./ui/explorer";
import { mount } from "./ui/shell";
import type { Model } from "./ui/store";

// Exported so that tests can hold the shipped code to Python's answers.
export * as stats from "./stats";
export { parseNumber } from "./ui/parse";

const EXPLORERS: Record<string, unknown> = {
  performance,
  intervals,
  sampling,
  planning,
  tradeoff,
  table,
};
const explorerOf = (kind: unknown) => EXPLORERS[String(kind)] as Explorer<State>;

mountCopies(explorerOf);

export default {
  render: ({ model, el }: { model: Model; el: HTMLElement }) =>
    mount(explorerOf(model.get("_kind")), model, el),
};
