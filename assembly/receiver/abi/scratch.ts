/**
 * Room that the steps take in turn: a navigation message is read into the ephemeris block, signals are tracked, ranges
 * are weighed, and then the blocks of causes and output are written.
 */
export const SCRATCH_BYTES = 1760;

export const scratch = memory.data(SCRATCH_BYTES, 8);
