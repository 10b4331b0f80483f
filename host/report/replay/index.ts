export { ReplayCollector } from "./collector.js";
export { renderReplayReport } from "./render.js";
export { renderReplayComparison, type ReplayRun } from "./comparison.js";
