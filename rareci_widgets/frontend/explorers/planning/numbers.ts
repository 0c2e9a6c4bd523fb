// One method's sample sizes and how they fare, as the page computes them or as Python supplies them.

import type { Pair } from "../../core/explorer";
import { atLeast } from "../../stats/distributions";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { assuredSampleSize, eventsNeeded, sampleSize } from "../../stats/planning";
import { logSpaced } from "../../stats/search";
import { escapeMarkup } from "../../wording/format";
import { planFor, type Recommendation } from "../../wording/plan";

export interface State {
  p: number;
  true_p: number | null;
  alpha: number;
  margin: "relative" | "fixed";
  rel_moe: number;
  moe: number;
  methods: string[];
  per: number | null;
  assurance: number;
  response: number;
}

interface Outcome {
  coverage: number;
  margin: number;
  assuredSize: number | null;
}

type Words = "verdict" | "sentence" | "explanation";

export interface Numbers {
  /** The size by formula. */
  n: number;
  assurance: number;
  /** The true p around which the assurance rises. */
  risesAt: number;
  /** How the plan fares at the true p. The charts do not need this, and it is slower. */
  outcome(): Outcome;
  recommend(): Pick<Recommendation, Words>;
  sizeCurve(range: Pair): Pair[];
  assuranceCurve(range: Pair): Pair[];
  /** The planned n for any other guess, and the assurance at any other true p. */
  sizeAt?(guess: number): number;
  assuranceAt?(p: number): number;
}

/** What `PlanningExplorer._numbers` sends. */
interface Supplied {
  n: number;
  coverage: number;
  margin: number;
  assurance: number;
  assured_n: number | null;
  recommendation: Record<Words, string>;
  sizes: Pair[];
  assurances: Pair[];
}

export const trueP = (state: State) => state.true_p ?? state.p;

export function computeNumbers(name: MethodName, state: State): Numbers {
  const { alpha, rel_moe } = state;
  const sizeAt = (guess: number) =>
    sampleSize(name, guess, state.margin === "fixed" ? state.moe : rel_moe * guess, alpha);
  const n = sizeAt(state.p);
  const p = trueP(state);
  const events = eventsNeeded(name, n, rel_moe, alpha);
  const assuranceAt = (truth: number) => atLeast(events, n, truth);
  let outcome: Outcome | undefined;
  return {
    n,
    risesAt: events / n,
    assurance: assuranceAt(p),
    outcome() {
      outcome ??= {
        coverage: coverage(name, n, p, alpha),
        margin: expectedRelMoe(name, n, p, alpha),
        assuredSize: assuredSampleSize(name, p, rel_moe, alpha, state.assurance),
      };
      return outcome;
    },
    recommend: () => planFor({ ...state, method: name }),
    sizeAt,
    sizeCurve: (range) => logSpaced(...range, 13).map((guess) => [guess, sizeAt(guess)]),
    assuranceAt,
    assuranceCurve([low, high]) {
      // The rise can be far narrower than the chart, so it gets points of its own.
      const spread = 1 + 5 / Math.sqrt(events);
      const rise = logSpaced(events / n / spread, (events / n) * spread, 50);
      return [...logSpaced(low, high, 30), ...rise.filter((truth) => truth > low && truth < high)]
        .sort((a, b) => a - b)
        .map((truth) => [truth, assuranceAt(truth)]);
    },
  };
}

export function adoptNumbers(supplied: Supplied): Numbers {
  const { n, coverage, margin, assurance, assured_n, sizes, assurances } = supplied;
  const [risesAt = 0.5] = assurances.find(([, chance]) => chance >= 0.5) ?? [];
  return {
    n,
    assurance,
    risesAt,
    outcome: () => ({ coverage, margin, assuredSize: assured_n }),
    recommend: () => ({
      verdict: () => escapeMarkup(supplied.recommendation.verdict),
      sentence: () => escapeMarkup(supplied.recommendation.sentence),
      explanation: () => escapeMarkup(supplied.recommendation.explanation),
    }),
    sizeCurve: () => sizes,
    assuranceCurve: () => assurances,
  };
}
