// Every explorer in one module, for a page that has them all. bundle.js makes one for each too.

import { EXPLORERS } from "./catalogue";
import { moduleFor } from "./ui/module";

export default moduleFor(EXPLORERS);
