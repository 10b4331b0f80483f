/** Time and memory as a recording grows to ten station days. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { gpsSecondsOfDate, SECONDS_PER_DAY } from "../../host/gnss/time.js";
import { simulate, type SimulatedFiles } from "../../host/simulate/simulate.js";
import { grouped } from "../../host/text/wording.js";
import { costOfAraim, inScratchFolder } from "./replay-process.js";
import { printTable } from "./table.js";

const DAYS = [1, 2, 5, 10];
const STATION = {
  place: { lat: 55.5, lon: 8.5, height: 60 },
  ...{ start: gpsSecondsOfDate(2024, 1, 1), intervalS: 30, seed: 1 },
  systems: ["G", "E", "C"],
} as const;

function row(label: string, { observations, navigation, epochs, truth }: SimulatedFiles, flags: string[]): string[] {
  const replay = ["replay", observations, navigation, "--systems", STATION.systems.join(), "--truth", truth.join()];
  const { cpuS, peakBytes } = costOfAraim([...replay, "--format", "jsonl", ...flags]);
  const fileBytes = statSync(observations).size + statSync(navigation).size;
  return [
    label,
    grouped(epochs),
    grouped(fileBytes / 1e6),
    cpuS.toFixed(2),
    grouped((1e6 * cpuS) / epochs),
    grouped(peakBytes / 1e6),
  ];
}

export async function run(): Promise<void> {
  await inScratchFolder(async (folder) => {
    const rows = [["Simulated days", "Epochs", "Files (MB)", "CPU (s)", "Per epoch (µs)", "Peak memory (MB)"]];
    for (const days of DAYS) {
      const files = await simulate(join(folder, "station"), { ...STATION, durationS: days * SECONDS_PER_DAY });
      rows.push(row(`${days}`, files, []));
      if (days === DAYS.at(-1))
        rows.push(row(`${days}, with a report`, files, ["--report", join(folder, "report.html")]));
    }
    await printTable(rows);
  });
}
