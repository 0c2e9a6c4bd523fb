// Running totals. counts/structure/running.py is the reference.

import { crossKeys, dimensions, groupsIn, type Key, keyOf, type Label } from "./keys";
import type { Labels } from "./labels";
import { isUsable, type Row } from "./rows";
import { DATE, nameAsWords, shareMatching, TIME_WORDS } from "./vocabulary";

export interface Running {
  /** The columns that tell the series apart, and each column of time with its latest value. */
  series: string[];
  latest: Map<string, string>;
}

function isTime({ name, values }: Label): boolean {
  const texts = values.slice(0, 300).map((text) => text.toLowerCase());
  const dated = [DATE, /^(19|20)\d\d$/].some((form) => shareMatching(texts, form) > 0.9);
  return dated || TIME_WORDS.test(nameAsWords(name));
}

/** Text that sorts as the column's values do in time. Names keep the order of the table. */
function sortable({ values }: Label): string[] {
  const numbered = values.every(
    (text) => !text || /^\D{0,5}\d[\d\W]*([TWQ][\d\W]+Z?)?$/.test(text),
  );
  let parts = values.map((text, i) => (numbered ? (text.match(/\d+/g) ?? []).map(Number) : [i]));
  const filled = parts.filter((numbers) => numbers.length);
  if (filled.every(([first = 0, ...rest]) => rest.length === 2 && first < 32)) {
    // The year comes last. Of the other two, the day takes more values or larger ones.
    const [first = 0, second = 0] = [0, 1].map((i) => {
      const seen = [...new Set(filled.map((numbers) => numbers[i] as number))];
      return 100 * Number(seen.some((number) => number > 12)) + seen.length;
    });
    const order = first > second ? [2, 1, 0] : [2, 0, 1];
    parts = parts.map((numbers) => order.flatMap((i) => numbers[i] ?? []));
  }
  return parts.map((numbers) => numbers.map((n) => `${n}`.padStart(18, "0")).join(""));
}

function seriesOf(moments: Key, labels: Label[]): [Key, string[]] {
  let series = moments.map(() => 0);
  const names: string[] = [];
  for (const { name, codes } of dimensions(labels)) {
    const [apart, finer] = [groupsIn(crossKeys(series, moments)), crossKeys(series, codes)];
    if (apart < 0.98 * moments.length && groupsIn(crossKeys(finer, moments)) > apart) {
      series = finer;
      names.push(name);
    }
  }
  return [series, names];
}

export function findRunning(rows: Row[], labels: Label[]): Running | undefined {
  const times = labels.filter(isTime);
  if (!times.length || rows.filter(isUsable).length < 4) return undefined;
  const columns = times
    .toSorted((a, b) => a.values.length - b.values.length)
    .map((label) => ({ codes: label.codes, texts: sortable(label) }));
  const moments = rows.map((_, i) =>
    columns.map(({ codes, texts }) => texts[codes[i] ?? 0]).join(" "),
  );
  const [series, names] = seriesOf(
    keyOf(moments),
    labels.filter((label) => !times.includes(label)),
  );
  const points = rows
    .map((row, place) => ({
      ...row,
      place,
      series: series[place] ?? 0,
      moment: moments[place] ?? "",
    }))
    .filter(isUsable)
    .sort(
      (a, b) => a.series - b.series || (a.moment < b.moment ? -1 : Number(a.moment > b.moment)),
    );
  let [rises, falls, growths, shrinkings, starts, ends] = [0, 0, 0, 0, 0, 0];
  points.forEach((now, i) => {
    const before = points[i - 1];
    if (points[i + 1]?.series !== now.series) ends += now.x;
    if (before?.series !== now.series) starts += now.x;
    else if (before.moment < now.moment) {
      rises += Number(now.x > before.x);
      falls += Number(now.x < before.x);
      growths += Number(now.size > before.size);
      shrinkings += Number(now.size < before.size);
    }
  });
  const [least, revisions] = ends >= 2 * starts ? [3, 1 / 4] : [20, 1 / 30];
  if (rises < least || falls > revisions * rises || shrinkings > revisions * growths)
    return undefined;
  const { place } = points.reduce((last, each) => (each.moment > last.moment ? each : last));
  const latest = times.map(
    ({ name, values, codes }) => [name, values[codes[place] ?? 0] ?? ""] as const,
  );
  return { series: names, latest: new Map(latest) };
}

/** Whether some group has two running totals of the same events. */
export function repeatsASeries(groups: Row[][], own: Labels, running?: Running): boolean {
  if (!running) return false;
  const text = (names: Iterable<string>, { id }: Row) =>
    [...names].map((name) => own.get(name)?.[id]).join("\n");
  const different = (rows: Row[], names: string[]) =>
    new Set(rows.map((row) => text(names, row))).size;
  const both = [...running.series, ...running.latest.keys()];
  return groups.some((rows) => different(rows, both) > different(rows, running.series));
}
