/** What is assumed of a satellite's errors and faults. */
import { Measurement } from "../../monitor/abi/generated";
import { exceptions, settings } from "../abi/blocks";
import { BROADCAST, nominalAccuracyM, SATELLITES, Support, System } from "../abi/generated";
import { ACCURACY_ROUNDING_M } from "../navigation/record";

export function supportOf(system: System, prn: i32): Support {
  for (let index = 0; index < min(exceptions().count, SATELLITES); index++) {
    const exception = exceptions().entries(index);
    if (exception.prn == prn && exception.system == system) return exception.support;
  }
  return settings.support(system);
}

/** The figures hold while the broadcast accuracy is nominal. Beyond it, URA is raised to that, and URE in proportion. */
export function writeSupport(support: Support, system: System, broadcastM: f64, measurement: Measurement): void {
  const uraM = support.uraM == BROADCAST ? broadcastM : support.uraM;
  const isRaised = broadcastM > nominalAccuracyM(system) + ACCURACY_ROUNDING_M && uraM < broadcastM;
  measurement.uraM = isRaised ? broadcastM : uraM;
  if (support.ureM == BROADCAST) measurement.ureM = broadcastM;
  else measurement.ureM = isRaised ? (support.ureM * broadcastM) / uraM : support.ureM;
  measurement.pSat = support.pSat;
  measurement.biasIntM = support.biasIntM;
  measurement.biasAccM = support.biasAccM;
}
