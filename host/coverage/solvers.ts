/** Where tasks are solved: in a pool of threads, or in this one. */
import { setImmediate } from "node:timers/promises";
import { Core } from "../core/index.js";
import { packageFile } from "../package/files.js";
import { Predictor, type Task } from "./predictor.js";
import type { WorkerSetup } from "./worker.js";

export interface Solver {
  /** The task's geometry records. */
  solve(task: Task): Promise<Float64Array>;
  /** How many tasks to have under way, so that no thread waits. */
  readonly backlog: number;
  close(): Promise<void>;
}

/** Results are taken in order, so the others need work in hand while one thread is held up. */
const BACKLOG_PER_WORKER = 4;

async function thisThread({ module, sky }: WorkerSetup): Promise<Solver> {
  const predictor = new Predictor(await Core.instantiate(module), sky);
  // Between tasks, timers and signals get their turn.
  return {
    solve: (task) => setImmediate().then(() => predictor.solve(task)),
    backlog: 1,
    close: async () => undefined,
  };
}

async function pool(workerData: WorkerSetup, workers: number): Promise<Solver> {
  const { Piscina } = await import("piscina");
  const threads = new Piscina<Task, ArrayBuffer>({
    filename: packageFile("build/host/coverage/worker.js"),
    workerData,
    minThreads: workers,
    maxThreads: workers,
    // A thread starts its second task without waiting for this one to hand it over.
    concurrentTasksPerWorker: 2,
    recordTiming: false,
  });
  return {
    solve: async (task) => new Float64Array(await threads.run(task)),
    backlog: BACKLOG_PER_WORKER * workers,
    close: () => threads.destroy(),
  };
}

export function openSolver(setup: WorkerSetup, workers: number): Promise<Solver> {
  return workers > 1 ? pool(setup, workers) : thisThread(setup);
}

/** Each task with its records, in the order of the tasks. Only the backlog is ever in memory. */
export async function* solveInOrder(solver: Solver, tasks: Iterable<Task>): AsyncGenerator<[Task, Float64Array]> {
  const underWay: Promise<[Task, Float64Array]>[] = [];
  for (const task of tasks) {
    const solved = solver.solve(task).then((records): [Task, Float64Array] => [task, records]);
    // A failure is thrown when its turn comes, and must not count as unhandled until then.
    solved.catch(() => undefined);
    underWay.push(solved);
    if (underWay.length === solver.backlog) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}
