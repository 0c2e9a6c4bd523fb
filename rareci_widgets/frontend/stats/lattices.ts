// Chances for sums of counts that no one binomial describes: see numerics/lattices.py.

import { chance } from "./distributions";

type Run = [first: number, last: number];

function betaBinomial(size: number, p: number, icc: number): number[] {
  const [alike, logs] = [Math.min(icc, 1 - 1e-12), [0]];
  for (let j = 0; j < size; j++) {
    const odds = (p * (1 - alike) + j * alike) / ((1 - p) * (1 - alike) + (size - j - 1) * alike);
    logs.push((logs[j] as number) + Math.log(((size - j) / (j + 1)) * odds));
  }
  const top = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((log) => Math.exp(log - top));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** The log of a count's characteristic function, as its real and imaginary parts. */
function logWave(chances: number[], angle: number): [number, number] {
  // Each power of exp(i angle) is carried less 1, so that it keeps its digits.
  const [stepRe, stepIm] = [-2 * Math.sin(angle / 2) ** 2, Math.sin(angle)];
  let [re, im, sumRe, sumIm] = [0, 0, 0, 0];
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

/** The chance of each run of counts, for n trials in groups of `most` and one of what is left. */
export function inGroups(runs: Run[], n: number, p: number, most: number, icc: number): number[] {
  const size = Math.min(most, n);
  const reach = Math.floor(
    12 * Math.sqrt(n * p * (1 - p) * (1 + (size - 1) * icc)) + 4 * size + 20,
  );
  const [points, groups] = [2 * reach + 1, Math.floor(n / size)];
  const [full, rest] = [betaBinomial(size, p, icc), betaBinomial(n % size, p, icc)];
  const spans = runs.map(([low, high]) => {
    const [first, last] = [
      Math.max(low, Math.ceil(n * p - reach)),
      Math.min(high, Math.floor(n * p + reach)),
    ];
    const length = Math.max(last - first + 1, 0);
    return { length, middle: (first + last) / 2, sum: length };
  });
  for (let k = 1; k <= reach; k++) {
    const angle = (2 * Math.PI * k) / points;
    const [one, other] = [logWave(full, angle), logWave(rest, angle)];
    const height = Math.exp(groups * one[0] + other[0]);
    // It rises again only if groups are nearly all events or none, and then not in a large study.
    if (height < 1e-13 && (icc < 0.9 || reach > 2e4)) break;
    for (const span of spans) {
      const wave = Math.cos(groups * one[1] + other[1] - angle * span.middle);
      span.sum += (2 * height * wave * Math.sin((angle * span.length) / 2)) / Math.sin(angle / 2);
    }
  }
  return spans.map(({ sum }) => Math.min(Math.max(sum / points, 0), 1));
}

/** The chance that a running count of events is in its run after each of these n trials. */
export function withinAll(runs: Run[], sizes: number[], p: number): number {
  const known = new Map<number, { least: number; more: number[] }>();
  let [chances, start] = [new Float64Array([1]), 0];
  for (const [i, [first, last]] of runs.entries()) {
    const step = (sizes[i] as number) - (sizes[i - 1] ?? 0);
    if (!known.has(step)) {
      const reach = 8 * Math.sqrt(step * p * (1 - p)) + 12;
      const least = Math.floor(Math.max(step * p - reach, 0));
      const length = Math.floor(Math.min(step * p + reach, step)) - least + 1;
      known.set(step, {
        least,
        more: Array.from({ length }, (_, j) => chance(least + j, step - least - j, p)),
      });
    }
    const { least, more } = known.get(step) as { least: number; more: number[] };
    const next = new Float64Array(Math.max(last - first + 1, 0));
    chances.forEach((before, k) => {
      const offset = start + k + least - first;
      for (let j = Math.max(-offset, 0); j < Math.min(more.length, next.length - offset); j++)
        next[offset + j] = (next[offset + j] as number) + before * (more[j] as number);
    });
    [chances, start] = [next, first];
  }
  return Math.min(
    chances.reduce((a, b) => a + b, 0),
    1,
  );
}
