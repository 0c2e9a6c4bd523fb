// A test that shows p to be below a limit, and how often a good product passes it.

import { plans as words } from "../../wording/words.json";
import { allowanceFor, badAtLimit, passChance, trialsFor } from "../stats/plans";
import { spaced } from "../stats/search";
import { type Pair, pair } from "../ui/chart";
import { alphaSlider, nSlider, optionally, pSlider } from "../ui/controls";
import type { Explorer, Panel } from "../ui/explorer";
import { fields, optional, per } from "../ui/fields";
import { chanceText, compact, counted, margin, share, whole } from "../ui/format";
import { curvesPanel } from "../ui/graphs";
import { note, reading } from "../ui/marks";
import { slider } from "../ui/slider";
import { unitFor } from "../ui/units";
import { type Finding, say } from "../wording/findings";

interface State {
  limit: number;
  allowed: number;
  p: number;
  power: number;
  lot_size: number | null;
  alpha: number;
  per: number | null;
}

const USUAL = { limit: 0.001, allowed: 0, p: 0.0005, power: 0.8, lot_size: null, alpha: 0.05 };

const size = ({ limit, alpha, lot_size }: State, allowed: number) =>
  trialsFor(allowed, limit, alpha, lot_size);
const mostAllowed = ({ limit, lot_size }: State) =>
  Math.min(lot_size === null ? Infinity : badAtLimit(limit, lot_size) - 1, fields.allowed.high);

/** A change, with the allowance lowered if the lot no longer has room for it. */
function fitted(state: State, change: Partial<State>): Partial<State> {
  const next = { ...state, ...change };
  return { ...change, allowed: Math.min(next.allowed, mostAllowed(next)) };
}
const pushing = (name: keyof State) => (value: number, state: State, dragged: boolean) =>
  dragged ? fitted(state, { [name]: value }) : { [name]: value };

function passing(state: State, allowed: number): Pair[] {
  const n = size(state, allowed);
  return spaced(0, 1.25 * state.limit, 101).map((p) => [
    p,
    passChance(allowed, n, p, state.lot_size),
  ]);
}

function againstP(state: State, chance: number, width: number, height: number): Panel {
  const { limit, allowed, p } = state;
  const unit = unitFor(state.per, [limit / 5, limit]);
  const strict = allowed ? [{ look: "wald", points: passing(state, 0) } as const] : [];
  return curvesPanel({
    title: `Chance of passing${allowed ? " (dashed: none allowed)" : ""}`,
    description: `The chance of passing falls as p rises, to ${share(state.alpha)} at the limit.`,
    width,
    height,
    across: {
      domain: [0, 1.25 * limit],
      name: `${unit.heading("True p")}; limit dashed`,
      per: unit.per,
    },
    series: [{ look: "wilson", points: passing(state, allowed) }, ...strict],
    mark: limit,
    now: [p, chance],
    describe: ([p, chance]) => [`<b>p = ${unit.rate(p)}</b>`, `Passes ${chanceText(chance)}`],
  });
}

function againstAllowance(state: State, chance: number, width: number, height: number): Panel {
  const { allowed, p, power, lot_size } = state;
  const top = Math.min(Math.max(20, 10 * Math.ceil(allowed / 8)), mostAllowed(state));
  const points = [...new Set(spaced(0, top, 21).map(Math.round))].map(
    (events): Pair => [events, passChance(events, size(state, events), p, lot_size)],
  );
  return curvesPanel({
    title: `Chance at your p (band: ${share(power)} up)`,
    description: "The chance of passing at the true p, against the events that the test allows.",
    width,
    height,
    across: { domain: [0, Math.max(top, 1)], name: "Events allowed" },
    series: [{ look: "wilson", points }],
    target: [power, 1],
    now: [allowed, chance],
    describe: ([events, chance]) => [
      `<b>${whole(events)} allowed in ${compact(size(state, events))}</b>`,
      `Passes ${chanceText(chance)}`,
    ],
  });
}

function sentence(state: State, n: number, chance: number): string {
  const { limit, allowed, p, lot_size } = state;
  const events = p * (lot_size ?? 0);
  const rounded = Math.floor(events + 0.5);
  return say(
    [
      [lot_size ? words.run_in_lot : words.run, { n, allowed, lot_size }],
      [words.pass_shows, { alpha: state.alpha, limit }],
      [words.pass_chance, { p, chance }],
      ...(Math.abs(events - rounded) > 1e-9
        ? [[words.lot_rounded, { events, whole: rounded }] as Finding]
        : []),
    ],
    {
      unit: unitFor(state.per, [limit, p]),
      readouts: { n: ["n", "exact"], chance: ["chance", "exact"] },
    },
  );
}

function advice(state: State): string {
  const allowed = allowanceFor(state, mostAllowed(state));
  const wanted = `passes ${share(state.power)} of the time at this p`;
  if (allowed === undefined)
    return `<p>No test that allows up to ${counted(whole(mostAllowed(state)), "event")} ${wanted}.</p>`;
  const button = `<button type="button" data-allow="${allowed}">Use that plan</button>`;
  return `<p class="rc-actions">The smallest test that ${wanted} allows ${reading("allowance", "exact", allowed, whole(allowed))} in ${compact(size(state, allowed))}. ${allowed === state.allowed ? "" : button}</p>`;
}

export const ceiling: Explorer<State> = {
  title: "Showing that p is below a limit",
  pythonClass: "CeilingExplorer",
  fields: {
    limit: fields.p,
    allowed: fields.allowed,
    p: fields.p,
    power: fields.power,
    lot_size: optional(fields.n),
    alpha: fields.alpha,
    per,
  },
  defaults: { ...USUAL, per: null },
  conflict: (state) =>
    state.allowed > mostAllowed(state)
      ? `A lot with ${counted(whole(mostAllowed(state) + 1), "event")} already fails the limit. Allow fewer than that.`
      : undefined,
  controls: [
    pSlider({ param: "limit", label: "Limit", set: pushing("limit") }),
    slider({
      param: "allowed",
      label: "Events allowed",
      field: fields.allowed,
      set: pushing("allowed"),
    }),
    pSlider({ hint: (p, { limit }) => `${margin(p / limit)} × the limit` }),
    slider({ param: "power", label: "Power wanted", field: fields.power, digits: 2, linear: true }),
    alphaSlider(),
    nSlider({
      param: "lot_size",
      label: "Lot size",
      get: ({ lot_size }) => lot_size ?? 1,
      hidden: ({ lot_size }) => lot_size === null,
      set: pushing("lot_size"),
    }),
    optionally("lot_size", "The trials come from one finite lot", (state) =>
      fitted(state, { lot_size: Math.round(20 / state.limit) }),
    ),
  ],
  presets: [
    { label: "No failures allowed", values: USUAL },
    { label: "A fair chance: 12 allowed", values: { ...USUAL, allowed: 12 } },
    { label: "Under 1 in 20,000", values: { ...USUAL, limit: 0.00005, p: 0.00001 } },
    { label: "A lot of 500, under 2%", values: { ...USUAL, limit: 0.02, p: 0.004, lot_size: 500 } },
  ],
  onClick: ({ dataset }, store) => store.update({ allowed: Number(dataset.allow) }),

  draw(state, canvas) {
    const n = size(state, state.allowed);
    const chance = passChance(state.allowed, n, state.p, state.lot_size);
    const rule = state.lot_size ? words.fix_the_lots_plan : words.fix_the_plan;
    return {
      panels: pair(canvas, 0.55, {
        passing: (...room) => againstP(state, chance, ...room),
        allowances: (...room) => againstAllowance(state, chance, ...room),
      }),
      sentence: () => sentence(state, n, chance),
      readout: () => advice(state) + note(say([[rule]])),
    };
  },

  quote(state) {
    const n = size(state, state.allowed);
    return sentence(state, n, passChance(state.allowed, n, state.p, state.lot_size));
  },

  rows(state) {
    const [n, { allowed }] = [size(state, state.allowed), state];
    return passing(state, allowed).map(([p, chance]) => ({ n, allowed, p, chance }));
  },
};
