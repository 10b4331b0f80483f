/** What a message with no orbit adds for its satellite: inter-signal corrections, and the health of a provisional signal. */
import {
  CORRECTED_SATELLITES,
  DELAYS,
  Ephemeris,
  Message,
  messageFirstCorrected,
  NONE,
  System,
  systemSecondMessage,
} from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { spans } from "./record";

/** Behind its fields it has a record's delays, from the second on. */
@unmanaged
export class Corrections {
  /** 0 until a record has come. */
  toe: u32;
  given: u16;
  isSignalHealthy: u16;

  /** `delay` is an index into a record's delays. */
  has(delay: i32): bool {
    return (this.given & bit(delay)) != 0;
  }

  seconds(delay: i32): f64 {
    return bytesOf(this).read<f32>(placeOf(delay));
  }
}


@inline
function placeOf(delay: i32): i32 {
  return offsetof<Corrections>() + (delay - 1) * sizeof<f32>();
}

const CORRECTIONS_BYTES: i32 = <i32>offsetof<Corrections>() + (DELAYS - 1) * sizeof<f32>();
const table = changetype<Bytes>(memory.data(CORRECTED_SATELLITES * CORRECTIONS_BYTES, 8));

export function forgetCorrections(): void {
  table.clear(CORRECTED_SATELLITES * CORRECTIONS_BYTES);
}

export function givesCorrections(message: Message): bool {
  return message != NONE && messageFirstCorrected(message) != NONE;
}

function entryOf(message: Message, prn: i32): Corrections {
  return changetype<Corrections>(table.from((messageFirstCorrected(message) + prn - 1) * CORRECTIONS_BYTES));
}

export function keepCorrections(record: Ephemeris): void {
  const corrections = entryOf(record.message, record.prn);
  corrections.toe = <u32>record.toe;
  corrections.given = <u16>record.delaysGiven;
  corrections.isSignalHealthy = u16(record.health == 0);
  for (let delay = 1; delay < DELAYS; delay++) {
    bytesOf(corrections).write<f32>(placeOf(delay), <f32>record.delaysS(delay));
  }
}

/** Null where the satellite has sent none that serve at `time`. */
export function correctionsOf(system: System, prn: i32, time: f64): Corrections | null {
  const message = systemSecondMessage(system);
  if (!givesCorrections(message)) return null;
  const corrections = entryOf(message, prn);
  return spans(message, corrections.toe, time) ? corrections : null;
}
