/** Group delays, and what a message with no orbit adds: inter-signal corrections, and the health of a provisional signal. */
import { SingleVector } from "../../math/views";
import { CORRECTED_SATELLITES, Delay, DELAYS, Ephemeris, Message, NONE, ROLES, Signal, System } from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { NavigationRecord, spans } from "./record";

/** Behind its fields it has a record's delays, from the second on. */
@unmanaged
export class Corrections {
  /** 0 until a record has come. */
  toe: u32;
  given: u16;
  isSignalHealthy: u16;

  /** By their index among a record's delays. */
  get delaysS(): SingleVector {
    return changetype<SingleVector>(bytesOf(this).from(offsetof<Corrections>())).from(-1);
  }
}

const CORRECTIONS_BYTES: i32 = <i32>offsetof<Corrections>() + (DELAYS - 1) * sizeof<f32>();
const table = changetype<Bytes>(memory.data(CORRECTED_SATELLITES * CORRECTIONS_BYTES, 8));

export function forgetCorrections(): void {
  table.clear(CORRECTED_SATELLITES * CORRECTIONS_BYTES);
}

export function givesCorrections(message: Message): bool {
  return message != NONE && Message.firstCorrected(message) != NONE;
}

function entryOf(message: Message, prn: i32): Corrections {
  return changetype<Corrections>(table.from((Message.firstCorrected(message) + prn - 1) * CORRECTIONS_BYTES));
}

export function keepCorrections(record: Ephemeris): void {
  const corrections = entryOf(record.message, record.prn);
  corrections.toe = <u32>record.toe;
  corrections.given = <u16>record.delaysGiven;
  corrections.isSignalHealthy = u16(record.health == 0);
  for (let delay = 1; delay < DELAYS; delay++) corrections.delaysS[delay] = <f32>record.delaysS(delay);
}

/** Null where the satellite has sent none that serve at `time`. */
export function correctionsOf(system: System, prn: i32, time: f64): Corrections | null {
  const message = System.secondMessage(system);
  if (!givesCorrections(message)) return null;
  const corrections = entryOf(message, prn);
  return spans(message, corrections.toe, time) ? corrections : null;
}

/** Whether the signal has an inter-signal correction that is not known. `signal` is its entry in the tables. */
export function lacksCorrection(signal: i32, corrections: Corrections | null): bool {
  const correction = Signal.correction(signal);
  return correction != NONE && !(corrections && corrections.given & bit(correction));
}

/** How much later a signal leaves the satellite than the one that the broadcast clock refers to. */
export function groupDelayS(signal: i32, record: NavigationRecord, corrections: Corrections | null): f64 {
  const correction = Signal.correction(signal);
  if (correction != NONE && corrections && corrections.given & bit(correction)) {
    return <f64>record.firstDelayS - corrections.delaysS[correction];
  }
  const row = record.message * ROLES + Signal.role(signal);
  return Delay.firstFactor(row) * record.firstDelayS + Delay.secondFactor(row) * record.secondDelayS;
}
