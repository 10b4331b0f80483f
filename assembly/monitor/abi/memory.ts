/** What all layers share of the page: the two blocks, and the room that they work in. */
import { MAX_COLUMNS, MAX_SATELLITES, Request, REQUEST_BYTES, Result, RESULT_BYTES } from "./generated";

export const request = changetype<Request>(memory.data(REQUEST_BYTES));
export const result = changetype<Result>(memory.data(RESULT_BYTES));

/** Indices of the per-axis fields. */
export const EAST = 0;
export const NORTH = 1;
export const UP = 2;

/**
 * Room that the monitor's steps take in turn, since the page could not hold them all: the fault list's search, then
 * the equation of one axis with the optimiser's model behind it. Nothing in it outlives its step.
 */
const SCRATCH_BYTES = 20_664;
export const SCRATCH = memory.data(SCRATCH_BYTES);
export const SCRATCH_END = SCRATCH + SCRATCH_BYTES;

/** One number for each satellite, for a function that calls no other user of it while it holds them. */
export const SPARE_VECTOR = memory.data(MAX_SATELLITES * sizeof<f64>());

export const MATRIX_ROOM_BYTES = MAX_COLUMNS * MAX_SATELLITES * sizeof<f64>();

/** It follows all else in the page, so that a board whose requests have no fault matrices can do without it. */
export function matrixRoom(): usize {
  return (__heap_base + 7) & ~7;
}

/**
 * A list of up to this many modes leaves the middle of the equation's room free, and there a solution keeps what its
 * axes share: first the closed forms of single faults, then the fits of other modes.
 */
export const MAX_SHORT_MODES = 80;
export const SINGLES_ROOM = SCRATCH + 3936;
export const FITS_ROOM = SINGLES_ROOM + 3904;
export const FITS_ROOM_END = FITS_ROOM + 4496;
