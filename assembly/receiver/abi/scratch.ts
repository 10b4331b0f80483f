/**
 * Room that the steps take in turn: a navigation message is read, signals are tracked, ranges are weighed, and then the
 * blocks of causes and output are written.
 */
export const SCRATCH_BYTES = 2008;

export const scratch = memory.data(SCRATCH_BYTES, 8);
