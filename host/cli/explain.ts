import type { Command } from "commander";
import { caseLine, explain, explanationJson, type EpochExplanation } from "../explain/explain.js";
import { formatExplanation } from "../explain/text.js";
import { formatGpsTime } from "../gnss/time.js";
import { UsageError } from "../input/errors.js";
import { WITHHELD_NAMES } from "../receiver/generated.js";
import type { Moment } from "../replay/moment.js";
import { print, warn } from "./output.js";
import { addReplayOptions, choice, FILES_HELP, momentParser, TIMES_HELP } from "./replay-options.js";
import { replayOptionsOf, supportNames, type ReplayFlags } from "./replay-options.js";
import { tuneV8ForStreaming } from "./tune-v8.js";

function caseText({ epoch, case: request }: EpochExplanation): string {
  const { reasonCode, reason } = epoch.result;
  if (WITHHELD_NAMES.some((name) => name !== "none" && name === reasonCode))
    warn(`the case has levels, since it knows nothing of the epochs before it, and so not that ${reason}`);
  return `${caseLine(formatGpsTime(epoch.time), request)}\n`;
}

const WRITERS = {
  summary: formatExplanation,
  json: (explanation: EpochExplanation) => `${JSON.stringify(explanationJson(explanation))}\n`,
  case: caseText,
};

const HELP = `
Times for --at, --from, --to and start=:
${TIMES_HELP}

Give the options that the replay had, and the epoch comes out as in its row.

Examples:
  araim explain station.crx.gz brdc.rnx.gz --at 06:30:00
  araim explain flight.ubx --at 10min --profile rnp01 --format case | araim solve`;

async function run(files: string[], flags: ReplayFlags & { at: Moment; format: keyof typeof WRITERS }): Promise<void> {
  if (supportNames(flags).length > 1) throw new UsageError("explain takes one --isd; araim replay compares several");
  tuneV8ForStreaming();
  await print(WRITERS[flags.format](await explain(files, flags.at, { ...replayOptionsOf(flags), warn })));
}

export function register(program: Command): void {
  const command = program
    .command("explain")
    .description("why one epoch of a recording came out as it did")
    .argument("<files...>", FILES_HELP)
    .requiredOption("--at <time>", "the epoch at this time, or the nearest", momentParser)
    .addOption(choice("--format <name>", "for people, as JSON, or as a case for araim solve", Object.keys(WRITERS)));
  addReplayOptions(command).addHelpText("after", HELP).action(run);
}
