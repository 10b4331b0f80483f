/** One epoch, from request to result. */
import { larger } from "../math/elementary";
import { request, result } from "./abi/blocks";
import { Kind, Reason, Status } from "./abi/generated";
import { SCRATCH } from "./abi/scratch";
import { validateRequest } from "./abi/validate";
import { budgetShare, exclude } from "./exclusion/exclusion";
import { listAllInViewFaults } from "./faults/fault-list";
import { FAULT_LIST_BYTES, FaultList } from "./faults/modes";
import { Equation } from "./levels/equation";
import { fitSatellites, fixPosition, sketchGeometry } from "./position/fix";
import { Place } from "./position/geodesy";
import { contradictionOf, isPlausible } from "./position/plausibility";
import { loadSky, sky } from "./position/sky";
import { clearResult, reportLevels, reportPosition, reportStatus, reportTests } from "./report";
import { monitor, positionWithoutLevels, prepareMonitor } from "./solution/monitor";
import { Solution, SOLUTION_BYTES } from "./solution/solution";

/** Where the lines of sight and the residuals are taken. */
const receiver = changetype<Place>(memory.data(offsetof<Place>()));
const list = changetype<FaultList>(memory.data(FAULT_LIST_BYTES));
const equation = changetype<Equation>(SCRATCH);
const solution = changetype<Solution>(memory.data(SOLUTION_BYTES));

/** If it fails, the result stays as it was. */
function tryExclusion(): void {
  const excluded = exclude(receiver, list, equation, solution);
  if (!excluded) return;
  reportStatus(Status.Excluded, Reason.None);
  reportPosition(receiver, list, solution, excluded);
  reportTests(list, equation, solution);
  reportLevels(solution);
}

/** `contradiction` is above 1 where a range is grossly at odds with the fix. */
function monitorAllInView(contradiction: f64): void {
  listAllInViewFaults(list);
  let reason = prepareMonitor(list, budgetShare(0), solution);
  if (reason == Reason.None) reason = monitor(receiver, list, equation, solution);
  if (reason == Reason.None && contradiction > 1) reason = Reason.FaultDetected;
  if (reason == Reason.None && !isPlausible(receiver)) reason = Reason.ImplausiblePosition;
  if (reason != Reason.None && reason != Reason.FaultDetected) {
    reportStatus(Status.Unavailable, reason);
    positionWithoutLevels(solution);
    reportPosition(receiver, list, solution, 0);
    return;
  }
  result.testRatio = reason == Reason.None ? solution.testRatio : larger(solution.testRatio, contradiction);
  reportPosition(receiver, list, solution, 0);
  reportTests(list, equation, solution);
  if (reason == Reason.FaultDetected) {
    reportStatus(Status.Alert, request.exclusion ? Reason.ExclusionFailed : reason);
    return;
  }
  reportStatus(Status.Ok, reason);
  reportLevels(solution);
}

export function solveEpoch(): void {
  clearResult();
  let reason = validateRequest();
  if (reason == Reason.None) reason = loadSky();
  if (reason != Reason.None) return reportStatus(Status.Invalid, reason);

  reason = fixPosition(sky.all, receiver);
  const contradiction = reason == Reason.None ? contradictionOf(sky.all) : 0;
  if (reason == Reason.None) monitorAllInView(contradiction);
  else reportStatus(Status.Unavailable, reason);
  if (!request.exclusion) return;

  // One range can be wrong enough to leave no fix, or to put it where the mask hides that range or many sound ones.
  const isLost = request.kind == Kind.Measurements && (reason != Reason.None || !isPlausible(receiver));
  if (isLost) sketchGeometry(receiver);
  const isGross = isLost || contradiction > 1;
  if (isGross ? fitSatellites(sky.all) == Reason.None : result.status == Status.Alert) tryExclusion();
}
