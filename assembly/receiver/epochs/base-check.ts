/** Holds a base's stated position to its own ranges. What they cannot account for is added to the levels. */
import { square } from "../../math/single";
import { normals, offsetM, Row, Rows } from "./normals";

/** What is left of a range after the fit, beyond which it is faulty and is taken out. */
const MAX_RESIDUAL_SIGMAS: f32 = 4;
const MAX_TAKEN_OUT = 3;
const MIN_SPARE_ROWS = 1;

function residualSigmas(row: Row): f32 {
  return abs(row.residualM - row.east * offsetM[0] - row.north * offsetM[1] - row.up * offsetM[2]) * sqrt(row.weight);
}

function hasSpareRows(rows: Rows, systems: i32): bool {
  return rows.count >= 3 + popcnt(systems) + MIN_SPARE_ROWS;
}

/** Leaves in `offsetM` how far the rows put the base from its stated position. False where they agree on none. */
export function fitBase(rows: Rows): bool {
  for (let takenOut = 0; takenOut <= MAX_TAKEN_OUT; takenOut++) {
    rows.centre();
    rows.sum(0, normals);
    if (normals.solve(offsetM) == Infinity) return false;
    let worst = 0;
    let systems = 0;
    for (let index = 0; index < rows.count; index++) {
      systems |= 1 << rows.at(index).system;
      if (!(residualSigmas(rows.at(index)) <= residualSigmas(rows.at(worst)))) worst = index;
    }
    if (!hasSpareRows(rows, systems)) return false;
    if (residualSigmas(rows.at(worst)) <= MAX_RESIDUAL_SIGMAS) return true;
    rows.remove(worst);
  }
  return false;
}

/** Broadcast orbits and clocks alone move a base's own fix by up to this much. */
const HORIZONTAL_DOUBT_M: f32 = 1.25;
const VERTICAL_DOUBT_M: f32 = 3.1;
/** The vertical doubt is more than the lowest levels, so this much of an offset counts within it too. */
const VERTICAL_SHARE: f32 = 1.0 / 3;

/** Nothing within the doubt, and all of the offset from one and a half times that. */
function counted(offsetM: f32, doubtM: f32): f32 {
  return min(offsetM, max<f32>(3 * (offsetM - doubtM), 0));
}

export function horizontalErrorM(): f32 {
  return counted(sqrt(square(offsetM[0]) + square(offsetM[1])), HORIZONTAL_DOUBT_M);
}

export function verticalErrorM(): f32 {
  const upM = abs(offsetM[2]);
  return max(counted(upM, VERTICAL_DOUBT_M), VERTICAL_SHARE * upM);
}
