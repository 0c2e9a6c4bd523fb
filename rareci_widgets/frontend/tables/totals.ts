// Rows that add up other rows. counts/structure/totals.py is the reference.

import { count, NO_LABEL, PERHAPS_TOTAL, TOTAL, tidy } from "./vocabulary";

/** The rows whose words say that they are totals, and those whose words only allow it. */
function wording(labels: Map<string, string[]>, size: number): [boolean[], boolean[]] {
  const [certain, possible] = [new Array(size).fill(false), new Array(size).fill(false)];
  const mark = (marks: boolean[], column: string[], words: string[]) => {
    const wanted = new Set(words);
    if (wanted.size) for (let i = 0; i < size; i++) marks[i] ||= wanted.has(column[i] as string);
  };
  for (const [name, column] of labels) {
    const distinct = [...new Set(column)];
    const totals = distinct.filter((text) => TOTAL.test(tidy(text)));
    const hints = new Set(
      distinct.filter((text) => PERHAPS_TOTAL.test(tidy(text)) || NO_LABEL.test(tidy(text))),
    );
    if (totals.length < distinct.length) mark(certain, column, totals);
    if (2 * count(column, (text) => hints.has(text)) <= size) mark(possible, column, [...hints]);
    const kind = /^parent(.+)/.exec(tidy(name))?.[1];
    for (const [other, cells] of kind ? labels : []) {
      if (tidy(other).endsWith(kind as string) && !tidy(other).startsWith("parent"))
        mark(
          certain,
          cells,
          distinct.filter((text) => !NO_LABEL.test(tidy(text))),
        );
    }
  }
  return [certain, possible.map((may, i) => may && !certain[i])];
}

export function findTotals(labels: Map<string, string[]>, x: number[], n: number[]): boolean[] {
  const size = x.length;
  if (size < 2) return x.map(() => false);
  const [worded, possible] = wording(labels, size);
  const least = n.reduce((low, value, i) => (!worded[i] && value < low ? value : low), Infinity);
  const total = worded.map(
    (says, i) => says && worded.includes(false) && !((n[i] as number) < least),
  );
  const plain = total.map((is, i) => !is && !possible[i]);
  const gaps = x.map((value, i) => Number.isNaN(value + (n[i] as number)));
  const sums = [x, n, plain, gaps].map((values) => {
    const running = [0];
    values.forEach((value, i) => {
      running.push((running[i] as number) + (plain[i] ? Number(value) || 0 : 0));
    });
    return running;
  });

  function addsUp(i: number, start: number, end: number): boolean {
    const [events = 0, trials = 0, parts = 0, hidden] = sums.map(
      (sum) => (sum[end] as number) - (sum[start] as number),
    );
    if (parts < 2 || trials <= 0) return false;
    return hidden
      ? (x[i] as number) >= events && (n[i] as number) >= trials
      : x[i] === events && Math.abs((n[i] as number) - trials) < 1e-6;
  }

  const edges = plain.flatMap((is, i) => (is ? [] : [i]));
  edges.forEach((i, k) => {
    const [before, after] = [edges[k - 1] ?? -1, edges[k + 1] ?? size];
    total[i] ||= addsUp(i, before + 1, i) || addsUp(i, i + 1, after) || addsUp(i, 0, size);
  });
  const parts = size - edges.length - 1;
  for (const [i, start, end] of [
    [0, 1, size],
    [size - 1, 0, size - 1],
  ] as const) {
    const striking =
      (x[i] as number) > 0 && (parts >= 5 || (parts >= 3 && (n[i] as number) % 10 > 0));
    total[i] ||= striking && !gaps.includes(true) && addsUp(i, start, end);
  }
  return total;
}
