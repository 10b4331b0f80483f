/** Faults put on the real station days. Each function prints a table of docs/evidence.md, and says whether it passed. */
import { print } from "../../host/cli/output.js";
import type { Result } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { SPEED_OF_LIGHT_M_S } from "../../host/gnss/constants.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { grouped, percentText, roundedUp } from "../../host/text/wording.js";
import { recordedEpochs, withRangeErrors } from "../bench/recorded-epochs.js";
import { replaySet } from "../bench/replay-recordings.js";
import { AIRLINER, recordingSet, STATION_DAYS } from "../bench/replay-sets.js";
import { FULL_SWEEP, LARGE_STEP_M, Sweep, type Outcome, type SweepPlan } from "../bench/replay-sweep.js";
import { printTable } from "../bench/table.js";
import { limitedWork, warmStarts } from "./recorded-work.js";

const TIGHT: ReplayOptions = { convention: "tight", optimiseHorizontal: true };

/** Named by the flags that are added to `--profile lpv200 --isd study`. */
const SETTINGS: Record<string, ReplayOptions> = {
  "`--convention tight --optimise-horizontal`": TIGHT,
  "`--profile rnp01`": { profile: "rnp01" },
  "`--profile rnp03`": { profile: "rnp03" },
  "`--profile rnp01 --convention tight`": { profile: "rnp01", convention: "tight" },
  "`--isd icao`": { isd: "icao" },
  "`--isd icao --profile rnp01`": { isd: "icao", profile: "rnp01" },
  "`--isd committed`": { isd: "committed" },
  "`--isd committed --profile vehicle`": { isd: "committed", profile: "vehicle" },
};

/** Under RNP the list holds pairs of satellites, and an epoch costs ten times as much. */
const THIN_SWEEP: SweepPlan = { ...FULL_SWEEP, windowEpochs: 10, strideEpochs: 240 };

const GROSS = { sizesMs: [1, 2, 5, 10, 20, 50, 100], likeM: 1000, strideEpochs: 20, requiredShare: 0.995 };
const GALILEO = { fault: "E:step=1000", requiredShareUnderRnp: 0.95 };

async function sweepOf(plan: SweepPlan, settings: ReplayOptions): Promise<Sweep> {
  const sweep = new Sweep(plan);
  for (const name of STATION_DAYS) {
    const { files, options } = recordingSet(name);
    await sweep.run(name, files, { ...options, ...AIRLINER, ...settings });
  }
  return sweep;
}

async function sweepAirliner(): Promise<boolean> {
  const { table, verdict, passed } = (await sweepOf(FULL_SWEEP, {})).report();
  await printTable(table);
  await print(`${verdict}\n`);
  return passed;
}

async function sweepSettings(): Promise<boolean> {
  const large = `from ${LARGE_STEP_M} m`;
  const rows = [
    [
      "Settings",
      "Epochs",
      "Usable",
      `Satellite excluded, ${large}`,
      `Galileo excluded, ${large}`,
      "Largest error / level",
    ],
  ];
  const excluded = ({ excluded, epochs }: Outcome): string => percentText(excluded, epochs);
  let bounded = true;
  for (const [name, settings] of Object.entries(SETTINGS)) {
    const sweep = await sweepOf(THIN_SWEEP, settings);
    const { epochs, usable, maxErrorRatio } = sweep.all;
    const shares = [percentText(usable, epochs), excluded(sweep.large.satellite), excluded(sweep.large.galileo)];
    rows.push([name, grouped(epochs), ...shares, roundedUp(maxErrorRatio, 2)]);
    bounded &&= sweep.bounded;
  }
  await printTable(rows);
  await print(`Errors beyond a level, own levels included: ${bounded ? "none" : "SOME"}\n\n`);
  return bounded;
}

/** A receiver that takes the wrong code period, bit or frame is off by whole milliseconds. */
async function grossRanges(): Promise<boolean> {
  const core = await loadCore();
  const endOf = ({ status, used, excluded }: Result): string => `${status} ${used} without ${excluded}`;
  const alike = GROSS.sizesMs.map(() => 0);
  let faults = 0;
  for (const { files, options } of STATION_DAYS.map(recordingSet)) {
    const epochs = (await recordedEpochs(files, { ...options, ...AIRLINER })).filter(
      (_, index) => index % GROSS.strideEpochs === 0,
    );
    for (const [index, { request, used }] of epochs.entries()) {
      const started = index % 2 === 0 ? request : { ...request, hint: undefined };
      for (const [faulty, sign] of used.flatMap((id) => [[id, 1] as const, [id, -1] as const])) {
        const end = (sizeM: number): string =>
          endOf(core.solve(withRangeErrors(started, (id) => (id === faulty ? sign * sizeM : undefined))));
        const expected = end(GROSS.likeM);
        GROSS.sizesMs.forEach((ms, k) => (alike[k] += Number(end((ms / 1000) * SPEED_OF_LIGHT_M_S) === expected)));
        faults++;
      }
    }
  }
  await printTable([
    ["Range error", ...GROSS.sizesMs.map((ms) => `${ms} ms`)],
    [`Ends as 1 km does, of ${grouped(faults)}`, ...alike.map((count) => percentText(count, faults))],
  ]);
  return Math.min(...alike) >= GROSS.requiredShare * faults;
}

/** Through the whole replay, as `--inject` does it. */
async function galileoFault(): Promise<boolean> {
  const rows = [
    ["Settings, with 1 km on all of Galileo", "Galileo excluded", "Median HPL (m)", "Errors beyond a level"],
  ];
  let passed = true;
  for (const [name, settings] of Object.entries({ None: {}, ...SETTINGS })) {
    const summary = await replaySet(STATION_DAYS[0], { ...AIRLINER, ...settings, inject: [GALILEO.fault] });
    const { epochs, exclusions, levels, errors, profile, support } = summary;
    const [excluded, misleading] = [exclusions.Galileo ?? 0, errors?.misleading ?? 0];
    rows.push([name, percentText(excluded, epochs), levels ? roundedUp(levels.hpl.median, 1) : "-", `${misleading}`]);
    const required = profile.val === null && support.name === "study" ? GALILEO.requiredShareUnderRnp : 0;
    passed &&= misleading === 0 && excluded >= required * epochs;
  }
  await printTable(rows);
  return passed;
}

export const RECORDED_FAULTS = {
  airliner: sweepAirliner,
  settings: sweepSettings,
  gross: grossRanges,
  galileo: galileoFault,
  work: limitedWork,
  start: warmStarts,
} satisfies Record<string, () => Promise<boolean>>;
