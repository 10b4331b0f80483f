/** What each thread of the pool runs. */
import { move, workerData } from "piscina";
import { Core } from "../core/index.js";
import type { Sky } from "./plan.js";
import { Predictor, type Task } from "./predictor.js";

export interface WorkerSetup {
  module: WebAssembly.Module;
  sky: Sky;
}

const { module, sky } = workerData as WorkerSetup;
const predictor = new Predictor(await Core.instantiate(module), sky);

export default function solveTask(task: Task): unknown {
  return move(predictor.solve(task).buffer);
}
