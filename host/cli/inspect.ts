import { Option, type Command } from "commander";
import { openRecording } from "../formats/recording.js";
import type { GpsSeconds } from "../gnss/time.js";
import { inspect } from "../inspect/inspect.js";
import { inspectionText, recordLine } from "../inspect/text.js";
import { print, warn } from "./output.js";
import { dateOption } from "./parsers.js";

const FORMATS = ["summary", "json", "jsonl"];

const HELP = `
Give observation and navigation files together to learn whether they can be replayed.

Examples:
  araim inspect station.crx.gz brdc.rnx.gz
  araim inspect flight.ubx --format jsonl     every epoch's pseudoranges, and every ephemeris`;

async function run(files: string[], { format, date }: { format: string; date?: GpsSeconds }): Promise<void> {
  const options = { approximateTime: date, warn };
  if (format === "jsonl") {
    const { batches } = await openRecording(files, options);
    for await (const batch of batches) await print(batch.map(recordLine).join(""));
    return;
  }
  const inspection = await inspect(files, options);
  await print(format === "json" ? `${JSON.stringify(inspection)}\n` : inspectionText(inspection));
}

export function register(program: Command): void {
  program
    .command("inspect")
    .description("what a recording holds, and whether it can be replayed")
    .argument("<files...>", "RINEX, UBX or RTCM, compressed or not, in any order; - is standard input")
    .addOption(new Option("--format <name>", "what goes to standard output").choices(FORMATS).default("summary"))
    .addOption(dateOption())
    .addHelpText("after", HELP)
    .action(run);
}
