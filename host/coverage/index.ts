/** Coverage studies, for programs. Importing this loads zod. */
export { planStudy, type Plan, type PlanOptions } from "./plan.js";
export { runShard, runStudy, type RunOptions } from "./run.js";
export type { ScenarioInput } from "./scenario.js";
export { mergeShardFiles, shardLine } from "./shards.js";
export type * from "./study.js";
