// A core that also shows the methods that Python supplies, and never states an outdated number.

import { escapeMarkup, joinWithAnd } from "../wording/format";
import { type Context, type Core, type Result, WHOLE } from "./explorer";
import { METHOD_NAMES, someOf } from "./fields";
import type { Offer, Supply } from "./messages";
import type { Readout } from "./readout";
import { isPagesOwn, methodFor, type Status, statusOf } from "./supply";

export interface Comparing {
  methods: string[];
}

export const keysOffered = (offers: Offer[]): string[] => [
  ...new Set([...METHOD_NAMES, ...offers.map(({ key }) => key)]),
];

/** The `methods` argument. A function appears only by its name, which the reader must define. */
function methodsInPython(keys: string[], offers: Offer[]): string {
  const entries = keys.map((key) => {
    const offer = offers.find((each) => each.key === key);
    const label = offer?.label ?? methodFor(key, []).label;
    return { label: JSON.stringify(label), value: offer?.variable ?? JSON.stringify(key) };
  });
  if (!offers.some(({ labelled }) => labelled))
    return `[${entries.map(({ value }) => value).join(", ")}]`;
  return `{${entries.map(({ label, value }) => `${label}: ${value}`).join(", ")}}`;
}

function withOutdatedRowsBlank(readout: Readout): Readout {
  if (!readout.table) return readout;
  const rows = readout.table.rows.map(({ method, cells }) => ({
    method,
    cells: method.outdated ? cells.map(() => "…") : cells,
  }));
  return { ...readout, table: { ...readout.table, rows } };
}

export function withSupply<S extends Comparing, R extends Result>(
  core: Core<S, R>,
  supply: () => Supply,
): Core<S, R> {
  const { offers } = supply();

  /** A result for only the methods whose numbers have one of these statuses. */
  function computeFor(statuses: Status[], state: S, context: Context): R {
    const methods = state.methods.filter((key) =>
      statuses.includes(statusOf(key, state, supply())),
    );
    if (methods.length)
      return core.compute({ ...state, methods }, { ...context, supply: supply() });
    // With no method to show, only the shape of a result is wanted.
    const shape = core.compute(core.defaults, WHOLE);
    const empty = { methods: [], subject: undefined, findings: () => "", readout: () => ({}) };
    return { ...shape, ...empty, rows: () => [], ...(shape.quote && { quote: () => "" }) };
  }

  const methodsField = {
    ...someOf(keysOffered(offers)),
    python: (keys: string[]) => methodsInPython(keys, offers),
  };
  return {
    ...core,
    fields: { ...core.fields, methods: methodsField },
    // An example changes the study, and leaves the user's own choice of methods alone.
    presets: core.presets.map(({ label, values: { methods: _, ...values } }) => ({
      label,
      values: values as Partial<S>,
    })),
    compute(state, context) {
      const drawn = computeFor(["current", "outdated"], state, context);
      if (!drawn.methods?.some(({ outdated }) => outdated)) return drawn;
      const current = () => computeFor(["current"], state, context);
      return {
        ...drawn,
        get subject() {
          return current().subject;
        },
        findings: () => current().findings(),
        readout: (dragging: boolean) => withOutdatedRowsBlank(drawn.readout(dragging)),
        rows: () => current().rows(),
        ...(drawn.quote && { quote: () => "" }),
      };
    },
  };
}

const asSentence = (text: string) => escapeMarkup(/[.?!]$/.test(text) ? text : `${text}.`);

function reasonForWait({ progress }: Supply): string {
  if (!progress) return "The kernel is still working, is busy with a cell, or has stopped.";
  return `So far, ${escapeMarkup(progress)}. Interrupt the kernel to stop it. A function that takes arrays is quickest.`;
}

/** What the reader should know of the supplied methods, as markup. `slow` is after a long wait. */
export function describeSupply(state: Comparing, supply: Supply, slow: boolean): string {
  const keys = state.methods.filter((key) => !isPagesOwn(key));
  const labelOf = (key: string) => methodFor(key, supply.offers).label;
  const withStatus = (...statuses: Status[]) =>
    keys.filter((key) => statuses.includes(statusOf(key, state, supply)));
  const namesWith = (...statuses: Status[]) => joinWithAnd(withStatus(...statuses).map(labelOf));
  const sentences = withStatus("failed").map(
    (key) => `<b>Not shown: ${labelOf(key)}.</b> ${asSentence(String(supply.answer.errors[key]))}`,
  );
  const current = namesWith("current");
  const waiting = namesWith("outdated", "awaited");
  const unavailable = namesWith("unavailable");
  if (waiting) {
    const reason = slow ? ` ${reasonForWait(supply)}` : "";
    sentences.push(`<b>Out of date:</b> waiting for Python to compute ${waiting}.${reason}`);
  } else if (unavailable) {
    sentences.push(
      `<b>Not shown: ${unavailable}.</b> That takes Python, which this page does not have, so there are numbers only for the saved settings. Reset goes back to those.`,
    );
  } else if (current) {
    sentences.push(
      supply.live
        ? `Python computes ${current} each time that the settings come to rest.`
        : `Python computed ${current} for these settings only.`,
    );
  }
  return sentences.join(" ");
}
