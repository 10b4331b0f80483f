/** `make profile`: where a module's instructions go on an emulated board, by its own source. */
import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { bundleOf } from "../../host/bundle/bundle.js";
import { print } from "../../host/cli/output.js";
import type { Estimator, Request } from "../../host/core/index.js";
import { BoardFrontEnd } from "../../host/engines/board/front-end.js";
import { loadCore, readModule } from "../../host/engines/node.js";
import { packageFile } from "../../host/package/files.js";
import { readReceiverModule } from "../../host/receiver/module.js";
import { resolveSettings } from "../../host/replay/settings.js";
import { grouped } from "../../host/text/wording.js";
import { readVectors } from "../reference/vectors.js";
import { codeSymbols, placesOf, type CodeSymbol } from "./elf.js";
import { defaultImage, EMULATED, instructionsOf, type EmulatedName } from "./measure.js";
import { originsOf, type Origin } from "./origins.js";
import { CountingPort } from "./replay-counting.js";
import { feedStream, piecesOf } from "./replay-feed.js";
import { inScratchFolder } from "./replay-process.js";
import { measuredEpochs } from "../../host/bench/skies.js";
import { printTable } from "./table.js";
import { dualVectors } from "./vectors.js";
import { withWatch, type Watch } from "./watch.js";

const SATELLITES = 18;
const EPOCHS = 10;
/** Routines whose instructions are charged to their callers. */
const LIBRARY = /^araim_f64_|_general\b|^rounded\b|^__/;

const KEYS = {
  function: ({ file, name }: Origin): string => `${file} ${name}`,
  line: ({ file, line, name }: Origin): string => `${file}:${line} ${name}`,
  file: ({ file }: Origin): string => file,
};

interface Options {
  engine: EmulatedName;
  by: keyof typeof KEYS;
  top: string;
  estimator?: Estimator;
  set: string;
  log?: string;
}

interface Work {
  epochs: number;
  /** Instructions. */
  total: number;
}

type Counts = ReturnType<Watch["counts"]>;

function requestsOf(source: string): Promise<Request[]> | Request[] {
  if (source === "dual") return dualVectors();
  return source === "epochs" ? measuredEpochs(SATELLITES, EPOCHS) : readVectors(source);
}

/** Instructions by key, the library's included. */
function tally(
  image: string,
  { own, library }: Counts,
  keyAt: (line: number) => string | undefined,
): Map<string, number> {
  const addresses = [...own.keys()];
  const totals = new Map<string, number>();
  placesOf(image, addresses).forEach((places, index) => {
    const key = places.map(({ file, line }) => file.endsWith("bundle/araim.c") && keyAt(line)).find(Boolean);
    const count = (own.get(addresses[index]) ?? 0) + (library.get(addresses[index]) ?? 0);
    if (key) totals.set(key, (totals.get(key) ?? 0) + count);
  });
  return totals;
}

function libraryRows(symbols: CodeSymbol[], { own }: Counts, epochs: number): string[][] {
  return symbols.flatMap(({ name, start, end }) => {
    const total = [...own].reduce(
      (sum, [address, count]) => (address >= start && address < end ? sum + count : sum),
      0,
    );
    const calls = own.get(start) ?? 0;
    return calls > 0 ? [[name, grouped(calls / epochs), (total / calls).toFixed(1), grouped(total / epochs)]] : [];
  });
}

async function solveAll({ engine }: Watch, source: string, { estimator, set }: Options): Promise<Work> {
  const requests = await requestsOf(source);
  const settings = { ...JSON.parse(set), ...(estimator && { estimator }) };
  let total = 0;
  for (const request of requests) total += await instructionsOf(engine, { ...request, ...settings });
  return { epochs: requests.length, total };
}

/** The monitor runs in Node, so that the board's instructions are the front end's alone. */
async function feedAll({ engine }: Watch, log: string, { set }: Options): Promise<Work> {
  const port = new CountingPort(await BoardFrontEnd.load(engine.board, readReceiverModule()));
  const options = JSON.parse(set);
  const settings = { ...options, ...(await resolveSettings(options)) };
  const core = await loadCore();
  const epochs = await feedStream(port, piecesOf(readFileSync(log)), {
    settings,
    solve: (request) => core.exchange(request),
  });
  return { epochs: epochs.length, total: port.instructions };
}

async function profile(source: string, options: Options): Promise<void> {
  const { engine, by, top, log } = options;
  const receiver = log ? readReceiverModule() : undefined;
  const image = await defaultImage(engine, Boolean(log));
  const library = codeSymbols(image).filter(({ name }) => LIBRARY.test(name));
  const bundle = bundleOf(packageFile("firmware"), { monitor: readModule(), receiver })["araim.c"];
  let origins: (Origin | undefined)[] = [];
  await inScratchFolder(async (folder) => {
    origins = originsOf(log ? "receiver" : "monitor", bundle, folder);
  });
  await withWatch(engine, image, library, async (watch) => {
    const { epochs, total } = await (log ? feedAll(watch, log, options) : solveAll(watch, source, options));
    const counts = watch.counts();
    const totals = [...tally(image, counts, (line) => origins[line] && KEYS[by](origins[line]))];
    totals.sort(([, a], [, b]) => b - a).splice(Number(top));
    totals.push(["All else", totals.reduce((rest, [, count]) => rest - count, total)], ["All", total]);
    const cells = ([key, count]: [string, number]): string[] => [
      key,
      grouped(count / epochs),
      `${((100 * count) / total).toFixed(1)}%`,
    ];
    await print(`Means over ${epochs} epochs on ${engine}.\n\n`);
    await printTable([[`By ${by}`, "Instructions", "Share"], ...totals.map(cells)]);
    const rows = libraryRows(library, counts, epochs);
    if (rows.length > 0) await printTable([["Of those, in", "Calls", "Each", "Instructions"], ...rows]);
  });
}

await new Command("profile")
  .argument("[requests]", `"dual" (the vectors), "epochs" (${SATELLITES} measurements), or a file of cases`, "dual")
  .addOption(new Option("--engine <name>").choices(EMULATED).default(EMULATED[0]))
  .addOption(new Option("--by <key>").choices(Object.keys(KEYS)).default("function"))
  .addOption(new Option("--estimator <name>").choices(["baseline", "optimal"]))
  .option("--log <file>", "profile the front end instead, on this UBX or RTCM log")
  .option("--set <json>", "keys to set in every request; or with --log, options of a replay", "{}")
  .option("--top <count>", "rows to show", "40")
  .action(profile)
  .parseAsync();
