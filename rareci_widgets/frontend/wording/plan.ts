// A recommended sample size, in words. verdicts/plan_findings.py makes the same findings.

import { planning as words } from "../../wording/words.json";
import { coverageGrade } from "../stats/grades";
import { LABELS, type MethodName } from "../stats/methods";
import { assurance, assuredSampleSize, sampleSize } from "../stats/planning";
import { coverageBetween } from "../stats/ranges";
import { clamp } from "../stats/search";
import { type Finding, say } from "./findings";
import { unitFor } from "./units";

/** The arguments of Python's `plan`. As elsewhere in the page, p is at most one half. */
export interface Scenario {
  method: MethodName;
  p: number;
  rel_moe: number;
  alpha: number;
  assurance: number;
  response: number;
  per: number | null;
}

export interface Recommendation {
  n: number;
  invite: number;
  verdict(): string;
  /** The text for a protocol. */
  sentence(): string;
  /** Where the formula's size comes from, and why it is not the one recommended. */
  explanation(): string;
}

const FORMULA_SOURCES: Record<MethodName, string> = {
  wald: words.formula_at_p,
  "clopper-pearson": words.formula_for_each_bound,
  wilson: words.formula_at_p,
  "agresti-coull": words.formula_at_p,
  jeffreys: words.formula_on_average,
  "mid-p": words.formula_on_average,
};

/** n / response, rounded up. */
function numberToInvite(n: number, response: number): number {
  // In doubles 21 / 0.7 is just over 30, so the fraction that was meant is recovered first.
  for (let invited = 1; invited <= 1e6; invited++) {
    const responding = Math.round(response * invited);
    if (Math.abs(responding / invited - response) <= 1e-15) {
      const divisor = BigInt(responding);
      return Number((BigInt(n) * BigInt(invited) + divisor - 1n) / divisor);
    }
  }
  return Math.ceil(n / response);
}

function assuredSize({ method, p, rel_moe, alpha, assurance }: Scenario): number {
  return assuredSampleSize(method, p, rel_moe, alpha, assurance);
}

/** The least coverage found from 0.8 to 1.2 times the guess, since the true p is not known. */
function coverageNearby({ method, p, alpha }: Scenario, n: number): number {
  return coverageBetween(method, n, alpha, "two-sided", [0.8 * p, 1.2 * p])[0];
}

function isPoor(covers: number, alpha: number): boolean {
  // Coverage oscillates, so even a good method is a little low at some p.
  return ["too low", "far too low"].includes(coverageGrade(covers, alpha).word);
}

/** Wilson if its own plan covers well enough, or else the method that always does. */
function betterMethod(scenario: Scenario): string {
  const wilson: Scenario = { ...scenario, method: "wilson" };
  const poor = isPoor(coverageNearby(wilson, assuredSize(wilson)), scenario.alpha);
  return poor ? LABELS["clopper-pearson"] : LABELS.wilson;
}

function caution(scenario: Scenario, n: number): Finding[] {
  const { alpha } = scenario;
  const covers = coverageNearby(scenario, n);
  if (!isPoor(covers, alpha)) return [];
  return [[words.plan_covers_poorly, { coverage: covers, alpha, better: betterMethod(scenario) }]];
}

function formulaFindings(scenario: Scenario, n: number): Finding[] {
  const { method, p, rel_moe, alpha } = scenario;
  const size = sampleSize(method, p, rel_moe * p, alpha);
  // Rounding must not make the chance a certainty.
  const chance = clamp(assurance(method, size, p, rel_moe, alpha), 1e-15, 1 - 1e-15);
  let outcome = words.formula_falls_short;
  if (size >= n) outcome = words.formula_no_smaller;
  else if (chance >= scenario.assurance * (1 - 1e-14)) outcome = words.formula_on_a_peak;
  return [
    [FORMULA_SOURCES[method], { size }],
    [outcome, { chance, risk: 1 - scenario.assurance }],
  ];
}

export function planFor(scenario: Scenario): Recommendation {
  const { p, alpha, response } = scenario;
  const n = assuredSize(scenario);
  const invite = numberToInvite(n, response);
  const goal = { p, goal: scenario.rel_moe, risk: 1 - scenario.assurance };
  const figures = { n, invite, response, alpha, method: LABELS[scenario.method], ...goal };
  const write = (findings: Finding[]) => say(findings, { unit: unitFor(scenario.per, [p]) });
  return {
    n,
    invite,
    verdict() {
      const answer = response < 1 ? words.plan_invite : words.plan_trials;
      return write([[answer, figures], ...caution(scenario, n)]);
    },
    sentence() {
      const findings: Finding[] = [[words.protocol_size, figures]];
      if (response < 1) findings.push([words.protocol_invite, figures]);
      return write(findings);
    },
    explanation: () => write(formulaFindings(scenario, n)),
  };
}
