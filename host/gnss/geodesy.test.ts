import fc from "fast-check";
import { expect, test } from "vitest";
import { ecefOf, enuOf, geodeticOf, localFrameAt, lookAngles } from "./geodesy.js";

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test("the axes of WGS 84", () => {
  expect(ecefOf({ lat: 0, lon: 90, height: 10 })).toEqual(near([0, 6_378_147, 0], 6));
  expect(ecefOf({ lat: -90, lon: 0, height: 0 })).toEqual(near([0, 0, -6_356_752.3142], 3));
  expect(geodeticOf([0, 0, 6_356_852.3142])).toEqual({ lat: 90, lon: 0, height: expect.closeTo(100, 3) });
});

test("geodetic coordinates survive the round trip", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const place = fc.record({ lat: between(-89.99, 89.99), lon: between(-179.9, 179.9), height: between(-1e3, 2e7) });
  const property = fc.property(place, (given) => {
    const { lat, lon, height } = geodeticOf(ecefOf(given));
    expect([lat, lon, height / 1e5]).toEqual(near([given.lat, given.lon, given.height / 1e5], 10));
  });
  fc.assert(property, { seed: 1 });
});

test("east, north and up on the equator at 90° east", () => {
  const frame = localFrameAt([0, 6_378_137, 0]);
  expect(enuOf(frame, [-1, 6_378_140, 2])).toEqual(near([1, 2, 3], 6));
  expect(Object.values(lookAngles(frame, [1000, 6_379_137, 0]))).toEqual(near([270, 45], 6));
});
