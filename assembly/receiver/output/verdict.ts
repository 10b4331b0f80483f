/** Judges the monitor's result against the operation. */
import { Levels, LEVELS_BYTES, Result, Status } from "../../monitor/abi/generated";
import { request, searchStart, settings } from "../abi/blocks";
import { accuracySigmas, Condition, CONDITIONS, RangeKind, SatelliteState, Verdict, Withheld } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { base } from "../epochs/base";
import { hasReflections } from "../epochs/ranging";
import { takeStart } from "../epochs/request";
import { viewpoint } from "../epochs/viewpoint";
import { doesNotFit } from "./misfit";
import { isUsable, withholds } from "./recovery";
import { instantOf, moveTime, takeClock } from "./timeline";

/** Until it is judged, and wherever it is not usable, a verdict protects nothing. */
export function voidVerdict(verdict: Verdict): void {
  const levels = verdict.levels;
  levels.vplM = levels.hplM = levels.emtM = levels.sigmaAccM = Infinity;
  verdict.status = Status.Unavailable;
  verdict.failed = (1 << CONDITIONS) - 1;
}

function settleSatellites(result: Result, verdict: Verdict): void {
  let bit: u32 = 1;
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Requested) continue;
    if (result.used & bit) satellite.state = SatelliteState.Used;
    else if (result.excluded & bit) satellite.state = SatelliteState.Excluded;
    else satellite.state = result.hasPosition ? SatelliteState.BelowMask : SatelliteState.NoFix;
    bit <<= 1;
  }
}

function valueOf(condition: Condition, levels: Levels): f64 {
  if (condition == Condition.Vpl) return levels.vplM;
  if (condition == Condition.Hpl) return levels.hplM;
  if (condition == Condition.Emt) return levels.emtM;
  // The thresholds are set from the budget, so it bounds the false alerts of every epoch that has levels.
  if (condition == Condition.FalseAlert) return settings.budget.pFaVert + settings.budget.pFaHor;
  return accuracySigmas(condition - Condition.Accuracy95) * levels.sigmaAccM;
}

/** Call it for every result, since each is evidence for those that follow. */
function reasonToWithhold(status: Status, result: Result, verdict: Verdict): Withheld {
  const isMisfit = doesNotFit(settings, verdict);
  const isRecovering = withholds(status, verdict);
  if (!isUsable(status)) return Withheld.None;
  if (isMisfit) return Withheld.Misfit;
  if (isRecovering) return Withheld.Recovering;
  const usesElevations = hasReflections(settings.environment) || verdict.kind != RangeKind.Pair;
  const hasMoved = usesElevations && viewpoint.givesElevations && !viewpoint.isNear(result);
  const hasLeftBase = verdict.kind == RangeKind.Differential && base.distanceToResultM(result) > base.distanceLimitM;
  viewpoint.follow(result);
  return hasMoved || hasLeftBase ? Withheld.Moved : Withheld.None;
}

/** Completes a void verdict by the result that answers its request. */
export function judge(result: Result, verdict: Verdict): void {
  const status = result.status <= Status.Ok ? result.status : Status.Invalid;
  takeStart(request, searchStart);
  settleSatellites(result, verdict);
  if (isUsable(status)) takeClock(request, result);
  verdict.instant = instantOf(verdict.time);
  verdict.withheld = reasonToWithhold(status, result, verdict);
  if (isUsable(status) && !moveTime(verdict.instant)) verdict.withheld = Withheld.TimeWentBack;
  if (verdict.withheld != Withheld.None) return;
  verdict.status = status;
  verdict.reason = result.reason;
  if (!isUsable(status)) return;
  bytesOf(verdict.levels).copy(bytesOf(result.levels), LEVELS_BYTES);
  verdict.failed = 0;
  for (let condition = 0; condition < CONDITIONS; condition++) {
    if (!(valueOf(condition, result.levels) <= settings.limits(condition))) verdict.failed |= 1 << condition;
  }
  verdict.isAvailable = i32(verdict.failed == 0);
}
