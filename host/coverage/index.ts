/** The public face of "araim/coverage". */
export { planStudy, type PlanOptions } from "./load.js";
export { runStudy, type RunOptions } from "./run.js";
export type { ScenarioInput } from "./scenario.js";
export type { CoverageRow, Outage, PlaceResult, Study } from "./study.js";
