/** Places a range's satellite, and takes its clock and its group delays off the range. */
import { RangeKind } from "../abi/generated";
import { SPEED_OF_LIGHT_M_S } from "../base/physics";
import { ionosphereFree } from "../base/signals";
import { groupDelayS, lacksCorrection } from "../navigation/group-delay";
import { locate } from "../navigation/orbit";
import { NavigationRecord } from "../navigation/record";
import { Range } from "./range";

/** No message has room for a clock correction of more than 1/16 s. */
const MAX_CLOCK_S = 0.1;
/** From below the perigee of eccentric satellites to above the geosynchronous ones. */
const MIN_ORBIT_RADIUS_M = 2e7;
const MAX_ORBIT_RADIUS_M = 5e7;

/** False where the record gives no orbit. */
export function correct(record: NavigationRecord, range: Range): bool {
  if (!locate(record, range.time, range.codeM, range)) return false;
  const corrections = range.corrections;
  const firstS = groupDelayS(range.firstSignal, record, corrections);
  const isPair = range.kind == RangeKind.Pair;
  range.clockS -= isPair
    ? ionosphereFree(range.pair, firstS, groupDelayS(range.secondSignal, record, corrections))
    : firstS;
  range.codeM += SPEED_OF_LIGHT_M_S * range.clockS;
  range.lacksCorrections =
    lacksCorrection(range.firstSignal, corrections) || lacksCorrection(range.secondSignal, corrections);
  const squareM2 = range.xM * range.xM + range.yM * range.yM + range.zM * range.zM;
  const isInOrbit =
    squareM2 >= MIN_ORBIT_RADIUS_M * MIN_ORBIT_RADIUS_M && squareM2 <= MAX_ORBIT_RADIUS_M * MAX_ORBIT_RADIUS_M;
  return isInOrbit && abs(range.clockS) <= MAX_CLOCK_S;
}
