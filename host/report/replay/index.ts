export { ReplayCollector } from "./collector.js";
export { renderReplayReport } from "./render.js";
