/**
 * The last position that could be trusted. The monitor's fix starts there, and the front end takes its elevations
 * there. A result that turns out to be far from it is withheld, so neither a fault nor a journey can make a sigma too small.
 */
import { Result } from "../../monitor/abi/generated";
import { OrbitState } from "../navigation/orbit";

/** Within this of the viewpoint, no satellite is lower than it seemed by more than the margin. */
const REACH_M = 50e3;
const MARGIN_DEG: f32 = 0.6;
/** The square of the Earth's semi-major axis over its semi-minor one: the normal's lean from the radius. */
const NORMAL_STRETCH: f32 = 1.0067395;
const DEGREES_PER_RADIAN: f32 = 180 / Mathf.PI;

/** Good to 5e-5 from 0 to 1 (Abramowitz and Stegun, 4.4.45). */
function arcsine(x: f32): f32 {
  return Mathf.PI / 2 - sqrt<f32>(1 - x) * (((x * -0.0187293 + 0.074261) * x - 0.2121144) * x + 1.5707288);
}


@unmanaged
export class Viewpoint {
  xM: f64;
  yM: f64;
  zM: f64;
  isKnown: bool;
  /** It is known, and the position before it was near. A receiver in orbit outruns it in every epoch. */
  givesElevations: bool;

  isNear(result: Result): bool {
    const xM = result.ecefM(0) - this.xM;
    const yM = result.ecefM(1) - this.yM;
    const zM = result.ecefM(2) - this.zM;
    return xM * xM + yM * yM + zM * zM <= REACH_M * REACH_M;
  }

  moveTo(result: Result): void {
    this.givesElevations = !this.isKnown || this.isNear(result);
    this.isKnown = true;
    this.xM = result.ecefM(0);
    this.yM = result.ecefM(1);
    this.zM = result.ecefM(2);
  }

  /** The least that a satellite's elevation can be, if it is above the mask. */
  elevationDeg(satellite: OrbitState, maskDeg: f32): f32 {
    if (!this.givesElevations) return maskDeg;
    const upX = <f32>this.xM;
    const upY = <f32>this.yM;
    const upZ = <f32>this.zM * NORMAL_STRETCH;
    const x = <f32>satellite.xM - upX;
    const y = <f32>satellite.yM - upY;
    const z = <f32>satellite.zM - <f32>this.zM;
    const sine =
      (x * upX + y * upY + z * upZ) / (sqrt(x * x + y * y + z * z) * sqrt(upX * upX + upY * upY + upZ * upZ));
    const degrees = sine > 0 ? arcsine(sine < 1 ? sine : 1) * DEGREES_PER_RADIAN - MARGIN_DEG : maskDeg;
    return degrees > maskDeg ? degrees : maskDeg;
  }
}

export const viewpoint = changetype<Viewpoint>(memory.data(offsetof<Viewpoint>()));
