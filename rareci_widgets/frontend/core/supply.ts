// Methods that the page cannot compute, whose numbers Python supplies.

import { LABELS, type MethodName } from "../stats/methods";
import { escapeMarkup } from "../wording/format";
import type { Context } from "./explorer";
import type { Offer, Supply } from "./messages";
import { type Method, methodCalled } from "./methods";
import { same } from "./same";

/**
 * Where a method's numbers stand. "outdated" and "awaited" ones have been asked for, and only the
 * first has older numbers to show meanwhile. "unavailable" ones have no kernel to ask.
 */
export type Status = "current" | "outdated" | "awaited" | "failed" | "unavailable";

const LONGEST_LABEL = 28;

export const isPagesOwn = (key: string): key is MethodName => Object.hasOwn(LABELS, key);

export function statusOf(key: string, state: object, { answer, live }: Supply): Status {
  if (isPagesOwn(key)) return "current";
  const { methods: _, ...settings } = state as Record<string, unknown>;
  const isForTheseSettings = same(settings, answer.settings);
  const hasNumbers = Object.hasOwn(answer.numbers, key);
  if (isForTheseSettings && hasNumbers) return "current";
  if (isForTheseSettings && Object.hasOwn(answer.errors, key)) return "failed";
  if (!live) return "unavailable";
  return hasNumbers ? "outdated" : "awaited";
}

/** A label that loses its middle if it is too long, since either end may tell it apart. */
function shorten(label: string): string {
  const letters = [...label];
  if (letters.length <= LONGEST_LABEL) return label;
  const half = LONGEST_LABEL / 2;
  return `${letters.slice(0, half - 1).join("")}…${letters.slice(-half).join("")}`;
}

export function methodFor(key: string, offers: Offer[]): Method {
  const offer = offers.find((each) => each.key === key);
  if (!offer) return methodCalled(key as MethodName);
  const look = isPagesOwn(key) ? key : (`other-${Number(offer.look)}` as const);
  // A function's name is its label, made distinct from every other method's.
  const label = offer.variable ? offer.name : offer.label;
  return { name: offer.name, label: escapeMarkup(shorten(label)), look };
}

/** The chosen methods that have numbers: from `compute`, or from Python's by way of `adopt`. */
export function methodsWithNumbers<Numbers, Supplied>(
  state: { methods: string[] },
  { supply }: Context,
  compute: (name: MethodName) => Numbers,
  adopt: (supplied: Supplied) => Numbers,
): (Method & Numbers)[] {
  return state.methods.flatMap((key) => {
    const method = methodFor(key, supply?.offers ?? []);
    if (isPagesOwn(key)) return { ...method, ...compute(key) };
    if (!supply) return [];
    const status = statusOf(key, state, supply);
    if (status !== "current" && status !== "outdated") return [];
    const supplied = supply.answer.numbers[key] as Supplied;
    return { ...method, ...adopt(supplied), supplied, outdated: status === "outdated" };
  });
}
