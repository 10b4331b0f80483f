/** Where the satellites of one constellation are, in ECEF. */
import type { Vector3 } from "../../../host/core/index.js";
import type { Dice } from "../../reference/dice.js";
import { ORBIT_RADIUS_M, type Site } from "../../reference/forward-model.js";
import { lineOfSight } from "../../reference/geometry.js";
import { bisect, scaled } from "../../reference/numerics.js";

type Shape = (placing: Placing) => Vector3;

interface Placing {
  dice: Dice;
  truth: Site;
  maskDeg: number;
  shape: Shape;
  /** The constellation's. */
  letter: string;
}

/** From here up, satellites below the horizontal can be tracked. */
const ABOVE_THE_AIR_M = 150e3;
/** With one clock, this many ranges have two solutions. */
export const AMBIGUOUS_RANGES = 4;
const GEOSYNCHRONOUS_RADIUS_M = 42_164e3;
const ECCENTRICITY = 0.02;
const TRIES = 12;
const HALVINGS = 16;

/** Unequal radii matter: with equal ones, a second root that is near comes only with a geometry that is singular. */
function drawRadiusM({ dice, letter }: Placing): number {
  if (letter === "C" && dice.chance(0.4)) return GEOSYNCHRONOUS_RADIUS_M;
  return ORBIT_RADIUS_M[letter] * (1 + ECCENTRICITY * dice.between(-1, 1));
}

function satelliteAt(
  placing: Placing,
  azimuthDeg: number,
  elevationDeg: number,
  radiusM = drawRadiusM(placing),
): Vector3 {
  return placing.truth.satelliteAlong(lineOfSight(azimuthDeg, elevationDeg), radiusM);
}

/** Anywhere in view, below the mask too, and now and then on it. */
function inOpenSky(placing: Placing): Vector3 {
  const { dice, truth, maskDeg } = placing;
  const anyDeg = (Math.asin(dice.between(truth.place.height > ABOVE_THE_AIR_M ? -0.2 : 0, 1)) * 180) / Math.PI;
  return satelliteAt(placing, dice.between(0, 360), dice.chance(0.04) ? maskDeg + 1e-3 * dice.normal() : anyDeg);
}

/** Mostly an open sky. Otherwise near a cone or a plane, where one level may be kilometres and the other metres. */
export function drawShape(dice: Dice): Shape {
  const [azimuthDeg, elevationDeg, blurDeg] = [dice.between(0, 360), dice.between(15, 70), dice.magnitude(0.01, 10)];
  const blur = (): number => blurDeg * dice.normal();
  const cone: Shape = (placing) => satelliteAt(placing, dice.between(0, 360), Math.abs(elevationDeg + blur()));
  const street: Shape = (placing) =>
    satelliteAt(placing, azimuthDeg + dice.pick([0, 180]) + blur(), dice.between(5, 90));
  return dice.chance(0.85) ? inOpenSky : dice.pick([cone, street]);
}

/** With some satellites outside the shape, it is the subsets that are near to singular. */
export function drawSatellites(placing: Placing, count: number): Vector3[] {
  const outsiders = placing.dice.pick([0, 0, 1, count]);
  return Array.from({ length: count }, (_, k) => (k < outsiders ? inOpenSky : placing.shape)(placing));
}

/**
 * The first four have their second root at a place from which they are all in view, and the rest are below the mask there.
 * Real skies are seldom so, and a search of random ones would hardly ever meet the case. There may be fewer than `count`.
 */
export function ambiguousSatellites(placing: Placing, count: number): Vector3[] {
  const { dice, truth, maskDeg } = placing;
  const offsetM = scaled([dice.normal(), dice.normal(), Math.abs(dice.normal())], dice.magnitude(3e5, 1e7));
  const twin = truth.movedTo(truth.pointAt(offsetM));
  const longerM = (satellite: Vector3): number => twin.sight(satellite).rangeM - truth.sight(satellite).rangeM;
  const heardAtTwin = (satellite: Vector3): boolean => twin.sight(satellite).elevationDeg >= maskDeg;
  const anyOf = (wanted: number, draw: () => Vector3[]): Vector3[] => {
    const found: Vector3[] = [];
    for (let tries = 0; tries < TRIES * wanted && found.length < wanted; tries++) found.push(...draw());
    return found;
  };
  const [first] = anyOf(1, () => [inOpenSky(placing)].filter(heardAtTwin));
  if (!first) return drawSatellites(placing, count);
  const clockM = longerM(first);
  const fellows = anyOf(AMBIGUOUS_RANGES - 1, () => {
    const [azimuthDeg, radiusM] = [dice.between(0, 360), drawRadiusM(placing)];
    const at = (elevationDeg: number): Vector3 => satelliteAt(placing, azimuthDeg, elevationDeg, radiusM);
    const side = (elevationDeg: number): boolean => longerM(at(elevationDeg)) > clockM;
    const topDeg = dice.between(maskDeg, 90);
    const atTop = side(topDeg);
    if (side(maskDeg) === atTop) return [];
    const elevationDeg = bisect((each) => side(each) === atTop, maskDeg, topDeg, HALVINGS);
    return [at(elevationDeg)].filter(heardAtTwin);
  });
  const hidden = anyOf(count - AMBIGUOUS_RANGES, () => [inOpenSky(placing)].filter((each) => !heardAtTwin(each)));
  return fellows.length < AMBIGUOUS_RANGES - 1 ? drawSatellites(placing, count) : [first, ...fellows, ...hidden];
}
