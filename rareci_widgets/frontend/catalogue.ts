import { assumptions } from "./explorers/assumptions";
import { ceiling } from "./explorers/ceiling";
import { comparison } from "./explorers/comparison";
import { counts } from "./explorers/counts";
import { intervals } from "./explorers/intervals";
import { performance } from "./explorers/performance";
import { planning } from "./explorers/planning";
import { rate } from "./explorers/rate";
import { sampling } from "./explorers/sampling";
import { stopping } from "./explorers/stopping";
import { table } from "./explorers/table";
import { tradeoff } from "./explorers/tradeoff";

export const EXPLORERS = {
  performance,
  intervals,
  sampling,
  planning,
  tradeoff,
  table,
  ceiling,
  stopping,
  rate,
  comparison,
  assumptions,
  counts,
};
