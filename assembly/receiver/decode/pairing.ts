/**
 * Gives each epoch of measurements the receiver's fix of the same instant, whichever comes first. An epoch waits until
 * that fix comes, or until a later fix, the next epoch or the end of the stream shows that it will not.
 */
import { Event, Fix, MAX_AGE_MS, SAME_INSTANT_MS } from "../abi/generated";
import { isTime } from "../base/time";
import { decode, isHeldUp } from "./decoder";
import { Stream } from "./stream";
import { Fixes, msOfWeek } from "./ubx/fixes";

function isDecided(fixes: Fixes): bool {
  if (fixes.waitingTime == 0) return false;
  const towMs = msOfWeek(fixes.waitingTime);
  return fixes.find(towMs) >= 0 || fixes.newestLeadMs(towMs) > SAME_INSTANT_MS;
}

function settle(stream: Stream, fixes: Fixes, fix: Fix): Event {
  const time = fixes.waitingTime;
  stream.cameLate = isHeldUp(stream, time) || fixes.newestLeadMs(msOfWeek(time)) > MAX_AGE_MS;
  fixes.take(time, fix);
  fixes.waitingTime = 0;
  return Event.Fix;
}

function beginEpoch(stream: Stream): Event {
  const time = stream.epoch.time;
  const fixes = stream.fixes;
  stream.cameLate = isHeldUp(stream, time);
  if (!fixes) return Event.Epoch;
  fixes.holdsEpoch = false;
  if (isTime(time)) fixes.waitingTime = time;
  return Event.Epoch;
}

/** As `decode`; but where fixes are wanted, one event `fix` follows each epoch that has a time, before the next. */
export function decodePaired(stream: Stream, fix: Fix): Event {
  const fixes = stream.fixes;
  stream.decoding.count = 0;
  if (fixes && fixes.holdsEpoch) return beginEpoch(stream);
  if (fixes && isDecided(fixes)) return settle(stream, fixes, fix);
  const event = decode(stream);
  if (fixes && fixes.waitingTime != 0) {
    fixes.holdsEpoch = event == Event.Epoch;
    if (fixes.holdsEpoch || (event == Event.Drained && stream.hasEnded)) return settle(stream, fixes, fix);
  }
  if (event == Event.Fix) return Event.Passed;
  return event == Event.Epoch ? beginEpoch(stream) : event;
}
