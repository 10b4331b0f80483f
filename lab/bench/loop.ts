/** A station day with the emulated M7 in the loop, as a whole command, and every answer compared with Node's. */
import { print } from "../../host/cli/output.js";
import { openBoardEngine } from "../../host/engines/board/open.js";
import { FRONT_END_PLACES } from "../../host/engines/engine.js";
import { replay } from "../../host/replay/replay.js";
import { grouped } from "../../host/text/wording.js";
import { ARAIM, costOf } from "./replay-process.js";
import { NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { printTable } from "./table.js";

const ENGINE = "qemu-m7";

export async function run(): Promise<void> {
  if (!recordingsArePresent()) return print(`Skipped: ${NO_RECORDINGS}.\n\n`);
  const [day] = STATION_DAYS;
  const { files } = recordingSet(day);
  const { epochs } = await replay(files);
  const rows = [[`${day} on ${ENGINE}`, "Epochs", "Time (s)", "CPU (s)", "Epochs a second"]];
  for (const frontEnd of FRONT_END_PLACES) {
    // The image is built beforehand, as it is for every run but a user's first.
    await (await openBoardEngine(ENGINE, { frontEnd })).close();
    const options = ["--engine", ENGINE, "--front-end", frontEnd, "--verify", "--format", "csv"];
    const { wallS, cpuS } = costOf([process.execPath, ARAIM, "replay", ...files, ...options]);
    rows.push([
      `\`--front-end ${frontEnd}\``,
      grouped(epochs),
      wallS.toFixed(1),
      cpuS.toFixed(1),
      grouped(epochs / wallS),
    ]);
  }
  await printTable(rows);
}
