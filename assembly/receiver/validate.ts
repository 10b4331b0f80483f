/** Checks the settings that the front end itself reads. The monitor checks the rest, in each request. */
import { isSatellite } from "./base/satellites";
import { isTime } from "./base/time";
import {
  ABI_VERSION,
  BROADCAST,
  Exceptions,
  Protocol,
  SATELLITES,
  Settings,
  SignalChoice,
  Standard,
  Support,
  SYSTEMS,
} from "./abi/generated";

function isSigma(sigmaM: f64): bool {
  return sigmaM > 0 || sigmaM == BROADCAST;
}

/** A negative bias would pass the monitor once it was widened. */
function isSupport(support: Support): bool {
  return isSigma(support.uraM) && isSigma(support.ureM) && support.biasIntM >= 0;
}

/** Cheap enough for every call, so a block that changes after the start cannot lead outside a table. */
export function hasKnownChoices(settings: Settings): bool {
  return (
    settings.abiVersion == <u32>ABI_VERSION &&
    settings.protocol <= Protocol.Rtcm &&
    settings.signals <= SignalChoice.L1l2 &&
    settings.standard <= Standard.Add42 &&
    (settings.approximateTime == 0 || isTime(settings.approximateTime))
  );
}

export function areValid(settings: Settings, exceptions: Exceptions): bool {
  if (!hasKnownChoices(settings) || !(settings.minCn0DbHz >= 0)) return false;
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
