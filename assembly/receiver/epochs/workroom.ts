/** Room to work in. Signals are tracked before any range is weighed, so those two steps take it in turn. */
import { scratch, SCRATCH_BYTES } from "../abi/scratch";
import { Rows, ROWS_BYTES } from "./normals";
import { Range } from "./range";
import { Samples, SAMPLES_BYTES } from "./samples";
import { Sightings, SIGHTINGS_BYTES } from "./sightings";

if (4 * SAMPLES_BYTES + SIGHTINGS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");
if (ROWS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");

// While signals are tracked
export const firstInnovations = changetype<Samples>(scratch);
export const pairInnovations = changetype<Samples>(scratch + SAMPLES_BYTES);
export const dopplerGaps = changetype<Samples>(scratch + 2 * SAMPLES_BYTES);
export const pairGaps = changetype<Samples>(scratch + 3 * SAMPLES_BYTES);
export const sightings = changetype<Sightings>(scratch + 4 * SAMPLES_BYTES);
export const pairRange = changetype<Range>(memory.data(offsetof<Range>(), 8));

// While ranges are weighed
export const rows = changetype<Rows>(scratch);

/** In either step. */
export const range = changetype<Range>(memory.data(offsetof<Range>(), 8));
