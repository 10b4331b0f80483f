/** Time and memory as a recording grows to ten station days. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { gpsSecondsOfDate, SECONDS_PER_DAY } from "../../host/gnss/time.js";
import { simulate, type SimulatedFiles } from "../../host/simulate/simulate.js";
import { grouped } from "../../host/text/wording.js";
import { ARAIM, costOf, inScratchFolder } from "./replay-process.js";
import { printTable } from "./table.js";

const DAYS = [1, 2, 5, 10];
const STATION = {
  place: { lat: 55.5, lon: 8.5, height: 60 },
  ...{ start: gpsSecondsOfDate(2024, 1, 1), intervalS: 30, seed: 1 },
  systems: ["G", "E", "C"],
} as const;

/** Linux keeps a process's peak across exec, so `maxRSS` could be this program's; VmHWM is the child's own. */
const PEAK_REPORTER = `
  import { existsSync, readFileSync } from "node:fs";
  const status = "/proc/self/status";
  const own = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync(status, "utf8"))[1];
  process.on("exit", () => console.error("peak", existsSync(status) ? own() : process.resourceUsage().maxRSS));`;

function row(label: string, { observations, navigation, epochs, truth }: SimulatedFiles, flags: string[]): string[] {
  const node = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(PEAK_REPORTER)}`];
  const replay = ["replay", observations, navigation, "--systems", STATION.systems.join(), "--truth", truth.join()];
  const { cpuS, stderr } = costOf([...node, ARAIM, ...replay, "--format", "jsonl", ...flags]);
  const peakBytes = 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]);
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
