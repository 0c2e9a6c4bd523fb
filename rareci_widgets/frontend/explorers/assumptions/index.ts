// What a broken assumption does to Wilson's interval, and what the right interval costs.

import type { Explorer } from "../../ui/explorer";
import { METHOD_TABLE } from "../../ui/method-table";
import { draw } from "./charts";
import { CONTROLS } from "./controls";
import { core, type DesignResult } from "./core";
import type { State } from "./state";

export const assumptions: Explorer<State, DesignResult> = {
  core,
  ...METHOD_TABLE,
  controls: CONTROLS,
  draw,
};
