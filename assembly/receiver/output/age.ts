/**
 * How old an epoch is, by the caller's clock. That knows no GPS time, so there are two measures, and each sees what the
 * other misses. One is how much later the epoch came than the promptest before it, each against its own time tag.
 * The other is how long it can have queued in the receiver, whose queue was empty when the line last paused.
 */
import { decoding, guard } from "../abi/blocks";
import { DEFAULT_RATE_HZ, Epoch, Protocol, RETURN_S } from "../abi/generated";
import { bytesOf } from "../base/bytes";

/** A signal's 32 bytes of RXM-RAWX, with their start and stop bits. */
const BITS_PER_SIGNAL = 320.0;
/** Twice, less a margin for the bytes and ticks that are not counted. */
const AGE_OVER_LATENESS = 1.9;
/** A line that has not paused for this long has a backlog, whatever the tags say. */
const MAX_BUSY_MS = 3000.0;
/** Tags that leap by more than this tell of another time. A shorter leap ahead may be a delay that has cleared. */
const MAX_LAG_MS = 10_000.0;
/** How long another time must stand before it is believed, before the first usable epoch. */
const FIRST_STANDING_MS = 5000.0;
const MAX_STANDING_STEP_MS = 1000.0;
const SKIP_STEPS = 1.5;
/** Less than a file takes to go back, so that the same bytes through a pipe give the same fixes. */
const STANDING_MS = 1000.0 * RETURN_S - 2 * MAX_STANDING_STEP_MS;

/** An epoch's tag, and when it came. */
@unmanaged
class Arrival {
  time: f64;
  /** How late it was. In `queued`, the most that it can have waited since the receiver had it ready. */
  ageMs: f64;
  /** What its ranges take on the wire. It grows with the sky, and is not lateness. */
  lineMs: f64;
  atMs: u32;

  stepMs(next: Arrival): f64 {
    return (next.time - this.time) * 1000;
  }

  take(other: Arrival): void {
    bytesOf(this).copy(bytesOf(other), offsetof<Arrival>());
    this.ageMs = max(other.ageMs, 0);
  }
}

/** The last ranges that came; the epoch in hand; and the last epoch that kept to the schedule. */
const queued = changetype<Arrival>(memory.data(offsetof<Arrival>(), 8));
const asked = changetype<Arrival>(memory.data(offsetof<Arrival>(), 8));
const schedule = changetype<Arrival>(memory.data(offsetof<Arrival>(), 8));
/** The last of a run of epochs whose tags no delay can explain. They keep a schedule of their own. */
const rival = changetype<Arrival>(memory.data(offsetof<Arrival>(), 8));
let rivalStoodMs: f64 = 0;
/** The lateness before tags that no ranges bore out leapt ahead. It is still there if they come back. */
let hiddenMs: f64 = 0;
let hasSteppedBack = false;
/** By how much the epoch that stepped back was overdue, unless the receiver announced that step. It may be a lag that began then. */
let stalledMs: f64 = 0;
/** The least step ahead from one tag to the next. */
let leastStepMs: f64 = Infinity;
let isRival = false;
/** The epoch in hand came far sooner than it was due, so nothing says how late it is. */
let isEarly = false;
/** A usable epoch has been on the schedule, in time or not. From then on only those can move it, since their ranges bear out their tags. */
let isConfirmed = false;
/** Until one has been in time too, the schedule may be that of a backlog, and any prompter epoch moves it. */
let hasBeenInTime = false;

export function forgetAges(): void {
  queued.time = schedule.time = rival.time = 0;
  queued.ageMs = leastStepMs = Infinity;
  hiddenMs = stalledMs = 0;
  isConfirmed = hasBeenInTime = hasSteppedBack = false;
}

function sinceMs(arrival: Arrival): f64 {
  return <f64>(guard.clock.nowMs - arrival.atMs);
}

/** The least and the most true time that can have passed in this much of the clock's. */
function leastMs(spanMs: f64): f64 {
  return spanMs * (1 - <f64>guard.clock.errorPpm * 1e-6);
}

function mostMs(spanMs: f64): f64 {
  return spanMs * (1 + <f64>guard.clock.errorPpm * 1e-6);
}

/** Call it as soon as an epoch's ranges have come. */
export function noteRanges(epoch: Epoch): void {
  const clock = guard.clock;
  if (clock.maxLateMs == 0) return;
  // Behind a backlog, an epoch was queued one interval after the last. A tag that claims more earns no more.
  const intervalMs = 1000 / (guard.rateHz > 0 ? guard.rateHz : DEFAULT_RATE_HZ);
  const stepMs = (epoch.time - queued.time) * 1000;
  const followingMs = queued.ageMs + mostMs(sinceMs(queued)) - min(max(stepMs, 0), intervalMs);
  const busyMs = mostMs(clock.busyMs);
  const isOnWire = clock.baud > 0 && decoding.measuredBy == Protocol.Ubx;
  queued.lineMs = isOnWire ? (<f64>epoch.count * BITS_PER_SIGNAL * 1000) / clock.baud : 0;
  queued.ageMs = busyMs > MAX_BUSY_MS ? Infinity : min(busyMs, max(followingMs, queued.lineMs));
  if (!hasSteppedBack) stalledMs = isConfirmed || epoch.restarted ? 0 : max(sinceMs(queued) - leastStepMs, 0);
  if (stepMs > 0) leastStepMs = min(leastStepMs, stepMs);
  queued.time = epoch.time;
  queued.atMs = clock.nowMs;
  // Until its first fix, a receiver corrects its time by any amount.
  if (isConfirmed ? -stepMs > MAX_LAG_MS : -stepMs > 0 || epoch.restarted != 0) hasSteppedBack = true;
}

/** Of the epoch in hand. Only the clock's drift is forgiven, and not while epochs are late, or a steady lag would pass in the end. */
function latenessMs(earlier: Arrival): f64 {
  const spanMs = <f64>(asked.atMs - earlier.atMs);
  const passedMs = earlier.ageMs > guard.clock.maxLateMs ? spanMs : leastMs(spanMs);
  return earlier.ageMs + passedMs - earlier.stepMs(asked) - (asked.lineMs - earlier.lineMs);
}

/** After a step back, whether the tags are those of the schedule again, as after a frame that was repeated. */
function hasRejoined(): bool {
  const fromScheduleMs = asked.ageMs - schedule.ageMs;
  if (fromScheduleMs <= (isConfirmed ? MAX_LAG_MS : guard.clock.maxLateMs / 2)) return true;
  if (rival.time == 0) return false;
  // A time that was set back goes on step by step. Tags that skip ahead to where they were had only been out of order.
  const skipsAhead = schedule.stepMs(asked) > 0 && rival.stepMs(asked) > SKIP_STEPS * leastStepMs;
  return skipsAhead || fromScheduleMs < rival.ageMs - latenessMs(rival);
}

/** Call it with each request. It sets the time that is left for the report. */
export function noteRequest(): void {
  const clock = guard.clock;
  const maxLateMs = <f64>clock.maxLateMs;
  clock.spareMs = Infinity;
  if (maxLateMs == 0) return;
  asked.take(queued);
  asked.ageMs = schedule.time == 0 ? 0 : latenessMs(schedule);
  if (hasSteppedBack && hasRejoined()) hasSteppedBack = false;
  isEarly = clock.baud > 0 && -asked.ageMs > maxLateMs;
  isRival = hasSteppedBack || (isConfirmed && isEarly && -asked.ageMs > MAX_LAG_MS);
  const lateMs = isRival ? 0 : max(asked.ageMs, 0);
  // The ranges may have waited here for their fix, too.
  const ageMs = max(queued.ageMs, asked.lineMs + lateMs) + mostMs(sinceMs(queued));
  clock.spareMs = leastMs(min(AGE_OVER_LATENESS * maxLateMs - ageMs, maxLateMs - lateMs));
  if (!isConfirmed && -asked.ageMs > maxLateMs) hiddenMs = max(hiddenMs, schedule.ageMs);
  if (!isConfirmed) followTags();
  else if (!isRival && (asked.ageMs >= 0 || !hasBeenInTime) && schedule.stepMs(asked) > 0) schedule.take(asked);
}

/** True once the rival has stood for long enough. Another time does not undo the lag that there was. */
function followRival(): bool {
  const stepMs = rival.stepMs(asked);
  const goesOn = rival.time > 0 && stepMs > 0;
  rivalStoodMs = goesOn ? rivalStoodMs + min(stepMs, MAX_STANDING_STEP_MS) : 0;
  asked.ageMs = goesOn ? latenessMs(rival) : hasSteppedBack ? schedule.ageMs + hiddenMs + stalledMs : 0;
  rival.take(asked);
  return rivalStoodMs > (isConfirmed ? STANDING_MS : FIRST_STANDING_MS);
}

/** Moves the schedule on to the epoch in hand, unless that is a rival which has yet to stand. */
function followTags(): void {
  if (isRival && !followRival()) return;
  if (isRival || isConfirmed) hiddenMs = 0;
  rival.time = 0;
  hasSteppedBack = false;
  schedule.take(asked);
}

/** Call it with each verdict. True where the clock shows that the epoch is not of the present. */
export function isUntimely(isUsable: bool): bool {
  if (guard.clock.maxLateMs == 0) return false;
  if (isUsable && isConfirmed && (isRival || schedule.stepMs(asked) >= 0)) followTags();
  if (isUsable && !isRival) isConfirmed = true;
  const isInTime = !isRival && !isEarly && guard.clock.spareMs >= 0;
  if (isUsable && isInTime) hasBeenInTime = true;
  return !isInTime;
}
