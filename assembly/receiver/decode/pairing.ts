/**
 * Gives each epoch of measurements the receiver's fix of the same instant, whichever comes first. An epoch waits until
 * that fix comes, or until a later fix, the next epoch or the end of the stream shows that it will not.
 */
import { decoding, epoch, fix } from "../abi/blocks";
import { Event, MAX_AGE_MS } from "../abi/generated";
import { satelliteIndex } from "../base/satellites";
import { SPEED_OF_LIGHT_M_S } from "../base/signals";
import { isTime } from "../base/time";
import { decode, isHeldUp, rover } from "./decoder";
import { fixes, msOfWeek, NEAR_MS } from "./ubx/fixes";
import { threats } from "./ubx/threats";

/** The signal of a high satellite takes 67 to 90 ms, and most often about this long. */
const SHORT_FLIGHT_S = 0.072;

/**
 * The time tag less the receiver's clock, to within NEAR_MS, with no need of an orbit. It goes by the satellite with
 * the second shortest range, so that no one range decides it.
 */
function roughInstant(): f64 {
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
export function dropUnlessPaired(): void {
  if (!(abs(fix.time - roughInstant()) <= NEAR_MS / 1000.0)) fix.time = 0;
}

function isDecided(): bool {
  if (fixes.waitingTime == 0) return false;
  const towMs = msOfWeek(fixes.waitingTime);
  return fixes.find(towMs) >= 0 || fixes.newestLeadMs(towMs) > NEAR_MS;
}

function settle(): Event {
  const time = fixes.waitingTime;
  rover.cameLate = isHeldUp(rover, fixes.waitingTag) || fixes.newestLeadMs(msOfWeek(time)) > MAX_AGE_MS + NEAR_MS;
  fixes.take(time, fix);
  fixes.waitingTime = 0;
  return Event.Fix;
}

function beginEpoch(): Event {
  rover.cameLate = isHeldUp(rover, epoch.time);
  threats.handTo(epoch.reception);
  fixes.holdsEpoch = false;
  if (!rover.hasFixes || !isTime(epoch.time)) return Event.Epoch;
  const instant = roughInstant();
  fixes.waitingTag = epoch.time;
  fixes.waitingTime = isTime(instant) ? instant : epoch.time;
  return Event.Epoch;
}

/** Decodes the rover's stream. Where fixes are wanted, one event `fix` follows each epoch that has a time, before the next. */
export function decodePaired(): Event {
  decoding.count = 0;
  if (fixes.holdsEpoch) return beginEpoch();
  if (isDecided()) return settle();
  const event = decode(rover);
  if (fixes.waitingTime != 0) {
    fixes.holdsEpoch = event == Event.Epoch;
    if (fixes.holdsEpoch || (event == Event.Drained && rover.hasEnded)) return settle();
  }
  if (event == Event.Fix) return Event.Passed;
  return event == Event.Epoch ? beginEpoch() : event;
}
