/** The results on the real recordings, as the tables of docs/recordings.md. */
import { print } from "../../host/cli/output.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { replay } from "../../host/replay/replay.js";
import type { ReplaySummary, Statistics } from "../../host/replay/summary.js";
import { percentText, roundedUp } from "../../host/text/wording.js";
import { recordingSet, STATION_DAYS } from "./replay-sets.js";
import { printTable } from "./table.js";

const SETS_WITHOUT_L5 = ["delf-2021-001-rinex2", "kour-2003-301"];
export const DUAL_FREQUENCY_SETS = [
  ...STATION_DAYS,
  "tlse-2024-001-1hz",
  "moving-2021-265",
  "tlse-2022-001-nav4",
  ...SETS_WITHOUT_L5,
  "rtcm-msm7-str1-2018-195",
  "rtcm-msm4-str2-2018-195",
  "kms3-2022-159-rinex4",
  "ubx-walk-2025-240",
  "ubx-simulator-2023-008",
];

export const VARIANTS: Readonly<Record<string, ReplayOptions>> = {
  defaults: {},
  baseline: { estimator: "baseline" },
  l1l5: { signals: "l1l5" },
  both: { signals: "l1l5", estimator: "baseline" },
  "G,E,C": { systems: ["G", "E", "C"] },
};

export function replaySet(name: string, options: ReplayOptions): Promise<ReplaySummary> {
  const set = recordingSet(name);
  return replay(set.files, { ...set.options, ...options });
}

const NONE = "-";

function rmsText(horizontal: number | undefined, vertical: number | undefined): string {
  return horizontal === undefined || vertical === undefined ? NONE : `${horizontal.toFixed(2)}, ${vertical.toFixed(2)}`;
}

function levelsRow({ epochs, usable, detections, available, availableBaseline, ...rest }: ReplaySummary): string[] {
  const median = (statistics?: Statistics): string => (statistics ? roundedUp(statistics.median, 1) : NONE);
  const lowered = (ratio?: number): string => (ratio === undefined ? NONE : `${Math.round(100 * (1 - ratio))}%`);
  return [
    ...[`${epochs}`, percentText(usable, epochs), `${detections}`],
    `${median(rest.baselineLevels?.vpl)} → ${median(rest.levels?.vpl)}`,
    `${lowered(rest.levelRatios?.vpl.median)}, ${lowered(rest.levelRatios?.vpl.min)}`,
    `${percentText(availableBaseline, epochs)} → ${percentText(available, epochs)}`,
  ];
}

function errorsRow(name: string, runs: Record<string, ReplaySummary>): string[] {
  const rms = ({ errors }: ReplaySummary): string => rmsText(errors?.horizontal.rms, errors?.vertical.rms);
  const worst = (variant: string): string => {
    const errors = runs[variant]?.errors;
    return errors ? roundedUp(Math.max(errors.maxVerticalRatio, errors.maxHorizontalRatio), 2) : NONE;
  };
  const { horizontal, vertical } = recordingSet(name).rtklibRmsM;
  return [rmsText(horizontal, vertical), rms(runs.baseline), rms(runs.defaults), ...Object.keys(VARIANTS).map(worst)];
}

/** False if any error lay beyond its level. */
export async function printRecordingTables(): Promise<boolean> {
  const levels: string[][] = [];
  const errors: string[][] = [];
  let misleading = 0;
  for (const name of DUAL_FREQUENCY_SETS) {
    const runs: Record<string, ReplaySummary> = {};
    for (const [variant, options] of Object.entries(VARIANTS)) {
      if (options.signals === "l1l5" && SETS_WITHOUT_L5.includes(name)) continue;
      runs[variant] = await replaySet(name, options);
      misleading += runs[variant].errors?.misleading ?? 0;
    }
    levels.push([name, ...levelsRow(runs.defaults)]);
    if (runs.defaults.errors) errors.push([name, ...errorsRow(name, runs)]);
  }
  const levelHeadings = ["Epochs", "Usable", "Detections", "Median VPL (m)", "VPL lowered: median, most", "LPV-200"];
  await printTable([["Set", ...levelHeadings], ...levels]);
  const rmsHeadings = ["RTKLIB", "baseline", "optimal"].map((name) => `RMS, ${name} (m)`);
  const ratioHeadings = Object.keys(VARIANTS).map((name) => (name === "defaults" ? "Error / level" : `with ${name}`));
  await printTable([["Set", ...rmsHeadings, ...ratioHeadings], ...errors]);
  await print(`Epochs with an error beyond a level: ${misleading}\n`);
  return misleading === 0;
}
