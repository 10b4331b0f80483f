/** RXM-SFRBX: gathers the pages of each satellite's navigation message into ephemerides. */
import { isBeidouGeostationary } from "../../gnss/satellite-ids.js";
import type { System } from "../../gnss/signals.js";
import { SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import { EphemerisFilter, statedWeekStart, type Broadcast } from "../binary/broadcast.js";
import type { LogNotes } from "../binary/notes.js";
import { inNearestEra } from "../../gnss/weeks.js";
import type { Ephemeris } from "../../gnss/records.js";
import { BEIDOU_D1 } from "./beidou-d1.js";
import { GALILEO_FNAV, GALILEO_INAV } from "./galileo-nav.js";
import { GPS_LNAV, isCnav } from "./gps-lnav.js";
import { PageStore } from "./page-store.js";
import type { PageFormat } from "./page.js";
import { signalName, systemOf } from "./signals.js";

const HEADER = { gnssId: 0, svId: 1, sigId: 2, numWords: 4, bytes: 8 };

/** By `sigId`, which older firmware leaves at 0. */
const FORMATS: Record<System, Partial<Record<number, PageFormat>>> = {
  G: { 0: GPS_LNAV },
  E: { 0: GALILEO_INAV, 1: GALILEO_INAV, 3: GALILEO_FNAV, 5: GALILEO_INAV },
  C: { 0: BEIDOU_D1, 2: BEIDOU_D1, 4: BEIDOU_D1 },
};

export class SfrbxReader {
  private readonly pages = new PageStore();
  /** GPS ephemerides by PRN, until something says which rollover their week belongs to. */
  private readonly undated = new Map<number, Broadcast>();
  private readonly filter: EphemerisFilter;
  private near: GpsSeconds | undefined;

  constructor(
    private readonly notes: LogNotes,
    emit: (ephemeris: Ephemeris) => void,
  ) {
    this.filter = new EphemerisFilter(notes, emit);
  }

  /** Gives a time within some years of the log. */
  setEra(near: GpsSeconds): void {
    this.near = near;
    for (const broadcast of this.undated.values()) this.deliver(broadcast, near);
    this.undated.clear();
  }

  read(payload: DataView): void {
    const words = wordsOf(payload);
    if (!words) return this.notes.reject("RXM-SFRBX messages of the wrong length");
    const [gnssId, prn, sigId] = [HEADER.gnssId, HEADER.svId, HEADER.sigId].map((at) => payload.getUint8(at));
    const system = systemOf(gnssId);
    const format = system && formatOf(system, prn, sigId, words);
    if (!system || !format) return this.notes.skip(`navigation pages of ${signalName(gnssId, sigId)}`);
    const page = format.read(words.slice(0, format.words));
    if (!page) return this.notes.skip(`${format.name} pages that fail their parity`);
    if (!page.fields) return;
    if ((page.fields.prn ?? prn) !== prn) return this.notes.skip(`${format.name} pages of another satellite`);
    if (page.fields.tow >= SECONDS_PER_WEEK) return this.notes.skip(`${format.name} pages with an impossible time`);
    const fields = this.pages.add(format, prn, page.number, page.fields);
    if (fields) this.date({ system, prn, message: format.message, fields });
  }

  end(): void {
    if (this.undated.size === 0) return;
    this.notes.skip("GPS ephemerides whose week is unknown", this.undated.size);
    this.notes.warn("the GPS ephemerides have a ten-bit week, and nothing else dates the log: give --date YYYY-MM-DD");
  }

  private date(broadcast: Broadcast): void {
    if (this.near === undefined && broadcast.system !== "G") this.setEra(statedWeekStart(broadcast));
    if (this.near === undefined) this.undated.set(broadcast.prn, broadcast);
    else this.deliver(broadcast, this.near);
  }

  private deliver(broadcast: Broadcast, near: GpsSeconds): void {
    const transmitted = inNearestEra(statedWeekStart(broadcast), near) + broadcast.fields.tow;
    this.filter.offer(broadcast, transmitted, transmitted);
  }
}

function wordsOf(payload: DataView): number[] | undefined {
  const count = (payload.byteLength - HEADER.bytes) / 4;
  if (count < 0 || count !== payload.getUint8(HEADER.numWords)) return undefined;
  return Array.from({ length: count }, (_, index) => payload.getUint32(HEADER.bytes + 4 * index, true));
}

function formatOf(system: System, prn: number, sigId: number, words: number[]): PageFormat | undefined {
  if ((system === "G" && isCnav(words)) || (system === "C" && isBeidouGeostationary(prn))) return undefined;
  const format = FORMATS[system][sigId];
  return format && words.length >= format.words ? format : undefined;
}
