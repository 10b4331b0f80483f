/**
 * Turns measurements into a geometry at one place, and bounds what that linear model leaves out. At a distance D from the
 * fix, a range is off by up to D^2 / (2 range), and by the troposphere's change with height. Whatever the satellites of a
 * constellation share of that goes into its clock.
 */
import { larger, smaller, square } from "../../math/elementary";
import { arcTangent } from "../../math/trigonometry";
import { Vector } from "../../math/views";
import { Frame, Kind, Troposphere, UserModel } from "../abi/generated";
import { request } from "../abi/memory";
import { ionosphereVarianceM2, TROPOSPHERE_SIGMA_M, userVarianceM2 } from "./error-models";
import { DEGREES_PER_RADIAN, Place } from "./geodesy";
import { integrityFit } from "./least-squares";
import { integrityWeights, satellites, sky, SkySatellite, systems } from "./sky";
import { obliquity, zenithDelayM } from "./troposphere";

const EARTH_TURN_RAD_PER_M = 7.2921151467e-5 / 299792458.0;
/** Keeps a satellite that is at the receiver itself from dividing by zero. */
const LEAST_RANGE_M = 1.0;

function sight(receiver: Place, satellite: SkySatellite): void {
  const measurement = satellite.measurement;
  const isMeasured = request.kind == Kind.Measurements;
  const satelliteX = measurement.ecefM(0);
  const satelliteY = measurement.ecefM(1);
  let x = satelliteX - receiver.xM;
  let y = satelliteY - receiver.yM;
  const z = measurement.ecefM(2) - receiver.zM;
  if (isMeasured && request.frame == Frame.Transmission) {
    // The Earth turns while the signal travels.
    const turn = EARTH_TURN_RAD_PER_M * sqrt(x * x + y * y + z * z);
    x += turn * (satelliteY - 0.5 * turn * satelliteX);
    y -= turn * (satelliteX + 0.5 * turn * satelliteY);
  }
  const rangeM = larger(sqrt(x * x + y * y + z * z), LEAST_RANGE_M);
  const perMetre = 1 / rangeM;
  const outward = receiver.cosLongitude * x + receiver.sinLongitude * y;
  satellite.east = (receiver.cosLongitude * y - receiver.sinLongitude * x) * perMetre;
  satellite.north = (receiver.cosLatitude * z - receiver.sinLatitude * outward) * perMetre;
  satellite.up = (receiver.cosLatitude * outward + receiver.sinLatitude * z) * perMetre;
  satellite.residualM = isMeasured ? measurement.pseudorangeM - rangeM : 0;
  satellite.rangeM = <f32>rangeM;
  satellite.biasIntM = measurement.biasIntM;
  satellite.varIntM2 = 1;
  satellite.varAccM2 = 1;
}

/** Fills the sky with lines of sight and residuals, equal variances and no troposphere. */
export function sightSatellites(receiver: Place): void {
  for (let k = 0; k < sky.count; k++) sight(receiver, satellites.at(k));
}

/** After `sightSatellites`: applies the troposphere above the horizon, then the mask, then the error models. */
export function applyModels(receiver: Place): void {
  const isDelayed = request.kind == Kind.Measurements && request.troposphere == Troposphere.Included;
  const zenithM = isDelayed ? zenithDelayM(receiver.latitudeDeg, receiver.heightM, request.dayOfYear) : 0;
  let visible: u32 = 0;
  for (let k = 0; k < sky.count; k++) {
    const satellite = satellites.at(k);
    if (satellite.up < 0) continue;
    const elevationDeg =
      arcTangent(satellite.up, sqrt(square(satellite.east) + square(satellite.north))) * DEGREES_PER_RADIAN;
    const slant = obliquity(satellite.up, elevationDeg);
    satellite.slant = <f32>slant;
    satellite.residualM -= zenithM * slant;
    if (elevationDeg < request.maskDeg) continue;
    const measurement = satellite.measurement;
    const model = measurement.userModel;
    let localM2 = measurement.addedVarianceM2;
    if (model != UserModel.None) {
      const userM2 = measurement.userVarianceScale * userVarianceM2(model, elevationDeg);
      localM2 += square(TROPOSPHERE_SIGMA_M * slant) + userM2 + ionosphereVarianceM2(model, elevationDeg);
    }
    satellite.varIntM2 = square(measurement.uraM) + localM2;
    satellite.varAccM2 = square(measurement.ureM) + localM2;
    visible |= 1 << k;
  }
  sky.visible = visible;
}

/** The zenith delay falls no faster than this with height, which is in the tropics at the lowest land. */
const ZENITH_DELAY_PER_M = 4.5e-4;
/** Nor by more than all of it. */
const MAX_ZENITH_DELAY_M = 3.0;

/** The most by which the curvature of the ranges moves the estimate s'y, per square metre of distance. */
export function curvatureOf(s: Vector): f64 {
  let curvaturePerM = 0.0;
  for (let c = 0; c < sky.systemCount; c++) {
    let sum = 0.0;
    for (let rest = sky.used & systems.at(c).members; rest; rest &= rest - 1) {
      sum += s[ctz(rest)] / satellites.at(ctz(rest)).rangeM;
    }
    curvaturePerM += abs(sum) / 2;
  }
  return curvaturePerM;
}

/** Raises the sky's nominal biases by what is left out within this height and distance of the fix. */
export function widenBiases(heightM: f64, distanceM: f64): void {
  const zenithM = smaller(ZENITH_DELAY_PER_M * heightM, MAX_ZENITH_DELAY_M);
  for (let c = 0; c < sky.systemCount; c++) {
    const members = sky.used & systems.at(c).members;
    let meanSlant = 0.0;
    let meanPerRange = 0.0;
    for (let rest = members; rest; rest &= rest - 1) {
      const satellite = satellites.at(ctz(rest));
      const share = integrityWeights[ctz(rest)] / integrityFit.centroid(c).weight;
      meanSlant += share * satellite.slant;
      meanPerRange += share / satellite.rangeM;
    }
    for (let rest = members; rest; rest &= rest - 1) {
      const satellite = satellites.at(ctz(rest));
      const curvatureM = (square(distanceM) / 2) * abs(1 / <f64>satellite.rangeM - meanPerRange);
      satellite.biasIntM += zenithM * abs(<f64>satellite.slant - meanSlant) + curvatureM;
    }
  }
}
