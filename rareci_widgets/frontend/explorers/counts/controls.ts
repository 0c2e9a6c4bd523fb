// The menus. Their options are the reader's own text, so they are built as nodes, not markup.

import { AMBIGUOUS } from "../../tables/cells";
import { alphaSlider, group, relMoeSlider, toggle } from "../../ui/controls";
import { create, find, uniqueId } from "../../ui/dom";
import type { Control } from "../../ui/explorer";
import { same } from "../../ui/store";
import { tableSource, withMethod } from "./source";
import { kept, kindOf, readingOf, type State } from "./view";

type Options = [value: string | null, text: string][];
const MOST_VALUES = 2000;

function menu(
  caption: string,
  param: keyof State,
  options: (state: State) => Options,
  implied: Partial<State> = {},
): Control<State> {
  return (store) => {
    const id = uniqueId();
    const element = create(
      `<div class="rc-field"><label for="${id}">${caption}</label><select id="${id}" data-option="${param}"></select></div>`,
    );
    const select = find<HTMLSelectElement>(element, "select");
    let offered: Options = [];
    select.addEventListener("change", () =>
      store.update({ ...implied, [param]: offered[select.selectedIndex]?.[0] }),
    );
    return {
      element,
      show(state) {
        const now = options(state);
        if (!same(now, offered))
          select.replaceChildren(...now.map(([value, text]) => new Option(text, value ?? "")));
        offered = now;
        const index = Math.max(
          now.findIndex(([value]) => value === state[param]),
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

/** A control that is there only when it has something to do. */
function when(wanted: (state: State) => unknown, control: Control<State>): Control<State> {
  return (store) => {
    const { element, show } = control(store);
    return {
      element,
      show(state) {
        if (element.hidden !== !wanted(state)) element.hidden = !wanted(state);
        show(state);
      },
    };
  };
}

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
  return kept(state._table, "values", [cells], () =>
    from("anything", [...new Set(cells)].slice(0, MOST_VALUES)),
  );
}

const problems = (state: State) => readingOf(state)?.problems ?? [];
const menus = (...controls: Control<State>[]) => group(`<div class="rc-menus"></div>`, controls);
const switchFor = (param: "invert" | "keep_going", caption: string) =>
  toggle<State>(
    param,
    caption,
    (state) => state[param],
    (on) => ({ [param]: on }),
  );

const hasExposure = (state: State) => state.exposure !== null;
const methodOptions = (state: State): Options => Object.entries(kindOf(state).labels);
const exposureSwitch = toggle<State>(
  "exposure",
  "Exposure, such as years, not trials",
  hasExposure,
  (_, state) => withMethod({ trials: state.exposure, exposure: state.trials }),
);

export const CONTROLS: Control<State>[] = [
  tableSource,
  when(
    (state) => state._table,
    menus(
      menu("Events", "events", everyColumn("choose…")),
      when(
        (state) => !hasExposure(state),
        menu("Out of", "trials", everyColumn("one trial a row")),
      ),
      when(hasExposure, menu("Exposure", "exposure", everyColumn("none"))),
      menu("Row labels", "label", otherColumns("automatic")),
      menu("Pool by", "by", otherColumns("nothing")),
      menu("Method", "method", methodOptions),
      menu("Plot", "plot", fixed({ auto: "automatic", forest: "forest", funnel: "funnel" })),
      searchBox,
      menu("Filter by", "filter_by", otherColumns("nothing"), { filter_value: null }),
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
      when((state) => !hasExposure(state), switchFor("invert", "Count the other outcome")),
      when((state) => state.trials ?? state.exposure, exposureSwitch),
      when(
        (state) => problems(state).length,
        switchFor("keep_going", "Keep going past wrong cells"),
      ),
    ),
  ),
  alphaSlider(),
  relMoeSlider(),
];
