/** How high sea level is above WGS 84, and between which heights EGM96 has it. */
import { Fix } from "../../abi/generated";
import { BOUND_UNIT_M, NODE_BITS, NODES_PER_WORD, OFFSET_M, STEP_DEG, wordAt } from "./generated";

const COLUMNS = 360 / STEP_DEG;
const BANDS = 180 / STEP_DEG;

function nodeAt(row: i32, anyColumn: i32): i32 {
  const column = anyColumn % COLUMNS;
  const word = wordAt(row, column / NODES_PER_WORD);
  return (<i32>(word >> (NODE_BITS * (column % NODES_PER_WORD)))) & ((1 << NODE_BITS) - 1);
}

function heightInRow(row: i32, column: i32, share: f32): f32 {
  const west = nodeAt(row, column) & 0xff;
  const east = nodeAt(row, column + 1) & 0xff;
  return <f32>(west - OFFSET_M) + share * <f32>(east - west);
}

function boundM(code: i32): f64 {
  return <f64>(code * code) * BOUND_UNIT_M;
}


@unmanaged
export class Geoid {
  heightM: f64;
  private lowestM: f64;
  private highestM: f64;

  /** The fix must be on the map. */
  moveTo(fix: Fix): void {
    const north = (<f32>fix.latitudeDeg + 90) / <f32>STEP_DEG;
    const east = (<f32>fix.longitudeDeg + 180) / <f32>STEP_DEG;
    const row = min(<i32>north, BANDS - 1);
    const column = <i32>east;
    const below = heightInRow(row, column, east - <f32>column);
    const above = heightInRow(row + 1, column, east - <f32>column);
    const codes = nodeAt(row, column) >> 8;
    this.heightM = below + (north - <f32>row) * (above - below);
    this.lowestM = this.heightM - boundM(codes & 0xf);
    this.highestM = this.heightM + boundM(codes >> 4);
  }

  /** The most that EGM96 can be from this figure for sea level. */
  worstErrorM(statedM: f64): f64 {
    return max(statedM - this.lowestM, this.highestM - statedM);
  }
}
