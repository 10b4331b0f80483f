/** What is assumed of a range's errors and faults, cause by cause. */
import { UserModel } from "../../monitor/abi/generated";
import { userVarianceM2 } from "../../monitor/position/error-models";
import { exceptions } from "../abi/blocks";
import {
  BROADCAST,
  PAIRS,
  pairUncorrectedBiasM,
  pairUserModel,
  pairVarianceScale,
  RangeKind,
  SATELLITES,
  Settings,
  Support,
  systemNominalAccuracyM,
} from "../abi/generated";
import { ACCURACY_ROUNDING_M } from "../navigation/record";
import { Range } from "./range";
import { reflectionVarianceM2 } from "./reflections";

/** What is left of the signal's own shape, which two receivers see differently. */
const DIFFERENTIAL_BIAS_M = 0.1;
/** Above the largest inter-signal correction of a first frequency that has been heard, which is 0.61 m. */
const UNCORRECTED_FIRST_BIAS_M = 0.75;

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

/** For a range that has its elevation. The ionosphere and the base then add their own. */
export function weigh(settings: Settings, peakDbHz: f32, range: Range): void {
  weighSatellite(supportOf(settings, range), range);
  range.reflectionM2 = reflectionVarianceM2(settings.environment, peakDbHz, range);
  range.noiseM2 = range.ionosphereM2 = range.baseM2 = 0;
  range.noiseModel = UserModel.Airborne;
  range.noiseScale = range.settling;
  range.interSignalBiasM = range.lacksCorrections ? UNCORRECTED_FIRST_BIAS_M : 0;
  if (range.kind == RangeKind.Pair) {
    const model = settings.standard * PAIRS + range.pair;
    range.noiseModel = pairUserModel(model);
    range.noiseScale *= pairVarianceScale(model);
    range.interSignalBiasM = range.lacksCorrections ? pairUncorrectedBiasM(range.pair) : 0;
  } else if (range.kind == RangeKind.Differential) {
    range.noiseModel = UserModel.None;
    range.noiseM2 = <f32>(range.settling * userVarianceM2(UserModel.Airborne, range.elevationDeg));
    range.orbitIntM = range.orbitAccM = range.nominalBiasAccM = range.interSignalBiasM = 0;
    range.nominalBiasIntM = DIFFERENTIAL_BIAS_M;
  }
}
