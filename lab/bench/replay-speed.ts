/** A station day with full integrity, against RTKLIB's bare position from the same uncompressed files. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { print } from "../../host/cli/output.js";
import { isInstalled } from "../../host/engines/board/tools.js";
import { expandCompactRinex } from "./replay-plain.js";
import { ARAIM, costOf, inScratchFolder } from "./replay-process.js";
import { NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { printTable } from "./table.js";

/** The commands take turns, and the best run of each counts. */
const ROUNDS = 5;
/** GPS and Galileo, free of ionosphere, as in a replay under these. */
const RTKLIB_SETTINGS = ["tropopt=saas", "sateph=brdc", "navsys=9", "frequency=l1+l2", "ionoopt=dual-freq"];
const AIRLINER = ["--profile", "lpv200", "--isd", "study"];
const RTKLIB_FLAGS = ["-p", "0", "-m", "5", "-e"];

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

type Command = (files: readonly string[]) => string[];

const replayBy =
  (program: string, settings = AIRLINER): Command =>
  (files) => [process.execPath, program, "replay", ...files, ...settings, "--format", "csv"];

/** A row for each command, with its times over those of the last. */
function comparison(files: readonly string[], commands: [string, Command][]): string[][] {
  const rounds = Array.from({ length: ROUNDS }, () => commands.map(([, command]) => costOf(command(files))));
  const best = (index: number, kind: "wallS" | "cpuS"): number =>
    Math.min(...rounds.map((costs) => costs[index][kind]));
  const cells = (index: number, kind: "wallS" | "cpuS"): number[] => [
    best(index, kind),
    best(index, kind) / best(commands.length - 1, kind),
  ];
  return commands.map(([name], index) => [
    name,
    ...[...cells(index, "wallS"), ...cells(index, "cpuS")].map((value) => value.toFixed(2)),
  ]);
}

/** ARAIM_OTHER may name the bin/araim.js of another build, which then takes its turn too. */
export async function run(): Promise<void> {
  if (!recordingsArePresent()) return print(`Skipped: ${NO_RECORDINGS}.\n\n`);
  const hasRtklib = isInstalled("rnx2rtkp");
  if (!hasRtklib) await print("rnx2rtkp is not installed (Debian: rtklib), so it is left out.\n\n");
  await inScratchFolder(async (folder) => {
    const settings = join(folder, "rtklib.conf");
    writeFileSync(settings, RTKLIB_SETTINGS.map((setting) => `pos1-${setting}\n`).join(""));
    const commands: [string, Command][] = [
      ["araim, `lpv200`", replayBy(ARAIM)],
      ["araim, the defaults", replayBy(ARAIM, [])],
    ];
    if (process.env.ARAIM_OTHER) commands.push(["the other build", replayBy(process.env.ARAIM_OTHER)]);
    if (hasRtklib) commands.push(["rnx2rtkp", (files) => ["rnx2rtkp", "-k", settings, ...RTKLIB_FLAGS, ...files]]);
    const rows = STATION_DAYS.flatMap((name) =>
      comparison(uncompressed(recordingSet(name).files, folder), commands).map((row) => [name, ...row]),
    );
    await printTable([["Station day", "Program", "Time (s)", "Ratio", "CPU (s)", "Ratio"], ...rows]);
  });
}
