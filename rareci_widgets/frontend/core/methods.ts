// How a method is named, and which one a sentence speaks of.

import { LABELS, type MethodName } from "../stats/methods";
import { RATE_METHODS } from "../stats/rates";

/** A colour, a marker and dashes: those of one of the page's own methods, or a further set. */
export type Look = MethodName | `other-${number}`;

export interface Method {
  /** Its name in read-outs and rows, which may be any text. */
  name: string;
  /** Its name for the reader, as markup. */
  label: string;
  look: Look;
  /** What Python sent for it, if the page cannot compute it. Its curves change with this. */
  supplied?: unknown;
  /** Whether its numbers are for earlier settings, while Python computes new ones. */
  outdated?: boolean;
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
