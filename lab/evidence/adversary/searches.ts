/** What a caller may do to the search: limit its work, and start it anywhere. Neither may make a level too small. */
import type { RequestSettings } from "../../../host/core/index.js";
import { MIN_WORK } from "../../../host/core/generated.js";
import type { Dice } from "../../reference/dice.js";
import { AXIS_NAMES, type Sky } from "../../reference/geometry.js";
import type { Vector } from "../../reference/numerics.js";
import { subsetSolver } from "./algebra.js";

const LARGEST_COEFFICIENT = 1e6;
const AMPLE_WORK = 3e7;

type Start = NonNullable<RequestSettings["searchStart"]>;

/** Mostly where the monitor has to give something up. */
export function drawWorkLimit(dice: Dice): number {
  return Math.round(dice.pick([dice.magnitude(MIN_WORK, AMPLE_WORK), dice.magnitude(3e5, 4e6)]));
}

/** From a position that some of the satellites could give, to numbers that are no position at all. */
export function drawStart(dice: Dice, sky: Sky): Start {
  const scale = dice.pick([1, dice.magnitude(1e-3, LARGEST_COEFFICIENT), dice.magnitude(1e-300, 1)]);
  const blur = dice.pick([0, dice.magnitude(1e-9, 1)]);
  const share = dice.pick([1, 0.9, 0.6]);
  const heard = sky.map(() => dice.chance(share));
  const solver = subsetSolver(sky, heard, { prior: 1, satellites: [] });
  const position = (axis: number): Vector => solver([0, 0, 0].with(axis, 1)).map((s) => s + blur * dice.normal());
  const draw = dice.pick<(axis: number) => Vector>([
    position,
    position,
    (axis) => position((axis + 1) % AXIS_NAMES.length),
    (axis) => position(axis).map((s) => -scale * s),
    () => sky.map(() => scale * dice.normal()),
    () => sky.map(() => dice.pick([0, 0, 0, scale])),
    () => sky.map(() => 0),
  ]);
  const clipped = (s: number): number => Math.max(-LARGEST_COEFFICIENT, Math.min(s, LARGEST_COEFFICIENT)) || 0;
  const [east, north, up] = AXIS_NAMES.map((_, axis) => draw(axis).map(clipped));
  return { east, north, up };
}
