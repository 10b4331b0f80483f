/**
 * Gives each epoch of measurements the receiver's fix of the same instant, whichever comes first. An epoch waits until
 * that fix comes, or until a later fix, the next epoch or the end of the stream shows that it will not.
 */
import { decoding, epoch, fix, guard } from "../abi/blocks";
import { Event, MAX_AGE_MS, Position, SAME_INSTANT_MS } from "../abi/generated";
import { isTime } from "../base/time";
import { decode, hasStreamEnded, isHeldUp } from "./stream";
import { findFix, forgetFixes, msOfWeek, newestLeadMs, takeFix } from "./ubx/nav-pvt";

/** Of the epoch that waits; 0 while none does. */
let waitingTime: f64 = 0;
/** The epoch block holds the one after it. */
let holdsEpoch = false;
let isLate = false;

export function startPairing(): void {
  waitingTime = 0;
  holdsEpoch = isLate = false;
  forgetFixes();
}

/** Whether the stream has shown that the last epoch, with its fix where it waited for one, is no longer of the present. */
export function cameLate(): bool {
  return isLate;
}

function isDecided(): bool {
  if (waitingTime == 0) return false;
  const towMs = msOfWeek(waitingTime);
  return findFix(towMs) >= 0 || newestLeadMs(towMs) > SAME_INSTANT_MS;
}

function settle(): Event {
  isLate = isHeldUp(waitingTime) || newestLeadMs(msOfWeek(waitingTime)) > MAX_AGE_MS;
  takeFix(waitingTime, fix);
  waitingTime = 0;
  return Event.Fix;
}

function beginEpoch(): Event {
  holdsEpoch = false;
  isLate = isHeldUp(epoch.time);
  if (guard.position == Position.Receiver && isTime(epoch.time)) waitingTime = epoch.time;
  return Event.Epoch;
}

/** As `decode`; but for the receiver's position, one event `fix` follows each epoch that has a time, before the next. */
export function decodePaired(): Event {
  decoding.count = 0;
  if (holdsEpoch) return beginEpoch();
  if (isDecided()) return settle();
  const event = decode();
  if (event == Event.Fix) return Event.Passed;
  if (event == Event.Drained && waitingTime != 0 && hasStreamEnded()) return settle();
  if (event != Event.Epoch) return event;
  holdsEpoch = waitingTime != 0;
  return holdsEpoch ? settle() : beginEpoch();
}
