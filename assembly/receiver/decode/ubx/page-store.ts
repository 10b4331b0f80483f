/** What a UBX stream's navigation pages have said so far. */
import { Numbers, Table } from "../../../math/views";
import {
  CORRECTED_SATELLITES,
  Drops,
  Epoch,
  MAX_SILENCE_S,
  Message,
  messageFirstCorrected,
  SATELLITES,
  System,
  systemLagS,
} from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { satelliteIndex } from "../../base/satellites";
import { isTime, SECONDS_PER_WEEK, secondsBetween } from "../../base/time";
import { CnavHealth } from "./gps-cnav";
import { IONOSPHERE_PAGES_BYTES, IonospherePages } from "./ionosphere-pages";
import { MAX_PAGE_AGE_S, NO_TOW, PAGE_SET_BYTES, PageSet } from "./page-set";

/** With more messages than this on the air they take turns, and each comes a frame or two later. */
const MAX_PAGE_SETS = 48;
/** When a satellite was heard is kept modulo this, which fits 16 bits and is longer than any record lasts. */
const HEARD_PERIOD_S = SECONDS_PER_WEEK / 10;

/** Of a time, or a time of week. It is never 0. */
function stampOf(time: f64): u16 {
  return <u16>(1 + (<u32>(time + 0.5) % HEARD_PERIOD_S));
}

function isRecent(stamp: u16, now: u16): bool {
  const apartS = abs(<i32>now - <i32>stamp);
  return min(apartS, HEARD_PERIOD_S - apartS) < MAX_SILENCE_S;
}


@unmanaged
export class PageStore {
  /** Within some years of the stream, which places GPS's ten-bit week; 0 until known. */
  era: f64;
  /** Of the latest measurements, or before any, ephemeris; 0 until known. */
  now: f64;
  /** The latest from any satellite. */
  tow: i32;
  /** The sets that are not lent out. */
  count: i32;
  mayHaveRecords: bool;
  hasEpoch: bool;
  private hasLeapt: bool;

  start(era: f64): void {
    bytesOf(this).clear(PAGE_STORE_BYTES);
    this.era = era;
    this.tow = NO_TOW;
    this.count = MAX_PAGE_SETS;
  }

  /** The room of the last sets, for a stream that may yet turn out not to be UBX. Call it before any set is opened. */
  lendRoom(bytes: i32): Bytes {
    this.count = (MAX_PAGE_SETS * PAGE_SET_BYTES - bytes) / PAGE_SET_BYTES;
    return bytesOf(this.at(this.count));
  }

  reclaimRoom(): void {
    bytesOf(this.at(this.count)).clear((MAX_PAGE_SETS - this.count) * PAGE_SET_BYTES);
    this.count = MAX_PAGE_SETS;
  }

  /** A sound page came after the last epoch, and not before the time that it states, if it has one. */
  hear(system: System, prn: i32, ownTow: i32): void {
    const epochTow = <i32>(<u32>this.now % SECONDS_PER_WEEK);
    const statedTow = ownTow + systemLagS(system);
    const isStated = ownTow != NO_TOW && (!this.hasEpoch || secondsBetween(epochTow, statedTow) > 0);
    if (!isStated && !this.hasEpoch) return;
    this.heard[satelliteIndex(system, prn)] = stampOf(isStated ? <f64>statedTow : this.now);
  }

  /** Takes the epoch's time, and marks the observations of satellites that have fallen silent. */
  takeEpoch(epoch: Epoch): void {
    if (!isTime(epoch.time)) return;
    const stepS = this.hasEpoch ? epoch.time - this.now : 0;
    if (stepS <= -MAX_SILENCE_S && this.hasLeapt) this.undoLeap(stampOf(this.now), stampOf(epoch.time));
    if (abs(stepS) >= MAX_SILENCE_S) this.hasLeapt = stepS > 0;
    this.era = this.now = epoch.time;
    this.hasEpoch = true;
    const now = stampOf(epoch.time);
    for (let index = 0; index < epoch.count; index++) {
      const observation = epoch.observations(index);
      const heard = this.heard[satelliteIndex(observation.system, observation.prn)];
      observation.isUnheard = i32(heard > 0 && !isRecent(heard, now));
    }
  }

  /** Pages that came a moment ago are no older for having come at a false time. */
  private undoLeap(before: u16, now: u16): void {
    for (let index = 0; index < SATELLITES; index++) {
      if (this.heard[index] > 0 && isRecent(this.heard[index], before)) this.heard[index] = now;
    }
  }

  /** By satellite: the stamp of its last page; 0 before the first. */
  @inline private get heard(): Numbers<u16> {
    return changetype<Numbers<u16>>(bytesOf(this).from(HEARD_AT));
  }


  @inline get ionosphere(): IonospherePages {
    return changetype<IonospherePages>(bytesOf(this).from(IONOSPHERE_AT));
  }

  cnavHealth(message: Message, prn: i32): CnavHealth {
    return changetype<Table<CnavHealth>>(bytesOf(this).from(HEALTHS_AT)).at(messageFirstCorrected(message) + prn - 1);
  }


  @inline at(index: i32): PageSet {
    return changetype<PageSet>(bytesOf(this).from(SETS_AT + index * PAGE_SET_BYTES));
  }

  find(message: Message, prn: i32): PageSet | null {
    for (let index = 0, count = this.count; index < count; index++) {
      const set = this.at(index);
      if (set.prn == prn && set.message == message) return set;
    }
    return null;
  }

  /**
   * A set that is free or has fallen silent, or else one that has given its ephemeris. One that is still being gathered
   * is never taken, or none might ever be completed.
   */
  open(message: Message, prn: i32, drops: Drops): PageSet | null {
    let chosen: PageSet | null = null;
    let isSpare = false;
    for (let index = 0; index < this.count && !isSpare; index++) {
      const set = this.at(index);
      isSpare = set.prn == 0 || (!set.isReady && abs(secondsBetween(set.touchedTow, this.tow)) > MAX_PAGE_AGE_S);
      if (isSpare || set.isSettled) chosen = set;
    }
    if (!isSpare) drops.pages++;
    if (chosen) chosen.start(message, prn);
    return chosen;
  }
}

const IONOSPHERE_AT: i32 = (<i32>offsetof<PageStore>() + 7) & ~7;
const HEARD_AT: i32 = IONOSPHERE_AT + IONOSPHERE_PAGES_BYTES;
const HEALTHS_AT: i32 = (HEARD_AT + SATELLITES * sizeof<u16>() + 3) & ~3;
const SETS_AT: i32 = HEALTHS_AT + CORRECTED_SATELLITES * <i32>offsetof<CnavHealth>();
export const PAGE_STORE_BYTES: i32 = SETS_AT + MAX_PAGE_SETS * PAGE_SET_BYTES;
