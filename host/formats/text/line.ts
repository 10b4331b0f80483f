export const SPACE = 0x20;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** A view of one line, without its line end. It is reused: copy what must outlive the call. Columns count from 0. */
export class Line {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  length = 0;
  /** Counts from 1. */
  number = 0;
  /** False for a last line that has no line end, and so may have been cut. */
  terminated = true;

  get place(): string {
    return `line ${this.number}`;
  }

  /** Past the end a line reads as spaces, so it does not matter whether it was trimmed. */
  at(column: number): number {
    return column < this.length ? this.bytes[this.start + column] : SPACE;
  }

  text(from = 0, to = this.length): string {
    return this.bytes.toString("latin1", this.start + from, this.start + Math.min(to, this.length));
  }

  isBlank(from = 0, to = this.length): boolean {
    const { bytes, start } = this;
    const end = start + (to < this.length ? to : this.length);
    for (let at = start + from; at < end; at++) if (bytes[at] !== SPACE) return false;
    return true;
  }

  /** The right-aligned unsigned integer in these columns, or -1. */
  integer(from: number, width: number): number {
    const to = from + width;
    let column = from;
    while (column < to - 1 && this.at(column) === SPACE) column++;
    let value = 0;
    for (; column < to; column++) {
      const byte = this.at(column);
      if (!isDigit(byte)) return -1;
      value = value * 10 + byte - ZERO;
    }
    return value;
  }
}
