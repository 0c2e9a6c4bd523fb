// Rows that count other rows again. counts/structure/totals.py is the reference, and gives the
// reason for each rule.

import type { Counts } from "../stats/kinds";
import { type Claim, type Entry, elsewhere, groupsOf, inGroups, inRuns } from "./claims";
import { dimensions, groupings, type Key, type Label, sumsBy } from "./keys";
import { count } from "./vocabulary";

const [COINCIDENCE, WORD, BLANK, INEXACT] = [0.003, 1e-3, 0.05, 6];
const [MANY, MOST_LEVELS, MOST_LAYERS] = [20, 4, 30];

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);
const at = <T>(values: T[], key: Key, place: number) => values[key[place] as number] as T;

function entriesOf(rows: Counts[], labels: Label[]): { entries: Entry[]; rounded: boolean } {
  const sizes = rows.map(({ size }) => size || 0);
  const whole = (scale: number) =>
    sizes.every((size) => Math.abs(size * scale - Math.round(size * scale)) <= 1e-4);
  const most = 1e15 / sizes.reduce((top, size) => Math.max(top, size), 1);
  const scale = Math.min([1, 10, 100, 1e3, 1e4, 1e5].find(whole) ?? 1e6, most);
  const fewBlanks = labels.map(
    ({ codes, blank }) => count(codes, (c) => blank[c]) <= rows.length / 2,
  );
  const entries = rows.map(({ x, size }, place) => {
    const hinting = labels.some((label) => at(label.hinting, label.codes, place));
    const blank = labels.some((label, k) => fewBlanks[k] && at(label.blank, label.codes, place));
    const counts = {
      x: x || 0,
      size: Math.round((size || 0) * scale),
      gaps: Number.isNaN(x + size),
    };
    return { place, ...counts, hinting, hint: hinting ? WORD : blank ? BLANK : 1 };
  });
  return { entries, rounded: scale !== 1 };
}

class Search {
  totals: boolean[];
  /** For each total, one of its parts. */
  part: number[];
  entries: Entry[];
  rounded: boolean;
  step: number;

  constructor(
    rows: Counts[],
    readonly labels: Label[],
  ) {
    ({ entries: this.entries, rounded: this.rounded } = entriesOf(rows, labels));
    this.totals = rows.map(() => false);
    this.part = rows.map((_, i) => i);
    this.step = this.entries.reduce((step, { size }) => gcd(size, step), 0);
  }

  standing = () => this.entries.filter(({ place }) => !this.totals[place]);

  mark({ codes }: Label, values: boolean[]): void {
    this.totals = this.totals.map((is, place) => is || at(values, codes, place));
  }

  chanceOfSize = (size: number, miss: number) => Math.max(gcd(size, 1e6), this.step, miss) / size;

  judged(claim: Claim, ways: number) {
    const { row, parts } = claim;
    const [moreX, moreSize] = [row.x - claim.x, row.size - claim.size];
    const sameSize = Math.abs(moreSize) <= Number(this.rounded) * Math.sqrt(parts);
    const exact = sameSize && Math.abs(moreX) < 1e-6;
    const telling = parts > 1 || (exact && row.hinting);
    const fits =
      (sameSize || (moreSize >= -0.001 * row.size && moreSize <= 0.05 * row.size)) &&
      ((moreX > -1e-6 && (moreX <= 0.1 * row.x || claim.gaps)) || row.gaps) &&
      (telling || exact);
    const chance = Math.min(this.chanceOfSize(row.size, Math.abs(moreSize)), 1 / parts);
    const bySize = chance * (sameSize ? 1 : INEXACT) * row.hint * claim.tries * ways;
    const byX = Math.min((1 + Math.abs(moreX)) / Math.sqrt(1 + 12 * row.x), 1);
    return { ...claim, exact, telling, fits, bySize, byX, large: moreSize >= -0.05 * row.size };
  }

  weigh(all: Claim[], ways: number): void {
    const claims = all.map((claim) => this.judged(claim, ways));
    if (!claims.some(({ fits, telling }) => fits && telling)) return;
    const picked = Boolean(claims[0]?.picked);
    const found = claims.map((c) => c.fits && c.telling && c.bySize * c.byX < COINCIDENCE);

    function usual(kind: Key): boolean[] {
      const tallies = new Map<number, { lead: number; best: number; evidence: number }>();
      claims.forEach(({ row, fits, telling, bySize, byX }, i) => {
        const tally = tallies.get(kind[i] as number) ?? { lead: 0, best: Infinity, evidence: 0 };
        tallies.set(kind[i] as number, tally);
        if (!telling || !row.x) return;
        tally.lead += Number(fits) - 0.75;
        if (fits) tally.best = Math.min(tally.best, picked ? bySize * byX : bySize);
        if (fits && !picked) tally.evidence += Math.log(byX);
      });
      return kind.map((each) => {
        const { lead = 0, best = 1, evidence = 0 } = tallies.get(each) ?? {};
        return lead >= 0 && Math.log(best) + evidence < Math.log(COINCIDENCE);
      });
    }

    const labelled = claims.map(() => false);
    for (const { codes } of this.labels) {
      const own = claims.map(({ row }) => codes[row.place] as number);
      const kind = own.map((code, i) =>
        code === codes[claims[i]?.part.place ?? 0] ? 0 : code + 1,
      );
      const [meant, claimed, every] = [usual(kind), sumsBy(kind), sumsBy(codes)];
      const standing = sumsBy(codes, (place) => !this.totals[place]);
      claims.forEach(({ fits, large }, i) => {
        const share = at(claimed, kind, i) / at(standing, own, i);
        if (!meant[i] || !kind[i] || (picked && share < 0.5)) return;
        found[i] ||= fits || (share >= 0.9 && large);
        labelled[i] ||= fits && share * at(every, own, i) > 1;
      });
    }
    const fitting = count(claims, ({ fits }) => fits);
    if (!picked && 2 * count(labelled, Boolean) <= fitting && usual(claims.map(() => 0))[0]) {
      const alike = 2 * count(claims, ({ exact }) => exact) > fitting ? "exact" : "fits";
      for (const [i, claim] of claims.entries()) found[i] ||= claim[alike];
    }
    for (const { row, part } of claims.filter((_, i) => found[i]))
      [this.totals[row.place], this.part[row.place]] = [true, part.place];
  }

  parents(): void {
    for (const parents of this.labels) {
      const kind = /^parent(.+)/.exec(parents.name.toLowerCase())?.[1];
      const listed = new Set(parents.values.filter((_, i) => !parents.blank[i]));
      for (const label of kind ? this.labels : []) {
        const name = label.name.toLowerCase();
        if (name.endsWith(kind as string) && !name.startsWith("parent"))
          this.mark(
            label,
            label.values.map((value) => listed.has(value)),
          );
      }
    }
  }

  spread(label: Label): void {
    const { codes, blank } = label;
    const known = sumsBy(codes, (i) => codes[i] !== codes[this.part[i] as number]);
    const rows = sumsBy(codes, (i) => (this.entries[i] as Entry).size > 0);
    this.mark(
      label,
      known.map((k, i) => k >= MANY && k >= (rows[i] as number) / 10 && !blank[i]),
    );
  }

  sums({ values, codes }: Label) {
    const sums = values.map(() => ({ rows: 0, x: 0, size: 0, squares: 0 }));
    for (const { place, x, size } of this.standing()) {
      const sum = at(sums, codes, place);
      sum.rows += 1;
      sum.x += x;
      sum.size += size;
      sum.squares += size ** 2;
    }
    return sums;
  }

  layers(label: Label): void {
    const sums = label.values.length > MOST_LAYERS ? [] : this.sums(label);
    for (const kept of sums.toSorted((a, b) => b.rows - a.rows)) {
      const chance = this.chanceOfSize(kept.size, 0) / Math.sqrt(1 + 12 * kept.x);
      if (kept.rows < 2 || !kept.x || !(chance * sums.length ** 2 < COINCIDENCE)) continue;
      const same = sums.map(
        ({ rows, x, size, squares }) =>
          rows > 0 &&
          x === kept.x &&
          Math.abs(size - kept.size) <= Number(this.rounded) * Math.sqrt(kept.rows) &&
          Math.abs(squares - kept.squares) > 1e-9 * kept.squares,
      );
      this.mark(label, same);
      for (const [i, sum] of sums.entries()) if (same[i]) sum.rows = 0;
    }
  }

  words(label: Label): void {
    const said = (place: number) => at(label.sayingTotal, label.codes, place);
    if (!label.sayingTotal.includes(true)) return;
    const standing = this.standing();
    const sum = (name: "x" | "size", side: boolean) =>
      standing.reduce((all, row) => all + (said(row.place) === side ? row[name] : 0), 0);
    const hidden = this.entries.some(({ place, gaps }) => gaps && said(place));
    const holds =
      sum("size", true) >= 0.999 * sum("size", false) &&
      (hidden || sum("x", true) >= sum("x", false));
    if (standing.some(({ place }) => !said(place)))
      for (const { place, size } of standing) this.totals[place] = said(place) && (holds || !size);
  }
}

export function findTotals(rows: Counts[], labels: Label[]): boolean[] {
  const [search, columns] = [new Search(rows, labels), dimensions(labels)];
  if (rows.length < 2) return search.totals;
  const ways = Math.min(2 ** columns.length, 10);
  search.parents();
  for (let level = 0; level < MOST_LEVELS; level++) {
    const before = search.standing().length;
    for (const key of groupings(
      rows.map(() => 0),
      columns,
    )) {
      search.weigh(inGroups(groupsOf(search.standing(), key)), ways);
      search.weigh(elsewhere(search.standing(), groupsOf(search.standing(), key), key), ways);
    }
    search.weigh(inRuns(search.standing()), ways);
    search.weigh(inRuns(search.standing().reverse()), ways);
    for (const label of labels) search.spread(label);
    if (search.standing().length === before) break;
  }
  for (const label of labels) {
    search.layers(label);
    search.words(label);
  }
  return search.totals;
}
