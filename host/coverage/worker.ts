/** What each thread of the pool runs. */
import { move, workerData } from "piscina";
import { loadCore } from "../engines/node.js";
import { Predictor, type Task } from "./predictor.js";

const predictor = new Predictor(await loadCore(), workerData);

export default function solveTask(task: Task): unknown {
  return move(predictor.solve(task).buffer);
}
