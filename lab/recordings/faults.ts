/** `make sweep`: faults on the real recordings, and what a work limit and a warm start cost there. Each is a check. */
import { isUsable, type MeasurementRequest, type Result } from "../../host/core/index.js";
import { SPEED_OF_LIGHT_M_S } from "../../host/gnss/constants.js";
import { loadCore, type ReplayOptions } from "../../host/index.js";
import { grouped, percentText, roundedUp } from "../../host/text/wording.js";
import { mean, type Finding } from "../bench/table.js";
import { median } from "../reference/numerics.js";
import { AIRLINER, DRIVE, replaySet, STATION_DAYS } from "./sets.js";
import { GALILEO, grouping, isBounded, LARGE_STEP_M, recordedEpochs, seldomExcluded, sweep } from "./sweep.js";
import { totalOf, withRangeErrors, type SweepPlan, type Trial } from "./sweep.js";

/** Named by the flags that are added to `--profile lpv200 --isd study`. */
const SETTINGS = Object.entries<ReplayOptions>({
  None: {},
  "`--optimise-horizontal`": { optimiseHorizontal: true },
  "`--convention tight --optimise-horizontal`": { convention: "tight", optimiseHorizontal: true },
  "`--profile rnp01`": { profile: "rnp01" },
  "`--isd icao`": { isd: "icao" },
  "`--profile rnp03`": { profile: "rnp03" },
  "`--profile rnp01 --convention tight`": { profile: "rnp01", convention: "tight" },
  "`--isd icao --profile rnp01`": { isd: "icao", profile: "rnp01" },
  "`--isd committed`": { isd: "committed" },
  "`--isd committed --profile vehicle`": { isd: "committed", profile: "vehicle" },
});
const WORK_SETTINGS = SETTINGS.slice(0, 5);

/** The small sizes are the dangerous ones: they move the position and may pass the tests. */
const FULL_SWEEP: SweepPlan = {
  shapes: [
    ...[2, 5, 7, 10, 15, 20, 50, 1000, 300_000].map((stepM) => ({ stepM })),
    ...[0.01, 0.1, 1, 10].map((rampMPerS) => ({ rampMPerS })),
  ],
  windowEpochs: 120,
  strideEpochs: 120,
};
/** Under RNP the list holds pairs of satellites, and an epoch costs ten times as much. */
const THIN_SWEEP: SweepPlan = { ...FULL_SWEEP, windowEpochs: 10, strideEpochs: 240 };

const WHOLE_DAY = { fault: "E:step=1000", requiredShareUnderRnp: 0.95 };
const GROSS = { sizesMs: [1, 2, 5, 10, 20, 50, 100], likeM: 1000, strideEpochs: 20, requiredShare: 0.995 };
const LIMITS = [1e6, 2e6, 4e6, 10e6];
const LIMITED = { sizesM: [10, 30, 1000, 3e6], strideEpochs: 60, levelShare: 0.01, limit: 4e6, requiredShare: 0.95 };
const WARM = { sets: [...STATION_DAYS, DRIVE], levelShare: 0.005 };

const shareText = (trials: Trial[], count: "usable" | "detected" | "excluded"): string =>
  percentText(totalOf(trials, count), totalOf(trials, "epochs"));
const worstRatioText = (trials: Trial[]): string => roundedUp(Math.max(...trials.map((each) => each.errorRatio)), 2);

function kindOf({ target, stepM, rampMPerS }: Trial): string {
  const size = stepM ? `${grouped(stepM)} m` : `${rampMPerS} m/s`;
  return `${target === GALILEO ? "All of Galileo" : "One satellite"}, ${size}`;
}

async function airliner(): Promise<Finding> {
  const all = await sweep(FULL_SWEEP);
  const rows = [["Fault", "Epochs", "Detected", "Excluded", "Usable", "Time to detect (s)", "Error / level"]];
  for (const [kind, trials] of grouping(all, kindOf)) {
    const shares = (["detected", "excluded", "usable"] as const).map((count) => shareText(trials, count));
    const timesS = trials.flatMap(({ rampMPerS, timeToDetectS = [] }) => (rampMPerS ? timeToDetectS : []));
    const time = timesS.length > 0 ? median(timesS).toFixed(0) : "-";
    rows.push([kind, grouped(totalOf(trials, "epochs")), ...shares, time, worstRatioText(trials)]);
  }
  return { rows, passed: isBounded(all) && seldomExcluded(all).length === 0 };
}

async function settings(): Promise<Finding> {
  const excluded = ["Satellite", "Galileo"].map((target) => `${target} excluded, from ${LARGE_STEP_M} m`);
  const rows = [["Settings", "Epochs", "Usable", ...excluded, "Largest error / level"]];
  let passed = true;
  for (const [name, changes] of SETTINGS) {
    const trials = await sweep(THIN_SWEEP, changes);
    const large = (onGalileo: boolean): Trial[] =>
      trials.filter(({ target, stepM }) => stepM >= LARGE_STEP_M && (target === GALILEO) === onGalileo);
    const shares = [
      shareText(trials, "usable"),
      shareText(large(false), "excluded"),
      shareText(large(true), "excluded"),
    ];
    rows.push([name, grouped(totalOf(trials, "epochs")), ...shares, worstRatioText(trials)]);
    passed &&= isBounded(trials);
  }
  return { rows, passed };
}

/** Through the whole replay, as `--inject` does it. */
async function galileo(): Promise<Finding> {
  const rows = [["With 1 km on all of Galileo", "Galileo excluded", "Median HPL (m)", "Errors beyond a level"]];
  let passed = true;
  for (const [name, changes] of SETTINGS) {
    const summary = await replaySet(STATION_DAYS[0], { ...AIRLINER, ...changes, inject: [WHOLE_DAY.fault] });
    const { epochs, exclusions, levels, errors, profile, support } = summary;
    const [excluded, misleading] = [exclusions.Galileo ?? 0, errors?.misleading ?? 0];
    rows.push([name, percentText(excluded, epochs), levels ? roundedUp(levels.hpl.median, 1) : "-", `${misleading}`]);
    const required = profile.val === null && support.name === "study" ? WHOLE_DAY.requiredShareUnderRnp : 0;
    passed &&= misleading === 0 && excluded >= required * epochs;
  }
  return { rows, passed };
}

/** Makes an epoch's request with one of its ranges wrong by so much. */
type Faulted = (sizeM: number) => MeasurementRequest;

/** For each satellite in use, in every `strideEpochs`th epoch of the station days. */
async function eachSatellite(changes: ReplayOptions, strideEpochs: number): Promise<Faulted[][]> {
  const days = await Promise.all(STATION_DAYS.map((set) => recordedEpochs(set, changes)));
  return days
    .flatMap((epochs) => epochs.filter((_, index) => index % strideEpochs === 0))
    .map(({ request, used }) =>
      used.map((faulty) => (sizeM) => withRangeErrors(request, (id) => (id === faulty ? sizeM : 0))),
    );
}

/** A receiver that takes the wrong code period, bit or frame is off by whole milliseconds. Every other epoch has no hint. */
async function gross(): Promise<Finding> {
  const core = await loadCore();
  const alike = GROSS.sizesMs.map(() => 0);
  let faults = 0;
  for (const [index, satellites] of (await eachSatellite({}, GROSS.strideEpochs)).entries()) {
    for (const [faulted, sign] of satellites.flatMap((each) => [[each, 1] as const, [each, -1] as const])) {
      const end = (sizeM: number): string => {
        const { status, used, excluded } = core.solve({
          ...faulted(sign * sizeM),
          ...(index % 2 && { hint: undefined }),
        });
        return `${status} ${used} without ${excluded}`;
      };
      const expected = end(GROSS.likeM);
      GROSS.sizesMs.forEach((ms, k) => (alike[k] += Number(end((ms / 1000) * SPEED_OF_LIGHT_M_S) === expected)));
      faults++;
    }
  }
  const rows = [
    ["Range error", ...GROSS.sizesMs.map((ms) => `${ms} ms`)],
    [`Ends as 1 km does, of ${grouped(faults)}`, ...alike.map((count) => percentText(count, faults))],
  ];
  return { rows, passed: Math.min(...alike) >= GROSS.requiredShare * faults };
}

/** By what share the worse of the two levels lies above the other result's. */
function excessOver(result: Result, other: Result): number {
  return Math.max(...(["vpl", "hpl"] as const).map((level) => Number(result[level]) / Number(other[level]) - 1));
}

function endsAlike(limited: Result, free: Result): boolean {
  if (limited.status !== free.status || String(limited.excluded) !== String(free.excluded)) return false;
  return !isUsable(free.status) || excessOver(limited, free) <= LIMITED.levelShare;
}

/** Each satellite in turn has the fault, and the sizes take turns among the satellites. */
async function work(): Promise<Finding> {
  const core = await loadCore();
  const rows = [["Ends as with no limit", "Epochs", ...LIMITS.map((limit) => `Limit ${limit / 1e6} million`)]];
  let passed = true;
  for (const [name, changes] of WORK_SETTINGS) {
    const alike = LIMITS.map(() => 0);
    const faults = (await eachSatellite(changes, LIMITED.strideEpochs)).flat();
    for (const [index, faulted] of faults.entries()) {
      const request = faulted(LIMITED.sizesM[index % LIMITED.sizesM.length]);
      const free = core.solve(request);
      LIMITS.forEach((maxWork, k) => (alike[k] += Number(endsAlike(core.solve({ ...request, maxWork }), free))));
    }
    rows.push([name, grouped(faults.length), ...alike.map((count) => percentText(count, faults.length))]);
    if (name === "None") passed = alike[LIMITS.indexOf(LIMITED.limit)] >= LIMITED.requiredShare * faults.length;
  }
  return { rows, passed };
}

/** Each epoch starts from the one before, so whatever a warm search loses could add up over a day. */
async function start(): Promise<Finding> {
  const core = await loadCore();
  const rows = [["Warm level over cold", "Epochs", "Mean", "Least", "Most"]];
  let passed = true;
  for (const [name, changes] of WORK_SETTINGS) {
    const excesses: number[] = [];
    for (const set of WARM.sets) {
      let last: { ids: string[]; found: Result["searchStart"] } = { ids: [], found: null };
      for (const { request } of await recordedEpochs(set, changes)) {
        const ids = request.satellites.map(({ id }) => id);
        const carried = (axis: readonly number[]): number[] => ids.map((id) => axis[last.ids.indexOf(id)] ?? 0);
        const { found } = last;
        const searchStart = found && { east: carried(found.east), north: carried(found.north), up: carried(found.up) };
        const warm = core.solve({ ...request, wantStart: true, searchStart: searchStart ?? undefined });
        const cold = core.solve(request);
        if (isUsable(cold.status)) excesses.push(isUsable(warm.status) ? excessOver(warm, cold) : Infinity);
        last = { ids, found: warm.searchStart };
      }
    }
    const figures = [mean(excesses), Math.min(...excesses), Math.max(...excesses)];
    rows.push([name, grouped(excesses.length), ...figures.map((excess) => (1 + excess).toFixed(4))]);
    passed &&= Math.max(...excesses) <= WARM.levelShare;
  }
  return { rows, passed };
}

export const FAULTS = { airliner, settings, galileo, gross, work, start };
