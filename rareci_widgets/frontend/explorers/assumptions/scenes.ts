// Without counts, coverage and what the cure costs. With them, both intervals and a verdict.

import { designs as words } from "../../../wording/words.json";
import { sizeFor } from "../../stats/designs";
import { coverageTolerance } from "../../stats/grades";
import { interval } from "../../stats/methods";
import { sampleSize } from "../../stats/planning";
import { type Pair, pair } from "../../ui/chart";
import type { Canvas, Panel, Scene } from "../../ui/explorer";
import { compact, coverageText, margin, share } from "../../ui/format";
import { around, barsPanel, curvesPanel } from "../../ui/graphs";
import { gradedCoverage, gradedMargin, note, reading, readout } from "../../ui/marks";
import { unitFor } from "../../ui/units";
import { say } from "../../wording/findings";
import { ALONG, designOf, type State } from "./state";
import { assess, described, findingsOf, outOfReach } from "./words";

const LOOKS = ["wilson", "clopper-pearson"] as const;
export const NAMES = ["wilson", "allowed"];
const LABELS = ["Wilson, with no allowance", "With the allowance"];

function bars(
  title: string,
  both: Pair[],
  estimates: Pair,
  state: State,
  room: Pair,
  mark?: number,
): Panel {
  const unit = unitFor(
    state.per,
    both.map(([, upper]) => upper),
  );
  const rows = both.map(([lower, upper], i) => ({
    look: LOOKS[i as 0 | 1],
    label: LABELS[i] as string,
    estimate: estimates[i] as number,
    lower: lower > 1e-5 * upper ? lower : 0,
    upper,
  }));
  return barsPanel({
    title,
    description: `${rows.map((bar) => `${bar.label}: ${unit.span(bar.lower, bar.upper)}`).join(". ")}.`,
    width: room[0],
    height: room[1],
    across: {
      domain: around([0, mark ?? 0, ...both.flat()]),
      name: unit.heading("Proportion"),
      per: unit.per,
    },
    ...(mark === undefined ? {} : { mark }),
    bars: rows,
    write: (value) => unit.rate(value, 6),
  });
}

/** Along the design's own setting. A test's accuracy is taken as known there. */
export function curve(state: State, own: boolean): Pair[] {
  const { param, values } = ALONG[state.design];
  const known = { ...state, known_positives: null, known_negatives: null };
  return values.flatMap((value): Pair[] => {
    const covers = designOf({ ...known, [param]: value }).coverage(
      state.n,
      state.p,
      state.alpha,
      own,
    );
    return covers === undefined ? [] : [[value, covers]];
  });
}

function coveragePanel(state: State, now: number, canvas: Canvas, ...[width, height]: Pair): Panel {
  const { design, alpha } = state;
  const { param, name, values } = ALONG[design];
  const others = [state.n, state.p, alpha, state.size, state.sensitivity];
  const sides =
    design === "test" && (state.known_positives ?? state.known_negatives) ? [false] : [false, true];
  const log = design !== "clusters";
  // The curves wait for the end of a drag, since each of their points is a long sum.
  const series = canvas.keep(
    "curves",
    [design, ...canvas.hold("others", others), sides.length],
    () =>
      sides.map((own, i) => ({
        look: LOOKS[i as 0 | 1],
        label: own ? "allowed for" : "Wilson",
        points: curve(state, own).filter(([value]) => value || !log),
      })),
  );
  const domain: Pair = [values[Number(design === "test")] as number, values.at(-1) as number];
  return curvesPanel({
    title: state[param] === null ? "Coverage (hollow: at any time)" : "Coverage",
    description: `Coverage against: ${name}. Wilson’s falls, and that of the right interval does not.`,
    width,
    height,
    across: { domain, name, log, per: 1 },
    target: [1 - alpha - coverageTolerance(alpha), 1 - alpha + coverageTolerance(alpha)],
    series,
    now: [Math.max(state[param] ?? 1000, domain[0]), now],
    describe: ([value, covers]) => [
      `<b>${name}: ${value}</b>`,
      `Wilson ${coverageText(covers, alpha)}`,
    ],
  });
}

export function lesson(state: State, canvas: Canvas): Scene {
  const { n, p, alpha, rel_moe: goal } = state;
  const [design, unit] = [designOf(state), unitFor(state.per, [p])];
  const [ordinary, seen] = [design.coverage(n, p, alpha, false), design.seen(p)];
  const { lower, upper, moe } = interval("wilson", n * seen, n, alpha);
  const own = design.bounds(n * seen, n, alpha);
  const cost = (...room: Pair) =>
    bars("A typical study (dashed: true p)", [[lower, upper], own], [seen, p], state, room, p);
  const coverage = (...room: Pair) => coveragePanel(state, ordinary as number, canvas, ...room);
  const size = () =>
    canvas.keep("size", Object.values(state), () => sizeFor(design, p, goal, alpha));

  function sentence(): string {
    const covers =
      ordinary === undefined
        ? ""
        : `Wilson’s ${share(1 - alpha)} interval covers <b>${coverageText(ordinary, alpha)}</b>. `;
    const floor = outOfReach(state, p);
    if (floor) return covers + say([floor], { unit });
    if (size() === Infinity) return `${covers}The goal takes more than a trillion trials.`;
    const plan = {
      p,
      goal,
      n: size(),
      method: "Wilson",
      ordinary: sampleSize("wilson", p, goal * p, alpha),
    };
    return covers + say([described(state), [words.design_size, plan]], { unit });
  }

  function table(): string {
    const covers = [ordinary, design.coverage(n, p, alpha, true)];
    const margins = [moe / p, (own[1] - own[0]) / (2 * p)];
    const sizes = [
      sampleSize("wilson", p, goal * p, alpha),
      outOfReach(state, p) ? Infinity : size(),
    ];
    const cells = (_: unknown, i: number) => {
      const [name = "", chance, relMoe = 0, needed = 0] = [
        NAMES[i],
        covers[i],
        margins[i],
        sizes[i],
      ];
      return [
        chance === undefined ? "not shown" : gradedCoverage(name, chance, alpha),
        // A narrow interval that misses deserves no mark.
        i
          ? gradedMargin(name, relMoe, goal, "rel_moe")
          : reading("rel_moe", name, relMoe, margin(relMoe)),
        needed === Infinity ? "none" : reading("sample_size", name, needed, compact(needed)),
      ];
    };
    const limit = covers.includes(undefined)
      ? "Coverage is summed here for groups of up to 200, looks up to 2,000 events, and a known accuracy."
      : "";
    const looks =
      state.design === "looks" ? "Coverage is the chance that every look holds p. " : "";
    return (
      readout(["Coverage", "Margin ε_R", "n for the goal"], [...LOOKS], cells, LABELS) +
      note(looks + limit)
    );
  }

  return {
    panels: pair(canvas, 0.55, ordinary === undefined ? { cost } : { coverage, cost }),
    sentence,
    readout: table,
  };
}

export function verdict(state: State, x: number, canvas: Canvas): Scene {
  const study = assess(state, x);
  const { lower, upper, ordinary, estimate, unit } = study;
  const both: Pair[] = [
    [ordinary.lower, ordinary.upper],
    [lower, upper],
  ];
  const room: Pair = [canvas.width, canvas.presenting ? canvas.height : 170];
  const cells = (_: unknown, i: number) => {
    const ends = both[i] as Pair;
    const texts = unit.figures(ends[0] > 1e-5 * ends[1] ? ends[0] : 0, ends[1]);
    return ["lower", "upper"].map((end, k) =>
      reading(end, NAMES[i] as string, ends[k] as number, texts[k] as string),
    );
  };
  return {
    panels: [
      bars(`${share(1 - state.alpha)} intervals`, both, [x / state.n, estimate], state, room),
    ],
    sentence: () => say(findingsOf(study), study),
    readout: () =>
      readout(["Lower bound", "Upper bound"].map(unit.heading), [...LOOKS], cells, LABELS),
  };
}
