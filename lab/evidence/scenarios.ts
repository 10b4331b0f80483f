/** Skies for the Monte Carlo. Priors and budgets are about 10,000 times the real ones, so that failures can be counted. */
import type { GeometryRequest, GeometrySatellite } from "../../host/core/index.js";
import { lineOfSight } from "../reference/geometry.js";

/** Azimuth and elevation in degrees. */
type Direction = readonly [number, number];

// prettier-ignore
const GPS: Direction[] = [[20, 35], [85, 22], [150, 48], [215, 30], [280, 25], [330, 58], [120, 80], [250, 9]];
// prettier-ignore
const GALILEO: Direction[] = [[50, 10], [175, 8], [300, 12], [100, 84], [235, 70]];

/** With six GPS satellites the vertical leans on Galileo, whose fault then sets the level: the optimiser's best case. */
const WEAK_GPS = GPS.slice(0, 6);

const BUDGET = {
  pHmiVert: 1e-3,
  pHmiHor: 1e-3,
  pFaVert: 1e-3,
  pFaHor: 1e-3,
  pThres: 4e-4,
  sigmaAccMaxVert: 10,
  sigmaAccMaxHor: 10,
};

const P_SAT = 0.02;
const P_GALILEO = 0.1;

function constellation(
  letter: string,
  directions: Direction[],
  errors: Partial<GeometrySatellite>,
): GeometrySatellite[] {
  return directions.map(([azimuthDeg, elevationDeg], k) => {
    const varAcc = 0.8 + 1.5 * Math.exp(-elevationDeg / 15);
    const los = lineOfSight(azimuthDeg, elevationDeg);
    return { id: `${letter}0${k + 1}`, los, varAcc, varInt: varAcc + 0.4, biasInt: 0.2, pSat: P_SAT, ...errors };
  });
}

function dualSky(errors: Partial<GeometrySatellite> = {}): GeometrySatellite[] {
  return [...constellation("G", WEAK_GPS, errors), ...constellation("E", GALILEO, errors)];
}

/** One fault at a time: of each satellite, and of Galileo as a whole. */
function singleFaults(satellites: GeometrySatellite[]): GeometryRequest & Required<Pick<GeometryRequest, "faults">> {
  const ids = satellites.map(({ id }) => id);
  const galileo = ids.filter((id) => id[0] === "E");
  const faults = ids.map((id) => ({ prior: P_SAT, satellites: [id] }));
  if (galileo.length > 0) faults.push({ prior: P_GALILEO, satellites: galileo });
  return { satellites, faults, pConst: { E: P_GALILEO }, budget: BUDGET };
}

/** The paper's convention and joint allocation, b_acc, and a fault matrix that tilts all of Galileo's ranges. */
function paperScenario(): GeometryRequest {
  const request = singleFaults(dualSky({ biasAcc: 0.05 }));
  const matrix = request.satellites.map(({ id, los }) => (id[0] === "E" ? [los[0], los[2]] : [0, 0]));
  return {
    ...request,
    convention: "paper",
    allocation: "joint",
    faults: [...request.faults, { prior: P_SAT, matrix }],
  };
}

export const SCENARIOS = {
  dual: singleFaults(dualSky()),
  gps: singleFaults(constellation("G", GPS, {})),
  automatic: { satellites: dualSky({ pSat: 0.002 }), pConst: { G: 0, E: 0.03 }, budget: BUDGET },
  paper: paperScenario(),
  tight: { ...singleFaults(dualSky()), convention: "tight" },
  own: { ...singleFaults(dualSky()), protect: [0, 0, 0] },
} satisfies Record<string, GeometryRequest>;
