/**
 * Room to work in, which the steps take in turn: a navigation message is read, signals are tracked, ranges are weighed,
 * and then the blocks of causes and output are written.
 */
import { Rows, ROWS_BYTES } from "./normals";
import { Range } from "./range";
import { Samples, SAMPLES_BYTES } from "./samples";
import { Sightings, SIGHTINGS_BYTES } from "./sightings";

const TRACKING_BYTES: i32 = 4 * SAMPLES_BYTES + SIGHTINGS_BYTES;
export const room = memory.data(TRACKING_BYTES > ROWS_BYTES ? TRACKING_BYTES : ROWS_BYTES, 8);

// While signals are tracked
export const firstInnovations = changetype<Samples>(room);
export const pairInnovations = changetype<Samples>(room + SAMPLES_BYTES);
export const dopplerGaps = changetype<Samples>(room + 2 * SAMPLES_BYTES);
export const pairGaps = changetype<Samples>(room + 3 * SAMPLES_BYTES);
export const sightings = changetype<Sightings>(room + 4 * SAMPLES_BYTES);
export const pairRange = changetype<Range>(memory.data(offsetof<Range>(), 8));

// While ranges are weighed
export const rows = changetype<Rows>(room);

/** In either step. */
export const range = changetype<Range>(memory.data(offsetof<Range>(), 8));
