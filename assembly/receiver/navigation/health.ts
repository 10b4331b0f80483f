/**
 * One rule: any sign that a satellite is unfit withdraws it at once, and only a newer, healthy record of the same
 * message and origin restores it. Every satellite has its place here, so no withdrawal is lost to a full table.
 */
import { Table } from "../../math/views";
import {
  Ephemeris,
  MAX_ON_AIR_S,
  Message,
  NONE,
  Origin,
  SATELLITE_MESSAGES,
  SatelliteState,
  System,
} from "../abi/generated";
import { bit, bytesOf } from "../base/bytes";
import { messageIndex } from "../base/satellites";
import { isTime } from "../base/time";

/**
 * An upload's toe is set some seconds short of that of the record it replaces. So a toe shows that a record is the
 * newer only when it is later by more than this, which is half of Galileo's step.
 */
const SURE_TOE_STEP_S = 300;

/** A health keeps its toe in steps of this, rounded up, which leaves five bits for its flags. */
const TOE_STEP_S = 32;
/** Bit k: Origin k has withdrawn the satellite. */
const ORIGINS = 0b00111;
/** A sign does not say when it was sent, so only a toe can show that a record is newer. */
const UNTIMED = 0b01000;
/** The latest sign was no accuracy prediction, and not bad health. */
const NO_ACCURACY = 0b10000;

/** What has spoken against one message of one satellite. */
@unmanaged
class Health {
  /** When the latest sign was sent, or else when it was heard. */
  signTime: u32;
  private toeAndFlags: u32;

  /** The latest toe at that time; 0 if there never was a sign. */
  get signToe(): u32 {
    return this.toeAndFlags & ~(TOE_STEP_S - 1);
  }

  /** Any of them. */
  has(flags: i32): bool {
    return (this.toeAndFlags & flags) != 0;
  }

  mark(flags: i32, isSet: bool): void {
    this.toeAndFlags = isSet ? this.toeAndFlags | flags : this.toeAndFlags & ~flags;
  }

  lowerToe(toe: u32): void {
    if (toe < this.signToe) this.toeAndFlags = (toe & ~(TOE_STEP_S - 1)) | (this.toeAndFlags & (TOE_STEP_S - 1));
  }

  raiseToe(toe: u32): void {
    const held = this.signToe;
    if (toe > held) this.toeAndFlags += (toe - held + TOE_STEP_S - 1) & ~(TOE_STEP_S - 1);
  }
}

const HEALTHS_BYTES: i32 = SATELLITE_MESSAGES * offsetof<Health>();
const healths = changetype<Table<Health>>(memory.data(HEALTHS_BYTES, 8));

export function forgetHealth(): void {
  bytesOf(healths).clear(HEALTHS_BYTES);
}

function healthOf(record: Ephemeris): Health {
  return healths.at(messageIndex(record.message, record.prn));
}

/** UBX gives records in the order of their pages. A file's time that is far from toe is a mistake. */
function isTimed(record: Ephemeris): bool {
  return (
    record.origin == Origin.Ubx || (isTime(record.transmitted) && abs(record.transmitted - record.toe) <= MAX_ON_AIR_S)
  );
}

function wholeSeconds(time: f64): u32 {
  return isTime(time) ? <u32>time : 0;
}

/** `heldToe` is that of the record which the sign ends, or 0. `now` may be 0 too. */
export function withdraw(record: Ephemeris, reason: SatelliteState, heldToe: f64, now: f64): void {
  const health = healthOf(record);
  // A satellite that is out of service may send any toe at all, and none that is on the air is further ahead than this.
  const latestToe =
    now + min(Message.spanBeforeS(record.message), Message.spanBeforeS(System.firstMessage(record.system)));
  const toe = now > 0 && !(record.toe > 0 && record.toe < latestToe) ? latestToe : record.toe;
  health.mark(UNTIMED, !isTimed(record) || (health.has(ORIGINS) && health.has(UNTIMED)));
  health.signTime = max(health.signTime, wholeSeconds(isTimed(record) ? record.transmitted : now));
  health.raiseToe(max(max(wholeSeconds(toe), wholeSeconds(heldToe)), 1));
  health.mark(bit(record.origin), true);
  health.mark(NO_ACCURACY, reason == SatelliteState.NoAccuracy);
}

/** A stream's sign that a wild time tag has dated after `now` is taken as heard now. Else it could never be outlived. */
export function redateSigns(now: f64): void {
  const nowS = wholeSeconds(now);
  for (let index = 0; index < SATELLITE_MESSAGES; index++) {
    const health = healths.at(index);
    if (health.signTime <= nowS + SURE_TOE_STEP_S || !health.has(ORIGINS & ~bit(Origin.Caller))) continue;
    health.signTime = nowS;
    health.lowerToe(nowS + MAX_ON_AIR_S);
  }
}

/** Whether a record is surely newer than every sign against its message. Where the order is not known, it is not. */
export function followsSigns(record: Ephemeris): bool {
  const health = healthOf(record);
  if (health.signToe == 0) return true;
  if (isTimed(record) && !health.has(UNTIMED)) return record.transmitted >= <f64>health.signTime + 1;
  return record.toe > <f64>health.signToe + SURE_TOE_STEP_S;
}

/** For a healthy record that follows all signs. */
export function restore(record: Ephemeris): void {
  healthOf(record).mark(bit(record.origin), false);
}

function objection(message: Message, prn: i32, time: f64): SatelliteState {
  const health = healths.at(messageIndex(message, prn));
  // A file that has fallen silent cannot restore a satellite, and its records have all expired.
  if (health.has(bit(Origin.Caller)) && time - health.signTime > MAX_ON_AIR_S && health.signTime > 0) {
    health.mark(bit(Origin.Caller), false);
  }
  if (!health.has(ORIGINS)) return SatelliteState.Requested;
  return health.has(NO_ACCURACY) ? SatelliteState.NoAccuracy : SatelliteState.Unhealthy;
}

/** Why the satellite must not be used; or requested, where nothing speaks against it. Either message can withdraw it. */
export function withdrawalOf(system: System, prn: i32, time: f64): SatelliteState {
  const first = objection(System.firstMessage(system), prn, time);
  const second = System.secondMessage(system);
  return first != SatelliteState.Requested || second == NONE ? first : objection(second, prn, time);
}
