/** Room that the fault list's search and the optimiser take in turn. The page could not hold both. */
export const SCRATCH_BYTES = 8640;
export const SCRATCH = memory.data(SCRATCH_BYTES);
