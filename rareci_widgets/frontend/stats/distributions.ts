// Binomial and beta probabilities that keep their relative precision for any n. Functions take
// q = 1 - p beside p, because either can be too small to recover from the other.

// A frame asks for the same two or three levels thousands of times.
const recent: { alpha: number; z: number }[] = [];

/** The z that leaves alpha / 2 in each tail of the normal distribution, for alpha >= 1e-4. */
export function criticalValue(alpha: number): number {
  for (const known of recent) if (known.alpha === alpha) return known.z;
  let z = 0;
  let step = 1;
  // Newton's method, with the normal distribution function as a series.
  for (let i = 0; i < 30 && Math.abs(step) > 1e-14; i++) {
    let sum = 0;
    for (let term = z, k = 3; term > 1e-17 * sum; k += 2) {
      sum += term;
      term *= (z * z) / k;
    }
    step = ((1 - alpha) / 2) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2) - sum;
    z += step;
  }
  recent.unshift({ alpha, z });
  if (recent.length > 16) recent.pop();
  return z;
}

/** log(a!) less Stirling's approximation of it. */
export function stirlingError(a: number): number {
  if (a < 16) {
    const known = Number.isInteger(2 * a) ? ERRORS_AT_HALVES[2 * a] : undefined;
    return known ?? stirlingError(a + 1) + (a + 0.5) * Math.log1p(1 / a) - 1;
  }
  const w = 1 / (a * a);
  return (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / a;
}
// This starts empty because `stirlingError` reads it while it is being filled.
const ERRORS_AT_HALVES: number[] = [];
ERRORS_AT_HALVES.push(...Array.from({ length: 32 }, (_, i) => stirlingError(i / 2)));

function devianceTerm(count: number, mean: number, excess: number): number {
  if (count === 0) return 0;
  return -count * (mean < count / 2 ? Math.log(mean / count) : Math.log1p(-excess / count));
}

/** The chance of x events and y other outcomes. The counts need not be whole. */
export function chance(x: number, y: number, p: number, q = 1 - p): number {
  const n = x + y;
  const excess = p <= q ? x - n * p : n * q - y;
  const exponent = -devianceTerm(x, n * p, excess) - devianceTerm(y, n * q, -excess);
  if (x === 0 || y === 0) return Math.exp(exponent);
  const error = stirlingError(n) - stirlingError(x) - stirlingError(y);
  return Math.exp(exponent + error) * Math.sqrt(n / (2 * Math.PI * x * y));
}

/** The density of logit(B) at logit(p), for B ~ Beta(a, b). */
export function logitDensity(a: number, b: number, p: number, q: number): number {
  return (chance(a, b, p, q) * a * b) / (a + b);
}

/** The lower tail over the density, by a continued fraction. `gap` is a - (a + b) p >= 0. */
function areaByFraction(a: number, b: number, p: number, q: number, gap: number): number {
  let value = (a * (gap + 1)) / (a + 1);
  let forward = value;
  let backward = 0;
  for (let k = 1; k < 5000; k++) {
    const reciprocal = 1 / (a + 2 * k - 1);
    const shared = k * (b - k) * p * reciprocal;
    const top = (a + k - 1) * (a + b + k - 1) * shared * p * reciprocal;
    const bottom = k + shared + ((a + k) / (a + 2 * k + 1)) * (gap + 1 + k * (1 + q));
    backward = 1 / (bottom + top * backward);
    forward = bottom + top / forward;
    value *= forward * backward;
    if (Math.abs(forward * backward - 1) < 1e-13) break;
  }
  return 1 / value;
}

/** The nodes and weights of Gauss-Legendre quadrature from 0 to 1. */
export const gaussRule = (size: number) =>
  Array.from({ length: size }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (size + 0.5));
    let slope = 1;
    for (let round = 0; round < 5; round++) {
      // The Legendre polynomials at x, by their recurrence.
      let before = 1;
      let now = x;
      for (let k = 2; k <= size; k++) {
        const next = ((2 * k - 1) * x * now - (k - 1) * before) / k;
        before = now;
        now = next;
      }
      slope = (size * (x * now - before)) / (x * x - 1);
      x -= now / slope;
    }
    return { node: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
const GAUSS = gaussRule(24);

/** The lower tail over the density, by quadrature. For large shapes the fraction is too slow. */
function areaByQuadrature(a: number, b: number, p: number, q: number, gap: number): number {
  const end = 70 / (gap + Math.sqrt(gap * gap + 70 * (a + b) * p * q));
  const [shape, small, signedEnd] = p <= q ? [a, p, -end] : [b, q, end];
  let area = 0;
  for (const { node, weight } of GAUSS) {
    const v = signedEnd * node;
    area += weight * Math.exp(shape * v - (a + b) * Math.log1p(small * Math.expm1(v)));
  }
  return area * end;
}

/** P(B <= p) for B ~ Beta(a, b). A caller that has `logitDensity` saves half the work. */
export function betaCdf(a: number, b: number, p: number, q = 1 - p, knownDensity?: number): number {
  if (b <= 0 || p <= 0) return 0;
  if (q <= 0) return 1;
  const gap = p <= q ? a - (a + b) * p : (a + b) * q - b;
  const area = Math.min(a, b) > 1000 ? areaByQuadrature : areaByFraction;
  const density = knownDensity ?? logitDensity(a, b, p, q);
  return gap >= 0 ? density * area(a, b, p, q, gap) : 1 - density * area(b, a, q, p, -gap);
}

/** P(X >= x) for X ~ Binomial(n, p). */
export function atLeast(x: number, n: number, p: number): number {
  return x <= 0 ? 1 : betaCdf(x, n - x + 1, p);
}

/** P(first <= X <= last), for p <= 1/2. */
export function between(first: number, last: number, n: number, p: number): number {
  if (last - first > 100) return Math.max(atLeast(first, n, p) - atLeast(last + 1, n, p), 0);
  // Adding up a few terms is quicker than computing two tails.
  const odds = p / (1 - p);
  let sum = 0;
  for (let x = first, term = chance(x, n - x, p); x <= last; x++) {
    sum += term;
    term *= (odds * (n - x)) / (x + 1);
  }
  return Math.min(sum, 1);
}
