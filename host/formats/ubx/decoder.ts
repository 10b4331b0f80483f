import type { AnyRecord } from "../../gnss/records.js";
import { ByteStream } from "../../receiver/stream.js";
import { LogDecoder } from "../binary/log-decoder.js";
import type { ReadOptions } from "../reader.js";

/** u-blox UBX logs: measurements from RXM-RAWX, and navigation records from RXM-SFRBX. */
export class UbxDecoder extends LogDecoder {
  /** A base states its position only in the RTCM that it sends between its UBX frames. */
  private readonly sent: ByteStream | undefined;

  constructor(name: string, options: ReadOptions = {}) {
    super("ubx", name, options);
    if (options.isBase) this.sent = new ByteStream("rtcm", options.approximateTime);
  }

  override push(bytes: Uint8Array): AnyRecord[] {
    const { sent } = this;
    sent?.push(bytes, () => undefined);
    const [x, y, z] = [0, 1, 2].map((axis) => sent?.decoding.stationEcefM(axis) ?? 0);
    if (Math.hypot(x, y, z) > 0) this.info.approximateEcefM = [x, y, z];
    return super.push(bytes);
  }
}
