/**
 * A storm under one frequency, or between a rover and its base. The monitor takes the ionosphere's errors to be independent, and a storm moves them
 * together. No level is meant to cover a storm of any size, so this finds the least that misleads.
 */
import type { Dice } from "../../reference/dice.js";
import { crossingOf } from "../../reference/ionosphere.js";
import type { Encounter } from "./encounter.js";
import type { Solver } from "./siege.js";

/** A storm's size is its largest error, in the sigmas that the ranges have for the ionosphere. */
export const STORM_SIZES = [1, 1.5, 2, 3, 4, 6, 8, 12, 25, 50, 100];
/** From above the receiver to where a signal from the horizon crosses, in half turns. */
const SKY_RADIUS = 0.103;

/** The share of the storm's size at a distance along its direction, from -1 to 1. `edge` is one such distance. */
const SHAPES = {
  "Over the whole sky": () => 1,
  "A gradient": (along) => along,
  "Behind a front": (along, edge) => Number(along > edge),
} satisfies Record<string, (along: number, edge: number) => number>;

export type StormShape = keyof typeof SHAPES;
export const STORM_SHAPES = Object.keys(SHAPES) as StormShape[];

/** Of STORM_SIZES; infinity where none misleads. The ranges have no other error. */
export function leastMisleadingStorm(
  solve: Solver,
  { truth, request, sky, ionosphereM }: Encounter,
  shape: StormShape,
  dice: Dice,
): number {
  const [azimuth, edge] = [dice.between(0, 2 * Math.PI), dice.between(-0.5, 0.5)];
  const unitM = sky.map(({ los }, k) => {
    const { east, north } = crossingOf(truth.place, los);
    const along = (east * Math.sin(azimuth) + north * Math.cos(azimuth)) / SKY_RADIUS;
    return SHAPES[shape](along, edge) * ionosphereM[k];
  });
  const misleads = (size: number): boolean => {
    const satellites = request.satellites.map((each, k) => ({
      ...each,
      pseudorange: each.pseudorange + size * unitM[k],
    }));
    const { position, vpl, hpl } = solve({ ...request, satellites });
    if (!position || vpl === null || hpl === null) return false;
    const [east, north, up] = truth.enuOf(position.ecef);
    return !(Math.abs(up) <= vpl && Math.hypot(east, north) <= hpl);
  };
  return STORM_SIZES.find(misleads) ?? Infinity;
}
