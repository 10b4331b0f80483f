import { DOMParser } from "linkedom";
import { describe, expect, test } from "vitest";
import { geoJsonTrack, KmlTrack } from "./track.js";
import { replayScene, SCENE } from "../../lab/testing/replay/simulated.js";

const FAULTS = ["E:step=500,start=20,duration=20", "G:step=500,start=30,duration=10"];
const { epochs } = await replayScene({ profile: "rnp03", inject: FAULTS, maxEpochs: 8 }, (records) =>
  records.epochs[7].satellites.splice(2),
);
const STATES = ["available", "available", "excluded", "alert", "unavailable", "available", "available"];
const NOTES = { warnings: ['a <b>"&.csv: skipped'], assumptions: [] };

async function written(format, some = epochs) {
  const track = format === "kml" ? new KmlTrack() : geoJsonTrack();
  return some.map((epoch) => track.add(epoch)).join("") + track.end(NOTES);
}

describe("GeoJSON", () => {
  test("has a point for each epoch with a position, longitude first, and a colour for each state", async () => {
    const { type, features, warnings } = JSON.parse(await written("geojson"));
    expect([type, warnings]).toEqual(["FeatureCollection", NOTES.warnings]);
    expect(features.map(({ properties }) => properties.state)).toEqual(STATES);
    expect(new Set(features.map(({ properties }) => properties["marker-color"])).size).toBe(new Set(STATES).size);
    const { lon, lat, height } = SCENE.place;
    const coordinates = [expect.closeTo(lon, 3), expect.closeTo(lat, 3), expect.closeTo(height, -1)];
    expect(features[0].geometry).toEqual({ type: "Point", coordinates });
    expect(features[0].properties.hpl).toBe(Math.ceil(100 * epochs[0].result.hpl) / 100);
    expect(features[3].properties).toMatchObject({ status: "alert", hpl: null });
  });

  test("is whole with no position at all", async () => {
    expect(JSON.parse(await written("geojson", epochs.slice(7))).features).toEqual([]);
  });
});

describe("KML", async () => {
  const document = new DOMParser().parseFromString(await written("kml"), "text/xml");
  const all = (tag) => [...document.querySelectorAll(tag)];
  const textIn = (element, tag) => element.querySelector(tag).textContent;

  test("has a styled point for each epoch with a position, in UTC and above sea level", () => {
    const marks = all("Point").map(({ parentNode }) => parentNode);
    expect(marks.map((mark) => textIn(mark, "styleUrl").slice(1))).toEqual(STATES);
    expect(all("Style").map((style) => style.getAttribute("id"))).toEqual(expect.arrayContaining(STATES));
    expect(textIn(marks[0], "when")).toBe("2024-01-06T23:49:42Z");
    for (const shape of all("Point, LineString")) expect(textIn(shape, "altitudeMode")).toBe("absolute");
    // The geoid is 22 m above the ellipsoid at Sydney.
    const [lon, , altitude] = textIn(marks[0], "coordinates").split(",").map(Number);
    expect([lon, altitude]).toEqual([
      expect.closeTo(151.2, 3),
      expect.closeTo(epochs[0].result.position.height - 22, 0),
    ]);
  });

  test("draws no line through an epoch without levels", () => {
    expect(all("LineString").map((line) => textIn(line, "coordinates").split(" ").length)).toEqual([3, 2]);
  });

  test("keeps a warning as text, also for a viewer that reads it as HTML", () => {
    expect(textIn(document, "description")).toBe("<p>a &lt;b&gt;&quot;&amp;.csv: skipped</p>");
  });
});
