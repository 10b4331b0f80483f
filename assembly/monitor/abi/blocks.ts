import { Request, REQUEST_BYTES, Result, RESULT_BYTES } from "./generated";

export const request = changetype<Request>(memory.data(REQUEST_BYTES));
export const result = changetype<Result>(memory.data(RESULT_BYTES));

/** Indices of the per-axis fields. */
export const EAST = 0;
export const NORTH = 1;
export const UP = 2;
