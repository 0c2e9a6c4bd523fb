// Section 4: sample sizes, and what they buy.

import { pair } from "../../ui/chart";
import { comparesMethods } from "../../ui/comparing";
import {
  alphaSlider,
  foldedGroup,
  pSlider,
  radios,
  relMoeSlider,
  row,
  toggle,
} from "../../ui/controls";
import { METHOD_TABLE } from "../../ui/method-table";
import { slider } from "../../ui/slider";
import { margin, share } from "../../wording/format";
import { assurancePanel, sizePanel } from "./charts";
import { core, type Plans } from "./core";
import { type State, trueP } from "./numbers";

const shareSlider = (param: "assurance" | "response", label: string) =>
  slider<State>({
    param,
    label,
    field: core.limits(param),
    digits: 2,
    linear: true,
    hint: (value) => share(value),
  });

export const planning = comparesMethods<State, Plans>((methodChips) => ({
  core,
  ...METHOD_TABLE,
  controls: [
    pSlider({ label: "Guess p*" }),
    pSlider({
      param: "true_p",
      label: "True p",
      get: trueP,
      hint: (p, state) => `${margin(p / state.p)} × the guess`,
    }),
    alphaSlider(),
    relMoeSlider(),
    slider({
      param: "moe",
      label: "Fixed margin ε",
      field: core.limits("moe"),
      digits: 2,
      hidden: (state) => state.margin !== "fixed",
      hint: (moe, state) => `${margin(moe / trueP(state))} × the true p`,
    }),
    row(
      radios("Margin", "margin", [
        ["relative", "relative"],
        ["fixed", "fixed"],
      ]),
      toggle(
        "true_p",
        "The guess is right",
        (state) => state.true_p === null,
        (on, { p }) => ({ true_p: on ? null : p }),
      ),
    ),
    methodChips,
    foldedGroup(
      "Assurance and non-response",
      shareSlider("assurance", "Assurance wanted"),
      shareSlider("response", "Response rate"),
    ),
  ],
  draw: (result, canvas) => ({
    panels: pair(canvas, 0.5, {
      size: (...size) => sizePanel(result, canvas, ...size),
      assurance: (...size) => assurancePanel(result, canvas, ...size),
    }),
    unnamed: result.methods,
  }),
}));
