/** CNAV of GPS and QZSS, IS-GPS-200 section 30.3. Message 10 gives each carrier's health, and 30 the group delays. */
import { Numbers } from "../../../math/views";
import { decoding, ephemeris } from "../../abi/blocks";
import { CORRECTED_SATELLITES, DELAYS, Event, Message, NoteCode, Origin } from "../../abi/generated";
import { isFlaggedUnhealthy } from "../../base/satellites";
import { inNearestWeek, isTime, SECONDS_PER_WEEK } from "../../base/time";
import { beginRecord } from "../broadcast";
import { passesCrc24q } from "../crc24q";
import { MAX_PAGE_BYTES, page, powerOfTwo } from "../fields";
import { passOver } from "../notes";
import { isCnav, putWords, Words } from "./pages";

const MESSAGE_BITS = 300;
// prettier-ignore
const enum Bit { Prn = 8, Type = 14, Tow = 20, Alert = 37, Week = 38, Health = 51, Toc = 60, Delays = 127 }
/** What a signal with no data of its own sends. It says nothing of the satellite. */
const DEFAULT_TYPE: u32 = 0;
const HEALTH_TYPE: u32 = 10;
const DELAYS_TYPE: u32 = 30;
const TOW_STEP_S = 6;
const TOC_STEP_S = 300;
const DELAY_BITS = 13;
const DELAY_EXPONENT = -35;
const NO_DELAY = -4096;
/** Of L1, L2 and L5, from the high bit down. */
const ALL_UNHEALTHY = 0b111;

/** By satellite, of its last message 10: the time, which only has to name the week, with the health in its lowest bits. */
const healths = changetype<Numbers<u32>>(memory.data(CORRECTED_SATELLITES * sizeof<u32>()));

export function forgetCnav(): void {
  healths.clear(CORRECTED_SATELLITES);
}

function readDelays(): void {
  ephemeris.toc = ephemeris.toe = inNearestWeek(page.bits(Bit.Toc, 11) * TOC_STEP_S, ephemeris.transmitted);
  for (let index = 0; index < DELAYS; index++) {
    const steps = page.signedBits(Bit.Delays + index * DELAY_BITS, DELAY_BITS);
    if (steps == NO_DELAY) continue;
    ephemeris.setDelaysS(index, steps * powerOfTwo(DELAY_EXPONENT));
    ephemeris.delaysGiven |= 1 << index;
  }
}

/** Gives a record for each message 30, and at once for bad health or the alert flag. `now` may be 0. */
export function readCnav(message: Message, prn: i32, words: Words, now: f64): Event {
  putWords(words, MESSAGE_BITS, 0);
  if (!isCnav(words) || !passesCrc24q(page, MAX_PAGE_BYTES)) return passOver(decoding, NoteCode.PageParity, message);
  const type = page.bits(Bit.Type, 6);
  if (type == DEFAULT_TYPE) return Event.Passed;
  if (page.bits(Bit.Prn, 6) != prn) return passOver(decoding, NoteCode.PageOfAnother, message);
  const tow = <i32>page.bits(Bit.Tow, 17) * TOW_STEP_S;
  if (tow >= SECONDS_PER_WEEK) return passOver(decoding, NoteCode.PageTime, message);

  const satellite = Message.firstCorrected(message) + prn - 1;
  if (type == HEALTH_TYPE) {
    const time = <f64>page.bits(Bit.Week, 13) * SECONDS_PER_WEEK + tow;
    healths[satellite] = (isTime(time) ? (<u32>time) & ~ALL_UNHEALTHY : 0) | page.bits(Bit.Health, 3);
  }
  if (page.bits(Bit.Alert, 1)) healths[satellite] |= ALL_UNHEALTHY;
  const health = healths[satellite] & ALL_UNHEALTHY;
  const healthTime = healths[satellite] - health;
  const hasDelays = type == DELAYS_TYPE && healthTime > 0;
  if (!hasDelays && !isFlaggedUnhealthy(message, health)) return Event.Passed;

  beginRecord(message, prn, Origin.Ubx, ephemeris);
  ephemeris.health = health;
  const near = now > 0 ? now : <f64>healthTime;
  if (near > 0) ephemeris.transmitted = inNearestWeek(tow, near);
  if (hasDelays) readDelays();
  return Event.Ephemeris;
}
