/** How much later a signal leaves the satellite than the one that the broadcast clock refers to. */
import { delayFirstFactor, delaySecondFactor, NONE, ROLES, signalCorrection, signalRole } from "../abi/generated";
import { Corrections } from "./corrections";
import { NavigationRecord } from "./record";

/** Whether the signal has an inter-signal correction that is not known. `signal` is its entry in the tables. */
export function lacksCorrection(signal: i32, corrections: Corrections | null): bool {
  return signalCorrection(signal) != NONE && !(corrections && corrections.has(signalCorrection(signal)));
}

export function groupDelayS(signal: i32, record: NavigationRecord, corrections: Corrections | null): f64 {
  const correction = signalCorrection(signal);
  if (correction != NONE && corrections && corrections.has(correction)) {
    return <f64>record.firstDelayS - corrections.seconds(correction);
  }
  const row = record.message * ROLES + signalRole(signal);
  return delayFirstFactor(row) * record.firstDelayS + delaySecondFactor(row) * record.secondDelayS;
}
