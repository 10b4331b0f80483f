/** A station day with full integrity, against RTKLIB's bare position from the same uncompressed files. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { print } from "../../host/cli/output.js";
import { isInstalled } from "../../host/engines/board/tools.js";
import { expandCompactRinex } from "./replay-plain.js";
import { ARAIM, costOf, inScratchFolder, type Cost } from "./replay-process.js";
import { NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { printTable } from "./table.js";

/** The two commands take turns, and the best run of each counts. */
const ROUNDS = 5;
/** GPS and Galileo, free of ionosphere, as in a replay. */
const RTKLIB_SETTINGS = ["tropopt=saas", "sateph=brdc", "navsys=9", "frequency=l1+l2", "ionoopt=dual-freq"];

/** The observations come first, as RTKLIB needs. */
function uncompressed(files: readonly string[], folder: string): string[] {
  const isCompact = (file: string): number => Number(file.endsWith(".crx.gz"));
  return files
    .toSorted((a, b) => isCompact(b) - isCompact(a))
    .map((file) => {
      const text = gunzipSync(readFileSync(file)).toString("latin1");
      const plain = join(folder, basename(file).replace(/\.\w+\.gz$/, ".rnx"));
      writeFileSync(plain, isCompact(file) ? expandCompactRinex(text) : text, "latin1");
      return plain;
    });
}

function comparison(files: readonly string[], settings: string | undefined): string[] {
  const ours: Cost[] = [];
  const theirs: Cost[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(costOf([process.execPath, ARAIM, "replay", ...files, "--format", "csv"]));
    if (settings) theirs.push(costOf(["rnx2rtkp", "-k", settings, "-p", "0", "-m", "5", "-e", ...files]));
  }
  return (["wallS", "cpuS"] as const).flatMap((kind) => {
    const [a, b] = [ours, theirs].map((costs) => Math.min(...costs.map((cost) => cost[kind])));
    return [a.toFixed(2), ...[b, a / b].map((value) => (settings ? value.toFixed(2) : "-"))];
  });
}

export async function run(): Promise<void> {
  if (!recordingsArePresent()) return print(`Skipped: ${NO_RECORDINGS}.\n\n`);
  const hasRtklib = isInstalled("rnx2rtkp");
  if (!hasRtklib) await print("rnx2rtkp is not installed (Debian: rtklib), so there is nothing to compare with.\n\n");
  await inScratchFolder(async (folder) => {
    const settings = join(folder, "rtklib.conf");
    writeFileSync(settings, RTKLIB_SETTINGS.map((setting) => `pos1-${setting}\n`).join(""));
    const rows = STATION_DAYS.map((name) => [
      name,
      ...comparison(uncompressed(recordingSet(name).files, folder), hasRtklib ? settings : undefined),
    ]);
    const headings = [
      "Station day",
      "araim (s)",
      "rnx2rtkp (s)",
      "Ratio",
      "araim CPU (s)",
      "rnx2rtkp CPU (s)",
      "Ratio",
    ];
    await printTable([headings, ...rows]);
  });
}
