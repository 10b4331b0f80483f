/** RXM-RAWX: one epoch of measurements. Its payload lies in the epoch block, and is turned into the epoch in place. */
import {
  CN0_STEPS_PER_DB,
  Decoding,
  EPOCH_HEAD_BYTES,
  Event,
  NoteCode,
  Observation,
  Protocol,
} from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { isSatellite } from "../../base/satellites";
import { addSignal, listSignals, signalDetail, signalOfSigId, systemOfGnssId } from "../../base/signals";
import { SECONDS_PER_WEEK } from "../../base/time";
import { lockClock } from "../locks";
import { note, passOver } from "../notes";
import { Stream } from "../stream";

// prettier-ignore
const enum Header { RcvTow = 0, Week = 8, LeapS = 10, NumMeas = 11, RecStat = 12, Version = 13, Bytes = 16 }
// prettier-ignore
const enum Measurement {
  PrMes = 0, CpMes = 8, DoMes = 16, GnssId = 20, SvId = 21, SigId = 22, Locktime = 24, Cno = 26,
  CpStdev = 28, TrkStat = 30, Bytes = 32,
}
const LATEST_VERSION = 1;
const LEAP_SECONDS_KNOWN = 1 << 0;
const CLOCK_RESET = 1 << 1;
const CODE_VALID = 1 << 0;
const CARRIER_VALID = 1 << 1;
const HALF_CYCLE_SUBTRACTED = 1 << 3;
/** All four bits of `cpStdev` set. */
const CARRIER_UNRATED = 0x0f;
/** The widest values that a RINEX field holds: far beyond any range or carrier. */
const MAX_MEASUREMENT = 1e10;

/** Reads all of the measurement before it writes any of the observation, which may overlap it. */
function readMeasurement(measurement: Bytes, decoding: Decoding, observation: Observation): bool {
  const gnssId = measurement[Measurement.GnssId];
  const system = systemOfGnssId(gnssId);
  const prn = measurement[Measurement.SvId];
  const signal = signalOfSigId(system, measurement[Measurement.SigId]);
  if (signal == 0 || !isSatellite(system, prn)) {
    if (signal == 0) note(decoding, NoteCode.UnreadSignal, signalDetail(gnssId, measurement[Measurement.SigId]));
    else note(decoding, NoteCode.UnknownSatellite);
    return false;
  }
  const status = measurement[Measurement.TrkStat];
  const rangeM = measurement.read<f64>(Measurement.PrMes);
  const cycles = measurement.read<f64>(Measurement.CpMes);
  const isRated = (measurement[Measurement.CpStdev] & CARRIER_UNRATED) != CARRIER_UNRATED;
  const hasCode = (status & CODE_VALID) != 0 && rangeM > 0 && rangeM < MAX_MEASUREMENT;
  const hasCarrier = (status & CARRIER_VALID) != 0 && isRated && cycles != 0 && abs(cycles) < MAX_MEASUREMENT;
  const dopplerHz = measurement.read<f32>(Measurement.DoMes);
  const lock = measurement.read<u16>(Measurement.Locktime);
  const cn0 = min(measurement[Measurement.Cno] * CN0_STEPS_PER_DB, u8.MAX_VALUE);
  observation.pseudorangeM = hasCode ? rangeM : 0;
  observation.carrierCycles = hasCarrier ? cycles : 0;
  observation.dopplerHz = isFinite(dopplerHz) ? dopplerHz : 0;
  observation.system = system;
  observation.prn = prn;
  observation.signal = signal;
  observation.cn0 = cn0;
  observation.isUnheard = 0;
  observation.halfCycle = i32((status & HALF_CYCLE_SUBTRACTED) != 0);
  observation.lock = lock;
  return hasCode || hasCarrier;
}

export function readRawx(stream: Stream, payload: Bytes, length: i32): Event {
  const decoding = stream.decoding;
  const epoch = stream.epoch;
  const count = payload[Header.NumMeas];
  if (length != Header.Bytes + count * Measurement.Bytes) return passOver(decoding, NoteCode.RawxLength);
  const week = payload.read<u16>(Header.Week);
  const tow = payload.read<f64>(Header.RcvTow);
  if (payload[Header.Version] > LATEST_VERSION) return passOver(decoding, NoteCode.RawxVersion);
  if (week == 0) return passOver(decoding, NoteCode.RawxNoWeek);
  // A clock step at the end of the week can leave the time just outside it.
  if (!(tow > -1 && tow < SECONDS_PER_WEEK + 1)) return passOver(decoding, NoteCode.RawxTime);

  if (payload[Header.RecStat] & LEAP_SECONDS_KNOWN)
    decoding.reception.leapSeconds = max<i32>(payload.read<i8>(Header.LeapS), 0);
  const restarted = (payload[Header.RecStat] & CLOCK_RESET) != 0;
  bytesOf(epoch).clear(EPOCH_HEAD_BYTES);
  epoch.time = <f64>week * SECONDS_PER_WEEK + tow;
  epoch.restarted = i32(restarted);
  const timeMs = lockClock(epoch.time);
  listSignals(epoch, 0);
  for (let index = 0; index < count; index++) {
    const observation = epoch.observations(epoch.count);
    if (!readMeasurement(payload.from(Header.Bytes + index * Measurement.Bytes), decoding, observation)) continue;
    if (!addSignal(observation)) {
      note(decoding, NoteCode.RepeatedMeasurement);
      continue;
    }
    observation.lossOfLock = i32(
      observation.carrierCycles != 0 && stream.locks.maySlip(Protocol.Ubx, observation, timeMs),
    );
    epoch.count++;
  }
  return Event.Epoch;
}
