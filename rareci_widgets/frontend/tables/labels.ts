// Which columns name a table's rows. counts/assessment/labels.py is the reference.

import { couldHoldLabels, NO_LABEL, shareMatching, TOTAL, tidy } from "./vocabulary";

export type Labels = Map<string, string[]>;

/** Up to three columns that tell the rows apart. */
export function labelColumns(own: Labels): string[] {
  const cells = (name: string) => (own.get(name) as string[]).slice(0, 5000);
  const usable = [...own.keys()].filter(
    (name) => cells(name).some(Boolean) && couldHoldLabels(name, cells(name)),
  );
  if (!usable.length) return [];
  const countDistinct = (names: string[]) => {
    const columns = names.map(cells);
    const labels = columns[0]?.map((_, i) => columns.map((column) => column[i]).join("\n"));
    return new Set(labels).size;
  };
  const scores = usable.map((name) => {
    const mostlyWords = shareMatching(cells(name), /^\D*[\p{L}_]{2}|^\D+$/u) > 0.5;
    const contentWeight = mostlyWords ? 1 : 0.3;
    const headingWeight = /name/i.test(name) ? 2 : 1;
    return countDistinct([name]) * contentWeight * headingWeight;
  });
  const chosen = [usable[scores.indexOf(Math.max(...scores))] as string];
  while (chosen.length < 3) {
    const now = countDistinct(chosen);
    const gains = usable.map((name) => countDistinct([...chosen, name]) - now);
    const most = Math.max(...gains);
    if (most <= cells(chosen[0] as string).length / 50) break;
    chosen.push(usable[gains.findIndex((gain) => gain >= most / 2)] as string);
  }
  return usable.filter((name) => chosen.includes(name));
}

/** A row's label, on one line. A total's label always includes the word "total". */
export function rowLabel(own: Labels, names: string[], i: number, total: boolean): string {
  const parts = names.map((name) => own.get(name)?.[i] ?? "");
  if (!total) return names.length ? parts.filter(Boolean).join(", ") : `row ${i + 1}`;
  const cells = [...own.values()].map((column) => column[i]);
  const totalWord = cells.find((text) => TOTAL.test(tidy(text)));
  const text = [...new Set([...parts, totalWord])]
    .filter((part) => !NO_LABEL.test(tidy(part)))
    .join(", ");
  if (!text) return "Total";
  return /total/i.test(text) ? text : `${text} (total)`;
}
