/** `make recordings`: the tables of docs/evidence.md. The first two fail if an error lies beyond its level. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { ReplayOptions, ReplaySummary } from "../../host/index.js";
import { percentText, roundedUp } from "../../host/text/wording.js";
import type { Finding } from "../bench/table.js";
import { baseOfDrive, rtklibCommand, uncompressed, type Base } from "./rtklib.js";
import * as sets from "./sets.js";

const NONE = "-";

const levelText = (level?: { median: number }): string => (level ? roundedUp(level.median, 1) : NONE);
const pairText = (values: (number | undefined)[]): string =>
  values.includes(undefined) ? NONE : values.map((value) => value?.toFixed(2)).join(", ");
const isBounded = ({ errors }: ReplaySummary): boolean => !errors?.misleading;

function worstRatioText(runs: ReplaySummary[]): string {
  const ratios = runs.flatMap(({ errors }) => (errors ? [errors.maxVerticalRatio, errors.maxHorizontalRatio] : []));
  return ratios.length > 0 ? roundedUp(Math.max(...ratios), 2) : NONE;
}

async function defaults(): Promise<Finding> {
  const rows = [["Set", "Epochs", "Usable", "Median HPL, VPL (m)", "The same, `l1`", "Error / level", "Changed"]];
  const levelsText = ({ levels }: ReplaySummary): string => `${levelText(levels?.hpl)}, ${levelText(levels?.vpl)}`;
  let passed = true;
  for (const name of [...sets.CITY_SETS, ...sets.DUAL_FREQUENCY_SETS]) {
    if (!sets.recordingSet(name).options.truth) continue;
    const replayChanged = await sets.changedReplays(name);
    const runs: ReplaySummary[] = [];
    for (const change of sets.CHANGE_NAMES) {
      runs.push(await replayChanged(change, {}), await replayChanged(change, { signals: "l1" }));
      // An aircraft's model has no test of its own for a carrier, and needs epochs close enough to show a misfit.
      const suitsAirliner = change !== "no Doppler" && change !== "every 30 s" && !name.includes("-l1-");
      if (suitsAirliner) runs.push(await replayChanged(change, { profile: "lpv200" }));
    }
    const [usual, single] = runs;
    const figures = [`${usual.epochs}`, percentText(usual.usable, usual.epochs), levelsText(usual), levelsText(single)];
    rows.push([name, ...figures, worstRatioText([usual]), worstRatioText(runs)]);
    passed &&= runs.every(isBounded);
  }
  return { rows, passed };
}

/** Each arrow leads from the baseline estimator to the optimal one. The error over the level is the worst variant's. */
async function airliner(): Promise<Finding> {
  const errorHeads = ["RMS (m)", "RTKLIB's", "Error / level"];
  const rows = [["Set", "Usable", "Detections", "Median VPL (m)", "VPL ratio", "LPV-200", ...errorHeads]];
  let passed = true;
  for (const name of sets.DUAL_FREQUENCY_SETS) {
    const runs: ReplaySummary[] = [];
    for (const options of Object.values(sets.VARIANTS)) {
      const lacksSignal = options.signals === "l1l5" && sets.SETS_WITHOUT_L5.includes(name);
      if (!lacksSignal) runs.push(await sets.replaySet(name, options));
    }
    const [{ epochs, errors, ...optimal }] = runs;
    const rtklib = sets.recordingSet(name).rtklibRmsM;
    rows.push([
      name,
      percentText(optimal.usable, epochs),
      `${optimal.detections}`,
      `${levelText(optimal.baselineLevels?.vpl)} → ${levelText(optimal.levels?.vpl)}`,
      optimal.levelRatios?.vpl.median.toFixed(2) ?? NONE,
      `${percentText(optimal.availableBaseline, epochs)} → ${percentText(optimal.available, epochs)}`,
      pairText([errors?.horizontal.rms, errors?.vertical.rms]),
      errors ? pairText([rtklib.horizontal, rtklib.vertical]) : NONE,
      worstRatioText(runs),
    ]);
    passed &&= runs.every(isBounded);
  }
  return { rows, passed };
}

/** Horizontal and vertical RMS errors, ours and then the protected position's, over the epochs that have both. */
async function rmsBeside(name: string, options: ReplayOptions): Promise<string[]> {
  const [ours, theirs]: (readonly number[])[][] = [[], []];
  await sets.replaySet(name, {
    ...options,
    onEpoch: ({ error, own, result }) => {
      if (!error || !own?.error || result.vpl === null) return;
      ours.push(error);
      theirs.push(own.error);
    },
  });
  const rms = (metres: number[]): number => Math.hypot(...metres) / Math.sqrt(ours.length);
  return [ours, theirs].map((errors) =>
    pairText([rms(errors.flatMap(([east, north]) => [east, north])), rms(errors.map(([, , up]) => up))]),
  );
}

/** One-frequency and differential positions, beside RTKLIB's `-p 0` and `-p 1`. */
async function accuracy(folder: string): Promise<Finding> {
  const rowOf = async (name: string, base?: Base): Promise<string[]> => {
    const protect = join(folder, "rtklib.pos");
    const [program, ...args] = rtklibCommand(uncompressed(name, folder), folder, { base });
    execFileSync(program, ["-o", protect, ...args], { stdio: "ignore" });
    const ranges: ReplayOptions = base ? { base: base.file, basePosition: base.position } : { signals: "l1" };
    const options: ReplayOptions = { systems: ["G", "E"], protect, ...ranges };
    const [optimal, rtklib] = await rmsBeside(name, options);
    const [baseline] = await rmsBeside(name, { ...options, estimator: "baseline" });
    return [name, base ? "differential" : "single", rtklib, baseline, optimal];
  };
  const rows = [["Set", "Ranges", "RMS, RTKLIB (m)", "RMS, baseline (m)", "RMS, optimal (m)"]];
  rows.push(await rowOf(sets.DRIVE, baseOfDrive()));
  for (const name of [sets.DRIVE, ...sets.STATION_DAYS, "tlse-2024-001-1hz"]) rows.push(await rowOf(name));
  return { rows };
}

export const RESULTS = { defaults, airliner, accuracy };
