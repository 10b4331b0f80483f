/** Seeded epochs of measurements with any number of satellites. */
import { constellationSettings, SUPPORT_PRESETS } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import { userModelOf } from "../config/standards.js";
import type { MeasuredSatellite, MeasurementRequest, Vector3 } from "../core/index.js";
import { EARTH_ROTATION_RAD_S, RADIANS_PER_DEGREE, SPEED_OF_LIGHT_M_S } from "../gnss/constants.js";
import { ecefOf, localFrameAt, type Geodetic } from "../gnss/geodesy.js";
import { turnedWithEarth } from "../gnss/orbit.js";
import { satelliteId } from "../gnss/systems.js";
import { GALILEO_E1_E5A, GPS_L1_L5 } from "../gnss/signals.js";
import { Random } from "../simulate/random.js";
import { troposphereM } from "../simulate/atmosphere.js";

const LOWEST_DEG = 6;
const RANGE_M = 22e6;
const NOISE_M = 0.3;
/** As far as an aircraft moves between epochs. */
const HINT_ERROR_M = 70;
/** Those of the `study` data. */
const RANGE_ERRORS = { ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5 };
const DAY_OF_YEAR = 100;
const GOLDEN_ANGLE_RAD = Math.PI * (3 - Math.sqrt(5));

/** The satellite where it was at transmission, in the ECEF frame of that instant. */
function transmittedFrom(place: Geodetic, azimuthRad: number, elevationRad: number): Vector3 {
  const { origin, east, north, up } = localFrameAt(ecefOf(place));
  const level = Math.cos(elevationRad);
  const los = [level * Math.sin(azimuthRad), level * Math.cos(azimuthRad), Math.sin(elevationRad)];
  const [x, y, z] = origin.map(
    (at, axis) => at + RANGE_M * (los[0] * east[axis] + los[1] * north[axis] + los[2] * up[axis]),
  );
  const turn = (EARTH_ROTATION_RAD_S * RANGE_M) / SPEED_OF_LIGHT_M_S;
  return turnedWithEarth([x, y, z], -turn);
}

/**
 * A fault-free LPV-200 epoch under the `study` data, with a hint. The satellites take turns among `systems`, at random
 * elevations and with their azimuths spread round the sky.
 */
export function measuredEpoch(count: number, seed: number, systems = ["G", "E"]): MeasurementRequest {
  const random = new Random(seed, count);
  const place = { lat: random.between(-70, 70), lon: random.between(-180, 180), height: 300 };
  const satellites = Array.from({ length: count }, (_, index): MeasuredSatellite => {
    const system = systems[index % systems.length];
    const elevationRad = Math.asin(random.between(Math.sin(LOWEST_DEG * RADIANS_PER_DEGREE), 1));
    return {
      id: satelliteId(system, index + 1),
      ecef: transmittedFrom(place, index * GOLDEN_ANGLE_RAD + random.uniform(), elevationRad),
      pseudorange: RANGE_M + troposphereM(place, elevationRad / RADIANS_PER_DEGREE) + NOISE_M * random.normal(),
      ...RANGE_ERRORS,
      ...userModelOf(system === "E" ? GALILEO_E1_E5A : GPS_L1_L5),
    };
  });
  const [x, y, z] = ecefOf(place);
  return {
    kind: "measurements",
    satellites,
    hint: [x + HINT_ERROR_M, y, z],
    dayOfYear: DAY_OF_YEAR,
    budget: PROFILES.lpv200.budget,
    detail: false,
    ...constellationSettings(SUPPORT_PRESETS.study, systems),
  };
}

export function measuredEpochs(count: number, epochs: number): MeasurementRequest[] {
  return Array.from({ length: epochs }, (_, seed) => measuredEpoch(count, seed));
}
