// What the chart and the words share: the settings, and each method's bounds.

import { ceiling, type Interval, interval, type MethodName, type Side } from "../../stats/methods";
import { leading } from "../../ui/marks";
import { type Unit, unitFor } from "../../ui/units";

export interface State {
  x: number;
  n: number;
  alpha: number;
  rel_moe: number;
  methods: MethodName[];
  side: Side;
  per: number | null;
}

export type Found = Interval & { name: MethodName };

export interface Study extends State {
  found: Found[];
  /** The interval that the sentence speaks of. */
  lead: Found;
  ceiling: number;
  unit: Unit;
  /** Whether there is a relative margin. */
  measured: boolean;
}

export function studyOf(state: State): Study {
  const { x, n, alpha, methods, side } = state;
  const found = methods.map((name) => ({ name, ...interval(name, x, n, alpha, side) }));
  const lead = found[methods.indexOf(leading(methods))] as Found;
  const most = ceiling(x, n, alpha);
  return {
    ...state,
    found,
    lead,
    ceiling: most,
    unit: unitFor(state.per, [x / n, lead.lower, lead.upper % 1, most]),
    measured: x > 0 && side === "two-sided",
  };
}
