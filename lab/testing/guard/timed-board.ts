/** Builds the guard for the simulated board with a clock. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../../../host/package/files.js";
import { nativeLibrary, run } from "../firmware/programs.js";

/** `settings` are those of firmware/settings.h. */
export async function timedBoard(folder, settings = {}) {
  const firmware = packageFile("firmware");
  const program = join(folder, ["guard", ...Object.values(settings)].join("-"));
  const sources = readdirSync(join(firmware, "guard")).filter((name) => /(?<!semihosted)\.c$/.test(name));
  const flags = [
    ...["-O1", "-I.", "-Iinclude", "-Iboards", "-Iguard", "-pthread", "-DARAIM_WITH_RECEIVER=1", "-DARAIM_GUARD"],
    ...Object.entries(settings).map(([name, value]) => `-D${name}=${value}`),
    ...[...sources.map((name) => `guard/${name}`), packageFile("lab/testing/firmware/timed_board.c")],
    "-Wl,--wrap=araim_receiver_answer,--wrap=araim_receiver_run,--wrap=araim_self_test",
  ];
  run("cc", [...flags, await nativeLibrary(), "-lm", "-o", program], firmware);
  return program;
}
