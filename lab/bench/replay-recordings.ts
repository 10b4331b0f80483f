/** The results on the real recordings, as the tables of docs/evidence.md. */
import { print } from "../../host/cli/output.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { replay } from "../../host/replay/replay.js";
import type { ReplaySummary, Statistics } from "../../host/replay/summary.js";
import { percentText, roundedUp } from "../../host/text/wording.js";
import { CHANGE_NAMES, changedReplays } from "./replay-changes.js";
import { AIRLINER, CITY_SETS, recordingSet, STATION_DAYS } from "./replay-sets.js";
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
  optimal: AIRLINER,
  baseline: { ...AIRLINER, estimator: "baseline" },
  l1l5: { ...AIRLINER, signals: "l1l5" },
  both: { ...AIRLINER, signals: "l1l5", estimator: "baseline" },
  "G,E,C": { ...AIRLINER, systems: ["G", "E", "C"] },
};

export function replaySet(name: string, options: ReplayOptions): Promise<ReplaySummary> {
  const set = recordingSet(name);
  return replay(set.files, { ...set.options, ...options });
}

const NONE = "-";

const medianText = (statistics?: Statistics): string => (statistics ? roundedUp(statistics.median, 1) : NONE);

function worstRatioText(...runs: (ReplaySummary | undefined)[]): string {
  const ratios = runs.flatMap((run) =>
    run?.errors ? [run.errors.maxVerticalRatio, run.errors.maxHorizontalRatio] : [],
  );
  return ratios.length > 0 ? roundedUp(Math.max(...ratios), 2) : NONE;
}

const misleadingIn = (runs: ReplaySummary[]): number =>
  runs.reduce((count, { errors, own }) => count + (errors?.misleading ?? 0) + (own?.errors?.misleading ?? 0), 0);

function rmsText(horizontal: number | undefined, vertical: number | undefined): string {
  return horizontal === undefined || vertical === undefined ? NONE : `${horizontal.toFixed(2)}, ${vertical.toFixed(2)}`;
}

function levelsRow({ epochs, usable, detections, available, availableBaseline, ...rest }: ReplaySummary): string[] {
  const lowered = (ratio?: number): string => (ratio === undefined ? NONE : `${Math.round(100 * (1 - ratio))}%`);
  return [
    ...[`${epochs}`, percentText(usable, epochs), `${detections}`],
    `${medianText(rest.baselineLevels?.vpl)} → ${medianText(rest.levels?.vpl)}`,
    `${lowered(rest.levelRatios?.vpl.median)}, ${lowered(rest.levelRatios?.vpl.min)}`,
    `${percentText(availableBaseline, epochs)} → ${percentText(available, epochs)}`,
  ];
}

function errorsRow(name: string, runs: Record<string, ReplaySummary>): string[] {
  const rms = ({ errors }: ReplaySummary): string => rmsText(errors?.horizontal.rms, errors?.vertical.rms);
  const worst = (variant: string): string => worstRatioText(runs[variant]);
  const { horizontal, vertical } = recordingSet(name).rtklibRmsM;
  return [rmsText(horizontal, vertical), rms(runs.baseline), rms(runs.optimal), ...Object.keys(VARIANTS).map(worst)];
}

/** Each table gives the number of epochs with an error beyond a level. */
async function printDefaultsTable(): Promise<number> {
  const rows = [
    [
      "Set",
      "Epochs",
      "Usable",
      "Median HPL, VPL (m)",
      "The same, `l1`",
      "Error / level",
      "Changed",
      "Changed, `l1`",
      "Changed, `lpv200`",
    ],
  ];
  const levelsText = (run?: ReplaySummary): string =>
    run?.levels ? `${medianText(run.levels.hpl)}, ${medianText(run.levels.vpl)}` : NONE;
  let misleading = 0;
  for (const name of [...CITY_SETS, ...DUAL_FREQUENCY_SETS]) {
    const { truth } = recordingSet(name).options;
    if (!truth) continue;
    const replayChanged = await changedReplays(name);
    const [defaults, single, airliner]: ReplaySummary[][] = [[], [], []];
    for (const change of CHANGE_NAMES) {
      defaults.push(await replayChanged(change, {}));
      single.push(await replayChanged(change, { signals: "l1" }));
      // An aircraft's model has no test of its own for a carrier, and needs epochs close enough to show a misfit.
      const suitsAirliner = change !== "no Doppler" && change !== "every 30 s" && !name.includes("-l1-");
      if (suitsAirliner) airliner.push(await replayChanged(change, { profile: "lpv200" }));
    }
    const [{ epochs, usable }] = defaults;
    rows.push([
      ...[name, `${epochs}`, percentText(usable, epochs), levelsText(defaults[0]), levelsText(single[0])],
      ...[[defaults[0]], defaults, single, airliner].map((runs) => worstRatioText(...runs)),
    ]);
    misleading += misleadingIn([...defaults, ...single, ...airliner]);
  }
  await printTable(rows);
  return misleading;
}

async function printAirlinerTables(): Promise<number> {
  const levels: string[][] = [];
  const errors: string[][] = [];
  let misleading = 0;
  for (const name of DUAL_FREQUENCY_SETS) {
    const runs: Record<string, ReplaySummary> = {};
    for (const [variant, options] of Object.entries(VARIANTS)) {
      if (options.signals === "l1l5" && SETS_WITHOUT_L5.includes(name)) continue;
      runs[variant] = await replaySet(name, options);
    }
    misleading += misleadingIn(Object.values(runs));
    levels.push([name, ...levelsRow(runs.optimal)]);
    if (runs.optimal.errors) errors.push([name, ...errorsRow(name, runs)]);
  }
  const levelHeadings = ["Epochs", "Usable", "Detections", "Median VPL (m)", "VPL lowered: median, most", "LPV-200"];
  await printTable([["Set", ...levelHeadings], ...levels]);
  const rmsHeadings = ["RTKLIB", "baseline", "optimal"].map((name) => `RMS, ${name} (m)`);
  const ratioHeadings = Object.keys(VARIANTS).map((name) => (name === "optimal" ? "Error / level" : `with ${name}`));
  await printTable([["Set", ...rmsHeadings, ...ratioHeadings], ...errors]);
  return misleading;
}

/** False if any error lay beyond its level. */
export async function printRecordingTables(): Promise<boolean> {
  const misleading = (await printDefaultsTable()) + (await printAirlinerTables());
  await print(`Epochs with an error beyond a level: ${misleading}\n`);
  return misleading === 0;
}
