/** Times on this computer: each command through each way in, a replay beside RTKLIB's, and firmware in the loop. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { planStudy, runStudy } from "../../host/coverage/index.js";
import { buildImage, serialRecipe } from "../../host/engines/board/images.js";
import { isInstalled, MissingTools, TARGETS } from "../../host/engines/board/targets.js";
import { ecefOf } from "../../host/gnss/geodesy.js";
import { SECONDS_PER_DAY } from "../../host/gnss/time.js";
import * as araim from "../../host/index.js";
import { packageFile } from "../../host/package/files.js";
import { renderReplayReport, ReplayCollector } from "../../host/report/index.js";
import { basePlace } from "../../host/simulate/simulation.js";
import { grouped } from "../../host/text/wording.js";
import {
  baseOfDrive,
  NAVSYS,
  rtklibCommand,
  uncompressed,
  type Base,
  type RtklibOptions,
} from "../recordings/rtklib.js";
import { DRIVE, recordingsArePresent, recordingSet, STATION_DAYS } from "../recordings/sets.js";
import { readVectors } from "../reference/vectors.js";
import type { Finding } from "./table.js";

const ARAIM = [process.execPath, packageFile("build/bin/araim.js")];
const AIRLINER = ["--profile", "lpv200", "--isd", "study"];
/** The best of several runs counts: up to this many, while they fit in this time. */
const RUNS = { most: 5, withinS: 1.5, againstRtklib: 3 };
const UART_EPOCHS = 100;

/** What `araim simulate` writes by default: an hour. Its systems are also those of the examples in C. */
const STATION: araim.SimulationOptions = {
  place: { lat: 45, lon: 10, height: 100 },
  start: araim.gpsSecondsOfDate(2024, 1, 1),
  durationS: 3600,
  intervalS: 30,
  seed: 1,
  systems: ["G", "E"],
};

interface Size {
  durationS: number;
  /** The large one is among the recordings. */
  log?: string;
  cases: number;
  /** Of a true track at 10 Hz. */
  trackS: number;
  scenario: string;
}

interface Cost {
  wallS: number;
  /** User and system time of all its threads. */
  cpuS: number;
  peakMb: number;
}

/** One job through each way in. The last two give their own seconds. */
interface Ways {
  command: string[];
  library: () => Promise<number>;
  c?: () => Promise<number>;
}

/** A whole process, by GNU time. Its standard output is thrown away. */
function costOf(command: readonly string[], input?: Uint8Array): Cost {
  if (!isInstalled("time")) throw new MissingTools("timing a command", ["time"]);
  const startMs = performance.now();
  const { status, stderr } = spawnSync("time", ["-f", "\n%U %S %M", ...command], {
    input,
    // Node would first parse these certificates, which no command needs.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: "" },
    stdio: ["pipe", "ignore", "pipe"],
    encoding: "utf8",
  });
  const wallS = (performance.now() - startMs) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [userS, systemS, peakKib] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return { wallS, cpuS: userS + systemS, peakMb: (1024 * peakKib) / 1e6 };
}

function timed(call: () => Promise<unknown>): () => Promise<number> {
  return async () => {
    const startMs = performance.now();
    await call();
    return (performance.now() - startMs) / 1000;
  };
}

async function bestMs(secondsOf: () => Promise<number> | number): Promise<string> {
  const [startMs, times] = [performance.now(), [await secondsOf()]];
  while (times.length < RUNS.most && performance.now() - startMs < 1000 * RUNS.withinS) times.push(await secondsOf());
  return grouped(Math.ceil(1000 * Math.min(...times)));
}

/** The program of one of the examples in build/dist/. */
function buildExample(name: string, folder: string): string {
  const flags = ["-O2", "-DARAIM_WITH_SERVER=1", "-DARAIM_WITH_RECEIVER=1"];
  const [library, program] = [join(folder, "araim-native.o"), join(folder, name)];
  const compile = (...args: string[]): unknown =>
    execFileSync("cc", [...flags, ...args], { cwd: packageFile("build/dist") });
  if (!existsSync(library)) compile("-c", "araim.c", "-o", library);
  if (!existsSync(program)) compile(`${name}.c`, library, "-lm", "-o", program);
  return program;
}

function logJobsOf(log: string, folder: string): Record<string, Ways> {
  const { systems } = STATION;
  const piped = (example: string) => async (): Promise<number> =>
    costOf([buildExample(example, folder)], readFileSync(log)).wallS;
  return {
    "`replay`, UBX": {
      command: ["replay", log, "--systems", systems.join()],
      library: timed(() => araim.replay([log], { systems })),
      c: piped("stream"),
    },
    "`guard`": {
      command: ["guard", log, "--systems", systems.join()],
      library: timed(() => araim.guard(log, { systems })),
      c: piped("guard"),
    },
    "`bench`": { command: ["bench", log], library: timed(() => araim.bench([log])) },
  };
}

async function jobsOf(
  { durationS, log, cases, trackS, scenario }: Size,
  folder: string,
): Promise<Record<string, Ways>> {
  const [prefix, casesFile, track, page] = ["station", "cases.jsonl", "track.csv", "page.html"].map((name) =>
    join(folder, name),
  );
  const { observations, navigation } = await araim.simulate(prefix, { ...STATION, durationS });
  const rinex = [observations, navigation];
  const vectors = await readVectors(packageFile("fixtures/vectors/add.jsonl"));
  const requests = Array.from({ length: cases }, (_, k) => ({ ...vectors[k % vectors.length], expected: undefined }));
  writeFileSync(casesFile, requests.map((request) => JSON.stringify(request)).join("\n"));
  const rowOf = (tenths: number): string =>
    `${araim.formatGpsTime(STATION.start + tenths / 10)},45.000000,10.000000,100.00\n`;
  writeFileSync(track, `time,lat,lon,height\n${Array.from({ length: 10 * trackS }, (_, k) => rowOf(k)).join("")}`);
  const [core, lastS] = [await araim.loadCore(), durationS - STATION.intervalS];
  const withReport = async (): Promise<void> => {
    const collector = new ReplayCollector(araim.PROFILES.vehicle);
    const summary = await araim.replay(rinex, { sky: true, onEpoch: (epoch) => collector.add(epoch) });
    writeFileSync(page, renderReplayReport(collector, summary));
  };
  const nativeCalls = async (): Promise<number> => {
    const [{ suites }] = (await araim.bench([casesFile], { engine: `exec:${buildExample("loop", folder)}` })).engines;
    return (suites[0].mean * suites[0].count) / 1e9;
  };
  return {
    "`replay`, RINEX": { command: ["replay", ...rinex], library: timed(() => araim.replay(rinex)) },
    "`--report`": { command: ["replay", ...rinex, "--report", page], library: timed(withReport) },
    "`--truth`": {
      command: ["replay", ...rinex, "--epochs", "1", "--truth", track],
      library: timed(() => araim.replay(rinex, { maxEpochs: 1, truth: track })),
    },
    ...(log && logJobsOf(log, folder)),
    "`solve`": {
      command: ["solve", casesFile],
      library: timed(async () => requests.forEach((request) => core.solve(request))),
      c: nativeCalls,
    },
    "`explain`": {
      command: ["explain", ...rinex, "--at", `${lastS}`],
      library: timed(() => araim.explain(rinex, `${lastS}`)),
    },
    "`inspect`": { command: ["inspect", ...rinex], library: timed(() => araim.inspect(rinex)) },
    "`simulate`": {
      command: ["simulate", "--output", prefix, "--duration", `${durationS}`],
      library: timed(() => araim.simulate(prefix, { ...STATION, durationS })),
    },
    "`coverage`": {
      command: ["coverage", "--scenario", scenario],
      library: timed(async () => runStudy(await planStudy(scenario))),
    },
  };
}

export async function commands(folder: string): Promise<Finding> {
  const onePlace = join(folder, "place.json");
  const constellations = [{ nominal: "gps24" }, { nominal: "galileo24" }];
  writeFileSync(onePlace, JSON.stringify({ constellations, places: [STATION.place] }));
  const flight = packageFile("fixtures/simulated/flight.ubx");
  const [realLog] = recordingsArePresent() ? recordingSet("ubx-simulator-2023-008").files : [];
  const sizes: Size[] = [
    { durationS: 3600, log: flight, cases: 10, trackS: 3600, scenario: onePlace },
    { durationS: 10 * SECONDS_PER_DAY, log: realLog, cases: 5000, trackS: SECONDS_PER_DAY, scenario: "paper-table2" },
  ];
  const importing = [process.execPath, "-e", `import(${JSON.stringify(packageFile("build/lib/index.js"))})`];
  const startUp = ["Start-up"];
  for (const command of [[...ARAIM, "--version"], importing, [buildExample("stream", folder)]]) {
    startUp.push(await bestMs(() => costOf(command).wallS));
  }
  const cells: Record<string, string[]> = {};
  for (const size of sizes) {
    for (const [name, { command, library, c }] of Object.entries(await jobsOf(size, folder))) {
      let cost: Cost | undefined;
      const commandMs = await bestMs(() => (cost = costOf([...ARAIM, ...command])).wallS);
      (cells[name] ??= [name]).push(commandMs, await bestMs(library), c ? await bestMs(c) : "");
      if (size === sizes.at(-1)) cells[name].push(grouped(Number(cost?.peakMb)));
    }
  }
  // As for the engines, only a user's first run compiles.
  await araim.guardImage();
  const imageMs = await bestMs(() => costOf([...ARAIM, "firmware", join(folder, "guard.bin")]).wallS);
  const image = ["`firmware`", imageMs, await bestMs(timed(araim.guardImage))];
  const heads = ["Milliseconds", "Small: command", "TypeScript", "C", "Large: command", "TypeScript", "C", "Peak MB"];
  return { rows: [heads, startUp, ...Object.values(cells), image] };
}

/** With full integrity, against RTKLIB's bare position from the same uncompressed files. */
export async function replay(folder: string): Promise<Finding> {
  const rowOf = (label: string, files: string[], flags: string[], options: RtklibOptions): string[] => {
    const both = [[...ARAIM, "replay", ...files, ...flags, "--format", "csv"], rtklibCommand(files, folder, options)];
    // They take turns, so that a busy moment does not count against one.
    const rounds = Array.from({ length: RUNS.againstRtklib }, () => both.map((command) => costOf(command)));
    const best = (key: keyof Cost): number[] => both.map((_, k) => Math.min(...rounds.map((costs) => costs[k][key])));
    const [[ours, theirs], [ourCpu, theirCpu]] = [best("wallS"), best("cpuS")];
    return [label, ...[ours, theirs, ours / theirs, ourCpu / theirCpu].map((value) => value.toFixed(2))];
  };
  const withBase = (label: string, files: string[], base: Base): string[] =>
    rowOf(label, files, ["--base", base.file, "--base-position", base.position.join()], { base });
  const rows = [["Seconds", "araim", "RTKLIB", "Ratio", "CPU ratio"]];
  for (const set of STATION_DAYS) {
    const [station, files] = [set.slice(0, 4).toUpperCase(), uncompressed(set, folder)];
    rows.push(rowOf(`${station}, \`lpv200\``, files, AIRLINER, { isPair: true }));
    rows.push(rowOf(`${station}, defaults`, files, [], { isPair: true, navsys: NAVSYS.withBeidouAndQzss }));
  }
  const hour: araim.SimulationOptions = { ...STATION, intervalS: 1, baseOffsetM: [3000, -4000, 0] };
  const { observations, navigation, base: file = "" } = await araim.simulate(join(folder, "hour"), hour);
  rows.push(withBase("Base, six minutes", uncompressed(DRIVE, folder), baseOfDrive()));
  rows.push(withBase("Base, simulated hour", [observations, navigation], { file, position: ecefOf(basePlace(hour)) }));
  return { rows };
}

/** A station day as a whole command, with every answer compared with Node's. */
export async function loop(folder: string): Promise<Finding> {
  const { files } = recordingSet(STATION_DAYS[0]);
  const rateOf = (options: string[]): string => {
    const [node, ...args] = [...ARAIM, "replay", ...files, ...AIRLINER, "--verify", "--format", "json", ...options];
    const startMs = performance.now();
    const { firmware } = JSON.parse(execFileSync(node, args, { encoding: "utf8", stdio: "pipe" }));
    return grouped((1000 * firmware.verified) / (performance.now() - startMs));
  };
  // The images are built beforehand, as they are for every run but a user's first.
  await buildImage(serialRecipe(TARGETS["qemu-m7"]));
  const overUart = await buildImage(serialRecipe(TARGETS["qemu-m7"], true));
  const engines = {
    "`exec:`, `loop.c`": [`exec:${buildExample("loop", folder)}`],
    "`qemu-m7`, semihosting": ["qemu-m7"],
    "`qemu-m7`, UART": ["qemu-m7", "--image", overUart, "--epochs", `${UART_EPOCHS}`],
  };
  const rows = Object.entries(engines).map(([label, engine]) => [
    label,
    ...["node", "board"].map((place) => rateOf(["--engine", ...engine, "--front-end", place])),
  ]);
  return { rows: [["Epochs a second", "The monitor", "With the front end"], ...rows] };
}
