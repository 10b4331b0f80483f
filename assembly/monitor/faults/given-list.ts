/** The caller's own fault list, less what has no solution and what the work limit cannot pay for. */
import { request } from "../abi/blocks";
import { fromRequestOrder, sky } from "../position/sky";
import { pay } from "../work/account";
import { GIVEN_FAULT, LIST_PASS } from "../work/costs";
import { isTooLong, mostUnmonitored } from "../work/plan";
import { notePassedOver } from "./figures";
import { FaultList, FIRST_FAULT } from "./modes";
import { hasSolution } from "./subsets";

/** The least likely faults go first, by bands of this ratio. Sorting them would cost more than it saves. */
const BAND_RATIO = 8.0;
const BANDS = 6;
const LOWEST_BAND_SHARE = 1 / 32768.0;

/** A mode that is given up is left empty. */
function thin(list: FaultList): void {
  const pMost = mostUnmonitored();
  let count = list.count;
  let pBand = LOWEST_BAND_SHARE * pMost;
  for (let band = 0; band < BANDS && isTooLong(count) && pay(LIST_PASS, list.count); band++) {
    for (let i = list.count - 1; i >= FIRST_FAULT; i--) {
      const mode = list.at(i);
      if (mode.prior > pBand || !(mode.satellites | mode.columnCount)) continue;
      if (list.pNotMonitored + mode.prior > pMost || !isTooLong(count)) continue;
      list.pNotMonitored += mode.prior;
      mode.set(0, 0, false);
      count--;
    }
    pBand *= BAND_RATIO;
  }
}

/** The list starts empty. */
export function listGivenFaults(list: FaultList): void {
  if (!pay(LIST_PASS, request.faultCount)) return;
  list.pNotMonitored = request.pNotMonitored;
  for (let i = 0; i < request.faultCount; i++) {
    const fault = request.faults(i);
    const mode = list.add(fault.satellites, fault.prior, fault.prior >= request.budget.pEmt);
    mode.firstColumn = fault.columnCount ? <u8>fault.firstColumn : 0;
    mode.columnCount = <u8>fault.columnCount;
  }
  thin(list);
  let kept = FIRST_FAULT;
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const mode = list.at(i);
    if (!pay(GIVEN_FAULT, sky.inOrder ? 0 : popcnt(mode.satellites))) break;
    mode.satellites = fromRequestOrder(mode.satellites) & sky.used;
    // A fault of satellites that are not used is covered by the fault-free term.
    if (!mode.satellites && !mode.columnCount) continue;
    if (hasSolution(mode)) list.at(kept++).copy(mode);
    else {
      list.pNotMonitored += mode.prior;
      notePassedOver(mode);
    }
  }
  list.count = kept;
}
