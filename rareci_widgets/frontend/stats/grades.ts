// The four grades of the paper's Table 5, as ranks from 0 (target) to 3 (unacceptable), and
// the grades that are shown, which follow the reader's goal and level: see wording/marks.py.

export const GRADES = ["target", "acceptable", "minimally acceptable", "unacceptable"];
export const COVERAGE_TOLERANCES = [0.01, 0.02, 0.03];
export const REL_MOE_TOLERANCES = [0.5, 0.75, 1];

export function relMoeRank(value: number, limits = REL_MOE_TOLERANCES): number {
  // In floating point, 0.96 is slightly more than 0.01 from 0.95.
  return limits.filter((limit) => value > limit + 1e-14).length;
}

export function coverageRank(value: number, alpha: number, limits = COVERAGE_TOLERANCES): number {
  return relMoeRank(Math.abs(value - (1 - alpha)), limits);
}

export interface Grade {
  /** 0 to 3, or 4 for "conservative". It chooses the mark and the colour. */
  rank: number;
  word: string;
}

const MARGIN_WORDS = ["target", "a little wide", "too wide", "far too wide"];
const COVERAGE_WORDS = ["target", "a little low", "too low", "far too low", "conservative"];

export const coverageTolerance = (alpha: number): number => Math.min(0.01, alpha / 5);

export function marginGrade(value: number, goal: number): Grade {
  const limits = [1, 1.5, 2].map((factor) => Math.min(goal * factor, Math.max(goal, 1)));
  const rank = relMoeRank(value, limits);
  return { rank, word: MARGIN_WORDS[rank] as string };
}

export function coverageGrade(
  value: number,
  alpha: number,
  tolerance = coverageTolerance(alpha),
): Grade {
  const distance = coverageRank(value, alpha, [tolerance, 2 * tolerance, 3 * tolerance]);
  const rank = distance > 0 && value > 1 - alpha ? 4 : distance;
  return { rank, word: COVERAGE_WORDS[rank] as string };
}
