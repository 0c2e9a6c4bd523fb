// Two groups, by the ratio of their rates or the difference. See verdicts/comparisons.py.

import file from "../../../widgets/schemas/comparison.json";
import { comparison as words } from "../../../wording/words.json";
import type { Core, Result } from "../../core/explorer";
import type { Method } from "../../core/methods";
import {
  boundReadings,
  type Cell,
  coverageReading,
  methodTable,
  type Readout,
} from "../../core/readout";
import { readSchema } from "../../core/schema";
import {
  areTrials,
  compare,
  coverageAtEstimates,
  type Groups,
  type Measure,
} from "../../stats/groups";
import type { MethodName } from "../../stats/methods";
import { findingsOf, findingsToQuote, labelOf } from "../../wording/comparison";
import { say } from "../../wording/findings";
import { type Unit, unit, unitFor } from "../../wording/units";

export interface State extends Groups {
  measure: Measure;
  method: string | null;
  per: number | null;
}

interface GroupsInterval extends Method {
  estimate: number;
  lower: number;
  upper: number;
}

interface Study {
  state: State;
  intervals: GroupsInterval[];
  unit: Unit;
}

export type Comparison = Study & Result;

// The first of each is the library's default.
const LOOKS: Record<Measure, Record<string, MethodName>> = {
  ratio: { exact: "clopper-pearson", "mid-p": "mid-p", score: "wilson", melded: "jeffreys" },
  difference: { score: "wilson", newcombe: "agresti-coull", melded: "jeffreys" },
};
const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "measure");
const VACCINE = { ...USUAL, x1: 8, n1: 21720, x2: 162, n2: 21728 };

/** Its sum grows with the smaller count, and past the limit would take too long. */
function hasCoverage(groups: Groups): boolean {
  const { x1, n1, x2, n2 } = groups;
  const hasBothOutcomes = x1 > 0 && x2 > 0 && x1 < n1 && x2 < n2;
  return areTrials(groups) && hasBothOutcomes && Math.min(x1, x2) <= file.most_events_for_coverage;
}

export const methodsOffered = (state: State): string[] =>
  Object.keys(LOOKS[state.measure]).filter(
    (name) => ["exact", "mid-p"].includes(name) || areTrials(state),
  );

export function methodOfVerdict(state: State): string {
  const offered = methodsOffered(state);
  return offered.find((name) => name === state.method) ?? (offered[0] as string);
}

function readout({ state, intervals, unit }: Study, dragging: boolean): Readout {
  function coverageCell(name: string): Cell {
    if (!hasCoverage(state)) return "not shown";
    // The melded interval's sum would hold up a drag.
    if (dragging && name === "melded") return "…";
    return coverageReading(coverageAtEstimates(state.measure, name, state), state.alpha);
  }

  const headings = [
    unit.heading("Lower bound"),
    unit.heading("Upper bound"),
    "Coverage at the estimates",
  ];
  const notes = [
    words.two_groups,
    areTrials(state) ? "" : "The sizes are taken as exposures.",
    hasCoverage(state)
      ? ""
      : `Coverage is shown for trials with both outcomes, if the smaller count is from 1 to ${file.most_events_for_coverage}.`,
  ];
  return {
    table: methodTable(headings, intervals, ({ name, lower, upper }) => [
      ...boundReadings(lower, upper, unit),
      coverageCell(name),
    ]),
    note: notes.join(" "),
  };
}

export const core: Core<State, Comparison> = {
  ...schema,
  conflict: (state) =>
    state.measure === "difference" && !areTrials(state)
      ? "A difference needs whole numbers of trials, no fewer than the events. For exposures, use the ratio."
      : undefined,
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

  compute(state) {
    const { measure } = state;
    const intervals = methodsOffered(state).map((name) => ({
      name,
      look: LOOKS[measure][name] as MethodName,
      label: labelOf(name),
      ...compare(measure, name, state),
    }));
    const chosen = intervals.find(({ name }) => name === methodOfVerdict(state)) as GroupsInterval;
    const sizes = [chosen.estimate, (chosen.upper - chosen.lower) / 2];
    const study = {
      state,
      intervals,
      unit: measure === "ratio" ? unit(1, false) : unitFor(state.per, sizes),
    };
    return {
      ...study,
      findings: () => say(findingsOf(state, chosen.name), { unit: study.unit }),
      quote: () => say(findingsToQuote(state, chosen.name), { unit: study.unit }),
      readout: (dragging) => readout(study, dragging),
      rows: () =>
        intervals.map(({ name, estimate, lower, upper }) => ({
          method: name,
          estimate,
          lower,
          upper,
          coverage: hasCoverage(state) ? coverageAtEstimates(measure, name, state) : null,
        })),
    };
  },
};
