/** One-frequency and differential positions on the open recordings, against RTKLIB's `-p 0` and `-p 1`. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { print } from "../../host/cli/output.js";
import { isInstalled } from "../../host/engines/board/tools.js";
import type { Vector3 } from "../../host/gnss/geodesy.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { inScratchFolder } from "./replay-process.js";
import { replaySet } from "./replay-recordings.js";
import { NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { BASED_SET, baseOf, NO_RTKLIB, rtklibCommand, uncompressed, type Base } from "./rtklib.js";
import { printTable } from "./table.js";

const OPEN_SETS = [...STATION_DAYS, "tlse-2024-001-1hz", BASED_SET.rover];

type Rms = [horizontalM: number, verticalM: number];

function rmsOf(errors: readonly Vector3[]): Rms {
  const rms = (squareOf: (error: Vector3) => number): number =>
    Math.sqrt(errors.reduce((sum, error) => sum + squareOf(error), 0) / errors.length);
  return [rms(([east, north]) => east ** 2 + north ** 2), rms(([, , up]) => up ** 2)];
}

/** Over the epochs in which both have a position. RTKLIB's is the one that the replay protects. */
async function compare(name: string, options: ReplayOptions): Promise<{ epochs: number; ours: Rms; theirs: Rms }> {
  const [ours, theirs]: Vector3[][] = [[], []];
  await replaySet(name, {
    ...options,
    onEpoch: ({ error, own, result }) => {
      if (!error || !own?.error || result.vpl === null) return;
      ours.push(error);
      theirs.push(own.error);
    },
  });
  return { epochs: ours.length, ours: rmsOf(ours), theirs: rmsOf(theirs) };
}

async function row(name: string, folder: string, base?: Base): Promise<string[]> {
  const kind = base ? "differential" : "single";
  const protect = join(folder, "rtklib.pos");
  const [program, ...args] = rtklibCommand(kind, uncompressed(recordingSet(name).files, folder), folder, base);
  execFileSync(program, ["-o", protect, ...args], { stdio: "ignore" });
  const ranges: ReplayOptions = base ? { base: base.file, basePosition: base.position } : { signals: "l1" };
  const options: ReplayOptions = { profile: "vehicle", isd: "committed", systems: ["G", "E"], protect, ...ranges };
  const optimal = await compare(name, options);
  const baseline = await compare(name, { ...options, estimator: "baseline" });
  const text = (values: readonly number[]): string => values.map((value) => value.toFixed(2)).join(", ");
  const cells = ({ ours, theirs }: typeof optimal): string[] => [
    text(ours),
    text(ours.map((rms, axis) => rms / theirs[axis])),
  ];
  return [name, kind, `${optimal.epochs}`, text(optimal.theirs), ...cells(optimal), ...cells(baseline)];
}

export async function run(): Promise<void> {
  if (!recordingsArePresent()) return print(`Skipped: ${NO_RECORDINGS}.\n\n`);
  if (!isInstalled("rnx2rtkp")) return print(`Skipped: ${NO_RTKLIB}.\n\n`);
  await inScratchFolder(async (folder) => {
    const rows = [await row(BASED_SET.rover, folder, baseOf(BASED_SET))];
    for (const name of OPEN_SETS) rows.push(await row(name, folder));
    await print("RMS errors in metres, horizontal and vertical.\n\n");
    await printTable([["Set", "Ranges", "Epochs", "RTKLIB", "araim", "Ratio", "Baseline estimator", "Ratio"], ...rows]);
  });
}
