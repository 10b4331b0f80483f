/** `make recordings`. It prints its tables, and fails if an error lies beyond its level. */
import { printRecordingTables } from "./replay-recordings.js";
import { NO_RECORDINGS, recordingsArePresent } from "./replay-sets.js";

if (!recordingsArePresent()) {
  process.stderr.write(`${NO_RECORDINGS}\n`);
  process.exit(1);
}
process.exitCode = (await printRecordingTables()) ? 0 : 1;
