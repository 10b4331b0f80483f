/** `make recordings` and `make sweep`. Each prints its tables, and fails if a requirement is missed. */
import { print } from "../../host/cli/output.js";
import { printRecordingTables } from "./replay-recordings.js";
import { NO_RECORDINGS, recordingsArePresent, recordingSet, STATION_DAYS } from "./replay-sets.js";
import { FULL_SWEEP, Sweep } from "./replay-sweep.js";
import { printTable } from "./table.js";

async function printSweep(): Promise<boolean> {
  const sweep = new Sweep(FULL_SWEEP);
  for (const name of STATION_DAYS) {
    process.stderr.write(`Sweeping ${name}\n`);
    const { files, options } = recordingSet(name);
    await sweep.run(name, files, options);
  }
  const { table, verdict, passed } = sweep.report();
  await printTable(table);
  await print(verdict);
  return passed;
}

if (!recordingsArePresent()) {
  process.stderr.write(`${NO_RECORDINGS}\n`);
  process.exit(1);
}
const passed = await (process.argv[2] === "sweep" ? printSweep() : printRecordingTables());
process.exitCode = passed ? 0 : 1;
