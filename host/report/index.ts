/** The public face of "araim/report". */
export { renderCoverageReport } from "./coverage/index.js";
export { renderReplayReport, ReplayCollector } from "./replay/index.js";
