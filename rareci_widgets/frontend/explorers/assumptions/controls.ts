// Each design has its own controls, which are put away while another is chosen.

import { fields } from "../../core/fields";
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
import { questionControls } from "../../ui/question-controls";
import { type SliderOptions, slider } from "../../ui/slider";
import { share, whole } from "../../wording/format";
import { core } from "./core";
import { falsePositives, type State, truePositives } from "./state";

const is = (design: State["design"]) => (state: State) => state.design === design;
const hasCount = (state: State) => state.x !== null;

/** A slider for one design, which is put away while its setting has no value. */
function sliderFor(
  design: State["design"],
  options: Omit<SliderOptions<State>, "field">,
): Control<State> {
  const param = options.param as keyof State;
  const field = core.limits(param);
  return slider({
    field,
    get: (state) => (state[param] as number | null) ?? field.low,
    hidden: (state) => state.design !== design || state[param] === null,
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
  sliderFor("clusters", {
    param: "size",
    label: "Trials in a group",
    range: () => [1, 200],
  }),
  sliderFor("clusters", {
    param: "icc",
    label: "How alike a group is",
    linear: true,
    digits: 2,
    hint: () => "correlation",
  }),
  sliderFor("looks", { param: "looks", label: "Planned looks" }),
  sliderFor("test", {
    param: "known_positives",
    label: "Known positives tried",
    range: () => [5, 1e6],
  }),
  sliderFor("test", {
    param: "sensitivity",
    label: "Sensitivity",
    linear: true,
    hint: (_, state) => outOf(truePositives(state)),
  }),
  sliderFor("test", {
    param: "known_negatives",
    label: "Known negatives tried",
    range: () => [20, 1e6],
  }),
  sliderFor("test", {
    param: "false_positives",
    label: "False positives, 1 − specificity",
    shift: 1e-5,
    digits: 2,
    hint: (_, state) => outOf(falsePositives(state)),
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
  ...questionControls(core).map((control) => when(hasCount, control)),
];
