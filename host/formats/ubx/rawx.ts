/** RXM-RAWX: one epoch of measurements. */
import { SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";
import { checkedSatelliteId } from "../binary/broadcast.js";
import { LockTracker } from "../binary/lock.js";
import type { LogNotes } from "../binary/notes.js";
import type { ObservationEpoch, SignalObservation } from "../../gnss/records.js";
import { RINEX_CODES, signalName, systemOf } from "./signals.js";

const HEADER = { rcvTow: 0, week: 8, numMeas: 11, recStat: 12, version: 13, bytes: 16 };
// prettier-ignore
const MEASUREMENT = {
  prMes: 0, cpMes: 8, gnssId: 20, svId: 21, sigId: 22, locktime: 24, cpStdev: 28, trkStat: 30, bytes: 32,
};
const LATEST_VERSION = 1;
const CLOCK_RESET = 1 << 1;
const CODE_VALID = 1 << 0;
const CARRIER_VALID = 1 << 1;
const HALF_CYCLE_SUBTRACTED = 1 << 3;
/** All four bits of `cpStdev` set. */
const CARRIER_UNRATED = 0x0f;
/** The widest values that a RINEX field holds: far beyond any range or carrier. */
const MAX_MEASUREMENT = 1e10;

export class RawxReader {
  private readonly locks = new LockTracker();

  constructor(private readonly notes: LogNotes) {}

  read(payload: DataView): ObservationEpoch | undefined {
    const time = this.timeOf(payload);
    if (time === undefined) return undefined;
    const satellites = new Map<string, SignalObservation[]>();
    for (let at = HEADER.bytes; at < payload.byteLength; at += MEASUREMENT.bytes) {
      this.addMeasurement(satellites, payload, at, time);
    }
    return {
      kind: "epoch",
      time,
      restarted: (payload.getUint8(HEADER.recStat) & CLOCK_RESET) !== 0,
      satellites: Array.from(satellites, ([id, signals]) => ({ id, signals })),
    };
  }

  /** Undefined, with the reason counted, where the message is of no use. */
  private timeOf(payload: DataView): GpsSeconds | undefined {
    const count = (payload.byteLength - HEADER.bytes) / MEASUREMENT.bytes;
    if (count < 0 || count !== payload.getUint8(HEADER.numMeas)) {
      this.notes.reject("RXM-RAWX messages of the wrong length");
      return undefined;
    }
    const week = payload.getUint16(HEADER.week, true);
    const tow = payload.getFloat64(HEADER.rcvTow, true);
    if (payload.getUint8(HEADER.version) > LATEST_VERSION) this.notes.reject("RXM-RAWX messages of an unknown version");
    else if (week === 0) this.notes.skip("RXM-RAWX messages from before the receiver knew the week");
    // A clock step at the end of the week can leave the time just outside it.
    else if (!(tow > -1 && tow < SECONDS_PER_WEEK + 1)) this.notes.reject("RXM-RAWX messages with an impossible time");
    else return week * SECONDS_PER_WEEK + tow;
    return undefined;
  }

  private addMeasurement(into: Map<string, SignalObservation[]>, payload: DataView, at: number, time: number): void {
    const gnssId = payload.getUint8(at + MEASUREMENT.gnssId);
    const sigId = payload.getUint8(at + MEASUREMENT.sigId);
    const system = systemOf(gnssId);
    const code = system && RINEX_CODES[system][sigId];
    if (!system || !code) return this.notes.skip(`measurements of ${signalName(gnssId, sigId)}`);
    const id = checkedSatelliteId(system, payload.getUint8(at + MEASUREMENT.svId));
    if (!id) return this.notes.skip("measurements of unknown satellites");
    const signals = into.get(id) ?? [];
    if (signals.some((signal) => signal.code === code)) return this.notes.skip("repeated measurements");

    const status = payload.getUint8(at + MEASUREMENT.trkStat);
    const pseudorangeM = pseudorangeOf(payload, at, status);
    const carrierCycles = carrierOf(payload, at, status);
    if (pseudorangeM === undefined && carrierCycles === undefined) return;
    const lockS = payload.getUint16(at + MEASUREMENT.locktime, true) / 1000;
    const halfCycle = (status & HALF_CYCLE_SUBTRACTED) !== 0;
    const lossOfLock = carrierCycles !== undefined && this.locks.maySlip(id + code, time, lockS, halfCycle);
    signals.push({ code, pseudorangeM, carrierCycles, lossOfLock });
    into.set(id, signals);
  }
}

function pseudorangeOf(payload: DataView, at: number, status: number): number | undefined {
  const rangeM = payload.getFloat64(at + MEASUREMENT.prMes, true);
  return status & CODE_VALID && rangeM > 0 && rangeM < MAX_MEASUREMENT ? rangeM : undefined;
}

function carrierOf(payload: DataView, at: number, status: number): number | undefined {
  const cycles = payload.getFloat64(at + MEASUREMENT.cpMes, true);
  const rated = (payload.getUint8(at + MEASUREMENT.cpStdev) & CARRIER_UNRATED) !== CARRIER_UNRATED;
  return status & CARRIER_VALID && rated && cycles !== 0 && Math.abs(cycles) < MAX_MEASUREMENT ? cycles : undefined;
}
