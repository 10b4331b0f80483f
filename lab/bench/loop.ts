/** A station day with firmware in the loop, as a whole command, and every answer compared with Node's. */
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo, type Server } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { print } from "../../host/cli/output.js";
import { buildImage, serialRecipe } from "../../host/engines/board/images.js";
import { TARGETS } from "../../host/engines/board/targets.js";
import { packageFile } from "../../host/package/files.js";
import { grouped } from "../../host/text/wording.js";
import { ARAIM, inScratchFolder } from "./replay-process.js";
import { AIRLINER, NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { printTable } from "./table.js";

const ROUND_TRIP_MS = 20;
const UART_EPOCHS = 100;

/** The program behind a socket on this computer, as if it were far away. */
async function serveLate(program: string): Promise<Server> {
  const server = createServer({ noDelay: true }, (socket) => {
    const { stdin, stdout } = spawn(program);
    socket.on("error", () => undefined).on("close", () => stdin.end());
    socket.pipe(stdin);
    stdout.on("data", (bytes: Buffer) => setTimeout(() => socket.write(bytes), ROUND_TRIP_MS));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function rateOf(options: string[]): Promise<string> {
  const settings = ["--profile", AIRLINER.profile, "--isd", AIRLINER.isd, "--verify", "--format", "json"];
  const command = [ARAIM, "replay", ...recordingSet(STATION_DAYS[0]).files, ...settings, ...options];
  const startMs = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, command);
  const rate = (1000 * JSON.parse(stdout).firmware.verified) / (performance.now() - startMs);
  return rate < 100 ? rate.toFixed(1) : grouped(rate);
}

export async function run(): Promise<void> {
  if (!recordingsArePresent()) return print(`Skipped: ${NO_RECORDINGS}.\n\n`);
  // The images are built beforehand, as they are for every run but a user's first.
  await buildImage(serialRecipe(TARGETS["qemu-m7"]));
  const overUart = await buildImage(serialRecipe(TARGETS["qemu-m7"], true));
  await inScratchFolder(async (folder) => {
    const loop = join(folder, "loop");
    const flags = ["-O2", "-DARAIM_WITH_SERVER=1", "-DARAIM_WITH_RECEIVER=1"];
    execFileSync("cc", [...flags, "loop.c", "araim.c", "-lm", "-o", loop], { cwd: packageFile("build/dist") });
    const server = await serveLate(loop);
    const lines = {
      "`exec:` with `loop.c`": [`exec:${loop}`],
      [`\`tcp:\` with the same, ${ROUND_TRIP_MS} ms away`]: [`tcp:127.0.0.1:${(server.address() as AddressInfo).port}`],
      "`qemu-m7`, by semihosting": ["qemu-m7"],
      [`The same through its UART, ${UART_EPOCHS} epochs`]: [
        "qemu-m7",
        "--image",
        overUart,
        "--epochs",
        `${UART_EPOCHS}`,
      ],
    };
    const rows = [["Epochs a second", "The monitor", "With `--front-end board`"]];
    try {
      for (const [label, engine] of Object.entries(lines)) {
        rows.push([
          label,
          await rateOf(["--engine", ...engine]),
          await rateOf(["--engine", ...engine, "--front-end", "board"]),
        ]);
      }
    } finally {
      server.close();
    }
    await printTable(rows);
  });
}
