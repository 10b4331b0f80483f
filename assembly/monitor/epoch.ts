/** One epoch, from request to result. */
import { request, result } from "./abi/blocks";
import { Kind, Reason, Status } from "./abi/generated";
import { validateRequest } from "./abi/validate";
import { budgetShare, exclude } from "./exclusion/exclusion";
import { listAllInViewFaults } from "./faults/fault-list";
import { monitor, positionWithoutLevels, prepareMonitor, verdict } from "./solution/solution";
import { fixPosition, sketchGeometry } from "./position/fix";
import { loadSky, sky } from "./position/sky";
import { clearResult, reportLevels, reportPosition, reportStatus, reportTests } from "./report";

/** If it fails, the result stays as it was. */
function tryExclusion(): void {
  const excluded = exclude();
  if (!excluded) return;
  reportStatus(Status.Excluded, Reason.None);
  reportPosition(excluded);
  reportTests();
  reportLevels();
}

function monitorAllInView(): void {
  listAllInViewFaults();
  let reason = prepareMonitor(budgetShare());
  if (reason == Reason.None) reason = monitor();
  if (reason != Reason.None && reason != Reason.FaultDetected) {
    reportStatus(Status.Unavailable, reason);
    positionWithoutLevels();
    reportPosition(0);
    return;
  }
  result.testRatio = verdict.testRatio;
  reportPosition(0);
  reportTests();
  if (reason == Reason.None) {
    reportStatus(Status.Ok, reason);
    reportLevels();
    return;
  }
  reportStatus(Status.Alert, request.exclusion ? Reason.ExclusionFailed : reason);
  if (request.exclusion) tryExclusion();
}

export function solveEpoch(): void {
  clearResult();
  let reason = validateRequest();
  if (reason == Reason.None) reason = loadSky();
  if (reason != Reason.None) return reportStatus(Status.Invalid, reason);

  reason = fixPosition(sky.all);
  if (reason == Reason.None) return monitorAllInView();
  reportStatus(Status.Unavailable, reason);
  // One range can be wrong enough to leave no fix, or to put it where the satellites are below the horizon.
  if (request.exclusion && request.kind == Kind.Measurements && sketchGeometry(sky.all)) {
    listAllInViewFaults();
    tryExclusion();
  }
}
