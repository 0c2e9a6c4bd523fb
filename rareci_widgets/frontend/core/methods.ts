// How a method is named, and which one a sentence speaks of.

import { LABELS, type MethodName } from "../stats/methods";
import { RATE_METHODS } from "../stats/rates";

export interface Method {
  /** Its name in read-outs and rows. */
  name: string;
  label: string;
  /** Whose colour, marker and dashes it is drawn with. */
  look: MethodName;
}

export const methodCalled = (name: MethodName): Method => ({
  name,
  label: LABELS[name],
  look: name,
});

/** What a method is called when it is used for a rate, if it is one of those that are. */
export function rateLabel(name: MethodName): string | undefined {
  const found = Object.entries(RATE_METHODS).find(([, binomial]) => binomial === name);
  return found?.[0].replace("wald", "Wald");
}

/** The method that a sentence speaks of: the paper's favourite, if it is shown. */
export function mainMethod<M extends { name: string }>(methods: M[]): M {
  return methods.find(({ name }) => name === "wilson") ?? (methods[0] as M);
}
