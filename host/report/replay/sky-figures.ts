/** What an epoch's sky comes to, in a few numbers. Each is null where the epoch does not have it. */
import { isUsable } from "../../core/index.js";
import { RADIANS_PER_DEGREE } from "../../gnss/constants.js";
import type { ReplayEpoch, SkySatellite } from "../../replay/epoch.js";
import { blamedIn } from "./scene.js";

type Figure = number | null;

export type SkyFigures = Record<
  "hdop" | "vdop" | "lowCn0" | "meanCn0" | "highCn0" | "lowResidual" | "highResidual" | "blamedResidual",
  Figure
>;

const [EAST, NORTH, UP, CLOCK, UNKNOWNS] = [0, 1, 2, 3, 4];

const finite = (value: number): Figure => (Number.isFinite(value) ? value : null);

/** As receivers give it: equal weights, and one clock, which centring the lines of sight takes out. */
function dilutions(used: readonly SkySatellite[]): [horizontal: Figure, vertical: Figure] {
  const sums = Array<number>(UNKNOWNS * UNKNOWNS).fill(0);
  for (const { azimuthDeg, elevationDeg } of used) {
    if (azimuthDeg === null || elevationDeg === null) continue;
    const level = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
    const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
    const row = [level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(elevationDeg * RADIANS_PER_DEGREE), 1];
    for (let i = 0; i < UNKNOWNS; i++) for (let j = i; j < UNKNOWNS; j++) sums[UNKNOWNS * i + j] += row[i] * row[j];
  }
  const count = sums[UNKNOWNS * CLOCK + CLOCK];
  if (count < UNKNOWNS) return [null, null];
  const centred = (i: number, j: number): number =>
    sums[UNKNOWNS * i + j] - (sums[UNKNOWNS * i + CLOCK] * sums[UNKNOWNS * j + CLOCK]) / count;
  const [ee, nn, uu] = [centred(EAST, EAST), centred(NORTH, NORTH), centred(UP, UP)];
  const [en, eu, nu] = [centred(EAST, NORTH), centred(EAST, UP), centred(NORTH, UP)];
  const determinant = ee * (nn * uu - nu * nu) - en * (en * uu - nu * eu) + eu * (en * nu - nn * eu);
  const cofactors = [nn * uu - nu * nu + ee * uu - eu * eu, ee * nn - en * en];
  return [finite(Math.sqrt(cofactors[0] / determinant)), finite(Math.sqrt(cofactors[1] / determinant))];
}

function spread(
  satellites: readonly SkySatellite[],
  key: "cn0DbHz" | "residual",
): Record<"low" | "mean" | "high", Figure> {
  let [low, high, sum, count] = [Infinity, -Infinity, 0, 0];
  for (const satellite of satellites) {
    const value = satellite[key];
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
    sum += value;
    count++;
  }
  return { low: finite(low), mean: finite(sum / count), high: finite(high) };
}

export function skyFiguresOf(epoch: ReplayEpoch): SkyFigures {
  const { sky = [], result } = epoch;
  const used = sky.filter(({ state }) => state === "used");
  const blamed = blamedIn(epoch);
  const [hdop, vdop] = dilutions(used);
  const strengths = spread(used, "cn0DbHz");
  // In an alert, the fault is in every residual.
  const residuals = spread(isUsable(result.status) ? used : [], "residual");
  const { low, high } = spread(blamed.length > 0 ? sky.filter(({ id }) => blamed.includes(id)) : [], "residual");
  return {
    hdop,
    vdop,
    lowCn0: strengths.low,
    meanCn0: strengths.mean,
    highCn0: strengths.high,
    lowResidual: residuals.low,
    highResidual: residuals.high,
    blamedResidual: low !== null && high !== null && -low > high ? low : high,
  };
}
