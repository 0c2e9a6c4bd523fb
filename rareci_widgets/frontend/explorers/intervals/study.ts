// What the chart and the words share: the settings, and each method's bounds.

import { TRIALS } from "../../stats/kinds";
import { type Interval, interval, type MethodName, type Side } from "../../stats/methods";
import { leading } from "../../ui/marks";
import type { Question } from "../../ui/question";
import type { Unit } from "../../ui/units";
import { type Assessment, assess } from "../../wording/study";

export interface State extends Question {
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
  /** The method that the verdict speaks of, assessed. */
  lead: Assessment;
  unit: Unit;
  /** Whether there is a relative margin. */
  measured: boolean;
}

export function studyOf(state: State): Study {
  const { x, n, alpha, methods, side, rel_moe: goal } = state;
  const found = methods.map((name) => ({ name, ...interval(name, x, n, alpha, side) }));
  const lead = assess({
    ...state,
    kind: TRIALS,
    size: n,
    method: leading(methods),
    goal,
  });
  return { ...state, found, lead, unit: lead.unit, measured: x > 0 && side === "two-sided" };
}
