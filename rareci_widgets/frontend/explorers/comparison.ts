// Two groups, by the ratio of their rates or the difference. See verdicts/comparisons.py.

import limits from "../../widgets/limits.json";
import { comparison as words } from "../../wording/words.json";
import {
  areTrials,
  compare,
  coverageAtEstimates,
  type Groups,
  type Measure,
} from "../stats/groups";
import type { MethodName } from "../stats/methods";
import type { Pair } from "../ui/chart";
import { alphaSlider, radios } from "../ui/controls";
import type { Canvas, Control, Explorer, Panel } from "../ui/explorer";
import { fields, oneOf, optional, per } from "../ui/fields";
import { share } from "../ui/format";
import { around, barsPanel } from "../ui/graphs";
import { gradedCoverage, note, reading, readout } from "../ui/marks";
import { slider } from "../ui/slider";
import { unit, unitFor } from "../ui/units";
import { findingsOf, labelOf, quoted } from "../wording/comparison";
import { say } from "../wording/findings";

interface State extends Groups {
  measure: Measure;
  method: string | null;
  per: number | null;
}

// The first of each is the library's default.
const LOOKS: Record<Measure, Record<string, MethodName>> = {
  ratio: { exact: "clopper-pearson", "mid-p": "mid-p", score: "wilson", melded: "jeffreys" },
  difference: { score: "wilson", newcombe: "agresti-coull", melded: "jeffreys" },
};
const USUAL = { alpha: 0.05, measure: "ratio" } as const;
const VACCINE = { ...USUAL, x1: 8, n1: 21720, x2: 162, n2: 21728 };

/** Its sum grows with the smaller count, and past the limit would take too long. */
const hasCoverage = (groups: Groups) => {
  const { x1, n1, x2, n2 } = groups;
  const [least = 0, most = 0] = limits.covered;
  const fewest = Math.min(x1, x2);
  return areTrials(groups) && x1 < n1 && x2 < n2 && fewest >= least && fewest <= most;
};

const methodsFor = (state: State) =>
  Object.keys(LOOKS[state.measure]).filter(
    (name) => ["exact", "mid-p"].includes(name) || areTrials(state),
  );

/** The method that the verdict is for. */
function leadOf(state: State): string {
  const offered = methodsFor(state);
  return offered.find((name) => name === state.method) ?? (offered[0] as string);
}

function studyOf(state: State) {
  const bars = methodsFor(state).map((name) => ({
    name,
    look: LOOKS[state.measure][name] as MethodName,
    label: labelOf(name),
    ...compare(state.measure, name, state),
  }));
  const lead = bars.find(({ name }) => name === leadOf(state)) as (typeof bars)[number];
  const ratio = state.measure === "ratio";
  const sizes = [lead.estimate, (lead.upper - lead.lower) / 2];
  return { ...state, bars, lead, ratio, unit: ratio ? unit(1, false) : unitFor(state.per, sizes) };
}

type Study = ReturnType<typeof studyOf>;

function intervalsPanel({ bars, ratio, unit, alpha }: Study, canvas: Canvas): Panel {
  const ends = bars.flatMap(({ lower, upper }) => [lower, upper]);
  const finite = [1, ...ends.filter((end) => end > 0 && end < Infinity)];
  const domain: Pair = ratio
    ? [Math.min(...finite) / 4, Math.max(...finite) * 4]
    : around([0, ...ends]);
  const name = ratio ? "Group 1’s rate ÷ group 2’s, log scale" : unit.heading("Group 1 − group 2");
  return barsPanel({
    title: `${share(1 - alpha)} intervals (dashed: equal rates)`,
    description: `${bars.map((bar) => `${bar.label}: ${unit.span(bar.lower, bar.upper)}`).join(". ")}.`,
    width: canvas.width,
    height: canvas.presenting ? canvas.height : 80 + 38 * bars.length,
    across: { domain, name, log: ratio, per: unit.per },
    mark: Number(ratio),
    bars,
    write: (value) => unit.rate(value, 6),
  });
}

function table(study: Study, dragging: boolean): string {
  const { alpha, measure, bars, unit } = study;
  const covered = hasCoverage(study);
  const heads = [
    unit.heading("Lower bound"),
    unit.heading("Upper bound"),
    "Coverage at the estimates",
  ];
  const cells = (_: unknown, i: number) => {
    const { name, lower, upper } = bars[i] as Study["lead"];
    const [low, high] = unit.figures(lower, upper);
    // The melded interval's sum would hold up a drag.
    const later = dragging && name === "melded";
    const covers = !covered
      ? "not shown"
      : later
        ? "…"
        : gradedCoverage(name, coverageAtEstimates(measure, name, study), alpha);
    return [reading("lower", name, lower, low), reading("upper", name, upper, high), covers];
  };
  const notes = [
    words.two_groups,
    areTrials(study) ? "" : "The sizes are taken as exposures.",
    covered
      ? ""
      : `Coverage is shown for trials with both outcomes, if the smaller count is from ${limits.covered.join(" to ")}.`,
  ];
  return (
    readout(
      heads,
      bars.map((bar) => bar.look),
      cells,
      bars.map((bar) => bar.label),
    ) + note(notes.join(" "))
  );
}

function groupSliders(group: 1 | 2): Control<State>[] {
  const [x, n] = [`x${group}`, `n${group}`] as const;
  return [
    slider({
      param: x,
      label: `Group ${group}: events`,
      field: fields.x,
      range: (state) => [0, areTrials(state) ? state[n] : 1e6],
    }),
    slider({
      param: n,
      label: `Group ${group}: trials or exposure`,
      field: fields.exposure,
      range: () => [1, fields.exposure.high],
      // A drag keeps trials as trials.
      set: (size, state, dragged) =>
        dragged && areTrials(state)
          ? { [n]: Math.round(size), [x]: Math.min(state[x], Math.round(size)) }
          : { [n]: size },
    }),
  ];
}

export const comparison: Explorer<State> = {
  title: "Two groups",
  pythonClass: "ComparisonExplorer",
  fields: {
    x1: fields.x,
    n1: fields.exposure,
    x2: fields.x,
    n2: fields.exposure,
    measure: oneOf("ratio", "difference"),
    alpha: fields.alpha,
    per,
    method: optional(oneOf("exact", "mid-p", "score", "newcombe", "melded")),
  },
  defaults: { ...VACCINE, per: null, method: null },
  conflict: (state) =>
    state.measure === "difference" && !areTrials(state)
      ? "A difference needs whole numbers of trials, no fewer than the events. For exposures, use the ratio."
      : undefined,
  controls: [
    ...groupSliders(1),
    ...groupSliders(2),
    alphaSlider(),
    radios("Measure", "measure", [
      ["ratio", "ratio"],
      ["difference", "difference"],
    ]),
    radios(
      "Verdict by",
      "method",
      ["melded", "exact", "mid-p", "score", "newcombe"].map((name) => [name, labelOf(name)]),
      { offered: methodsFor, chosen: leadOf },
    ),
  ],
  presets: [
    { label: "Vaccine trial, by people", values: VACCINE },
    { label: "Vaccine trial, by person-years", values: { ...VACCINE, n1: 2214, n2: 2222 } },
    {
      label: "An empty group: 5 in 56, 0 in 29",
      values: { ...USUAL, x1: 5, n1: 56, x2: 0, n2: 29 },
    },
    {
      label: "A difference from few events",
      values: { ...USUAL, measure: "difference", x1: 1, n1: 1e4, x2: 5, n2: 1e4 },
    },
  ],

  draw(state, canvas) {
    const study = studyOf(state);
    return {
      panels: [intervalsPanel(study, canvas)],
      sentence: () => say(findingsOf(state, study.lead.name), study),
      readout: (dragging) => table(study, dragging),
    };
  },

  rows: (state) =>
    studyOf(state).bars.map(({ name, estimate, lower, upper }) => ({
      method: name,
      estimate,
      lower,
      upper,
      coverage: hasCoverage(state) ? coverageAtEstimates(state.measure, name, state) : null,
    })),

  quote: (state) => say(quoted(state, leadOf(state)), studyOf(state)),
};
