// The menus. Their options are the reader's own text, so they are built as nodes, not markup.

import { same } from "../../core/same";
import { AMBIGUOUS } from "../../tables/cells";
import { NO_CHOICE, SIZES, sizeColumn } from "../../tables/suggesting";
import { DASH } from "../../tables/vocabulary";
import { alphaSlider, group, relMoeSlider, toggle, when } from "../../ui/controls";
import { create, find, uniqueId } from "../../ui/dom";
import type { Control } from "../../ui/explorer";
import { withMethod } from "./core";
import { cachedFor, kindOf, readingOf, type State } from "./rows";
import { tableSource } from "./source";

type Options = [value: string | null, text: string][];
const MOST_VALUES = 2000;

function menu(
  caption: string,
  param: string,
  options: (state: State) => Options,
  {
    get = (state: State): unknown => state[param as keyof State],
    set = (value: string | null, _: State): Partial<State> => ({ [param]: value }),
  } = {},
): Control<State> {
  return (store) => {
    const id = uniqueId();
    const element = create(
      `<div class="rc-field"><label for="${id}">${caption}</label><select id="${id}" data-option="${param}"></select></div>`,
    );
    const select = find<HTMLSelectElement>(element, "select");
    let offered: Options = [];
    select.addEventListener("change", () =>
      store.update(set(offered[select.selectedIndex]?.[0] ?? null, store.state())),
    );
    return {
      element,
      show(state) {
        const now = options(state);
        if (!same(now, offered))
          select.replaceChildren(...now.map(([value, text]) => new Option(text, value ?? "")));
        offered = now;
        const index = Math.max(
          now.findIndex(([value]) => value === get(state)),
          0,
        );
        if (select.selectedIndex !== index) select.selectedIndex = index;
      },
    };
  };
}

const searchBox: Control<State> = (store) => {
  const element = create(
    `<label class="rc-field">Search<input type="text" data-param="search" autocomplete="off"></label>`,
  );
  const input = find<HTMLInputElement>(element, "input");
  input.addEventListener("input", () => store.update({ search: input.value }));
  return {
    element,
    show({ search }) {
      if (input.value !== search) input.value = search;
    },
  };
};

const from = (none: string, names: Iterable<string>): Options => [
  [null, none],
  ...[...names].map((name): Options[number] => [name, name || "(blank)"]),
];
const everyColumn = (none: string) => (state: State) => from(none, state._table?.names ?? []);
const otherColumns = (none: string) => (state: State) =>
  from(none, readingOf(state)?.own.keys() ?? []);
const fixed = (texts: Record<string, string>) => () => Object.entries(texts);

function filterValues(state: State): Options {
  const cells = readingOf(state)?.own.get(state.filter_by ?? "");
  if (!cells || !state._table) return from("anything", []);
  return cachedFor(state._table, "values", [cells], () =>
    from("anything", [...new Set(cells)].slice(0, MOST_VALUES)),
  );
}

const problems = (state: State) => readingOf(state)?.problems ?? [];
const menus = (...controls: Control<State>[]) => group(`<div class="rc-menus"></div>`, controls);

const hasExposure = (state: State) => state.exposure !== null;
const methodOptions = (state: State): Options => Object.entries(kindOf(state).labels);
const ROLES = { trials: "trials", exposure: "an exposure", non_events: "non-events" };
const roleOf = (state: State) => SIZES.find((name) => state[name] !== null) ?? "trials";
const withRole = (role: string | null, state: State) =>
  withMethod({ ...NO_CHOICE, events: state.events, [role ?? "trials"]: sizeColumn(state) });

/** The dash, if any, that a row has in place of a count. */
const dashIn = (state: State) =>
  state._table &&
  cachedFor(state._table, "dash", [readingOf(state)], () =>
    readingOf(state)
      ?.rows.map(({ note }) => / is “(.)”/.exec(note)?.[1] ?? "")
      .find((mark) => DASH.test(mark)),
  );

const zeroSwitch = toggle<State>(
  "zero",
  "A dash means none",
  (state) => state.zero !== null,
  (on, state) => ({ zero: on ? (dashIn(state) ?? "-") : null }),
);
const totalsSwitch = toggle<State>(
  "totals",
  "Every row stands alone",
  (state) => !state.totals,
  (on) => ({ totals: !on }),
);
const hasTotals = (state: State) =>
  !state.totals || readingOf(state)?.running || readingOf(state)?.rows.some((row) => row.total);

export const CONTROLS: Control<State>[] = [
  tableSource,
  when(
    (state) => state._table,
    menus(
      menu("Events", "events", everyColumn("choose…")),
      ...SIZES.map((role) =>
        when(
          (state) => roleOf(state) === role,
          menu(role === "trials" ? "Out of" : "With", role, everyColumn("one trial a row")),
        ),
      ),
      when(
        (state) => sizeColumn(state) !== null,
        menu("Which holds", "role", fixed(ROLES), { get: roleOf, set: withRole }),
      ),
      menu("Row labels", "label", otherColumns("automatic")),
      menu("Pool by", "by", otherColumns("nothing")),
      menu("Method", "method", methodOptions),
      menu("Plot", "plot", fixed({ auto: "automatic", forest: "forest", funnel: "funnel" })),
      searchBox,
      menu("Filter by", "filter_by", otherColumns("nothing"), {
        set: (filter_by) => ({ filter_by, filter_value: null }),
      }),
      when((state) => state.filter_by !== null, menu("Equal to", "filter_value", filterValues)),
      menu(
        "Show",
        "show",
        fixed({
          all: "all rows",
          precise: "goal met",
          imprecise: "goal not met",
          outside: "outside the funnel",
        }),
      ),
      menu(
        "Sort",
        "sort",
        fixed({
          file: "as given",
          label: "by label",
          highest: "highest rate",
          lowest: "lowest rate",
          "most events": "most events",
          "fewest events": "fewest events",
        }),
      ),
      when(
        (state) => state.decimal || problems(state)[0]?.includes(AMBIGUOUS),
        menu("Decimal mark", "decimal", () => [
          [null, "choose…"],
          [".", "point"],
          [",", "comma"],
        ]),
      ),
      when((state) => !hasExposure(state), toggle<State>("invert", "Count the other outcome")),
      when((state) => state.zero !== null || dashIn(state), zeroSwitch),
      when(hasTotals, totalsSwitch),
      when(
        (state) => state.plot !== "forest",
        toggle<State>("widen", "Widen the funnel for the spread"),
      ),
      when(
        (state) => problems(state).length,
        toggle<State>("keep_going", "Keep going past wrong cells"),
      ),
    ),
  ),
  alphaSlider(),
  relMoeSlider(),
];
