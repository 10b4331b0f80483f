import { expectNear } from "../testing/near";
import { exp, log } from "./elementary";
import * as single from "./single";
import { upperTail, upperTailInverse } from "./gaussian";

// From the Taylor series of the error function, in 400-digit arithmetic.
const ZS: f64[] = [0, 0.5, 1, 2.33, 4, 5.33, 6.5, 8, 12, 20, 37];
const TAILS: f64[] = [
  0.5, 3.0853753872598688e-1, 1.5865525393145705e-1, 9.90307555916425e-3, 3.167124183311992e-5, 4.910638333128532e-8,
  4.016000583859118e-11, 6.220960574271784e-16, 1.776482112077679e-33, 2.753624118606234e-89, 5.725571222524577e-300,
];

/** Laplace's continued fraction. */
function slowTail(z: f64): f64 {
  let rest = z;
  for (let k = 2000; k > 0; k--) rest = z + <f64>k / rest;
  return Math.exp((-z * z) / 2) / (Math.sqrt(2 * Math.PI) * rest);
}

describe("the Gaussian tail", () => {
  it("matches known values to 1e-9 relative, on both sides", () => {
    for (let i = 0; i < ZS.length; i++) {
      expectNear(upperTail(ZS[i]) / TAILS[i], 1, 1e-9);
      expectNear(upperTail(-ZS[i]), 1 - TAILS[i], 1e-9);
    }
  });

  it("matches a continued fraction to 1e-9 relative between them", () => {
    for (let z = 0.5; z < 37; z += 0.037) expectNear(upperTail(z) / slowTail(z), 1, 1e-9, z.toString());
  });

  it("is 0 and 1 far out, and not a NaN", () => {
    expect(upperTail(1e6)).toBe(0);
    expect(upperTail(-1e6)).toBe(1);
  });

  it("has an inverse", () => {
    for (let i = 0; i < ZS.length - 1; i++) expectNear(upperTailInverse(TAILS[i]), ZS[i], 1e-9);
    expectNear(upperTailInverse(1 - TAILS[2]), -1, 1e-9);
  });
});

describe("exp and log", () => {
  it("agree with the standard library", () => {
    for (let x = -700.0; x < 700; x += 1.37) {
      expectNear(exp(x) / Math.exp(x), 1, 1e-10);
      expectNear(log(Math.exp(x)), x, 1e-12);
    }
  });
});

describe("single precision", () => {
  it("has a Q that a radius can rest on, all the way to 13 sigmas", () => {
    for (let z: f32 = 0; z < 13; z += 0.003)
      expectNear(single.upperTailFrom(z, single.density(z)) / upperTail(z), 1, 1.5e-4);
  });

  it("has the tail to 1e-4 relative, and its inverse to 1e-3", () => {
    for (let i = 0; ZS[i] < 13; i++) {
      const z = <f32>ZS[i];
      expectNear(single.upperTailFrom(z, single.density(z)) / TAILS[i], 1, 1e-4);
      expectNear(single.upperTailFrom(-z, single.density(z)), 1 - TAILS[i], 1e-4);
      expectNear(single.upperTailInverse(<f32>TAILS[i]), z, 1e-3);
    }
  });

  it("has the logarithm to 1e-5", () => {
    for (let x = -80.0; x < 80; x += 0.137) expectNear(single.log(<f32>Math.exp(x)), x, 1e-5);
  });

  it("gives the same for a NaN of either sign", () => {
    const positive = reinterpret<f32>(0x7fc00000);
    expect(single.log(positive)).toBe(single.log(-positive));
    expect(single.density(positive)).toBe(single.density(-positive));
  });
});
