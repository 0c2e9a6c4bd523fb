export { againstN, againstP } from "./curves";
export { interval, relMoeInterval } from "./methods";
export { coverage, expectedRelMoe } from "./performance";
export { assurance, assuredSampleSize, sampleSize } from "./planning";
export { funnelLimits, variation } from "./variation";
