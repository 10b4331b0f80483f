/** A station day, and a drive with its base, with full integrity, against RTKLIB's bare position from the same uncompressed files. */
import { join } from "node:path";
import { print } from "../../host/cli/output.js";
import { isInstalled } from "../../host/engines/board/tools.js";
import { ecefOf } from "../../host/gnss/geodesy.js";
import { gpsSecondsOfDate } from "../../host/gnss/time.js";
import { simulate } from "../../host/simulate/simulate.js";
import { basePlace, type SimulationOptions } from "../../host/simulate/simulation.js";
import { ARAIM, costOf, inScratchFolder } from "./replay-process.js";
import { NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { BASED_SET, baseOf, NAVSYS, NO_RTKLIB, rtklibCommand, uncompressed, type Base } from "./rtklib.js";
import { printTable } from "./table.js";

/** The commands take turns, and the best run of each counts. */
const ROUNDS = 5;
/** These give ranges that are free of ionosphere, as RTKLIB's are. */
const AIRLINER = ["--profile", "lpv200", "--isd", "study"];
/** The recorded drive with a base is so short that its time is mostly start-up. */
const BASED_HOUR: SimulationOptions = {
  ...{ place: { lat: 45, lon: 10, height: 100 }, start: gpsSecondsOfDate(2024, 1, 1), durationS: 3600, intervalS: 1 },
  ...{ seed: 1, systems: ["G", "E"], baseOffsetM: [3000, -4000, 0] },
};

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
  if (!hasRtklib) await print(`${NO_RTKLIB}, so it is left out.\n\n`);
  await inScratchFolder(async (folder) => {
    const airliner: [string, Command][] = [["araim, `lpv200`", replayBy(ARAIM)]];
    const defaults: [string, Command][] = [["araim, the defaults", replayBy(ARAIM, [])]];
    if (process.env.ARAIM_OTHER) airliner.push(["the other build", replayBy(process.env.ARAIM_OTHER)]);
    if (hasRtklib) {
      airliner.push(["rnx2rtkp, 2 systems", (files) => rtklibCommand("pair", files, folder)]);
      defaults.push([
        "rnx2rtkp, 4 systems",
        (files) => rtklibCommand("pair", files, folder, undefined, NAVSYS.withBeidouAndQzss),
      ]);
    }
    const rows = STATION_DAYS.flatMap((name) => {
      const files = uncompressed(recordingSet(name).files, folder);
      return [airliner, defaults].flatMap((commands) => comparison(files, commands)).map((row) => [name, ...row]);
    });
    const withBase = (name: string, files: readonly string[], base: Base): string[][] => {
      const flags = ["--base", base.file, "--base-position", base.position.join(",")];
      const commands: [string, Command][] = [["araim, with its base", replayBy(ARAIM, flags)]];
      if (hasRtklib) commands.push(["rnx2rtkp -p 1", (files) => rtklibCommand("differential", files, folder, base)]);
      return comparison(files, commands).map((row) => [name, ...row]);
    };
    const drive = uncompressed(recordingSet(BASED_SET.rover).files, folder);
    const { observations, navigation, base = "" } = await simulate(join(folder, "hour"), BASED_HOUR);
    rows.push(
      ...withBase(BASED_SET.rover, drive, baseOf(BASED_SET)),
      ...withBase("a simulated hour", [observations, navigation], {
        file: base,
        position: ecefOf(basePlace(BASED_HOUR)),
      }),
    );
    await printTable([["Set", "Program", "Time (s)", "Ratio", "CPU (s)", "Ratio"], ...rows]);
  });
}
