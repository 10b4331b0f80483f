/** One epoch, from request to result. */
import { larger } from "../math/elementary";
import { Figure, Kind, MAX_COLUMNS, MAX_FAULTS, Reason, Status } from "./abi/generated";
import { request, result, SCRATCH } from "./abi/memory";
import { validateRequest } from "./abi/validate";
import { budgetShare, exclude } from "./exclusion/exclusion";
import { listAllInViewFaults } from "./faults/fault-list";
import { FAULT_LIST_BYTES, FaultList, wantsShares } from "./faults/modes";
import { Equation } from "./levels/equation";
import { fitSatellites, fixPosition, grossErrorRatioOf, isPlausible, sketchGeometry } from "./position/fix";
import { Place } from "./position/geodesy";
import { loadSky, sky } from "./position/sky";
import {
  clearResult,
  payForReport,
  reportLevels,
  reportPosition,
  reportSatellites,
  reportStatus,
  reportTests,
} from "./report";
import { monitor, positionWithoutLevels, prepareMonitor } from "./solution/monitor";
import { Solution, SOLUTION_BYTES } from "./solution/solution";
import { closeAccount, isOutOfWork, openAccount, pay, planWork, spentWork } from "./work/account";
import { FIX, READ_COLUMNS, READ_REQUEST } from "./work/costs";

/** Where the lines of sight and the residuals are taken. */
const receiver = changetype<Place>(memory.data(offsetof<Place>()));
const list = changetype<FaultList>(memory.data(FAULT_LIST_BYTES));
const equation = changetype<Equation>(SCRATCH);
const solution = changetype<Solution>(memory.data(SOLUTION_BYTES));

/** If it fails, the result stays as it was. */
function tryExclusion(): void {
  const excluded = exclude(receiver, list, equation, solution);
  if (!excluded || !payForReport(list)) return;
  reportStatus(Status.Excluded, Reason.None);
  reportPosition(receiver, list, solution, excluded);
  reportTests(list, equation, solution);
  reportLevels(solution);
}

/** `grossErrorRatio` is above 1 where a range is grossly at odds with the fix. */
function monitorAllInView(grossErrorRatio: f64): void {
  const rho = budgetShare(0);
  listAllInViewFaults(rho, list);
  solution.hasStart = request.hasStart != 0;
  let reason = prepareMonitor(list, rho, solution);
  if (reason == Reason.None) reason = monitor(receiver, list, equation, solution);
  if (!payForReport(list)) {
    reason = Reason.OutOfWork;
    list.pNotMonitored = 1;
  }
  if (request.wantStart && (reason == Reason.None || reason == Reason.FaultDetected))
    reportSatellites(solution, sky.used);
  if (reason == Reason.None && grossErrorRatio > 1) reason = Reason.FaultDetected;
  if (reason == Reason.None && !isPlausible(receiver)) reason = Reason.ImplausiblePosition;
  if (reason != Reason.None && reason != Reason.FaultDetected) {
    reportStatus(Status.Unavailable, reason);
    positionWithoutLevels(solution);
    reportPosition(receiver, list, solution, 0);
    return;
  }
  result.testRatio = reason == Reason.None ? solution.testRatio : larger(solution.testRatio, grossErrorRatio);
  reportPosition(receiver, list, solution, 0);
  reportTests(list, equation, solution);
  if (reason == Reason.FaultDetected) {
    reportStatus(Status.Alert, request.exclusion ? Reason.ExclusionFailed : reason);
    return;
  }
  reportStatus(Status.Ok, reason);
  reportLevels(solution);
}

/** `fixReason` is why all in view gave no fix, if they did not. It leaves a fit by which to rank the candidates. */
function needsExclusion(fixReason: Reason, grossErrorRatio: f64): bool {
  // One range can be wrong enough to leave no fix, or to put it where the mask hides that range or many sound ones.
  const isLost = request.kind == Kind.Measurements && (fixReason != Reason.None || !isPlausible(receiver));
  if (isLost) sketchGeometry(receiver);
  if (isLost || grossErrorRatio > 1) return pay(FIX) && fitSatellites(sky.all) == Reason.None;
  return result.status == Status.Alert;
}

function monitorSky(): void {
  const reason = fixPosition(sky.all, receiver);
  const grossErrorRatio = reason == Reason.None ? grossErrorRatioOf(sky.all) : 0;
  if (reason == Reason.None) monitorAllInView(grossErrorRatio);
  else reportStatus(Status.Unavailable, reason);
  // The other figures are those of all in view.
  const mayExclude = request.exclusion && (request.figure == Figure.Threshold || wantsShares());
  if (mayExclude && needsExclusion(reason, grossErrorRatio)) tryExclusion();
}

/** Turns the request block into the result block, and returns the result's status. */
export function solve(): i32 {
  const work = openAccount();
  // The least limit covers these two, whatever the request holds.
  pay(READ_REQUEST, min<i32>(request.faultCount, MAX_FAULTS));
  pay(READ_COLUMNS, min<i32>(request.columnCount, MAX_COLUMNS));
  clearResult();
  let reason = validateRequest();
  if (reason == Reason.None) reason = loadSky();
  if (reason != Reason.None) reportStatus(Status.Invalid, reason);
  else {
    planWork(work - spentWork());
    monitorSky();
    // An alert stays one, though its exclusion could not be paid for.
    if (isOutOfWork()) result.reason = <u8>Reason.OutOfWork;
  }
  result.work = closeAccount();
  return result.status;
}
