// Each design has its own controls, which are put away while another is chosen.

import limits from "../../../widgets/limits.json";
import {
  alphaSlider,
  nSlider,
  optionally,
  pSlider,
  radios,
  relMoeSlider,
  row,
  toggle,
  when,
} from "../../ui/controls";
import type { Control } from "../../ui/explorer";
import { fields, numberField } from "../../ui/fields";
import { share, whole } from "../../ui/format";
import { questionControls } from "../../ui/question";
import { type SliderOptions, slider } from "../../ui/slider";
import { foundBy, type State, wrongBy } from "./state";

export const FIELDS = {
  size: numberField(limits.group, true),
  icc: numberField(limits.icc),
  looks: numberField(limits.looks, true),
  sensitivity: numberField(limits.sensitivity),
  false_positives: numberField(limits.false_positives),
};

const is = (design: State["design"]) => (state: State) => state.design === design;
const hasCount = (state: State) => state.x !== null;

/** A slider for one design, which is put away while its setting has no value. */
function own(design: State["design"], options: SliderOptions<State>): Control<State> {
  const value = (state: State) => state[options.param as keyof State] as number | null;
  return slider({
    get: (state) => value(state) ?? options.field.low,
    hidden: (state) => state.design !== design || value(state) === null,
    ...options,
  });
}

const outOf = ({ share: part, tried }: { share: number; tried: number | null }) =>
  tried ? `${whole(part * tried)} of ${whole(tried)}` : share(part);

export const CONTROLS: Control<State>[] = [
  radios("What fails", "design", [
    ["clusters", "trials come in groups"],
    ["looks", "you look more than once"],
    ["test", "the test can be wrong"],
  ]),
  slider({
    param: "x",
    label: "Events seen x",
    field: fields.x,
    get: ({ x }) => x ?? 0,
    range: ({ n }) => [0, n],
    hidden: (state) => !hasCount(state),
  }),
  nSlider({
    set: (n, { x }, dragged) => (dragged && x !== null ? { n, x: Math.min(x, n) } : { n }),
  }),
  pSlider({ hidden: hasCount }),
  own("clusters", {
    param: "size",
    label: "Trials in a group",
    field: FIELDS.size,
    range: () => [1, 200],
  }),
  own("clusters", {
    param: "icc",
    label: "How alike a group is",
    field: FIELDS.icc,
    linear: true,
    digits: 2,
    hint: () => "correlation",
  }),
  own("looks", { param: "looks", label: "Planned looks", field: FIELDS.looks }),
  own("test", {
    param: "known_positives",
    label: "Known positives tried",
    field: fields.n,
    range: () => [5, 1e6],
  }),
  own("test", {
    param: "sensitivity",
    label: "Sensitivity",
    field: FIELDS.sensitivity,
    linear: true,
    hint: (_, state) => outOf(foundBy(state)),
  }),
  own("test", {
    param: "known_negatives",
    label: "Known negatives tried",
    field: fields.n,
    range: () => [20, 1e6],
  }),
  own("test", {
    param: "false_positives",
    label: "False positives, 1 − specificity",
    field: FIELDS.false_positives,
    shift: 1e-5,
    digits: 2,
    hint: (_, state) => outOf(wrongBy(state)),
  }),
  alphaSlider(),
  relMoeSlider(),
  row(
    optionally<State>("x", "I have counts", ({ n, p }) => ({ x: Math.round(n * p) })),
    when(
      is("looks"),
      toggle<State>(
        "looks",
        "Look at any time",
        ({ looks }) => looks === null,
        (on) => ({ looks: on ? null : 10 }),
      ),
    ),
    when(
      is("test"),
      toggle<State>(
        "validated",
        "Its accuracy comes from a validation study",
        (state) => state.known_positives !== null || state.known_negatives !== null,
        (on) => ({ known_positives: on ? 100 : null, known_negatives: on ? 400 : null }),
      ),
    ),
  ),
  ...questionControls<State>(fields.share, ({ x, n }) => (2 * (x ?? 0) + 8) / n).map((control) =>
    when(hasCount, control),
  ),
];
