// Which columns name a table's rows. counts/assessment/labels.py is the reference.

import { couldName, NO_LABEL, shareMatching, TOTAL, tidy } from "./vocabulary";

export type Labels = Map<string, string[]>;

/** Up to three columns that tell the rows apart. */
export function labelColumns(own: Labels): string[] {
  const cells = (name: string) => (own.get(name) as string[]).slice(0, 5000);
  const usable = [...own.keys()].filter(
    (name) => cells(name).some(Boolean) && couldName(name, cells(name)),
  );
  if (!usable.length) return [];
  const apart = (names: string[]) => {
    const columns = names.map(cells);
    return new Set(columns[0]?.map((_, i) => columns.map((column) => column[i]).join("\n"))).size;
  };
  const merits = usable.map((name) => {
    const wordy = shareMatching(cells(name), /^\D*[\p{L}_]{2}|^\D+$/u) > 0.5 ? 1 : 0.3;
    return apart([name]) * wordy * (/name/i.test(name) ? 2 : 1);
  });
  const chosen = [usable[merits.indexOf(Math.max(...merits))] as string];
  while (chosen.length < 3) {
    const now = apart(chosen);
    const gains = usable.map((name) => apart([...chosen, name]) - now);
    const most = Math.max(...gains);
    if (most <= cells(chosen[0] as string).length / 50) break;
    chosen.push(usable[gains.findIndex((gain) => gain >= most / 2)] as string);
  }
  return usable.filter((name) => chosen.includes(name));
}

/** One line of text for a row. A total says that it is one. */
export function rowLabel(own: Labels, names: string[], i: number, total: boolean): string {
  const parts = names.map((name) => own.get(name)?.[i] ?? "");
  if (!total) return names.length ? parts.filter(Boolean).join(", ") : `row ${i + 1}`;
  const word = [...own.values()].map((column) => column[i]).find((text) => TOTAL.test(tidy(text)));
  const text = [...new Set([...parts, word])]
    .filter((part) => !NO_LABEL.test(tidy(part)))
    .join(", ");
  return /total/i.test(text) ? text : text ? `${text} (total)` : "Total";
}
