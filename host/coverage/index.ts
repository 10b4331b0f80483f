/** Coverage studies, for programs. Importing this loads zod. */
export { planStudy, type PlanOptions } from "./load.js";
export type { Shard, ShardNumber } from "./merge.js";
export type { Plan } from "./plan.js";
export { runShard, runStudy, type RunOptions } from "./run.js";
export type { ScenarioInput } from "./scenario.js";
export { mergeShardFiles, shardLine } from "./shard-file.js";
export type * from "./study.js";
