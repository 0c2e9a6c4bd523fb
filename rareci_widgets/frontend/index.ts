// Every explorer in one module, for a page that has them all. bundle.js makes one for each too.

import { EXPLORERS } from "./catalogue";
import { moduleFor } from "./ui/module";

// Exported so that tests can hold the shipped code to Python's answers.
export * as stats from "./stats";
export { parseNumber } from "./ui/parse";

export default moduleFor(EXPLORERS);
