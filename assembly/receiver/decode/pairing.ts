/**
 * Gives each epoch of measurements the receiver's fix of the same instant, whichever comes first. An epoch waits until
 * that fix comes, or until a later fix, the next epoch or the end of the stream shows that it will not.
 */
import { Epoch, Event, Fix, MAX_AGE_MS, RECEPTION_BYTES } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { SPEED_OF_LIGHT_M_S } from "../base/signals";
import { isTime } from "../base/time";
import { decode, isHeldUp } from "./decoder";
import { Stream } from "./stream";
import { Fixes, msOfWeek, NEAR_MS } from "./ubx/fixes";

/** The signal of a high satellite takes 67 to 90 ms, and most often about this long. */
const SHORT_FLIGHT_S = 0.072;

/**
 * The time tag less the receiver's clock, to within NEAR_MS, with no need of an orbit. It goes by the satellite with
 * the second shortest range, so that no one range decides it.
 */
function roughInstant(epoch: Epoch): f64 {
  let shortestM = Infinity;
  let secondM = Infinity;
  let nearest = -1;
  for (let index = 0; index < epoch.count; index++) {
    const observation = epoch.observations(index);
    const satellite = satelliteIndex(observation.system, observation.prn);
    const rangeM = observation.pseudorangeM;
    if (rangeM == 0 || satellite == nearest) continue;
    secondM = min(secondM, max(shortestM, rangeM));
    if (rangeM < shortestM) nearest = satellite;
    shortestM = min(shortestM, rangeM);
  }
  return secondM < Infinity ? epoch.time - secondM / SPEED_OF_LIGHT_M_S + SHORT_FLIGHT_S : epoch.time;
}

/** For a caller's own fix and epoch. */
export function dropUnlessPaired(epoch: Epoch, fix: Fix): void {
  if (!(abs(fix.time - roughInstant(epoch)) <= NEAR_MS / 1000.0)) fix.time = 0;
}

function isDecided(fixes: Fixes): bool {
  if (fixes.waitingTime == 0) return false;
  const towMs = msOfWeek(fixes.waitingTime);
  return fixes.find(towMs) >= 0 || fixes.newestLeadMs(towMs) > NEAR_MS;
}

function settle(stream: Stream, fixes: Fixes, fix: Fix): Event {
  const time = fixes.waitingTime;
  stream.cameLate = isHeldUp(stream, fixes.waitingTag) || fixes.newestLeadMs(msOfWeek(time)) > MAX_AGE_MS + NEAR_MS;
  fixes.take(time, stream.decoding, fix);
  fixes.waitingTime = 0;
  return Event.Fix;
}

function beginEpoch(stream: Stream): Event {
  const epoch = stream.epoch;
  const fixes = stream.fixes;
  stream.cameLate = isHeldUp(stream, epoch.time);
  bytesOf(epoch.reception).copy(bytesOf(stream.decoding.reception), RECEPTION_BYTES);
  stream.threats.settle(stream.decoding);
  if (!fixes) return Event.Epoch;
  fixes.holdsEpoch = false;
  if (!isTime(epoch.time)) return Event.Epoch;
  const instant = roughInstant(epoch);
  fixes.waitingTag = epoch.time;
  fixes.waitingTime = isTime(instant) ? instant : epoch.time;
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
