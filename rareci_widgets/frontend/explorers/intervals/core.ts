// Each method's interval for the same counts, and a verdict on one of them.

import file from "../../../widgets/schemas/intervals.json";
import type { Core, Result } from "../../core/explorer";
import { type Method, mainMethod } from "../../core/methods";
import { type Question, questionNear, twoQuestions } from "../../core/question";
import { boundReadings, marginReading, methodTable, type Readout } from "../../core/readout";
import { readSchema } from "../../core/schema";
import { isPagesOwn, methodsWithNumbers } from "../../core/supply";
import { GRADES, relMoeRank } from "../../stats/grades";
import { TRIALS } from "../../stats/kinds";
import { type Interval, interval, relMoeInterval, type Side } from "../../stats/methods";
import { escapeMarkup, margin, whole, withNoun } from "../../wording/format";
import { type Assessment, assess, assumptionOf, quoteOn, verdictOn } from "../../wording/study";

export interface State extends Question {
  x: number;
  n: number;
  alpha: number;
  rel_moe: number;
  methods: string[];
  side: Side;
  per: number | null;
}

interface Numbers extends Interval {
  /** Python's words, for a method that it supplies. */
  verdict?: string;
  sentence?: string;
}

/** What `IntervalExplorer._numbers` sends. */
type Supplied = Required<Omit<Numbers, "relMoe">> & { rel_moe: number | null };

interface Study {
  state: State;
  methods: (Method & Numbers)[];
  /** The assessment by the method that the verdict speaks of. */
  assessment: Assessment;
  hasMargin: boolean;
}

export type Intervals = Study & Result;

const schema = readSchema<State>(file);
const USUAL = schema.defaultsOf("alpha", "rel_moe", "methods", "side", "limit", "benchmark");

function adoptNumbers({ lower, upper, moe, rel_moe, verdict, sentence }: Supplied): Numbers {
  const words = { verdict: escapeMarkup(verdict), sentence: escapeMarkup(sentence) };
  return { lower, upper, moe, relMoe: rel_moe ?? Infinity, ...words };
}

function readout({ state, methods, assessment, hasMargin }: Study): Readout {
  const { x, n, alpha, side } = state;
  const { unit } = assessment;
  const judged = hasMargin && x < n;
  const headings = [unit.heading("Lower bound"), unit.heading("Upper bound"), "Margin ÷ estimate"];
  const table = methodTable(headings, methods, (method) => {
    const [lower, upper] = boundReadings(method.lower, method.upper, unit);
    return [
      side === "upper" ? { ...lower, text: "none" } : lower,
      side === "lower" ? { ...upper, text: "none" } : upper,
      judged ? marginReading(method.relMoe, state.rel_moe, "rel_moe") : "not judged",
    ];
  });
  const notes = [assumptionOf(TRIALS)];
  if (judged && state.methods.includes("wald")) {
    const span = relMoeInterval(x, n, alpha).map(margin).join(" to ");
    notes.push(
      `Wald’s margin is itself an estimate: for a study of this design it could be ${span}.`,
    );
  }
  if (side !== "two-sided") notes.push("Choose the side before seeing the counts.");
  return { table, note: notes.join(" ") };
}

export const core: Core<State, Intervals> = {
  ...schema,
  conflict(state) {
    const { x, n, alpha, side } = state;
    if (x > n)
      return `${whole(x)} events cannot come from ${withNoun(whole(n), "trial")}. Keep x at or below n.`;
    if (side !== "two-sided" && alpha >= 0.5) return "A one-sided bound needs α below 0.5.";
    return twoQuestions(state);
  },
  ask: ({ x, n }, question) =>
    questionNear(question, Math.min((2 * x + 4) / n, 0.9), schema.limits(question)),
  presets: [
    { label: "Vaccine trial: 8 in 21,720", values: { ...USUAL, x: 8, n: 21720 } },
    { label: "No events: 0 in 100", values: { ...USUAL, x: 0, n: 100 } },
    { label: "Below zero: 1 in 1,000", values: { ...USUAL, x: 1, n: 1000 } },
    { label: "Aircraft: 23 in 21.6 million", values: { ...USUAL, x: 23, n: 21.6e6 } },
    { label: "ADHD, as in the paper: 13.7% of 6,310", values: { ...USUAL, x: 864, n: 6310 } },
    { label: "ADHD, all children: 1.3% of 6,310", values: { ...USUAL, x: 82, n: 6310 } },
  ],

  compute(state, context) {
    const { x, n, alpha, side, rel_moe: goal } = state;
    const methods = methodsWithNumbers(
      state,
      context,
      (name): Numbers => interval(name, x, n, alpha, side),
      adoptNumbers,
    );
    const main = mainMethod(methods);
    // For a method that Python supplies, only the unit and the exact bounds are used.
    const method = isPagesOwn(main.look) ? main.look : "clopper-pearson";
    const assessment = assess({ ...state, kind: TRIALS, size: n, method, goal });
    const hasMargin = x > 0 && side === "two-sided";
    const study = { state, methods, assessment, hasMargin };
    return {
      ...study,
      subject: methods.length > 1 ? main : undefined,
      findings: () => main.verdict ?? verdictOn(assessment),
      readout: () => readout(study),
      quote: () => main.sentence ?? quoteOn(assessment),
      rows: () =>
        methods.map(({ name, lower, upper, moe, relMoe }) => ({
          method: name,
          estimate: x / n,
          lower,
          upper,
          moe,
          rel_moe: hasMargin ? relMoe : null,
          grade: hasMargin ? (GRADES[relMoeRank(relMoe)] as string) : null,
        })),
    };
  },
};
