// Showing that p is below a limit.

import { evenlySpaced } from "../../stats/search";
import { type Pair, pair } from "../../ui/chart";
import { alphaSlider, nSlider, optionally, pSlider } from "../../ui/controls";
import type { Explorer, Panel } from "../../ui/explorer";
import { curvesPanel } from "../../ui/graphs";
import { slider } from "../../ui/slider";
import { readingMarkup } from "../../wording/findings";
import { chanceText, compact, margin, share, whole, withNoun } from "../../wording/format";
import { unitFor } from "../../wording/units";
import { type CeilingPlan, core, mostAllowed, type State } from "./core";

/** A change, with the allowance lowered if the lot would no longer permit it. */
function withAllowanceCapped(state: State, change: Partial<State>): Partial<State> {
  const next = { ...state, ...change };
  return { ...change, allowed: Math.min(next.allowed, mostAllowed(next)) };
}

/** A drag may lower the allowance. Typing may not. */
const setterOf = (name: keyof State) => (value: number, state: State, dragged: boolean) =>
  dragged ? withAllowanceCapped(state, { [name]: value }) : { [name]: value };

function passingPanel(plan: CeilingPlan, width: number, height: number): Panel {
  const { state, chance } = plan;
  const { limit, allowed, p } = state;
  const unit = unitFor(state.per, [limit / 5, limit]);
  const strict = allowed ? [{ look: "wald", points: plan.passingCurve(0) } as const] : [];
  return curvesPanel({
    title: `Chance of passing${allowed ? " (dashed: none allowed)" : ""}`,
    description: `The chance of passing falls as p rises, to ${share(state.alpha)} at the limit.`,
    width,
    height,
    xAxis: {
      domain: [0, 1.25 * limit],
      name: `${unit.heading("True p")}; limit dashed`,
      per: unit.per,
    },
    series: [{ look: "wilson", points: plan.passingCurve(allowed) }, ...strict],
    mark: limit,
    now: [p, chance],
    describe: ([p, chance]) => [`<b>p = ${unit.rate(p)}</b>`, `Passes ${chanceText(chance)}`],
  });
}

function allowancePanel(plan: CeilingPlan, width: number, height: number): Panel {
  const { state, chance } = plan;
  const { allowed, power } = state;
  const top = Math.min(Math.max(20, 10 * Math.ceil(allowed / 8)), mostAllowed(state));
  const points = [...new Set(evenlySpaced(0, top, 21).map(Math.round))].map(
    (events): Pair => [events, plan.testAllowing(events).chance],
  );
  return curvesPanel({
    title: `Chance at your p (band: ${share(power)} up)`,
    description: "The chance of passing at the true p, against the events that the test allows.",
    width,
    height,
    xAxis: { domain: [0, Math.max(top, 1)], name: "Events allowed" },
    series: [{ look: "wilson", points }],
    target: [power, 1],
    now: [allowed, chance],
    describe: ([events, chance]) => [
      `<b>${whole(events)} allowed in ${compact(plan.testAllowing(events).n)}</b>`,
      `Passes ${chanceText(chance)}`,
    ],
  });
}

function advice({ state, testForPower }: CeilingPlan): string {
  const test = testForPower();
  const wanted = `passes ${share(state.power)} of the time at this p`;
  if (!test)
    return `<p>No test that allows up to ${withNoun(whole(mostAllowed(state)), "event")} ${wanted}.</p>`;
  const { allowed, n } = test;
  const allowance = readingMarkup("allowance", "exact", allowed, whole(allowed));
  const button = `<button type="button" data-allow="${allowed}">Use that plan</button>`;
  return `<p class="rc-actions">The smallest test that ${wanted} allows ${allowance} in ${compact(n)}. ${allowed === state.allowed ? "" : button}</p>`;
}

export const ceiling: Explorer<State, CeilingPlan> = {
  core,
  controls: [
    pSlider({ param: "limit", label: "Limit", set: setterOf("limit") }),
    slider({
      param: "allowed",
      label: "Events allowed",
      field: core.limits("allowed"),
      set: setterOf("allowed"),
    }),
    pSlider({ hint: (p, { limit }) => `${margin(p / limit)} × the limit` }),
    slider({
      param: "power",
      label: "Power wanted",
      field: core.limits("power"),
      digits: 2,
      linear: true,
    }),
    alphaSlider(),
    nSlider({
      param: "lot_size",
      label: "Lot size",
      get: ({ lot_size }) => lot_size ?? 1,
      hidden: ({ lot_size }) => lot_size === null,
      set: setterOf("lot_size"),
    }),
    optionally("lot_size", "The trials come from one finite lot", (state) =>
      withAllowanceCapped(state, { lot_size: Math.round(20 / state.limit) }),
    ),
  ],
  draw: (plan, canvas) => ({
    panels: pair(canvas, 0.55, {
      passing: (...size) => passingPanel(plan, ...size),
      allowances: (...size) => allowancePanel(plan, ...size),
    }),
  }),
  details: advice,
  onClick: ({ dataset }, _plan, store) => store.update({ allowed: Number(dataset.allow) }),
};
