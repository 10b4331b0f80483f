/** Room to work in. Signals are tracked before any range is weighed, so those two steps take it in turn. */
import { Rows, ROWS_BYTES } from "./normals";
import { Range } from "./range";
import { Samples, SAMPLES_BYTES } from "./samples";
import { Sightings, SIGHTINGS_BYTES } from "./sightings";

const TRACKING_BYTES: i32 = 4 * SAMPLES_BYTES + SIGHTINGS_BYTES;
const room = memory.data(TRACKING_BYTES > ROWS_BYTES ? TRACKING_BYTES : ROWS_BYTES);

// While signals are tracked
export const firstInnovations = changetype<Samples>(room);
export const pairInnovations = changetype<Samples>(room + SAMPLES_BYTES);
export const dopplerGaps = changetype<Samples>(room + 2 * SAMPLES_BYTES);
export const pairGaps = changetype<Samples>(room + 3 * SAMPLES_BYTES);
export const sightings = changetype<Sightings>(room + 4 * SAMPLES_BYTES);
export const pairRange = changetype<Range>(memory.data(offsetof<Range>()));

// While ranges are weighed
export const rows = changetype<Rows>(room);

/** In either step. */
export const range = changetype<Range>(memory.data(offsetof<Range>()));
