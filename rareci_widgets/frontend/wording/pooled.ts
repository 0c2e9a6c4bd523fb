// The findings about pooled rows. verdicts/pooled.py makes the same ones.

import { table, pooled as words } from "../../wording/words.json";
import { boundsOf, type Counts, type Kind, othersOf } from "../stats/kinds";
import type { MethodName } from "../stats/methods";
import { designEffect, ENOUGH_GROUPS } from "../stats/spread";
import { variation } from "../stats/variation";
import { sum } from "../tables/rows";
import { count } from "../tables/vocabulary";
import type { Finding } from "./findings";

export function* pooledFindings(
  kind: Kind,
  rows: Counts[],
  method: MethodName,
  alpha: number,
  gaps: number,
): Iterable<Finding> {
  const all = sum(rows);
  const level = { alpha, side: "two-sided", estimate: all.x / all.size };
  const forTheseRows = {
    ...boundsOf(kind, method, all, alpha),
    method: kind.labels[method] as string,
  };
  yield [words.rows_have, { ...all, rows: rows.length }];
  yield [words.in_these_rows, { ...forTheseRows, ...level }];
  const spread = variation(kind, [rows]);
  const deff = designEffect(kind, rows, alpha);
  if (spread.excessive) yield [table.rows_vary, { times: spread.ratio }];
  if (deff === undefined) yield [words.spread_unknown];
  else {
    const effective = { x: all.x / deff, size: all.size / deff };
    const { lower, upper } = boundsOf(kind, "clopper-pearson", effective, alpha);
    const forSimilarRows = { lower: lower > 1e-5 * upper ? lower : 0, upper, deff };
    yield [words.in_rows_like_these, { ...forSimilarRows, ...level }];
    const rarer = Math.min(
      count(rows, ({ x }) => x > 0),
      count(rows, (row) => othersOf(kind, row) > 0),
    );
    if (rarer < ENOUGH_GROUPS) yield [words.few_rows_with_events, { rows: rarer }];
  }
  if (gaps) yield [words.gaps_left_out, { rows: gaps }];
}
