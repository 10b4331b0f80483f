/** What is assumed of a range's errors and faults, cause by cause. */
import { exceptions } from "../abi/blocks";
import {
  BROADCAST,
  PAIRS,
  pairUncorrectedBiasM,
  pairUserModel,
  pairVarianceScale,
  SATELLITES,
  Settings,
  Support,
  systemNominalAccuracyM,
} from "../abi/generated";
import { ACCURACY_ROUNDING_M } from "../navigation/record";
import { Range } from "./range";
import { hasReflections, Peak, reflectionVarianceM2 } from "./reflections";
import { Viewpoint } from "./viewpoint";

function supportOf(settings: Settings, range: Range): Support {
  for (let index = 0; index < min(exceptions().count, SATELLITES); index++) {
    const exception = exceptions().entries(index);
    if (exception.prn == range.prn && exception.system == range.system) return exception.support;
  }
  return settings.support(range.system);
}

/** The figures hold while the broadcast accuracy is nominal. Beyond it, URA is raised to that, and URE in proportion. */
function weighSatellite(support: Support, range: Range): void {
  const broadcastM = range.accuracyM;
  const uraM = support.uraM == BROADCAST ? broadcastM : support.uraM;
  const isRaised = broadcastM > systemNominalAccuracyM(range.system) + ACCURACY_ROUNDING_M && uraM < broadcastM;
  range.orbitIntM = isRaised ? broadcastM : uraM;
  if (support.ureM == BROADCAST) range.orbitAccM = broadcastM;
  else range.orbitAccM = isRaised ? (support.ureM * broadcastM) / uraM : support.ureM;
  range.nominalBiasIntM = support.biasIntM;
  range.nominalBiasAccM = support.biasAccM;
  range.pSat = support.pSat;
}

export function weigh(settings: Settings, viewpoint: Viewpoint, peak: Peak, range: Range): void {
  weighSatellite(supportOf(settings, range), range);
  const model = settings.standard * PAIRS + range.pair;
  range.noiseModel = pairUserModel(model);
  range.noiseScale = pairVarianceScale(model) * range.settling;
  range.interSignalBiasM = range.lacksCorrections ? pairUncorrectedBiasM(range.pair) : 0;
  range.reflectionM2 = 0;
  if (!hasReflections(settings.environment)) return;
  range.elevationDeg = viewpoint.elevationDeg(range, <f32>settings.maskDeg);
  range.reflectionM2 = reflectionVarianceM2(settings.environment, peak, range);
}
