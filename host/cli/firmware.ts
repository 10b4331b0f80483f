import type { Command } from "commander";
import { OPTIONS_MARK } from "../engines/board/guard-link.js";
import { boards, guardImage } from "../guard/image.js";
import { checkWritable, writeOwnFiles } from "../input/whole-file.js";
import { joinSections, table } from "../text/table.js";
import { addGuardOptions, guardOptionsOf } from "./guard.js";
import { print, warn } from "./output.js";
import { wholeNumber } from "./parsers.js";
import type { ReplayFlags } from "./replay-options.js";

const IMAGE = { mark: OPTIONS_MARK, name: "a guard's image" };

const HELP = `
It needs make, and Debian's gcc-arm-none-eabi and libnewlib-arm-none-eabi. The names of
devices are not used, and any --base makes the board read RTCM from the autopilot's line.

Example:
  araim firmware guard.bin --output ubx --board matek-f405 --hal 40 --val 60`;

async function run(file: string, flags: ReplayFlags): Promise<void> {
  await checkWritable(file, IMAGE);
  const { bytes, settings } = await guardImage({ ...guardOptionsOf(flags), warn });
  await writeOwnFiles({ [file]: bytes }, IMAGE);
  await print(joinSections([table(settings, 2), [`Flash ${file}, of ${bytes.length} bytes, at 0x08000000.`]]));
}

export function register(program: Command): void {
  const command = program
    .command("firmware")
    .description("the STM32F405's image that guards as `araim guard` does with the same options")
    .argument("<file>", "the image to write, such as guard.bin")
    .option("--board <name>", [...boards().keys()].join(", "), "generic")
    .option("--baud <rate>", "of both lines", wholeNumber(1));
  addGuardOptions(command).addHelpText("after", HELP).action(run);
}
