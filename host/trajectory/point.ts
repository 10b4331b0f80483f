/** The points of a trajectory. A day at 10 Hz has 864,000, so they are numbers in arrays, and not objects. */
import type { Vector3 } from "../gnss/geodesy.js";
import type { GpsSeconds } from "../gnss/time.js";

/** From below the lowest ground to low orbit: catches degrees or kilometres given for metres. */
const MIN_RADIUS_M = 6.3e6;
const MAX_RADIUS_M = 8.4e6;
/** A time, x, y and z. */
const STRIDE = 4;
const POINTS_IN_BLOCK = 1 << 12;

export function isNearEarth(ecef: Vector3): boolean {
  const radiusM = Math.sqrt(ecef[0] ** 2 + ecef[1] ** 2 + ecef[2] ** 2);
  return radiusM >= MIN_RADIUS_M && radiusM <= MAX_RADIUS_M;
}

export class Points {
  length = 0;
  /** They grow by blocks, since growing by a copy would double the memory. */
  private readonly blocks: Float64Array[] = [];

  add(time: GpsSeconds, ecef: Vector3): void {
    const at = STRIDE * (this.length++ % POINTS_IN_BLOCK);
    if (at === 0) this.blocks.push(new Float64Array(STRIDE * POINTS_IN_BLOCK));
    const block = this.blocks[this.blocks.length - 1];
    block[at] = time;
    for (let axis = 0; axis < 3; axis++) block[at + 1 + axis] = ecef[axis];
  }

  time(index: number): GpsSeconds {
    return this.field(index, 0);
  }

  ecef(index: number): Vector3 {
    return [this.field(index, 1), this.field(index, 2), this.field(index, 3)];
  }

  setTime(index: number, time: GpsSeconds): void {
    this.blocks[Math.floor(index / POINTS_IN_BLOCK)][STRIDE * (index % POINTS_IN_BLOCK)] = time;
  }

  /** In order of time, one for each. `onClash` hears of a time that has two positions. */
  ordered(onClash: (time: GpsSeconds) => never): Points {
    let ascending = 1;
    while (ascending < this.length && this.time(ascending - 1) < this.time(ascending)) ascending++;
    if (ascending >= this.length) return this;
    const order = Array.from({ length: this.length }, (_, index) => index).sort((a, b) => this.time(a) - this.time(b));
    const ordered = new Points();
    for (const index of order) {
      const [time, ecef, last] = [this.time(index), this.ecef(index), ordered.length - 1];
      if (last < 0 || ordered.time(last) !== time) ordered.add(time, ecef);
      else if (ordered.ecef(last).some((value, axis) => value !== ecef[axis])) onClash(time);
    }
    return ordered;
  }

  private field(index: number, field: number): number {
    return this.blocks[Math.floor(index / POINTS_IN_BLOCK)][STRIDE * (index % POINTS_IN_BLOCK) + field];
  }
}
