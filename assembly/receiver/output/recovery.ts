/**
 * An alert shows that the monitor's assumptions may not hold, as when a receiver fails on several satellites at once.
 * A single epoch can then pass by chance, so none is usable until one verdict has stood for a while.
 */
import { Status } from "../../monitor/abi/generated";
import { RECOVERY_EPOCHS, RECOVERY_S, SatelliteState, Verdict } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { SATELLITE_SET_BYTES, satelliteIndex, BitSet } from "../base/satellites";

/** Receivers tag epochs some milliseconds off the second. */
const TIME_TAG_SLACK_S = 0.02;


@unmanaged
class Recovery {
  /** The first epoch of the verdict that stands, and how many it has had; 0 while none does. */
  since: f64;
  epochs: i32;
  excludedCount: i32;
  isUnderWay: bool;
}

const recovery = changetype<Recovery>(memory.data(offsetof<Recovery>(), 8));
/** By the verdict that stands. */
const excluded = changetype<BitSet>(memory.data(SATELLITE_SET_BYTES, 8));

export function forgetAlerts(): void {
  bytesOf(recovery).clear(offsetof<Recovery>());
}


@inline
export function isUsable(status: Status): bool {
  return status == Status.Ok || status == Status.Excluded;
}

function excludesTheSame(verdict: Verdict): bool {
  let count = 0;
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Excluded) continue;
    if (!excluded.has(satelliteIndex(satellite.system, satellite.prn))) return false;
    count++;
  }
  return count == recovery.excludedCount;
}

function beginStanding(verdict: Verdict): void {
  recovery.since = verdict.time;
  recovery.epochs = recovery.excludedCount = 0;
  excluded.clear();
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Excluded) continue;
    excluded.add(satelliteIndex(satellite.system, satellite.prn));
    recovery.excludedCount++;
  }
}

/** Call it for every result, with the verdict's satellites settled. True where a usable one must be withheld. */
export function withholds(status: Status, verdict: Verdict): bool {
  if (status == Status.Alert) recovery.isUnderWay = true;
  if (!isUsable(status)) recovery.epochs = 0;
  if (!isUsable(status) || !recovery.isUnderWay) return false;
  if (recovery.epochs == 0 || verdict.time < recovery.since || !excludesTheSame(verdict)) beginStanding(verdict);
  recovery.epochs++;
  recovery.isUnderWay =
    recovery.epochs < RECOVERY_EPOCHS || verdict.time - recovery.since < RECOVERY_S - TIME_TAG_SLACK_S;
  return recovery.isUnderWay;
}
