/** A forward model, written apart from the core: from a true position to the pseudoranges that a receiver would hand in. */
import { ecefOf } from "../../../host/gnss/geodesy.js";
import { lineOfSight } from "../../reference/geometry.js";
import { dot, plus } from "../../reference/numerics.js";
import type { MeasurementRequest } from "../../../host/core/index.js";
import type { Dice } from "./fuzz.js";

const RADIANS = Math.PI / 180;
const LIGHT_M_S = 299_792_458;
const EARTH_RAD_S = 7.2921151467e-5;
const ORBIT_RADIUS_M = { G: 26_560e3, E: 29_600e3 };
const L1_L5_GAIN = 6.699455;

/** RTCA DO-229, appendix A: means and seasonal swings at latitudes 15, 30, 45, 60 and 75. */
// prettier-ignore
const CLIMATE = [
  [[1013.25, 1017.25, 1015.75, 1011.75, 1013.0], [0, -3.75, -2.25, -1.75, -0.5]],
  [[299.65, 294.15, 283.15, 272.15, 263.65], [0, 7, 11, 15, 14.5]],
  [[26.31, 21.79, 11.66, 6.78, 4.11], [0, 8.85, 7.24, 5.36, 3.39]],
  [[6.3e-3, 6.05e-3, 5.58e-3, 5.39e-3, 4.53e-3], [0, 0.25e-3, 0.32e-3, 0.81e-3, 0.62e-3]],
  [[2.77, 3.15, 2.57, 1.81, 1.55], [0, 0.33, 0.46, 0.74, 0.3]],
];

/** Galileo E1/E5a, at elevations 5, 10 ... 90. */
// prettier-ignore
const GALILEO_USER_M = [
  0.4529, 0.3553, 0.3063, 0.2638, 0.2593, 0.2555, 0.2504, 0.2438, 0.2396,
  0.2359, 0.2339, 0.2302, 0.2295, 0.2278, 0.2297, 0.231, 0.2274, 0.2277,
];

function interpolate(table: number[], position: number) {
  const at = Math.min(Math.max(position, 0), table.length - 1);
  const below = Math.min(Math.floor(at), table.length - 2);
  return table[below] + (table[below + 1] - table[below]) * (at - below);
}

const obliquity = (elevationDeg: number) => 1.001 / Math.sqrt(0.002001 + Math.sin(elevationDeg * RADIANS) ** 2);

function zenithDelayM(latDeg: number, heightM: number, dayOfYear: number) {
  const season = Math.cos((2 * Math.PI * (dayOfYear - (latDeg < 0 ? 211 : 28))) / 365.25);
  const row = Math.abs(latDeg) / 15 - 1;
  const [pressure, kelvin, vapour, lapse, lambda] = CLIMATE.map(
    ([mean, swing]) => interpolate(mean, row) - interpolate(swing, row) * season,
  );
  const [gas, gravity] = [287.054, 9.784];
  const cooling = 1 - (lapse * heightM) / kelvin;
  const exponent = 9.80665 / (gas * lapse);
  const dryM = (77.604e-6 * gas * pressure) / gravity;
  const wetM = (0.382 * gas * vapour) / kelvin / (gravity * (lambda + 1) - lapse * gas);
  return dryM * cooling ** exponent + wetM * cooling ** ((lambda + 1) * exponent - 1);
}

function noiseVariance(letter: string, elevationDeg: number) {
  const multipath = 0.13 + 0.53 * Math.exp(-elevationDeg / 10);
  const receiver = 0.15 + 0.43 * Math.exp(-elevationDeg / 6.9);
  const gps = L1_L5_GAIN * (multipath ** 2 + receiver ** 2);
  const user = letter === "E" ? interpolate(GALILEO_USER_M, elevationDeg / 5 - 1) ** 2 : gps;
  return user + (0.12 * obliquity(elevationDeg)) ** 2;
}

function frameAt(latDeg: number, lonDeg: number) {
  const [sinLat, cosLat, sinLon, cosLon] = [latDeg, lonDeg].flatMap((a) => [
    Math.sin(a * RADIANS),
    Math.cos(a * RADIANS),
  ]);
  return [
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}

/** Where a signal that arrives along `toward` left its orbit, in the Earth-fixed frame of that earlier instant. */
function transmission(receiver: readonly number[], toward: number[], orbitRadiusM: number) {
  const along = dot(receiver, toward);
  const rangeM = Math.sqrt(along ** 2 + orbitRadiusM ** 2 - dot(receiver, receiver)) - along;
  const [x, y, z] = plus(receiver, toward, rangeM);
  const turn = (EARTH_RAD_S * rangeM) / LIGHT_M_S;
  return { rangeM, ecef: [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn), z] };
}

export function randomPlace(dice: Dice) {
  const lat = dice.pick([90, -90, 89.9999, ...[1, 2, 3, 4, 5].map(() => dice.between(-90, 90))]);
  const lon = dice.pick([180, 0, dice.between(-180, 180), dice.between(-180, 180)]);
  return { lat, lon, height: dice.pick([dice.between(-100, 500), dice.between(0, 15_000)]) };
}

/** Ranges without noise from 18 to 22 satellites spread round the sky, and from one below the mask, which comes last. */
export function randomEpoch(dice: Dice, place = randomPlace(dice)) {
  const truth = ecefOf(place);
  const frame = frameAt(place.lat, place.lon);
  const dayOfYear = dice.integer(1, 366);
  const clockM = 3e5 * dice.normal();
  const clocksM = { G: clockM, E: clockM + 30 * dice.normal() };
  const count = dice.integer(19, 23);
  const variances: number[] = [];
  const satellites = Array.from({ length: count }, (_, k) => {
    const letter = k % 2 === 0 ? "G" : "E";
    const elevationDeg = k === count - 1 ? 4 : 6 + 80 * ((k * 0.382 + dice.between(0, 0.1)) % 1) ** 1.5;
    const local = lineOfSight((360 * (k + dice.uniform())) / count, elevationDeg);
    const toward = frame.reduce((total, unit, axis) => plus(total, unit, local[axis]), [0, 0, 0]);
    const { rangeM, ecef } = transmission(truth, toward, ORBIT_RADIUS_M[letter]);
    const delayM = zenithDelayM(place.lat, place.height, dayOfYear) * obliquity(elevationDeg);
    variances.push(noiseVariance(letter, elevationDeg));
    const model =
      letter === "G"
        ? { userModel: "airborne", userVarianceScale: L1_L5_GAIN }
        : { userModel: "galileo", userVarianceScale: 1 };
    const pseudorange = rangeM + clocksM[letter] + delayM;
    return { id: `${letter}${10 + k}`, ecef, pseudorange, ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, ...model };
  });
  const request = { kind: "measurements", satellites, dayOfYear, pConst: { G: 1e-8, E: 1e-4 } } as MeasurementRequest;
  return { request, place, truth, up: frame[2], variances };
}
