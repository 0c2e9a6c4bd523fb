// Section 3: intervals from repeated samples, and why their coverage jumps.

import { alphaSlider, buttons, METHOD_OPTIONS, nSlider, pSlider, radios } from "../../ui/controls";
import type { Explorer, Store } from "../../ui/explorer";
import { METHOD_TABLE } from "../../ui/method-table";
import { amount } from "../../wording/format";
import { distributionPanel, layOut, pilePanel, sharePanel } from "./charts";
import { core, type Samples, type State } from "./core";

const drawMore = (by: number) => (store: Store<State>) =>
  store.glide(
    (state) => state.draws,
    by,
    (draws) => ({ draws: Math.min(draws, core.limits("draws").high) }),
  );

function startAfresh(store: Store<State>): void {
  const seeds = core.limits("seed").high + 1;
  store.update({ draws: 0, seed: (store.state().seed + 1) % seeds });
}

export const sampling: Explorer<State, Samples> = {
  core,
  ...METHOD_TABLE,
  controls: [
    nSlider({ hint: (n, { p }) => `np = ${amount(n * p)}` }),
    pSlider(),
    alphaSlider(),
    buttons(
      ["Draw 1", drawMore(1)],
      ["Draw 100", drawMore(100)],
      ["Draw 10,000", drawMore(10000)],
      ["Start afresh", startAfresh],
    ),
    radios("Method", "method", METHOD_OPTIONS),
  ],
  draw: (result, canvas) =>
    layOut(canvas, {
      pile: (...size) => pilePanel(result, ...size),
      counts: (...size) => distributionPanel(result, ...size),
      share: (...size) => sharePanel(result, ...size),
    }),
};
