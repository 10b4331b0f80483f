/** Sine, cosine and arc tangent without the standard library's tables, and with the same bits everywhere. */

/** Adding this leaves the nearest integer in the low bits. */
const ROUNDING_SHIFT = 6755399441055744.0;
const SINGLE_ROUNDING_SHIFT: f32 = 12582912;
/** The first 33 bits of pi / 2, whose product with a count of up to 20 bits is exact, and the rest. */
const QUARTER_TURN_HIGH = 1.5707963267341256;
const QUARTER_TURN_LOW = 6.077100506506192e-11;
const TAN_SIXTEENTH_TURN = 0.41421356237309503;

/** The angle of the point (x, y), from -pi to pi, good to 1e-15. The origin has none. */
export function arcTangent(y: f64, x: f64): f64 {
  const isSteep = abs(y) > abs(x);
  const long = abs(isSteep ? y : x);
  const short = abs(isSteep ? x : y);
  const isTurned = short > TAN_SIXTEENTH_TURN * long;
  const t = isTurned ? (short - long) / (short + long) : short / long;
  const u = t * t;
  // The interpolant of (atan(t) / t - 1) / u at 10 Chebyshev nodes of u.
  let sum = 0.022750526993361664;
  sum = sum * u - 0.04483334622272885;
  sum = sum * u + 0.05736332165907642;
  sum = sum * u - 0.06649613695291669;
  sum = sum * u + 0.0769105515839315;
  sum = sum * u - 0.09090852557176049;
  sum = sum * u + 0.11111109636534361;
  sum = sum * u - 0.1428571426609662;
  sum = sum * u + 0.19999999999898407;
  sum = sum * u - 0.3333333333333325;
  let angle = sum * u * t + t;
  if (isTurned) angle += Math.PI / 4;
  if (isSteep) angle = Math.PI / 2 - angle;
  return copysign(x < 0 ? Math.PI - angle : angle, y);
}

/** An angle, by its sine and cosine. */
@unmanaged
export class Angle {
  sin: f64;
  cos: f64;

  /** Good to 2e-15 up to a million radians. Nothing traps beyond that, or for a NaN. */
  set(radians: f64): void {
    const shifted = radians * (2 / Math.PI) + ROUNDING_SHIFT;
    const quarters = shifted - ROUNDING_SHIFT;
    const r = radians - quarters * QUARTER_TURN_HIGH - quarters * QUARTER_TURN_LOW;
    const u = r * r;
    // Taylor's series, for |r| up to pi / 4.
    let sin = -1.0 / 1307674368000;
    sin = sin * u + 1.0 / 6227020800;
    sin = sin * u - 1.0 / 39916800;
    sin = sin * u + 1.0 / 362880;
    sin = sin * u - 1.0 / 5040;
    sin = sin * u + 1.0 / 120;
    sin = sin * u - 1.0 / 6;
    sin = sin * u * r + r;
    let cos = -1.0 / 87178291200;
    cos = cos * u + 1.0 / 479001600;
    cos = cos * u - 1.0 / 3628800;
    cos = cos * u + 1.0 / 40320;
    cos = cos * u - 1.0 / 720;
    cos = cos * u + 1.0 / 24;
    cos = cos * u - 0.5;
    cos = cos * u + 1;
    const quadrant = <i32>reinterpret<i64>(shifted);
    const isSwapped = (quadrant & 1) != 0;
    const sinSize = isSwapped ? cos : sin;
    const cosSize = isSwapped ? sin : cos;
    this.sin = quadrant & 2 ? -sinSize : sinSize;
    this.cos = (quadrant + 1) & 2 ? -cosSize : cosSize;
  }

  /** Adds the angle whose sine and cosine are given. */
  turn(sin: f64, cos: f64): void {
    const turnedSin = this.sin * cos + this.cos * sin;
    this.cos = this.cos * cos - this.sin * sin;
    this.sin = turnedSin;
  }

  /** Adds a small angle, with an error of a sixth of its cube. */
  nudge(radians: f64): void {
    this.turn(radians, 1 - 0.5 * radians * radians);
  }
}

/** Good to 1e-5 up to ten turns. */
export function roughSin(radians: f32): f32 {
  const shifted = radians * (1 / Mathf.PI) + SINGLE_ROUNDING_SHIFT;
  const r = radians - (shifted - SINGLE_ROUNDING_SHIFT) * Mathf.PI;
  const u = r * r;
  // Taylor's series, for |r| up to pi / 2.
  const sin = (((u * 2.7557319e-6 - 1.984127e-4) * u + 8.3333333e-3) * u - 0.16666667) * u * r + r;
  return reinterpret<i32>(shifted) & 1 ? -sin : sin;
}
