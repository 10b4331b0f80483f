/** The public face of "araim/report". */
export { renderBenchReport } from "./bench/render.js";
export { renderCoverageReport } from "./coverage/index.js";
export { renderReplayComparison, renderReplayReport, ReplayCollector, type ReplayRun } from "./replay/index.js";
