/**
 * Decides what the time is. Only a usable epoch moves it: its ranges fit orbits of that time, which no wild tag's do.
 * Time that has been lived is not lived again, for a stream that is played twice would pass every other test. But a
 * leap ahead may have been false, or the start; so time may go back over one, once the earlier time has stood a while.
 */
import { MAX_CONSTELLATIONS, Request, Result } from "../../monitor/abi/generated";
import { RETURN_S } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { SPEED_OF_LIGHT_M_S } from "../base/signals";
import { redateSigns } from "../navigation/health";

/** No receiver is as fast, and an epoch that is repeated gets its clock back to within far less. */
const SAME_EPOCH_S = 0.0005;
/** A shorter step ahead is no leap: if it was false, waiting it out takes no longer than going back. */
const LEAP_S = 35;
/** The epochs of a run may begin this long before its first usable one, while its ephemerides come. */
const LEAD_IN_S = 120;
/** No range is long enough for more. */
const MAX_CLOCK_S = 2;


@unmanaged
class Timeline {
  /** The instant of the latest epoch that was passed; 0 before the first. */
  latest: f64;
  /** The latest that it has ever been. */
  furthest: f64;
  /** That of the first since the last leap. */
  runStart: f64;
  /** All that has been leapt over. */
  leaptS: f64;
  /** The first and the last of the usable epochs that are behind `latest`, and follow each other; 0 for none. */
  behindSince: f64;
  behindLast: f64;
  /** Of the receiver, at the last usable epoch. */
  clockS: f64;
}

const timeline = changetype<Timeline>(memory.data(offsetof<Timeline>(), 8));

export function forgetTime(): void {
  bytesOf(timeline).clear(offsetof<Timeline>());
}

/** By the constellation that has most satellites in use. The clock of a lone satellite's takes up all of its fault. */
export function takeClock(request: Request, result: Result): void {
  let most = 0;
  for (let constellation = 0; constellation < MAX_CONSTELLATIONS; constellation++) {
    let count = 0;
    for (let index = 0; index < request.satelliteCount; index++) {
      count += (result.used >> index) & i32(request.satellites(index).measurement.constellation == constellation);
    }
    const clockS = result.clocksM(constellation) / SPEED_OF_LIGHT_M_S;
    if (count <= most || !(abs(clockS) < MAX_CLOCK_S)) continue;
    most = count;
    timeline.clockS = clockS;
  }
}

/** When the measurements of this time tag were made. */
export function instantOf(tag: f64): f64 {
  return tag - timeline.clockS;
}

export function isBehind(instant: f64): bool {
  return instant < timeline.latest + SAME_EPOCH_S;
}

function hasReturned(instant: f64): bool {
  const mayReturn = timeline.latest - instant <= timeline.leaptS || instant < timeline.runStart - LEAD_IN_S;
  const goesOn = timeline.behindSince > 0 && instant > timeline.behindLast + SAME_EPOCH_S;
  if (!goesOn || !mayReturn) timeline.behindSince = mayReturn ? instant : 0;
  timeline.behindLast = instant;
  return timeline.behindSince > 0 && instant - timeline.behindSince > RETURN_S - SAME_EPOCH_S;
}

/** Takes the instant of a usable epoch as the time. False where it may not be. */
export function moveTime(instant: f64): bool {
  const stepS = instant - timeline.latest;
  const goesBack = isBehind(instant);
  if (goesBack && !hasReturned(instant)) return false;
  if (goesBack || stepS > LEAP_S) {
    timeline.runStart = goesBack ? timeline.behindSince : instant;
    if (timeline.latest > 0) timeline.leaptS = max(0, timeline.leaptS + stepS);
  }
  timeline.behindSince = 0;
  timeline.latest = instant;
  // After time has gone back, a sign that lies ahead may be the true one.
  if (instant > timeline.furthest) redateSigns((timeline.furthest = instant));
  return true;
}
