/** The guard: which position an epoch's request protects, and whether its report passes that position on. */
import { Convention, Estimator, MIN_WORK, Request, Result, Status } from "../../monitor/abi/generated";
import { decoding, guard, output } from "../abi/blocks";
import {
  FixCause,
  DEFAULT_HAL_M,
  DEFAULT_VAL_M,
  Fix,
  FIX_BYTES,
  Guard,
  Integrity,
  MAX_AGE_MS,
  MAX_NAMED,
  NoteCode,
  OutputFormat,
  Position,
  Quality,
  RECEPTION_BYTES,
  Report,
  REPORT_BYTES,
  SAME_INSTANT_MS,
  SatelliteState,
  Threat,
  Verdict,
  Withheld,
  WORK_PER_S,
} from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { isTime } from "../base/time";
import { note } from "../decode/notes";
import { forgetAges, isUntimely, noteRequest } from "./age";
import { dilute } from "./dilution";
import { Geoid } from "./geoid/geoid";
import { startMavlink, writeMavlink } from "./mavlink";
import { writeNmea } from "./nmea";
import { isOnTheMap, Place } from "./place";
import { isUsable } from "./recovery";
import { isBehind } from "./timeline";

/** The most that the messages' digits move a position. */
const ROUNDING_M = 0.01;
/** In UBX, a frame's position is taken for the fix's if it is this near along each axis. */
export const SAME_POSITION_M = 0.05;
/** That along all three, with the 14 mm that the extra digits of a precise frame can add to each. */
const UBX_ROUNDING_M = 0.12;

/** Of the times in NAV-PVT and in the messages. */
const TIME_STEP_S = 0.001;

/** The fix of the open request. It is a copy, so that what is passed on is what the level was found for. */
const asked = changetype<Fix>(memory.data(FIX_BYTES, 8));
const place = changetype<Place>(memory.data(offsetof<Place>(), 8));
const geoid = changetype<Geoid>(memory.data(offsetof<Geoid>(), 8));
let isAskedLate = false;

/** The paper's convention is not for flying. */
export function isGuardValid(guard: Guard, convention: Convention): bool {
  if (guard.output > OutputFormat.Ubx || guard.position > Position.Receiver || guard.reportOnly > 1) return false;
  if (guard.output == OutputFormat.Mavlink && (guard.systemId == 0 || guard.componentId == 0)) return false;
  if (guard.output == OutputFormat.Ubx && guard.position != Position.Receiver) return false;
  if (guard.output == OutputFormat.None) return true;
  return convention != Convention.Paper && guard.halM >= 0 && guard.valM >= 0 && guard.rateHz >= 0;
}

export function startGuard(): void {
  if (guard.halM == 0) guard.halM = DEFAULT_HAL_M;
  if (guard.valM == 0) guard.valM = DEFAULT_VAL_M;
  output.count = 0;
  forgetAges();
  startMavlink();
}

function workAt(rateHz: f64): u32 {
  const work = <f64>WORK_PER_S / rateHz;
  return work > MIN_WORK ? (work < u32.MAX_VALUE ? <u32>work : u32.MAX_VALUE) : MIN_WORK;
}

/** Completes the request. `fix` is read only for the receiver's position. */
export function ask(fix: Fix, isLate: bool, request: Request): void {
  isAskedLate = isLate;
  noteRequest();
  bytesOf(asked).clear(FIX_BYTES);
  if (request.maxWork == 0 && guard.rateHz > 0) request.maxWork = workAt(guard.rateHz);
  if (guard.position != Position.Receiver) return;
  // Own levels are the same under either estimator, and a guard has no use for the optimiser's position.
  if (guard.output != OutputFormat.None) request.estimator = Estimator.Baseline;
  if (!isTime(fix.time)) return;
  bytesOf(asked).copy(bytesOf(fix), FIX_BYTES);
  if (asked.quality > Quality.RtkFixed || !isOnTheMap(asked)) asked.quality = Quality.None;
  if (asked.quality == Quality.None) return;
  place.moveTo(asked);
  request.hasProtect = 1;
  request.setProtectM(0, place.xM);
  request.setProtectM(1, place.yM);
  request.setProtectM(2, place.zM);
}

export function diluteReport(request: Request, report: Report): void {
  place.moveTo(report.fix);
  dilute(request, report.used, place, report.fix);
}

/** A level of 0 is that of a result that was never filled in. */
function isLevel(levelM: f64): bool {
  return levelM > 0 && levelM < Infinity;
}

/** Autopilots fly the altitude above sea level, so all that the fix's sea level may be off joins the VPL. */
function takeLevels(hplM: f64, vplM: f64, report: Report): void {
  if (!isLevel(hplM) || !isLevel(vplM)) return;
  geoid.moveTo(report.fix);
  const roundingM = guard.output == OutputFormat.Ubx ? UBX_ROUNDING_M : ROUNDING_M;
  report.hplM = hplM + roundingM;
  report.vplM = vplM + roundingM + geoid.worstErrorM(report.fix.geoidM);
}

function takeMonitorPosition(request: Request, result: Result, report: Report): void {
  const fix = report.fix;
  fix.satellites = popcnt(result.used);
  fix.latitudeDeg = result.latitudeDeg;
  fix.longitudeDeg = result.longitudeDeg;
  fix.heightM = result.heightM;
  if (!result.hasPosition || !isOnTheMap(fix)) return;
  fix.quality = Quality.Single;
  geoid.moveTo(fix);
  fix.geoidM = geoid.heightM;
  report.used = result.used;
  takeLevels(result.levels.hplM, result.levels.vplM, report);
  if (isFinite(result.levels.sigmaAccM)) fix.verticalAccuracyM = result.levels.sigmaAccM;
  diluteReport(request, report);
}

function nameExcluded(verdict: Verdict, report: Report): void {
  for (let index = 0; index < verdict.count && report.count < MAX_NAMED; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Excluded) continue;
    const named = report.excluded(report.count++);
    named.system = satellite.system;
    named.prn = satellite.prn;
  }
}

function integrityOf(status: Status, report: Report): Integrity {
  if (status == Status.Alert) return Integrity.Failed;
  if (!isUsable(status) || !isLevel(report.hplM) || !isLevel(report.vplM)) return Integrity.Unknown;
  return report.hplM <= guard.halM && report.vplM <= guard.valM ? Integrity.Protected : Integrity.Failed;
}

function causeOf(isStale: bool, verdict: Verdict, report: Report): FixCause {
  const isAfterFault = verdict.withheld == Withheld.Misfit || verdict.withheld == Withheld.Recovering;
  if (verdict.reception.spoofing == Threat.Detected) return FixCause.Spoofing;
  if (verdict.status == Status.Alert || isAfterFault) return FixCause.Fault;
  if (guard.position == Position.Receiver && asked.quality == Quality.None) return FixCause.NoFix;
  if (isStale) return FixCause.Late;
  if (report.integrity == Integrity.Unknown) return FixCause.NoLevel;
  return report.integrity == Integrity.Failed ? FixCause.Limits : FixCause.None;
}

/** Gives the fix the epoch's instant, unless it has a time of its own that is near enough. Without a clock, that is rough. */
function dateFix(hasClock: bool, instant: f64, fix: Fix): void {
  const nearMs = hasClock ? SAME_INSTANT_MS + 0.5 : <f64>MAX_AGE_MS;
  if (fix.time > 0 && abs(fix.time - instant) <= nearMs / 1000) return;
  if (hasClock && fix.quality != Quality.None) note(decoding, NoteCode.FixOfAnotherInstant);
  fix.time = instant;
  fix.quality = Quality.None;
}

/** The levels are about the position at the ranges' instant, and the fix goes out as that of its own time. */
function addWayTravelled(instant: f64, report: Report): void {
  const fix = report.fix;
  const apartS = abs(fix.time - instant);
  if (!fix.hasVelocity || apartS < TIME_STEP_S) return;
  report.hplM += apartS * sqrt(fix.velocityMS(0) * fix.velocityMS(0) + fix.velocityMS(1) * fix.velocityMS(1));
  report.vplM += apartS * abs(fix.velocityMS(2));
}

/** Once the verdict is complete. */
export function decide(request: Request, result: Result, verdict: Verdict, report: Report): void {
  const hasClock = isUsable(result.status);
  const wentBack = hasClock ? verdict.withheld == Withheld.TimeWentBack : isBehind(verdict.instant);
  const isStale = isUntimely(hasClock) || isAskedLate || wentBack;
  const isAlert = verdict.status == Status.Alert || verdict.reception.spoofing == Threat.Detected;
  const status = isAlert ? Status.Alert : isStale ? Status.Unavailable : verdict.status;
  dateFix(hasClock, verdict.instant, asked);
  bytesOf(report).clear(REPORT_BYTES);
  bytesOf(report.fix).copy(bytesOf(asked), FIX_BYTES);
  if (guard.position == Position.Monitor) takeMonitorPosition(request, result, report);
  else if (asked.quality != Quality.None) takeLevels(result.ownHplM, result.ownVplM, report);
  addWayTravelled(verdict.instant, report);
  bytesOf(report.reception).copy(bytesOf(verdict.reception), RECEPTION_BYTES);
  report.integrity = integrityOf(status, report);
  report.cause = causeOf(isStale, verdict, report);
  if (report.integrity == Integrity.Unknown || status == Status.Alert) report.hplM = report.vplM = Infinity;
  if (isStale || (report.integrity != Integrity.Protected && !guard.reportOnly)) report.fix.quality = Quality.None;
  nameExcluded(verdict, report);
}

/** False for a report that cannot be written. */
export function writeReport(report: Report): bool {
  const fix = report.fix;
  output.count = 0;
  if (!isTime(fix.time) || fix.quality > Quality.RtkFixed) return false;
  if (fix.quality != Quality.None && !isOnTheMap(fix)) return false;
  if (guard.output == OutputFormat.Nmea) writeNmea(report, guard.position == Position.Monitor);
  if (guard.output == OutputFormat.Mavlink) writeMavlink(report);
  return true;
}
