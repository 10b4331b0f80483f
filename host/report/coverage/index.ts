export { renderCoverageReport } from "./render.js";
