import { Observation, SATELLITES } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";

export const SIGNAL_SET_BYTES: i32 = SATELLITES * sizeof<u32>();

/** By satellite, a bit for each signal that a stream can name. */
@unmanaged
export class SignalSet {
  clear(): void {
    bytesOf(this).clear(SIGNAL_SET_BYTES);
  }

  /** False where it had the observation's signal already. */
  add(observation: Observation): bool {
    const at = satelliteIndex(observation.system, observation.prn) * sizeof<u32>();
    const before = bytesOf(this).read<u32>(at);
    const after = before | (1 << (observation.signal - 1));
    bytesOf(this).write<u32>(at, after);
    return after != before;
  }
}
