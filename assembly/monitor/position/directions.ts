/** The horizontal directions at 0, 22.5 ... 157.5 degrees from east. With their opposites they make up the compass. */
import { Table } from "../../math/views";

export const DIRECTIONS = 8;
export const COS_EIGHTH = 0.9238795325112867;
export const SIN_EIGHTH = 0.3826834323650898;


@unmanaged
export class Direction {
  east: f64;
  north: f64;
}

// prettier-ignore
export const directions = changetype<Table<Direction>>(memory.data<f64>([
  1, 0, COS_EIGHTH, SIN_EIGHTH, Math.SQRT1_2, Math.SQRT1_2, SIN_EIGHTH, COS_EIGHTH,
  0, 1, -SIN_EIGHTH, COS_EIGHTH, -Math.SQRT1_2, Math.SQRT1_2, -COS_EIGHTH, SIN_EIGHTH,
]));
