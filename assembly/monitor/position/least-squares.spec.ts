import { Vector } from "../../math/views";
import { expectNear } from "../../testing/near";
import { Convention } from "../abi/generated";
import { EAST, UP } from "../abi/memory";
import { addConstellation, addSatellite, loadRequest, startRequest } from "../testing/skies";
import { Fit, FIT_BYTES, integrityFit } from "./least-squares";
import { integrityWeights, satellites, sky, SKY_VECTOR_BYTES } from "./sky";

const s = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const other = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const fit = changetype<Fit>(memory.data(FIT_BYTES));

/** s' G must be `upPart` in the vertical column, and zero in all the others. */
function expectProduct(upPart: f64): void {
  const product: f64[] = [0, 0, 0, 0, 0];
  for (let k = 0; k < sky.count; k++) {
    const satellite = satellites.at(k);
    product[0] -= s[k] * satellite.east;
    product[1] -= s[k] * satellite.north;
    product[2] -= s[k] * satellite.up;
    product[3 + satellite.system] += s[k];
  }
  for (let column = 0; column < 5; column++) expectNear(product[column], column == UP ? upPart : 0, 1e-12);
}

function loadTwoConstellations(secondCount: i32): void {
  startRequest(Convention.Add);
  addConstellation(0, 7, 0);
  addConstellation(1, secondCount, 0);
  loadRequest();
}

describe("least squares", () => {
  it("gives the known variances of one satellite overhead and three on the horizon", () => {
    startRequest(Convention.Add);
    addSatellite(0, 0, 90);
    for (let k = 0; k < 3; k++) addSatellite(0, 120 * k, 0);
    loadRequest();
    expectNear(integrityFit.ee, 2.0 / 3, 1e-12);
    expectNear(integrityFit.nn, 2.0 / 3, 1e-12);
    expectNear(integrityFit.uu, 4.0 / 3, 1e-12);
  });

  it("is unbiased, with a clock for each constellation", () => {
    loadTwoConstellations(6);
    integrityFit.writeCoefficients(UP, s);
    expectProduct(1);
  });

  it("downdates to what a fresh solve gives", () => {
    loadTwoConstellations(6);
    for (let slot = 0; slot < sky.count; slot++) {
      expect(fit.downdate(integrityFit, slot)).toBe(true);
      fit.writeCoefficients(EAST, s);
      expect(fit.solve(integrityWeights, sky.all & ~(1 << slot))).toBe(true);
      fit.writeCoefficients(EAST, other);
      for (let k = 0; k < sky.count; k++) expectNear(s[k], other[k], 1e-12);
      expect(s[slot]).toBe(0);
    }
  });

  it("gives a constellation's only satellite no say", () => {
    loadTwoConstellations(1);
    integrityFit.writeCoefficients(UP, s);
    expectNear(s[7], 0, 1e-14);
  });

  it("projects any vector into the null space of G'", () => {
    loadTwoConstellations(6);
    for (let k = 0; k < sky.count; k++) s[k] = Math.sin(k * k);
    integrityFit.projectOnNullSpace(s);
    expectProduct(0);
    expect(s.dot(s, sky.count)).toBeGreaterThan(1);
  });

  it("finds no height in a cone of satellites", () => {
    startRequest(Convention.Add);
    for (let k = 0; k < 8; k++) addSatellite(0, 45 * k, 30);
    loadRequest();
    expect(fit.solve(integrityWeights, sky.all)).toBe(false);
  });
});
