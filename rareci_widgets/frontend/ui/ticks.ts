// Round values for a linear axis. d3-array would add 2 kB to every saved explorer for this alone.

interface Ticks {
  values: number[];
  decimals: number;
}

/** The step of 1, 2 or 5 times a power of ten that is nearest, as a ratio, to `rough`. */
function roundStep(rough: number): { digit: number; exponent: number } {
  const exponent = Math.floor(Math.log10(rough));
  const leading = rough / 10 ** exponent;
  // Each threshold is the geometric mean of two neighbouring steps.
  if (leading >= Math.sqrt(50)) return { digit: 1, exponent: exponent + 1 };
  if (leading >= Math.sqrt(10)) return { digit: 5, exponent };
  return { digit: leading >= Math.SQRT2 ? 2 : 1, exponent };
}

/** About `count` round values from `low` to `high`, and the decimals that they need. */
export function roundValues(low: number, high: number, count: number): Ticks {
  if (!(high > low)) return { values: high === low ? [low] : [], decimals: 0 };
  const { digit, exponent } = roundStep((high - low) / count);
  // Reading each from its digits gives 0.3, where multiplying would give 0.30000000000000004.
  const multiple = (i: number) => Number(`${i * digit}e${exponent}`);
  const first = Math.floor(low / multiple(1));
  const candidates = Array.from({ length: 2 * count + 3 }, (_, i) => multiple(first + i));
  const values = candidates.filter((value) => value >= low && value <= high);
  if (!values.length && count === 1) return roundValues(low, high, 2);
  return { values, decimals: Math.max(-exponent, 0) };
}
