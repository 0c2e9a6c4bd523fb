export const LARGEST_WHOLE = 2 ** 53 - 2;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** `count` numbers from low to high, evenly spaced on a log scale. */
export function logSpaced(low: number, high: number, count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++)
    values.push(i === count - 1 ? high : low * (high / low) ** (i / (count - 1)));
  return values;
}

/** The first whole number in low..high that passes, or high + 1. Steps from the guess double. */
export function firstTrue(
  test: (value: number) => boolean,
  guess: number,
  low: number,
  high: number,
): number {
  let fails = low - 1;
  let passes = high + 1;
  let probe = clamp(Math.round(guess), low, high);
  for (let step = 1; passes - fails > 1; step *= 2) {
    const passed = test(probe);
    if (passed) passes = probe;
    else fails = probe;
    probe += (passed ? -1 : 1) * Math.min(step, Math.floor((passes - fails) / 2));
  }
  return passes;
}

/** The first whole number in low..high at which `gap` is at least 0, by the secant method. */
export function firstCrossing(
  gap: (value: number) => number,
  start: number,
  next: number,
  low: number,
  high: number,
): number {
  let a = clamp(Math.round(start), low, high);
  let b = clamp(Math.round(next), low, high);
  let before = Math.abs(a - b) > 2 ? gap(a) : 0;
  for (let i = 0; i < 8 && Math.abs(a - b) > 2; i++) {
    const now = gap(b);
    const step = (now * (b - a)) / (now - before);
    if (!Number.isFinite(step)) break;
    a = b;
    b = clamp(Math.round(b - step), low, high);
    before = now;
  }
  return firstTrue((value) => gap(value) >= 0, b, low, high);
}

/** The real number in low..high from which `test` passes. */
export function bisect(test: (x: number) => boolean, low: number, high: number, steps = 56) {
  let fails = low;
  let passes = high;
  for (let i = 0; i < steps; i++) {
    const middle = (fails + passes) / 2;
    if (test(middle)) passes = middle;
    else fails = middle;
  }
  return (fails + passes) / 2;
}

/** `count` numbers from low to high, evenly spaced. */
export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));
}

/**
 * Where a smooth function crosses 0, between ends at which its signs differ. This is Anderson and
 * Bjorck's false position, as in numerics/search.py.
 */
export function root(gap: (value: number) => number, low: number, high: number): number {
  let far = low;
  let near = high;
  let atFar = gap(low);
  let atNear = gap(high);
  for (let i = 0; i < 100 && Math.abs(atNear) > 1e-9 && atNear * atFar < 0; i++) {
    const probe = near - (atNear * (near - far)) / (atNear - atFar);
    if (probe === near) break;
    const atProbe = gap(probe);
    if (atProbe * atNear < 0) {
      far = near;
      atFar = atNear;
    } else {
      const ratio = atProbe / atNear;
      atFar *= ratio < 1 ? 1 - ratio : 0.5;
    }
    near = probe;
    atNear = atProbe;
  }
  return near;
}
