// Two groups, by the ratio of their rates or the difference. See verdicts/comparisons.py.

import { comparison as words } from "../../wording/words.json";
import { compare, coverageAtEstimates, type Groups, type Measure } from "../stats/groups";
import type { MethodName } from "../stats/methods";
import type { Pair } from "../ui/chart";
import { alphaSlider, radios } from "../ui/controls";
import type { Canvas, Control, Explorer, Panel } from "../ui/explorer";
import { fields, oneOf, per } from "../ui/fields";
import { share } from "../ui/format";
import { around, barsPanel } from "../ui/graphs";
import { gradedCoverage, note, reading, readout } from "../ui/marks";
import { slider } from "../ui/slider";
import { unit, unitFor } from "../ui/units";
import { type Finding, say } from "../wording/findings";

interface State extends Groups {
  measure: Measure;
  per: number | null;
}

// The first of each is the library's default, and the one that the sentence speaks of.
const LOOKS: Record<Measure, Record<string, MethodName>> = {
  ratio: { exact: "clopper-pearson", "mid-p": "mid-p", score: "wilson" },
  difference: { score: "wilson", newcombe: "agresti-coull" },
};
const USUAL = { alpha: 0.05, measure: "ratio" } as const;
const VACCINE = { ...USUAL, x1: 8, n1: 21720, x2: 162, n2: 21728 };
// Beyond this count in the smaller group, the sum for coverage would hold up a drag.
const MOST_FOR_COVERAGE = 300;

const areTrials = ({ x1, n1, x2, n2 }: Groups) => !(n1 % 1 || n2 % 1) && x1 <= n1 && x2 <= n2;

function studyOf(state: State) {
  const bars = Object.entries(LOOKS[state.measure])
    .filter(([name]) => name !== "score" || areTrials(state))
    .map(([name, look]) => ({
      name,
      look,
      label: name.replace("newcombe", "Newcombe"),
      ...compare(state.measure, name, state),
    }));
  const lead = bars[0] as (typeof bars)[number];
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
    height: canvas.presenting ? canvas.height : 200,
    across: { domain, name, log: ratio, per: unit.per },
    mark: Number(ratio),
    bars,
    write: (value) => unit.rate(value, 6),
  });
}

function* findingsOf({ x1, x2, alpha, measure, ratio, lead }: Study): Iterable<Finding> {
  const { estimate, lower, upper } = lead;
  if (ratio && !x1 && !x2) {
    yield [words.ratio_unlimited];
    return;
  }
  const same = Number(ratio);
  yield [
    upper < same ? words.group_lower : lower > same ? words.group_higher : words.groups_not_shown,
  ];
  yield [
    words.measured,
    { measure, estimate, lower, upper, alpha, method: lead.label, side: "two-sided" },
  ];
  if (ratio && estimate < 1)
    yield [words.efficacy, { estimate: 1 - estimate, lower: 1 - upper, upper: 1 - lower }];
  if (ratio && lower > 0 && 3 * lower < upper && upper < Infinity)
    yield [words.ratio_vague, { factor: upper / lower }];
  if (!ratio && Math.min(x1, x2) < 10) yield [words.score_unsafe, { safer: "Newcombe’s" }];
}

function table(study: Study): string {
  const { x1, n1, x2, n2, alpha, measure, bars, unit } = study;
  const fewest = Math.min(x1, x2);
  const covered =
    areTrials(study) && fewest > 0 && fewest <= MOST_FOR_COVERAGE && x1 <= n1 / 2 && x2 <= n2 / 2;
  const heads = [
    unit.heading("Lower bound"),
    unit.heading("Upper bound"),
    "Coverage at the estimates",
  ];
  const cells = (_: unknown, i: number) => {
    const { name, lower, upper } = bars[i] as Study["lead"];
    const [low, high] = unit.figures(lower, upper);
    const covers = covered
      ? gradedCoverage(name, coverageAtEstimates(measure, name, study), alpha)
      : "not shown";
    return [reading("lower", name, lower, low), reading("upper", name, upper, high), covers];
  };
  const notes = [
    words.two_groups,
    areTrials(study) ? "" : "The sizes are taken as exposures.",
    covered
      ? ""
      : `Coverage is shown for trials of a rare event, if the smaller count is from 1 to ${MOST_FOR_COVERAGE}.`,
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
  },
  defaults: { ...VACCINE, per: null },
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
      sentence: () => say(findingsOf(study), study),
      readout: () => table(study),
    };
  },

  rows: (state) =>
    studyOf(state).bars.map(({ name, estimate, lower, upper }) => ({
      method: name,
      estimate,
      lower,
      upper,
    })),
};
