import { expect, test } from "vitest";
import { gridPlaces, listedPlaces, type Grid } from "./places.js";

const placesOf = (grid: Partial<Grid>) => gridPlaces({ stepDeg: 10, height: 0, ...grid }, "s.json");

test("the world at 10° runs from (-85, -180) to (85, 170), weighted by the cosine of the latitude", () => {
  const places = placesOf({});
  expect(places).toHaveLength(18 * 36);
  expect([places[0], places.at(-1)]).toMatchObject([
    { lat: -85, lon: -180 },
    { lat: 85, lon: 170 },
  ]);
  const cosines = places.map(({ lat }) => Math.cos((lat * Math.PI) / 180));
  const total = cosines.reduce((sum, cosine) => sum + cosine);
  places.forEach(({ weight }, index) => expect(weight).toBeCloseTo(cosines[index] / total, 15));
});

test("a region may cross the antimeridian, written either way", () => {
  const lons = (lon: [number, number]) => placesOf({ lat: [0, 0], lon }).map((place) => place.lon);
  expect(lons([160, -160])).toEqual([160, 170, -180, -170, -160]);
  expect(lons([160, 200])).toEqual([160, 170, -180, -170, -160]);
  expect(new Set(lons([0, 360])).size).toBe(36);
  expect(lons([0, 360])).toHaveLength(36);
});

test("steps of a tenth of a degree reach the end of their range", () => {
  expect(placesOf({ stepDeg: 0.1, lat: [0, 0.3], lon: [5, 5] }).map(({ lat }) => lat)).toEqual([0, 0.1, 0.2, 0.3]);
});

test("the row at a pole stands for its cap", () => {
  const polar = placesOf({ lat: [-90, 90] }).filter(({ lat }) => lat === 90);
  expect(polar.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo((1 - Math.cos(Math.PI / 36)) / 2, 12);
});

test("a grid that is too fine is refused before it is built", () => {
  expect(() => placesOf({ stepDeg: 0.01 })).toThrow("s.json, grid.stepDeg: gives 648000000 places");
});

test("listed places count alike", () => {
  const places = listedPlaces([0, 80].map((lat) => ({ lat, lon: 350, height: 0 })));
  expect(places).toEqual([0, 80].map((lat) => ({ lat, lon: -10, height: 0, weight: 0.5 })));
});
