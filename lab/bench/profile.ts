/** `make profile`: where a module's instructions go on an emulated board, by function. */
import { readFileSync } from "node:fs";
import { measuredEpochs } from "../../host/bench/skies.js";
import { BoardFrontEnd } from "../../host/engines/board/front-end.js";
import type { TargetName } from "../../host/engines/board/targets.js";
import { loadCore } from "../../host/engines/node.js";
import { readReceiverModule } from "../../host/receiver/port.js";
import { resolveSettings } from "../../host/replay/settings.js";
import { grouped } from "../../host/text/wording.js";
import { readVectors } from "../reference/vectors.js";
import { withWatchedEngine, type Watch } from "./emulator.js";
import { feedStream, piecesOf } from "./front-end.js";
import { printTable } from "./table.js";

const SATELLITES = 18;
const EPOCHS = 10;
const SHOWN_FUNCTIONS = 40;
/** The modules' own functions and their arithmetic, without the serial loop. */
const OF_A_MODULE = /^w2c_|^(araim_)?f64_|_general\b|^rounded\b|^__/;

export interface ProfileOptions {
  engine: TargetName;
  log?: string;
  set: string;
}

/** This and the next give the number of epochs. */
async function solveAll({ engine }: Watch, cases: string | undefined, keys: object): Promise<number> {
  const requests = cases ? await readVectors(cases) : measuredEpochs(SATELLITES, EPOCHS);
  for (const request of requests) await engine.solve({ ...request, ...keys });
  return requests.length;
}

/** The monitor runs in Node, so that the board's instructions are the front end's alone. */
async function feedAll({ engine }: Watch, log: string, options: object): Promise<number> {
  const port = await BoardFrontEnd.load(engine.board, readReceiverModule());
  const core = await loadCore();
  const settings = { ...options, ...(await resolveSettings(options)) };
  const solve = (request: Uint8Array): Uint8Array => core.exchange(request);
  return (await feedStream(port, piecesOf(readFileSync(log)), { settings, solve })).length;
}

export function profile(cases: string | undefined, { engine, log, set }: ProfileOptions): Promise<void> {
  return withWatchedEngine(engine, Boolean(log), async (watch) => {
    const atStart = watch.counts();
    const epochs = await (log ? feedAll(watch, log, JSON.parse(set)) : solveAll(watch, cases, JSON.parse(set)));
    const counts = watch.counts().map((count, index) => count - atStart[index]);
    const starts = [...watch.symbols.values()].map((address) => address >> 1);
    const costs = [...watch.symbols.keys()]
      .map((name, k) => ({ name, cost: Number(counts.subarray(starts[k], starts[k + 1]).reduce((a, b) => a + b, 0n)) }))
      .filter(({ name }) => OF_A_MODULE.test(name))
      .sort((a, b) => b.cost - a.cost);
    const all = {
      name: "All but the serial loop and the C library",
      cost: costs.reduce((sum, { cost }) => sum + cost, 0),
    };
    const rows = [...costs.slice(0, SHOWN_FUNCTIONS), all].map(({ name, cost }) => [name, grouped(cost / epochs)]);
    await printTable([["Function", `Instructions, mean of ${epochs} epochs`], ...rows]);
  });
}
