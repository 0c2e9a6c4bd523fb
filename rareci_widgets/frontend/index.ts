// Every explorer in one module, for a page that has them all. bundle.js makes one for each too.

import { EXPLORERS } from "./catalogue";
import { moduleFor } from "./ui/module";

export { parseNumber } from "./core/parse";
// Exported so that tests can hold the shipped code to Python's answers.
export * as stats from "./stats";

export default moduleFor(EXPLORERS);
