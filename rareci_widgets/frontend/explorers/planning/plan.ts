// A method's plan, and what it buys.

import { atLeast } from "../../stats/distributions";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { assuredSampleSize, eventsNeeded, sampleSize } from "../../stats/planning";

export interface State {
  p: number;
  true_p: number | null;
  alpha: number;
  margin: "relative" | "fixed";
  rel_moe: number;
  moe: number;
  methods: MethodName[];
  per: number | null;
}

export const ASSURED = 0.9;
export const truth = (state: State) => state.true_p ?? state.p;

export function sizeAt(name: MethodName, state: State, p: number): number {
  return sampleSize(name, p, state.margin === "fixed" ? state.moe : state.rel_moe * p, state.alpha);
}

export function planOf(name: MethodName, state: State) {
  const { alpha, rel_moe } = state;
  const [n, p] = [sizeAt(name, state, state.p), truth(state)];
  const events = eventsNeeded(name, n, rel_moe, alpha);
  return {
    name,
    n,
    events,
    assurance: atLeast(events, n, p),
    // Only the words need these, and they are asked for less often than the charts.
    get coverage() {
      return coverage(name, n, p, alpha);
    },
    get margin() {
      return expectedRelMoe(name, n, p, alpha);
    },
    get assured() {
      return assuredSampleSize(name, p, rel_moe, alpha, ASSURED);
    },
  };
}

export type Plan = ReturnType<typeof planOf>;
