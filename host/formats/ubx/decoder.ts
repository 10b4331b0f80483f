/** u-blox UBX logs: measurements from RXM-RAWX, and ephemerides from RXM-SFRBX. */
import { FrameScanner } from "../binary/frames.js";
import { LogNotes } from "../binary/notes.js";
import type { GnssRecord } from "../../gnss/records.js";
import type { ReadOptions, RecordDecoder, SourceInfo } from "../reader.js";
import { messageOf, payloadOf, RXM_RAWX, RXM_SFRBX, UBX_FRAMING } from "./framing.js";
import { RawxReader } from "./rawx.js";
import { SfrbxReader } from "./sfrbx.js";

export class UbxDecoder implements RecordDecoder {
  readonly info: SourceInfo;
  private readonly notes: LogNotes;
  private readonly scanner: FrameScanner;
  private readonly measurements: RawxReader;
  private readonly navigation: SfrbxReader;
  private readonly ready: GnssRecord[] = [];
  private sawRawData = false;

  constructor(name: string, options: ReadOptions = {}) {
    this.notes = new LogNotes(name, "UBX", options.warn);
    this.info = this.notes.info;
    this.scanner = new FrameScanner(UBX_FRAMING, this.notes, (frame) => this.read(frame));
    this.measurements = new RawxReader(this.notes);
    this.navigation = new SfrbxReader(this.notes, (ephemeris) => this.ready.push(ephemeris));
    if (options.approximateTime !== undefined) this.navigation.setEra(options.approximateTime);
  }

  push(bytes: Uint8Array): GnssRecord[] {
    this.scanner.push(bytes);
    return this.ready.splice(0);
  }

  end(): GnssRecord[] {
    this.scanner.end();
    this.navigation.end();
    if (!this.sawRawData) this.notes.warn("the log holds no RXM-RAWX or RXM-SFRBX: enable both on the receiver");
    return this.ready.splice(0);
  }

  private read(frame: Uint8Array): void {
    const message = messageOf(frame);
    if (message !== RXM_RAWX && message !== RXM_SFRBX) return this.notes.skip("other UBX messages");
    this.sawRawData = true;
    if (message === RXM_SFRBX) return this.navigation.read(payloadOf(frame));
    const epoch = this.measurements.read(payloadOf(frame));
    if (!epoch) return;
    this.navigation.setEra(epoch.time);
    this.ready.push(epoch);
  }
}
