/** The tropospheric correction of RTCA DO-229, which the error model assumes. */
import { exp, larger, log, smaller, square } from "../../math/elementary";
import { Angle } from "../../math/trigonometry";
import { Vector } from "../../math/views";

/** Each row is five yearly means, then five seasonal swings, at 15, 30, 45, 60 and 75 degrees of latitude. */
// prettier-ignore
const CLIMATE = changetype<Vector>(memory.data<f64>([
  1013.25, 1017.25, 1015.75, 1011.75, 1013.0,   0, -3.75, -2.25, -1.75, -0.5,
  299.65, 294.15, 283.15, 272.15, 263.65,       0, 7, 11, 15, 14.5,
  26.31, 21.79, 11.66, 6.78, 4.11,              0, 8.85, 7.24, 5.36, 3.39,
  6.3e-3, 6.05e-3, 5.58e-3, 5.39e-3, 4.53e-3,   0, 0.25e-3, 0.32e-3, 0.81e-3, 0.62e-3,
  2.77, 3.15, 2.57, 1.81, 1.55,                 0, 0.33, 0.46, 0.74, 0.3,
]));

const enum Quantity {
  PressureMbar,
  TemperatureK,
  VapourMbar,
  TemperatureLapseKPerM,
  VapourLapse,
}

const BANDS = 5;
const BAND_DEG = 15.0;
const COLDEST_DAY_NORTH = 28.0;
const COLDEST_DAY_SOUTH = 211.0;
const K1 = 77.604;
const K2 = 382000.0;
const GAS_CONSTANT = 287.054;
const MEAN_GRAVITY = 9.784;
const GRAVITY = 9.80665;
/** Lower than any land. A faulty range can put the fix far deeper, where the model would run away. */
const LOWEST_HEIGHT_M = -1000.0;

const yearAngle = changetype<Angle>(memory.data(offsetof<Angle>()));

function climate(quantity: Quantity, band: f64, season: f64): f64 {
  const below = <i32>smaller(band, BANDS - 2);
  const row = CLIMATE.from(2 * BANDS * quantity + below);
  const lower = row[0] - season * row[BANDS];
  const upper = row[1] - season * row[BANDS + 1];
  return lower + (band - below) * (upper - lower);
}

/** The ellipsoidal height stands in for that above sea level, which costs up to 3 cm. */
export function zenithDelayM(latitudeDeg: f64, heightM: f64, dayOfYear: f64): f64 {
  const band = smaller(larger(abs(latitudeDeg) / BAND_DEG - 1, 0), BANDS - 1);
  const coldestDay = latitudeDeg < 0 ? COLDEST_DAY_SOUTH : COLDEST_DAY_NORTH;
  yearAngle.set((2 * Math.PI * (dayOfYear - coldestDay)) / 365.25);
  const season = yearAngle.cos;
  const temperatureK = climate(Quantity.TemperatureK, band, season);
  const lapse = climate(Quantity.TemperatureLapseKPerM, band, season);
  const cooling = 1 - (lapse * larger(heightM, LOWEST_HEIGHT_M)) / temperatureK;
  if (!(cooling > 0)) return 0;

  const vapourFactor = climate(Quantity.VapourLapse, band, season) + 1;
  const dryM = (1e-6 * K1 * GAS_CONSTANT * climate(Quantity.PressureMbar, band, season)) / MEAN_GRAVITY;
  const wetM =
    (1e-6 * K2 * GAS_CONSTANT * climate(Quantity.VapourMbar, band, season)) /
    ((MEAN_GRAVITY * vapourFactor - lapse * GAS_CONSTANT) * temperatureK);
  const power = GRAVITY / (GAS_CONSTANT * lapse);
  const logCooling = log(cooling);
  return dryM * exp(power * logCooling) + wetM * exp((vapourFactor * power - 1) * logCooling);
}

/** The slant delay per metre of zenith delay. */
@inline
export function obliquity(sinElevation: f64, elevationDeg: f64): f64 {
  const mapping = 1.001 / sqrt(0.002001 + square(sinElevation));
  return elevationDeg < 4 ? mapping * (1 + 0.015 * square(4 - elevationDeg)) : mapping;
}
