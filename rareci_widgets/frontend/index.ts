// Every explorer in one module, for a page that has them all. bundle.js makes one for each too.

import { counts } from "./explorers/counts";
import { intervals } from "./explorers/intervals";
import { performance } from "./explorers/performance";
import { planning } from "./explorers/planning";
import { sampling } from "./explorers/sampling";
import { table } from "./explorers/table";
import { tradeoff } from "./explorers/tradeoff";
import { moduleFor } from "./ui/module";

// Exported so that tests can hold the shipped code to Python's answers.
export * as stats from "./stats";
export { parseNumber } from "./ui/parse";

export default moduleFor({ performance, intervals, sampling, planning, tradeoff, table, counts });
