// Chances for sums of counts that no one binomial describes: see numerics/lattices.py.

import { chance } from "./distributions";

type Run = [first: number, last: number];

function betaBinomial(size: number, p: number, icc: number): number[] {
  const rho = Math.min(icc, 1 - 1e-12);
  const logs = [0];
  for (let j = 0; j < size; j++) {
    const odds = (p * (1 - rho) + j * rho) / ((1 - p) * (1 - rho) + (size - j - 1) * rho);
    logs.push((logs[j] as number) + Math.log(((size - j) / (j + 1)) * odds));
  }
  const top = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((log) => Math.exp(log - top));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** The log of a count's characteristic function, as its real and imaginary parts. */
function logCharacteristic(chances: number[], angle: number): [number, number] {
  // re + i im is each power of exp(i angle) minus 1, which stays precise for a small angle.
  const stepRe = -2 * Math.sin(angle / 2) ** 2;
  const stepIm = Math.sin(angle);
  let re = 0;
  let im = 0;
  let sumRe = 0;
  let sumIm = 0;
  for (let j = 1; j < chances.length; j++) {
    const next = re + stepRe + re * stepRe - im * stepIm;
    im += stepIm + re * stepIm + im * stepRe;
    re = next;
    sumRe += (chances[j] as number) * re;
    sumIm += (chances[j] as number) * im;
  }
  const squared = Math.max(2 * sumRe + sumRe ** 2 + sumIm ** 2, 1e-16 - 1);
  return [Math.log1p(squared) / 2, Math.atan2(sumIm, 1 + sumRe)];
}

/** The chance of each run of counts, for n trials in clusters of `most`, and a remainder. */
export function chancesInClusters(
  runs: Run[],
  n: number,
  p: number,
  most: number,
  icc: number,
): number[] {
  const size = Math.min(most, n);
  const sd = Math.sqrt(n * p * (1 - p) * (1 + (size - 1) * icc));
  const halfWidth = Math.floor(12 * sd + 4 * size + 20);
  const points = 2 * halfWidth + 1;
  const clusters = Math.floor(n / size);
  const fullCluster = betaBinomial(size, p, icc);
  const lastCluster = betaBinomial(n % size, p, icc);
  const spans = runs.map(([low, high]) => {
    const first = Math.max(low, Math.ceil(n * p - halfWidth));
    const last = Math.min(high, Math.floor(n * p + halfWidth));
    const length = Math.max(last - first + 1, 0);
    return { length, middle: (first + last) / 2, sum: length };
  });
  // This inverts the total's characteristic function, by a discrete Fourier sum.
  for (let k = 1; k <= halfWidth; k++) {
    const angle = (2 * Math.PI * k) / points;
    const full = logCharacteristic(fullCluster, angle);
    const rest = logCharacteristic(lastCluster, angle);
    const modulus = Math.exp(clusters * full[0] + rest[0]);
    // The modulus rises again only in a small study whose clusters are nearly all events or none.
    if (modulus < 1e-13 && (icc < 0.9 || halfWidth > 2e4)) break;
    for (const span of spans) {
      const cosine = Math.cos(clusters * full[1] + rest[1] - angle * span.middle);
      span.sum +=
        (2 * modulus * cosine * Math.sin((angle * span.length) / 2)) / Math.sin(angle / 2);
    }
  }
  return spans.map(({ sum }) => Math.min(Math.max(sum / points, 0), 1));
}

/** The chances of `least`, `least` + 1 and so on events. Other counts are negligible. */
interface LikelyCounts {
  least: number;
  chances: number[];
}

function likelyCounts(n: number, p: number): LikelyCounts {
  const halfWidth = 8 * Math.sqrt(n * p * (1 - p)) + 12;
  const least = Math.floor(Math.max(n * p - halfWidth, 0));
  const length = Math.floor(Math.min(n * p + halfWidth, n)) - least + 1;
  return { least, chances: Array.from({ length }, (_, j) => chance(least + j, n - least - j, p)) };
}

/** The chance that, for every i, the number of events after `sizes[i]` trials is in `runs[i]`. */
export function chanceWithinAll(runs: Run[], sizes: number[], p: number): number {
  const known = new Map<number, LikelyCounts>();
  // `chances[k]` is the chance of `start` + k events so far, having stayed within every run.
  let chances = new Float64Array([1]);
  let start = 0;
  for (const [i, [first, last]] of runs.entries()) {
    const step = (sizes[i] as number) - (sizes[i - 1] ?? 0);
    if (!known.has(step)) known.set(step, likelyCounts(step, p));
    const { least, chances: more } = known.get(step) as LikelyCounts;
    const next = new Float64Array(Math.max(last - first + 1, 0));
    chances.forEach((before, k) => {
      const offset = start + k + least - first;
      for (let j = Math.max(-offset, 0); j < Math.min(more.length, next.length - offset); j++)
        next[offset + j] = (next[offset + j] as number) + before * (more[j] as number);
    });
    chances = next;
    start = first;
  }
  const total = chances.reduce((a, b) => a + b, 0);
  return Math.min(total, 1);
}
