/** Checks the settings that the front end itself reads. The monitor checks the rest, in each request. */
import { Vector } from "../math/views";
import { isSatellite } from "./base/satellites";
import { isTime } from "./base/time";
import {
  ABI_VERSION,
  BROADCAST,
  Environment,
  ENVIRONMENT_BYTES,
  Exceptions,
  Protocol,
  SATELLITES,
  Settings,
  SignalChoice,
  Standard,
  Support,
  SYSTEMS,
} from "./abi/generated";

const MAX_ENVIRONMENT_FIGURE = 1000;
const MIN_ENVIRONMENT_SCALE = 0.1;

function isSigma(sigmaM: f64): bool {
  return sigmaM > 0 || sigmaM == BROADCAST;
}

/** A negative bias would pass the monitor once it was widened. */
function isSupport(support: Support): bool {
  return isSigma(support.uraM) && isSigma(support.ureM) && support.biasIntM >= 0;
}

function isWithin(value: f64, least: f64, most: f64): bool {
  return value >= least && value <= most;
}

/** One that was never filled in is all zeros, and is refused. Only the two limits may be infinite. */
function isEnvironment(environment: Environment): bool {
  const figures = changetype<Vector>(environment);
  for (let index = 0; index < ENVIRONMENT_BYTES / <i32>sizeof<f64>() - 2; index++) {
    if (!isWithin(figures[index], 0, MAX_ENVIRONMENT_FIGURE)) return false;
  }
  const leastDivisor = min(
    min(min(environment.weakElevationDeg, environment.kneeS), environment.weakDecadeDb),
    min(min(environment.freshElevationDeg, environment.freshS), environment.freshDecadeDb),
  );
  return leastDivisor >= MIN_ENVIRONMENT_SCALE && environment.maxPairGapM > 0 && environment.maxDopplerGapM > 0;
}

/** Cheap enough for every call, so a block that changes after the start cannot lead outside a table. */
export function hasKnownChoices(settings: Settings): bool {
  return (
    settings.abiVersion == <u32>ABI_VERSION &&
    settings.protocol <= Protocol.Rtcm &&
    settings.signals <= SignalChoice.L1 &&
    settings.standard <= Standard.Add42 &&
    (settings.approximateTime == 0 || isTime(settings.approximateTime))
  );
}

export function areValid(settings: Settings, exceptions: Exceptions): bool {
  if (!hasKnownChoices(settings) || !(settings.minCn0DbHz >= 0) || !(settings.baseErrorM >= 0)) return false;
  if (settings.systems != 0 && !isEnvironment(settings.environment)) return false;
  if (settings.systems >= 1 << SYSTEMS || exceptions.count > SATELLITES) return false;
  for (let system = 0; system < SYSTEMS; system++) {
    if (settings.systems & (1 << system) && !isSupport(settings.support(system))) return false;
  }
  for (let index = 0; index < exceptions.count; index++) {
    const exception = exceptions.entries(index);
    if (!isSatellite(exception.system, exception.prn) || !isSupport(exception.support)) return false;
  }
  return true;
}
