import { LogDecoder } from "../binary/log-decoder.js";
import type { ReadOptions } from "../reader.js";

/** u-blox UBX logs: measurements from RXM-RAWX, and navigation records from RXM-SFRBX. */
export class UbxDecoder extends LogDecoder {
  constructor(name: string, options: ReadOptions = {}) {
    super("ubx", name, options);
  }
}
