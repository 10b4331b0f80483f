/**
 * Room that the monitor's steps take in turn, since the page could not hold them all: the fault list's search, then
 * the equation of one axis with the optimiser's model behind it. Nothing in it outlives its step.
 */
const SCRATCH_BYTES = 20_648;
export const SCRATCH = memory.data(SCRATCH_BYTES);
export const SCRATCH_END = SCRATCH + SCRATCH_BYTES;
