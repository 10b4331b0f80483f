/** Design constellations, as plain orbital elements. Every orbit is circular, and its plane stays where it is. */
import { RADIANS_PER_DEGREE } from "./constants.js";
import { satelliteId } from "./systems.js";

/** Named as in a broadcast ephemeris. Angles are radians. */
export interface NominalOrbit {
  /** As in RINEX, such as "G05". */
  id: string;
  /** Root of the orbit's radius [m^0.5]. */
  sqrtA: number;
  i0: number;
  /** Longitude of the ascending node at the start of the week. */
  omega0: number;
  /** Angle from the ascending node at `toeOfWeekS`. */
  m0: number;
  /** Seconds from the start of the week. */
  toeOfWeekS: number;
}

/** Walker's delta pattern, inclination: satellites / planes / phasing. */
export interface WalkerPattern {
  /** Constellation letter. */
  system: string;
  /** A multiple of `planes`. */
  satellites: number;
  planes: number;
  /** Each plane leads the one before by `phasing` times 360° / `satellites`. */
  phasing: number;
  inclinationDeg: number;
  semiMajorAxisM: number;
  /** Node of the first plane at the start of the week; 0 by default. */
  nodeDeg?: number;
  /** Angle of the first satellite from its node at the start of the week; 0 by default. */
  anomalyDeg?: number;
}

/** Planes that are evenly spaced round the equator. */
interface Design {
  system: string;
  sqrtA: number;
  inclinationDeg: number;
  firstNodeDeg: number;
  toeOfWeekS: number;
  /** For each plane, the anomaly of each satellite. */
  anomaliesDeg: number[][];
}

/** The reference time of the GPS constellation in RTCA DO-229, which ARAIM studies also give to Galileo. */
const STUDY_TOE_OF_WEEK_S = 344_063;

/** Satellites are numbered from 1, plane by plane. */
function orbitsOf({ system, sqrtA, inclinationDeg, firstNodeDeg, toeOfWeekS, anomaliesDeg }: Design): NominalOrbit[] {
  return anomaliesDeg
    .flatMap((anomalies, plane) => anomalies.map((anomalyDeg) => ({ plane, anomalyDeg })))
    .map(({ plane, anomalyDeg }, index) => ({
      id: satelliteId(system, index + 1),
      sqrtA,
      i0: inclinationDeg * RADIANS_PER_DEGREE,
      omega0: ((firstNodeDeg + (360 * plane) / anomaliesDeg.length) % 360) * RADIANS_PER_DEGREE,
      m0: (anomalyDeg % 360) * RADIANS_PER_DEGREE,
      toeOfWeekS,
    }));
}

function evenlySpacedDeg(firstDeg: number, count: number): number[] {
  return Array.from({ length: count }, (_, slot) => firstDeg + (360 * slot) / count);
}

export function walkerOrbits(pattern: WalkerPattern): NominalOrbit[] {
  const { system, satellites, planes, phasing, inclinationDeg, nodeDeg = 0, anomalyDeg = 0 } = pattern;
  return orbitsOf({
    system,
    sqrtA: Math.sqrt(pattern.semiMajorAxisM),
    inclinationDeg,
    firstNodeDeg: nodeDeg,
    toeOfWeekS: 0,
    anomaliesDeg: Array.from({ length: planes }, (_, plane) =>
      evenlySpacedDeg(anomalyDeg + (360 * phasing * plane) / satellites, satellites / planes),
    ),
  });
}

const GPS_24: Design = {
  system: "G",
  sqrtA: 5153.620087,
  inclinationDeg: 55,
  firstNodeDeg: 272.847,
  toeOfWeekS: STUDY_TOE_OF_WEEK_S,
  anomaliesDeg: [
    [268.126, 161.786, 11.676, 41.806],
    [80.956, 173.336, 309.976, 204.376],
    [111.876, 11.796, 339.666, 241.556],
    [135.226, 265.446, 35.156, 167.356],
    [197.046, 302.596, 333.686, 66.066],
    [238.886, 345.226, 105.206, 135.346],
  ],
};

/** The early design of Galileo, which the paper studies. */
const GALILEO_27: Design = {
  system: "E",
  sqrtA: 5476.510752,
  inclinationDeg: 56,
  firstNodeDeg: 0,
  toeOfWeekS: STUDY_TOE_OF_WEEK_S,
  anomaliesDeg: [0, 13.33, 26.66].map((firstDeg) => evenlySpacedDeg(firstDeg, 9)),
};

/** One a plane, numbered after the others so that E01 to E27 are the same in both designs. */
const GALILEO_SPARES = orbitsOf({ ...GALILEO_27, anomaliesDeg: [[20], [20], [20]] }).map((orbit, plane) => ({
  ...orbit,
  id: satelliteId("E", 28 + plane),
}));

/** Galileo as it is flown. */
const GALILEO_24: WalkerPattern = {
  system: "E",
  satellites: 24,
  planes: 3,
  phasing: 1,
  inclinationDeg: 56,
  semiMajorAxisM: 29_599_800,
};

export const NOMINAL_CONSTELLATIONS = {
  gps24: orbitsOf(GPS_24),
  galileo24: walkerOrbits(GALILEO_24),
  galileo27: orbitsOf(GALILEO_27),
  galileo30: [...orbitsOf(GALILEO_27), ...GALILEO_SPARES],
} satisfies Record<string, readonly NominalOrbit[]>;

export type NominalName = keyof typeof NOMINAL_CONSTELLATIONS;
