/** What a limit on the work costs, and a warm start, on the real recordings. Each prints a table, and says if it passed. */
import { isUsable, type Result } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { grouped, percentText } from "../../host/text/wording.js";
import { recordedEpochs, withRangeErrors, type RecordedEpoch } from "../bench/recorded-epochs.js";
import { AIRLINER, recordingSet, STATION_DAYS } from "../bench/replay-sets.js";
import { printTable } from "../bench/table.js";
import { AXIS_NAMES } from "../reference/geometry.js";

/** Named by the flags that are added to `--profile lpv200 --isd study`. */
const SETTINGS: Record<string, ReplayOptions> = {
  None: {},
  "`--optimise-horizontal`": { optimiseHorizontal: true },
  "`--convention tight --optimise-horizontal`": { convention: "tight", optimiseHorizontal: true },
  "`--profile rnp01`": { profile: "rnp01" },
  "`--isd icao`": { isd: "icao" },
};

const LIMITS = [1e6, 2e6, 4e6, 10e6];
const LIMITED = { sizesM: [10, 30, 1000, 3e6], strideEpochs: 60, levelShare: 0.01, limit: 4e6, requiredShare: 0.95 };
const WARM = { sets: [...STATION_DAYS, "moving-2021-265"], levelShare: 0.005 };

async function epochsOf(name: string, settings: ReplayOptions): Promise<RecordedEpoch[]> {
  const { files, options } = recordingSet(name);
  return recordedEpochs(files, { ...options, ...AIRLINER, ...settings });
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
export async function limitedWork(): Promise<boolean> {
  const core = await loadCore();
  const rows = [["Ends as with no limit", "Epochs", ...LIMITS.map((limit) => `Limit ${limit / 1e6} million`)]];
  let passed = true;
  for (const [name, settings] of Object.entries(SETTINGS)) {
    const alike = LIMITS.map(() => 0);
    let faults = 0;
    for (const set of STATION_DAYS) {
      const epochs = (await epochsOf(set, settings)).filter((_, index) => index % LIMITED.strideEpochs === 0);
      for (const { request, used } of epochs) {
        for (const faulty of used) {
          const sizeM = LIMITED.sizesM[faults++ % LIMITED.sizesM.length];
          const faulted = withRangeErrors(request, (id) => (id === faulty ? sizeM : undefined));
          const free = core.solve(faulted);
          LIMITS.forEach((maxWork, k) => (alike[k] += Number(endsAlike(core.solve({ ...faulted, maxWork }), free))));
        }
      }
    }
    rows.push([name, grouped(faults), ...alike.map((count) => percentText(count, faults))]);
    if (name === "None") passed = alike[LIMITS.indexOf(LIMITED.limit)] >= LIMITED.requiredShare * faults;
  }
  await printTable(rows);
  return passed;
}

/** Each epoch starts from the one before, so whatever a warm search loses could add up over a day. */
export async function warmStarts(): Promise<boolean> {
  const core = await loadCore();
  const rows = [["Warm level over cold", "Epochs", "Mean", "Least", "Most"]];
  let passed = true;
  for (const [name, settings] of Object.entries(SETTINGS)) {
    const excesses: number[] = [];
    for (const set of WARM.sets) {
      let last: { ids: string[]; start: Result["searchStart"] } = { ids: [], start: null };
      for (const { request } of await epochsOf(set, settings)) {
        const ids = request.satellites.map(({ id }) => id);
        const { start } = last;
        const [east, north, up] = AXIS_NAMES.map((axis) => ids.map((id) => start?.[axis][last.ids.indexOf(id)] ?? 0));
        const warm = core.solve({ ...request, wantStart: true, searchStart: start ? { east, north, up } : undefined });
        const cold = core.solve(request);
        if (isUsable(cold.status)) excesses.push(isUsable(warm.status) ? excessOver(warm, cold) : Infinity);
        last = { ids, start: warm.searchStart };
      }
    }
    const mean = excesses.reduce((total, excess) => total + excess) / excesses.length;
    const figures = [mean, Math.min(...excesses), Math.max(...excesses)];
    rows.push([name, grouped(excesses.length), ...figures.map((excess) => (1 + excess).toFixed(4))]);
    passed &&= Math.max(...excesses) <= WARM.levelShare;
  }
  await printTable(rows);
  return passed;
}
