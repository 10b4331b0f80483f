/** A report as NMEA 0183 4.11: RMC, GGA, GST and a GBS for each excluded satellite, or one where there is none. */
import { Fix, Integrity, MAX_NAMED, Quality, Report, System } from "../abi/generated";
import {
  angleFields,
  centimetresOf,
  closeSentence,
  Letter,
  letterField,
  next,
  numberField,
  openSentence,
  putDecimal,
  putDigits,
  wholeField,
} from "./sentence";
import { utc } from "./utc";

const KNOTS_PER_M_S = 3600.0 / 1852;
const MAX_SATELLITE_COUNT = 99;
const MAX_DOP = 99.9;
/** With a longer altitude or dilution, the latter loses a decimal to keep the GGA within 82 characters. */
const SHORT_ALTITUDE_M = 9999.0;
const SHORT_DOP = 9.99;
const ALL_SIGNALS = 0;
/** By Quality: GGA's indicator, and RMC's mode. */
const INDICATORS = memory.data<u8>([0, 1, 2, 5, 4]);
const MODES = memory.data<u8>([<u8>Letter.N, <u8>Letter.A, <u8>Letter.D, <u8>Letter.F, <u8>Letter.R]);

function timeField(): void {
  wholeField(utc.minuteOfDay / 60, 2);
  putDigits(utc.minuteOfDay % 60, 2);
  putDecimal(utc.second * 100 + utc.steps, 2, 2);
}

function positionFields(fix: Fix): void {
  if (fix.quality == Quality.None) return next(4);
  angleFields(fix.latitudeDeg, 2, Letter.N, Letter.S);
  angleFields(fix.longitudeDeg, 3, Letter.E, Letter.W);
}

function motionFields(fix: Fix): void {
  if (fix.quality == Quality.None || !fix.hasVelocity) return next(2);
  const north = <f32>fix.velocityMS(0);
  const east = <f32>fix.velocityMS(1);
  numberField(sqrt<f32>(north * north + east * east) * KNOTS_PER_M_S, 3);
  const hundredths = nearest<f32>(Mathf.atan2(east, north) * <f32>(18000 / Math.PI));
  numberField((hundredths < 0 ? hundredths + 36000 : hundredths) * 0.01, 2);
}

/** Safe, unsafe, or caution: integrity is not available. */
function statusOf(integrity: Integrity): Letter {
  return integrity == Integrity.Protected ? Letter.S : integrity == Integrity.Failed ? Letter.U : Letter.C;
}

function writeRmc(fix: Fix, integrity: Integrity): void {
  const hasFix = fix.quality != Quality.None;
  openSentence(Letter.R, Letter.M, Letter.C);
  timeField();
  letterField(hasFix ? Letter.A : Letter.V);
  positionFields(fix);
  motionFields(fix);
  wholeField(utc.day * 10000 + utc.month * 100 + (utc.year % 100), 6);
  next(2);
  letterField(load<u8>(MODES + fix.quality));
  letterField(hasFix ? statusOf(integrity) : Letter.V);
  closeSentence();
}

function knownField(value: f64, decimals: i32): void {
  numberField(value > 0 ? value : NaN, decimals);
}

/** The separation takes up the altitude's rounding, so that their sum is the height to the centimetre. */
function heightFields(fix: Fix): void {
  const altitudeCm = floor((fix.heightM - fix.geoidM) * 100 + 0.5);
  const isShort = abs(altitudeCm) < SHORT_ALTITUDE_M * 100 && fix.hdop < SHORT_DOP;
  knownField(fix.hdop > MAX_DOP ? MAX_DOP : fix.hdop, isShort ? 2 : 1);
  numberField(altitudeCm * 0.01, 2);
  letterField(Letter.M);
  numberField((floor(fix.heightM * 100 + 0.5) - altitudeCm) * 0.01, 2);
  letterField(Letter.M);
}

function writeGga(fix: Fix): void {
  openSentence(Letter.G, Letter.G, Letter.A);
  timeField();
  positionFields(fix);
  wholeField(load<u8>(INDICATORS + fix.quality), 1);
  wholeField(min(fix.satellites, MAX_SATELLITE_COUNT), 2);
  if (fix.quality == Quality.None) next(5);
  else heightFields(fix);
  next(2);
  closeSentence();
}

/** The horizontal accuracy is shared equally between latitude and longitude. */
function writeGst(fix: Fix): void {
  const hasFix = fix.quality != Quality.None;
  const sigmaM = hasFix ? fix.horizontalAccuracyM * Math.SQRT1_2 : 0;
  openSentence(Letter.G, Letter.S, Letter.T);
  timeField();
  next(4);
  knownField(sigmaM, 3);
  knownField(sigmaM, 3);
  knownField(hasFix ? fix.verticalAccuracyM : 0, 3);
  closeSentence();
}

/** The expected errors in latitude, longitude and altitude are HPL, HPL and VPL. */
function writeGbs(report: Report, index: i32): void {
  const hplM = centimetresOf(report.hplM) * 0.01;
  openSentence(Letter.G, Letter.B, Letter.S);
  timeField();
  numberField(hplM, 2);
  numberField(hplM, 2);
  numberField(centimetresOf(report.vplM) * 0.01, 2);
  if (index < report.count) {
    const satellite = report.excluded(index);
    wholeField(satellite.prn, 2);
    next(3);
    wholeField(System.nmeaId(satellite.system), 1);
    wholeField(ALL_SIGNALS, 1);
  } else next(6);
  closeSentence();
}

/**
 * PX4 takes a fix as soon as it has the RMC, with whatever altitude and accuracy it heard last, so for an autopilot
 * those must come first. Readers of files want the RMC first, for its date.
 */
export function writeNmea(report: Report, isDateFirst: bool): void {
  utc.set(report.fix.time, 100, report.reception.leapSeconds);
  if (isDateFirst) writeRmc(report.fix, report.integrity);
  writeGga(report.fix);
  writeGst(report.fix);
  if (!isDateFirst) writeRmc(report.fix, report.integrity);
  for (let index = 0; index == 0 || index < min(report.count, MAX_NAMED); index++) writeGbs(report, index);
}
