// One method's coverage and margin, as the page computes them or as Python supplies them.

import type { Context, Pair } from "../../core/explorer";
import {
  againstN,
  againstP,
  type Detail,
  type EnvelopePoint,
  type Sawtooth,
} from "../../stats/curves";
import { criticalValue } from "../../stats/distributions";
import type { MethodName } from "../../stats/methods";
import { coverage, expectedRelMoe } from "../../stats/performance";
import { sizeForHalfWidth } from "../../stats/planning";
import { logSpaced } from "../../stats/search";
import { distinctPoints, fixedValue, pointAt, type State } from "./range";

export interface Numbers {
  coverage: number;
  margin: number;
  /** The n at which the expected margin meets the goal, if one is found. */
  size: number | null;
  /** The swept value at which it does: that n, or the p that the present n suits. */
  meetsGoalAt(): number | null;
  coverageCurve(range: Pair, detail?: Detail): Sawtooth;
  /** Points through which a smooth curve is as exact as a chart can show. */
  marginCurve(range: Pair): Pair[];
  /** For another value of the swept setting. Python supplies only some. */
  coverageAt(swept: number): number | undefined;
  marginAt(swept: number): number | undefined;
}

interface Columns {
  place: number[];
  coverage: number[];
  margin: number[];
}

/** What `Explorer._numbers` sends. */
export interface Supplied {
  coverage: number;
  margin: number;
  size: number | null;
  curve: Columns & { low: number[]; high: number[] };
  /** The values that show under the pointer. */
  stops: Columns;
}

function proportionForGoal(name: MethodName, { n, alpha, rel_moe }: State): number {
  let p = 1 / (1 + n * (rel_moe / criticalValue(alpha)) ** 2);
  for (let i = 0; i < 3 && p <= 0.5; i++)
    p *= (sizeForHalfWidth(name, p, rel_moe * p, alpha) / n) ** (1 - p);
  return p;
}

export function computeNumbers(name: MethodName, state: State, { cached }: Context): Numbers {
  const { n, p, alpha, rel_moe, against } = state;
  const size = cached(`size ${name}`, [p, alpha, rel_moe], () =>
    sizeForHalfWidth(name, p, rel_moe * p, alpha),
  );
  return {
    coverage: coverage(name, n, p, alpha),
    margin: expectedRelMoe(name, n, p, alpha),
    size,
    meetsGoalAt() {
      if (against === "n") return size;
      return cached(`p ${name}`, [n, alpha, rel_moe], () => proportionForGoal(name, state));
    },
    coverageCurve(range, detail) {
      const sawtooth = against === "n" ? againstN : againstP;
      return sawtooth(name, fixedValue(state), alpha, ...range, detail);
    },
    marginCurve([low, high]) {
      const count = 3 + Math.round(2 * Math.log10(high / low));
      return distinctPoints(state, logSpaced(low, high, count)).map((point) => [
        point[against],
        expectedRelMoe(name, point.n, point.p, alpha, true),
      ]);
    },
    coverageAt(swept) {
      const point = pointAt(state, swept);
      return coverage(name, point.n, point.p, alpha);
    },
    marginAt(swept) {
      const point = pointAt(state, swept);
      return expectedRelMoe(name, point.n, point.p, alpha);
    },
  };
}

function valueAt(columns: Columns, name: "coverage" | "margin", swept: number): number | undefined {
  const i = columns.place.findIndex((place) => Math.abs(place / swept - 1) < 1e-12);
  // Python sends null for a value that would take too long to compute exactly.
  return columns[name][i] ?? undefined;
}

export function adoptNumbers(supplied: Supplied, { against, rel_moe }: State): Numbers {
  const { coverage, margin, size, curve, stops } = supplied;

  function coverageCurve(): Sawtooth {
    const points = curve.place.map((place, i) => ({
      place,
      coverage: curve.coverage[i],
      low: curve.low[i],
      high: curve.high[i],
    })) as EnvelopePoint[];
    // The envelope starts at the first point that stands for a band.
    const firstBand = points.findIndex(({ low, high }) => low < high);
    const lineLength = firstBand < 0 ? points.length : firstBand;
    return {
      places: Float64Array.from(curve.place.slice(0, lineLength)),
      coverages: Float64Array.from(curve.coverage.slice(0, lineLength)),
      envelope: points.slice(lineLength),
    };
  }

  function firstPWithinGoal(): number | null {
    const first = curve.margin.findIndex((value) => value <= rel_moe);
    return first > 0 ? (curve.place[first] as number) : null;
  }

  return {
    coverage,
    margin,
    size,
    meetsGoalAt: () => (against === "n" ? size : firstPWithinGoal()),
    coverageCurve,
    marginCurve: () => stops.place.map((place, i) => [place, stops.margin[i] as number]),
    coverageAt: (swept) => valueAt(stops, "coverage", swept),
    marginAt: (swept) => valueAt(stops, "margin", swept) ?? valueAt(curve, "margin", swept),
  };
}
