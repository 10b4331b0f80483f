/** Navigation records as they are kept, and their table: at most one for each message of a satellite. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { Ephemeris, Message, SATELLITE_MESSAGES, System, uraBoundM } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { BitSet, messageIndex, SATELLITE_SET_BYTES, satelliteIndex } from "../base/satellites";

const URA_INDICES = 15;
/** The index that means "no prediction", which some files give in place of metres. */
const NO_SISA = 255;
/** Files round their figures, and some pass them through single precision. */
export const ACCURACY_ROUNDING_M = 0.005;
export const NO_ACCURACY = -1;

/** A SISA in centimetres, or the index of a URA. */
export function accuracyCodeOf(given: Ephemeris): i32 {
  const accuracyM = given.accuracyM;
  if (!(accuracyM > 0)) return NO_ACCURACY;
  if (System.statesSisa(given.system))
    return accuracyM < NO_SISA ? <i32>ceil(100 * accuracyM * (1 - 1e-6)) : NO_ACCURACY;
  for (let index = 0; index < URA_INDICES; index++)
    if (accuracyM <= uraBoundM(index) + ACCURACY_ROUNDING_M) return index;
  return NO_ACCURACY;
}

export function spans(message: i32, toe: f64, time: f64): bool {
  return time >= toe - Message.spanBeforeS(message) && time <= toe + Message.spanAfterS(message);
}

/** A healthy ephemeris as it is kept. Single precision moves a satellite by under 0.2 mm within its span. */
@unmanaged
export class NavigationRecord {
  toe: f64;
  /** The clock's polynomial is taken about toe. */
  af0: f64;
  sqrtA: f64;
  eccentricity: f64;
  m0: f64;
  omega0: f64;
  perigee: f64;
  i0: f64;
  af1: f32;
  af2: f32;
  deltaN: f32;
  omegaDot: f32;
  iDot: f32;
  cuc: f32;
  cus: f32;
  crc: f32;
  crs: f32;
  cic: f32;
  cis: f32;
  /** TGD; BGD E5a and E5b; or TGD1 and TGD2. */
  firstDelayS: f32;
  secondDelayS: f32;
  private accuracyCode: u16;
  message: u8;
  /** 0 while it is free. */
  prn: u8;

  get system(): System {
    return Message.system(this.message);
  }

  /** URA at the upper end of its index, or SISA. */
  get accuracyM(): f64 {
    return System.statesSisa(this.system) ? <f64>this.accuracyCode / 100 : uraBoundM(this.accuracyCode);
  }

  covers(time: f64): bool {
    return spans(this.message, this.toe, time);
  }

  take(given: Ephemeris): void {
    this.message = <u8>given.message;
    this.prn = <u8>given.prn;
    this.accuracyCode = <u16>accuracyCodeOf(given);
    this.toe = given.toe;
    this.sqrtA = given.sqrtA;
    this.eccentricity = given.eccentricity;
    this.m0 = given.m0;
    this.omega0 = given.omega0;
    this.perigee = given.perigee;
    this.i0 = given.i0;
    const sinceTocS = given.toe - given.toc;
    this.af0 = given.af0 + (given.af1 + given.af2 * sinceTocS) * sinceTocS;
    this.af1 = <f32>(given.af1 + 2 * given.af2 * sinceTocS);
    this.af2 = <f32>given.af2;
    this.deltaN = <f32>given.deltaN;
    this.omegaDot = <f32>given.omegaDot;
    this.iDot = <f32>given.iDot;
    this.cuc = <f32>given.cuc;
    this.cus = <f32>given.cus;
    this.crc = <f32>given.crc;
    this.crs = <f32>given.crs;
    this.cic = <f32>given.cic;
    this.cis = <f32>given.cis;
    this.firstDelayS = <f32>given.delaysS(0);
    this.secondDelayS = <f32>given.delaysS(1);
  }
}

/** One for each of 64 satellites, and some for second messages. */
const MAX_RECORDS = 68;

const OUT_OF_VIEW_WORTH = 2;

const RECORDS_BYTES: i32 = MAX_RECORDS * offsetof<NavigationRecord>();
const records = changetype<Table<NavigationRecord>>(memory.data(RECORDS_BYTES, 8));
/** By the index of a satellite's message: the place of its record, from 1. */
const places = changetype<Bytes>(memory.data(SATELLITE_MESSAGES, 8));
/** The satellites of the latest epoch. */
export const tracked = changetype<BitSet>(memory.data(SATELLITE_SET_BYTES, 8));

export function forgetRecords(): void {
  bytesOf(records).clear(RECORDS_BYTES);
  places.clear(SATELLITE_MESSAGES);
  tracked.clear();
}

export function findRecord(message: Message, prn: i32): NavigationRecord | null {
  const place = places[messageIndex(message, prn)];
  return place == 0 ? null : records.at(place - 1);
}

export function freeRecord(record: NavigationRecord): void {
  places[messageIndex(record.message, record.prn)] = 0;
  record.prn = 0;
}

/** From 1 up. A satellite in view counts most; and a second message less beside the first, which serves every pair. */
function worthOf(message: Message, prn: i32): i32 {
  const system = Message.system(message);
  const isSpare = message == System.secondMessage(system) && findRecord(System.firstMessage(system), prn) != null;
  return OUT_OF_VIEW_WORTH * (1 + i32(tracked.has(satelliteIndex(system, prn)))) - i32(isSpare);
}

/** A free place, or else that of the oldest of the least useful, if the newcomer is worth as much. -1 for none. */
function makeRoom(given: Ephemeris, now: f64): i32 {
  for (let index = 0; index < MAX_RECORDS; index++) if (records.at(index).prn == 0) return index;
  let least = 0;
  let leastWorth = i32.MAX_VALUE;
  for (let index = 0; index < MAX_RECORDS; index++) {
    const record = records.at(index);
    const worth = now == 0 || record.covers(now) ? worthOf(record.message, record.prn) : 0;
    if (worth > leastWorth || (worth == leastWorth && record.toe >= records.at(least).toe)) continue;
    least = index;
    leastWorth = worth;
  }
  if (leastWorth > 0) drops.records++;
  // Satellites in view must not take each other's records in turn.
  const worth = worthOf(given.message, given.prn);
  if (leastWorth > worth || (leastWorth == worth && worth > OUT_OF_VIEW_WORTH)) return -1;
  freeRecord(records.at(least));
  return least;
}

/** `now` may be 0. */
export function keepRecord(given: Ephemeris, now: f64): void {
  const key = messageIndex(given.message, given.prn);
  if (places[key] == 0) places[key] = makeRoom(given, now) + 1;
  if (places[key] != 0) records.at(places[key] - 1).take(given);
}
