/** Which signals an epoch already has. */
import { Observation, SATELLITES } from "../abi/generated";
import { Bytes } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";

const BYTES = SATELLITES * sizeof<u32>();
/** By satellite, a bit for each signal that a stream can name. */
const seen = changetype<Bytes>(memory.data(BYTES));

export function forgetSignals(): void {
  seen.clear(BYTES);
}

/** True the first time only. */
export function isNewSignal(observation: Observation): bool {
  const at = satelliteIndex(observation.system, observation.prn) * sizeof<u32>();
  const before = seen.read<u32>(at);
  const after = before | (1 << (observation.signal - 1));
  seen.write<u32>(at, after);
  return after != before;
}
