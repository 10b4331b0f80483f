/** Past these checks every number is finite, and small enough that no product of them overflows. */
import { smaller, square } from "../../math/elementary";
import {
  ABI_VERSION,
  Allocation,
  AXES,
  Budget,
  Constellation,
  Convention,
  Estimator,
  Fault,
  Figure,
  Frame,
  Geometry,
  Kind,
  MAX_COLUMNS,
  MAX_CONSTELLATIONS,
  MAX_FAULTS,
  MAX_ITERATIONS,
  MAX_SATELLITES,
  Measurement,
  MIN_WORK,
  Reason,
  Troposphere,
  UserModel,
} from "./generated";
import { request, result } from "./memory";

// The texts of the reasons, in host/abi/constants.ts, quote these limits.
const MIN_VARIANCE_M2 = 1e-12;
const MAX_VARIANCE_M2 = 1e12;
const MAX_SIGMA_M = 1e5;
const MAX_BIAS_M = 1e6;
const MAX_RANGE_M = 1e9;
const MIN_ORBIT_RADIUS_M = 6.5e6;
const MAX_RADIUS_M = 1e8;
const LOS_TOLERANCE = 0.001 + 1e-12;
const MIN_SHARE = 1e-30;
const MAX_FACTOR = 1e9;
const MAX_EXPOSURE_S = 1e9;
const MIN_DURATION_S = 1e-3;
const MAX_DURATION_S = 1e12;
const MAX_COEFFICIENT: f32 = 1e6;

/** False for a NaN. */
function within(value: f64, least: f64, most: f64): bool {
  return value >= least && value <= most;
}

function isProbability(value: f64, least: f64 = 0): bool {
  return value >= least && value < 1;
}

function lengthWithin(x: f64, y: f64, z: f64, least: f64, most: f64): bool {
  return within(x * x + y * y + z * z, least * least, most * most);
}

function areColumnsFinite(first: i32, end: i32): bool {
  for (let column = first; column < end; column++) {
    for (let row = 0; row < request.satelliteCount; row++) {
      if (!isFinite(request.columns(column).rows(row))) return false;
    }
  }
  return true;
}

function isProtectable(): bool {
  const isNear = lengthWithin(request.protectM(0), request.protectM(1), request.protectM(2), 0, MAX_RADIUS_M);
  return isNear && request.convention != Convention.Paper;
}

function checkSettings(): Reason {
  if (request.abiVersion != ABI_VERSION) return Reason.AbiVersion;
  if (request.kind > Kind.Prediction) return Reason.Kind;
  if (request.convention > Convention.Tight) return Reason.Convention;
  if (request.estimator > Estimator.Baseline) return Reason.Estimator;
  const lastAllocation = request.convention == Convention.Paper ? Allocation.Joint : Allocation.Integrity;
  if (request.allocation > lastAllocation) return Reason.Allocation;
  const hasFlags = request.hasHint | request.hasProtect | request.hasStart;
  if ((request.exclusion | request.faultsGiven | hasFlags | request.wantDetail | request.wantStart) > 1)
    return Reason.Flag;
  if (request.maxIterations > MAX_ITERATIONS) return Reason.MaxIterations;
  if (request.satelliteCount > MAX_SATELLITES) return Reason.SatelliteCount;
  if (request.faultCount > (request.faultsGiven ? MAX_FAULTS : 0)) return Reason.FaultCount;
  if (request.columnCount > MAX_COLUMNS) return Reason.ColumnCount;
  if (!within(request.pNotMonitored, 0, request.faultsGiven)) return Reason.PNotMonitored;
  if (!within(request.addedHplM, 0, MAX_BIAS_M) || !within(request.addedVplM, 0, MAX_BIAS_M)) return Reason.AddedLevel;
  if (request.hasProtect && !isProtectable()) return Reason.Protect;
  if (request.maxWork != 0 && request.maxWork < <u32>MIN_WORK) return Reason.MaxWork;
  if (request.figure > (request.wantDetail ? Figure.Unmonitored : Figure.Threshold)) return Reason.Figure;
  if (request.wantStart & request.wantDetail) return Reason.WantStart;
  if (request.kind == Kind.Geometry) return Reason.None;
  if (request.hasHint) {
    const x = request.hintEcefM(0);
    if (!lengthWithin(x, request.hintEcefM(1), request.hintEcefM(2), 0, MAX_RADIUS_M)) return Reason.Hint;
  } else if (request.kind == Kind.Prediction) return Reason.Hint;
  if (!within(request.maskDeg, 0, 90)) return Reason.MaskDeg;
  if (!within(request.dayOfYear, 0, 367)) return Reason.DayOfYear;
  if (request.kind == Kind.Prediction) return Reason.None;
  if (request.frame == Frame.NotStated || request.frame > Frame.Reception) return Reason.Frame;
  const isStated = request.troposphere != Troposphere.NotStated && request.troposphere <= Troposphere.Removed;
  return isStated ? Reason.None : Reason.Troposphere;
}

function checkBudget(budget: Budget): Reason {
  if (!isProbability(budget.pHmiVert, MIN_SHARE)) return Reason.PHmiVert;
  if (!isProbability(budget.pHmiHor, MIN_SHARE)) return Reason.PHmiHor;
  if (!isProbability(budget.pFaVert, MIN_SHARE)) return Reason.PFaVert;
  if (!isProbability(budget.pFaHor, MIN_SHARE)) return Reason.PFaHor;
  if (!isProbability(budget.pThres)) return Reason.PThres;
  if (!within(budget.pEmt, 0, 1)) return Reason.PEmt;
  if (!within(budget.nEs, 1, MAX_FACTOR)) return Reason.NEs;
  if (!within(budget.exposureS, 0, MAX_EXPOSURE_S)) return Reason.ExposureS;
  if (!(budget.sigmaAccMaxVert >= 0)) return Reason.SigmaAccMaxVert;
  if (!(budget.sigmaAccMaxHor >= 0)) return Reason.SigmaAccMaxHor;
  return budget.emtMax >= 0 ? Reason.None : Reason.EmtMax;
}

function checkConstellation(constellation: Constellation): Reason {
  if (!isProbability(constellation.pConst)) return Reason.PConst;
  if (!within(constellation.durationSatS, MIN_DURATION_S, MAX_DURATION_S)) return Reason.DurationSatS;
  return within(constellation.durationConstS, MIN_DURATION_S, MAX_DURATION_S) ? Reason.None : Reason.DurationConstS;
}

function checkGeometry(satellite: Geometry): Reason {
  const east = satellite.los(0);
  if (!lengthWithin(east, satellite.los(1), satellite.los(2), 1 - LOS_TOLERANCE, 1 + LOS_TOLERANCE)) return Reason.Los;
  if (!within(satellite.varIntM2, MIN_VARIANCE_M2, MAX_VARIANCE_M2)) return Reason.VarInt;
  if (!within(satellite.varAccM2, MIN_VARIANCE_M2, MAX_VARIANCE_M2)) return Reason.VarAcc;
  return abs(satellite.residualM) <= MAX_RANGE_M ? Reason.None : Reason.Residual;
}

function checkMeasurement(satellite: Measurement): Reason {
  const x = satellite.ecefM(0);
  if (!lengthWithin(x, satellite.ecefM(1), satellite.ecefM(2), MIN_ORBIT_RADIUS_M, MAX_RADIUS_M)) {
    return Reason.SatellitePosition;
  }
  if (request.kind == Kind.Measurements && !(abs(satellite.pseudorangeM) <= MAX_RANGE_M)) return Reason.Pseudorange;
  if (!within(satellite.uraM, 0, MAX_SIGMA_M)) return Reason.Ura;
  if (!within(satellite.ureM, 0, MAX_SIGMA_M)) return Reason.Ure;
  if (satellite.userModel > UserModel.None) return Reason.UserModel;
  if (!within(satellite.userVarianceScale, 0, MAX_FACTOR)) return Reason.UserVarianceScale;
  if (!within(satellite.addedVarianceM2, 0, MAX_VARIANCE_M2)) return Reason.AddedVariance;
  if (satellite.userModel != UserModel.None) return Reason.None;
  const leastM2 = square(smaller(satellite.uraM, satellite.ureM)) + satellite.addedVarianceM2;
  return leastM2 >= MIN_VARIANCE_M2 ? Reason.None : Reason.AddedVariance;
}

function checkSatellite(index: i32): Reason {
  const satellite = request.satellites(index);
  const head = satellite.geometry;
  if (head.constellation >= MAX_CONSTELLATIONS) return Reason.Constellation;
  if (!isProbability(head.pSat)) return Reason.PSat;
  if (!within(head.biasIntM, 0, MAX_BIAS_M)) return Reason.BiasInt;
  if (!within(head.biasAccM, 0, MAX_BIAS_M)) return Reason.BiasAcc;
  for (let axis = 0; request.hasStart && axis < AXES; axis++) {
    if (!(abs(head.searchStart(axis)) <= MAX_COEFFICIENT)) return Reason.SearchStart;
  }
  return request.kind == Kind.Geometry ? checkGeometry(head) : checkMeasurement(satellite.measurement);
}

function checkFault(fault: Fault, nextColumn: i32): Reason {
  if (!within(fault.prior, 0, 1)) return Reason.Prior;
  const room = fault.columnCount > 0 ? 0 : request.satelliteCount;
  if (32 - <i32>clz(fault.satellites) > room) return Reason.FaultSatellites;
  if (fault.columnCount == 0) return Reason.None;
  const end = nextColumn + fault.columnCount;
  const isInPlace = fault.firstColumn == nextColumn && end <= request.columnCount;
  return isInPlace && areColumnsFinite(nextColumn, end) ? Reason.None : Reason.FaultMatrix;
}

/** Notes in the result which entry `reason` is about. */
export function blame(reason: Reason, index: i32): Reason {
  result.reasonIndex = index;
  return reason;
}

/** The first thing wrong with the request, if any. Duplicate satellites are found later, by sorting. */
export function validateRequest(): Reason {
  let reason = checkSettings();
  if (reason == Reason.None) reason = checkBudget(request.budget);
  if (reason != Reason.None) return reason;

  let constellationsNamed = 0;
  for (let index = 0; index < request.satelliteCount; index++) {
    reason = checkSatellite(index);
    if (reason != Reason.None) return blame(reason, index);
    constellationsNamed |= 1 << request.satellites(index).geometry.constellation;
  }
  for (let rest = constellationsNamed; rest; rest &= rest - 1) {
    reason = checkConstellation(request.constellations(ctz(rest)));
    if (reason != Reason.None) return blame(reason, ctz(rest));
  }
  for (let index = 0, nextColumn = 0; index < request.faultCount; index++) {
    reason = checkFault(request.faults(index), nextColumn);
    if (reason != Reason.None) return blame(reason, index);
    nextColumn += request.faults(index).columnCount;
  }
  return Reason.None;
}
