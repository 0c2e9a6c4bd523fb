// Which calculator suits a reader's answers, or why none does.

export const HAVE = {
  count: "A count out of trials",
  rate: "A count over time",
  two: "Two groups",
  table: "A table",
  nothing: "Nothing yet",
};
export const WANT = {
  range: "A range",
  limit: "To pass a limit",
  benchmark: "To beat a benchmark",
  plan: "A plan",
  blind: "A plan, with no guess of the rate",
};
export const DOUBTS = {
  groups: "Do trials come in groups?",
  looks: "Did you look more than once?",
  test: "Can the test be wrong?",
};

type Doubt = keyof typeof DOUBTS;
export type Answers = { have: keyof typeof HAVE; want: keyof typeof WANT } & Record<Doubt, string>;

export interface Offer {
  /** The name of an explorer on the page. With none, the answer is withheld. */
  tool?: string;
  design?: string;
  note?: string;
}

/** Each tool, with answers that lead to it. */
export const TOOLS: Record<string, Partial<Answers>> = {
  "one-count": { have: "count", want: "range" },
  "one-rate": { have: "rate", want: "range" },
  "two-groups": { have: "two", want: "range" },
  "your-table": { have: "table", want: "range" },
  plan: { have: "nothing", want: "plan" },
  "below-a-limit": { have: "nothing", want: "limit" },
  "no-guess": { have: "nothing", want: "blind" },
  allowing: { have: "count", want: "range", groups: "yes" },
  "plan-allowing": { have: "nothing", want: "plan", groups: "yes" },
};

const ORDINARY: Record<Answers["have"], Partial<Record<Answers["want"], string>>> = {
  count: { range: "one-count", limit: "one-count", benchmark: "one-count", plan: "plan" },
  rate: { range: "one-rate", limit: "one-rate", benchmark: "one-rate", plan: "one-rate" },
  two: { range: "two-groups" },
  table: { range: "your-table" },
  nothing: { plan: "plan", limit: "below-a-limit", blind: "no-guess" },
};
const ALLOWING: Record<string, string> = { "one-count": "allowing", plan: "plan-allowing" };
const DESIGNS = { groups: "clusters", looks: "looks", test: "test" };
const HARM = {
  groups: "Trials in a group are alike, so the ordinary answer would claim too much.",
  looks: "Each look is another chance to be misled, so the ordinary answer would claim too much.",
  test: "A test’s mistakes can outnumber a rare event, so the ordinary answer could be far off.",
};
const NEEDS = {
  groups:
    "the size of a group and how alike it is. If you do not know, choose “A table” and give each group’s counts",
  looks:
    "no more than your counts. If you planned a number of looks in advance, untick “Look at any time”",
  test: "how many known positives and negatives the test was tried on. Then type its results as fractions, such as 103/122 found and 2/401 wrongly flagged",
};
const NOT_FOR: Record<string, string> = {
  "one-rate": "a count over time",
  "two-groups": "a comparison",
  "your-table": "a table",
  "below-a-limit": "planning a test of a limit",
  "no-guess": "stopping at a set count",
};

export const wantsFor = (have: Answers["have"]): string[] => Object.keys(ORDINARY[have]);

export function offerFor(answers: Answers): Offer {
  const tool = ORDINARY[answers.have][answers.want] as string;
  const [doubt, another] = (Object.keys(DOUBTS) as Doubt[]).filter(
    (name) => answers[name] === "yes",
  );
  if (!doubt) return { tool };
  if (another)
    return {
      note: "No answer is given. The book can allow for one of these at a time, and allowing for only one would claim too much. This needs a statistician’s model.",
    };
  const allowing = ALLOWING[tool];
  if (allowing)
    return {
      tool: allowing,
      design: DESIGNS[doubt],
      note: `${HARM[doubt]} The tool below allows for that, and its values are only examples until you replace them. It needs ${NEEDS[doubt]}.`,
    };
  if (tool === "your-table" && doubt === "groups")
    return {
      tool,
      note: "Give each group one row, and tick the rows to add them up. Quote the rate in “rows like these”, which allows for the groups.",
    };
  const instead =
    tool === "one-rate" && doubt === "groups"
      ? " If you have each group’s count and exposure, choose “A table”."
      : "";
  return {
    note: `No answer is given. ${HARM[doubt]} The book has no allowance for that in ${NOT_FOR[tool]}.${instead}`,
  };
}
