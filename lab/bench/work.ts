/** What a work limit leaves of an ordinary epoch, with and without a faulty satellite, on the emulated M7. */
import { MIN_WORK } from "../../host/core/generated.js";
import { isUsable, type MeasurementRequest, type Result } from "../../host/core/index.js";
import type { BoardEngine } from "../../host/engines/board/board-engine.js";
import { grouped } from "../../host/text/wording.js";
import { withBoard } from "./measure.js";
import { withRangeErrors } from "./recorded-epochs.js";
import { measuredEpochs } from "./skies.js";
import { mean, printTable } from "./table.js";

const SATELLITES = 18;
const EPOCHS = 20;
const FAULT_M = 200;
const LIMITS = [MIN_WORK, 300_000, 500_000, 1_000_000, 1_500_000, 2_000_000, 4_000_000];

function solveAll(engine: BoardEngine, epochs: MeasurementRequest[], maxWork?: number): Promise<Result[]> {
  return Promise.all(epochs.map((epoch) => engine.solve({ ...epoch, exclusion: true, maxWork })));
}

function cells(results: Result[], unlimited: Result[]): string[] {
  const ratios = results.flatMap(({ status, vpl }, k) =>
    isUsable(status) ? Number(vpl) / Number(unlimited[k].vpl) : [],
  );
  const most = Math.max(...results.map(({ instructions = NaN }) => instructions));
  return [`${ratios.length}`, ratios.length > 0 ? mean(ratios).toFixed(3) : "", grouped(most)];
}

export async function run(): Promise<void> {
  const clean = measuredEpochs(SATELLITES, EPOCHS);
  const faulty = clean.map((epoch) =>
    withRangeErrors(epoch, (id) => (id === epoch.satellites[0].id ? FAULT_M : undefined)),
  );
  const heads = ["No fault", "One fault"].flatMap((kind) => [
    `${kind}: usable of ${EPOCHS}`,
    "VPL ratio",
    "Most instructions",
  ]);
  const rows = [["Limit", ...heads]];
  await withBoard("qemu-m7", async (engine) => {
    const unlimited = [await solveAll(engine, clean), await solveAll(engine, faulty)];
    for (const limit of [...LIMITS, undefined]) {
      const results = [await solveAll(engine, clean, limit), await solveAll(engine, faulty, limit)];
      rows.push([limit ? grouped(limit) : "None", ...results.flatMap((each, kind) => cells(each, unlimited[kind]))]);
    }
  });
  await printTable(rows);
}
