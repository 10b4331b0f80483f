/** Hatanaka's two kinds of difference: of numbers along an arc, and of text. */
import { isDigit, MINUS, SPACE, ZERO, type Line } from "../text/line.js";

export const AMPERSAND = 0x26;
/** The compressor uses 3, and the format allows 5. */
const MAX_ORDER = 5;
const NO_ARC = -1;
/** An F14.3 value has 13 digits and its fifth difference 15, which a double holds exactly. */
const MAX_DIGITS = 15;

/** A space keeps the old character, "&" blanks it, and anything else replaces it. */
export function patchText(text: Uint8Array, patch: Line, from: number): void {
  const { bytes, start } = patch;
  for (let column = from; column < patch.length; column++) {
    const byte = bytes[start + column];
    if (byte !== SPACE) text[column - from] = byte === AMPERSAND ? SPACE : byte;
  }
}

/** One satellite's observations since it came into view. */
export class SatelliteArcs {
  /** Two characters a type: loss of lock, then strength. */
  readonly flags: Uint8Array;
  /** By type: the value, then its differences. */
  private readonly terms: Float64Array;
  private readonly order: Int8Array;
  private readonly maxOrder: Int8Array;
  /** The serial number of the last epoch that listed the satellite. */
  lastEpoch = 0;

  /** In CRINEX 1 a missing value also blanks its flags. */
  constructor(
    private readonly typeCount: number,
    private readonly gapsBlankFlags: boolean,
  ) {
    this.flags = new Uint8Array(2 * typeCount).fill(SPACE);
    this.terms = new Float64Array((MAX_ORDER + 1) * typeCount);
    this.order = new Int8Array(typeCount).fill(NO_ARC);
    this.maxOrder = new Int8Array(typeCount);
  }

  /** Applies a data line, and puts each type's thousandths in `values`. False if the line cannot be right. */
  advance(line: Line, values: Float64Array): boolean {
    const { bytes } = line;
    const end = line.start + line.length;
    let at = line.start;
    for (let type = 0; type < this.typeCount; type++, at++) {
      if (at >= end || bytes[at] === SPACE) {
        this.order[type] = NO_ARC;
        values[type] = 0;
        if (this.gapsBlankFlags) this.flags[2 * type] = this.flags[2 * type + 1] = SPACE;
        continue;
      }
      const startsArc = at + 1 < end && bytes[at + 1] === AMPERSAND;
      if (startsArc) {
        const maxOrder = bytes[at] - ZERO;
        if (maxOrder < 0 || maxOrder > MAX_ORDER) return false;
        this.maxOrder[type] = maxOrder;
        this.order[type] = 0;
        at += 2;
      } else if (this.order[type] === NO_ARC) return false;
      else if (this.order[type] < this.maxOrder[type]) this.order[type]++;

      const negative = bytes[at] === MINUS;
      if (negative) at++;
      const firstDigit = at;
      let magnitude = 0;
      for (; at < end && isDigit(bytes[at]); at++) magnitude = magnitude * 10 + (bytes[at] - ZERO);
      if (at === firstDigit || at - firstDigit > MAX_DIGITS || (at < end && bytes[at] !== SPACE)) return false;
      values[type] = this.integrate(type, negative ? -magnitude : magnitude);
    }
    patchText(this.flags, line, at - line.start);
    return end - at <= this.flags.length;
  }

  private integrate(type: number, difference: number): number {
    const { terms } = this;
    const first = (MAX_ORDER + 1) * type;
    let at = first + this.order[type];
    let sum = (terms[at] = difference);
    while (--at >= first) sum = terms[at] += sum;
    return sum;
  }
}
