import { describe, expect, it } from "vitest";
import type { Study } from "../../coverage/study.js";
import { axisReader, dotsOf, read, runsOf } from "../../../lab/testing/report/pages.js";
import { dayPrediction, grid, studyOf, worldGrid } from "../../../lab/testing/report/studies.js";
import { COLOURS } from "../../text/colours.js";
import { renderCoverageReport } from "./index.js";
import { levelScale } from "./maps.js";

const pageOf = (study: Study) => read(renderCoverageReport(study));
type Page = ReturnType<typeof pageOf>;

/** What a reader finds who looks up the colour at a place in the legend below the map. */
function labelAt(page: Page, title: string, lat: number, lon: number) {
  const svg = page.plot(`Map: ${title}`) as Element;
  const [lonAt, latAt] = [axisReader(svg, "x"), axisReader(svg, "y")];
  const covers = ([[west, south], , [east, north]]: number[][]) =>
    lonAt(west) < lon && lon < lonAt(east) && latAt(south) < lat && lat < latAt(north);
  const fills = page.all("path.area", svg).map((path) => path.getAttribute("fill"));
  const fill = fills.find((each) => runsOf(svg, `[fill="${each}"]`).some(covers));
  const swatch = fill?.startsWith("url") ? 'i[style*="gradient"]' : `i[style="background:${fill}"]`;
  return svg.closest("figure")?.querySelector(swatch)?.parentElement?.textContent.replace("limit", "");
}

function coastNear(page: Page, lat: number, lon: number, withinDeg: number) {
  const svg = page.all("svg")[0];
  const [lonAt, latAt] = [axisReader(svg, "x"), axisReader(svg, "y")];
  const points = runsOf(svg, "path.solid").flat();
  return points.some(([x, y]) => Math.hypot(lonAt(x) - lon, latAt(y) - lat) < withinDeg);
}

describe("the coverage report of the world", () => {
  // The baseline has 20 m in the south, 30 m in the north, 42 m north of 60° and no level in one cell.
  const levelAt = (lat: number, lon: number) => (lat === 45 && lon === -180 ? null : lat > 60 ? 42 : lat > 0 ? 30 : 20);
  const page = pageOf(studyOf(worldGrid(10, levelAt)));

  it("leads with the coverage, and gives the table", () => {
    // 539 and 647 of 648 places.
    expect(page.verdict[0]).toBe("99.5% availability over 99.84% of the area, with VAL 35 m");
    expect(page.rows("Coverage")).toEqual([["VAL 35 m", "99.5%", "83.17%", "99.84%", "+16.67"]]);
    expect(page.rows("The 10 worst places")[0]).toEqual(["45° N, 180° W", "0%", "0%", "no level", "no level"]);
  });

  it("has one scale for both maps, with a step at the alert limit", () => {
    const labels = (title: string) => [-45, 25, 75].map((lat) => labelAt(page, title, lat, 20));
    expect(labels("Baseline, 99.5% VPL")).toEqual(["≤ 20", "≤ 30", "≤ 45"]);
    expect(labels("Optimal, 99.5% VPL")).toEqual(["≤ 20", "≤ 25", "≤ 35"]);
    expect(page.texts(".scale li", page.section("99.5% VPL by place"))).toContain("≤ 35limit");
    expect([labelAt(page, "Baseline, VAL 35 m", 75, 20), labelAt(page, "Optimal, VAL 35 m", 75, 20)]).toEqual([
      "≥ 95",
      "100",
    ]);
  });

  it("hatches a place with no level, on both sides of the antimeridian", () => {
    expect([-178, 178, 170].map((lon) => labelAt(page, "Optimal, 99.5% VPL", 45, lon))).toEqual([
      "no level",
      "no level",
      "≤ 25",
    ]);
  });

  it("has the Cape of Good Hope on a coast, and the open ocean and the South Pole off it", () => {
    expect([coastNear(page, -34.4, 18.5, 2), coastNear(page, 30, -40, 8), coastNear(page, -90, -180, 4)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("draws the histogram of ratios in percent", () => {
    const svg = page.plot("Histogram of optimal VPL over baseline VPL") as Element;
    const [ratioAt, percentAt] = [axisReader(svg, "x"), axisReader(svg, "y")];
    const bars = runsOf(svg, "path").map(([[left], , [, top]]) => [
      ratioAt(left).toFixed(2),
      Math.round(percentAt(top)),
    ]);
    expect(bars).toEqual([
      ["0.60", 10],
      ["0.70", 60],
      ["0.80", 20],
      ["0.90", 10],
    ]);
  });
});

describe("other coverage reports", () => {
  it("keeps one bad place of a fine grid in sight", () => {
    const html = renderCoverageReport(
      studyOf(
        worldGrid(1.5, (lat, lon) => (lat === 0.75 && lon === 30 ? 900 : 20)),
        { gridStepDeg: 1.5 },
      ),
    );
    expect(html.length).toBeLessThan(400_000);
    expect(labelAt(read(html), "Optimal, 99.5% VPL", 0.75, 30)).toBe("> 35");
    expect(html).toContain("Each block of 2 by 2 places shows the worst of them");
  });

  it("draws the last column of a grid whose step does not divide the circle", () => {
    const spots = grid(7, [0, 14], [-180, 177], (_, lon) => (lon === 177 ? 50 : 20));
    const page = pageOf(studyOf(spots, { gridStepDeg: 7 }));
    expect([175, -178].map((lon) => labelAt(page, "Baseline, VAL 35 m", 7, lon))).toEqual(["≥ 95", "100"]);
  });

  it("shows a region across the antimeridian in one piece", () => {
    const page = pageOf(
      studyOf(
        grid(2, [-50, -10], [150, 200], (_, lon) => (lon < 0 ? 40 : 20)),
        { gridStepDeg: 2 },
      ),
    );
    expect(page.texts(".x text", page.all("svg")[0])).toEqual(["150", "160", "170", "180", "−170", "−160"]);
    expect([170, 190].map((lon) => labelAt(page, "Baseline, 99.5% VPL", -30, lon))).toEqual(["≤ 20", "≤ 40"]);
    // New Zealand's East Cape, and Samoa.
    expect([coastNear(page, -37.7, 178.5, 0.5), coastNear(page, -13.8, 188, 0.5)]).toEqual([true, true]);
  });

  it("marks and names listed places, and does not call them an area", () => {
    const spots = [
      { name: "Oslo", lat: 60, lon: 11, level: 20 },
      { name: "Madrid", lat: 40.5, lon: -3.6, level: 50 },
    ];
    const page = pageOf(studyOf(spots, { gridStepDeg: null }));
    expect(page.verdict[0]).toContain("at 1 of 2 places");
    expect(dotsOf(page.all("svg")[0], COLOURS.ink)).toHaveLength(2);
    expect(page.rows("The places, worst first").map(([place]) => place)).toEqual([
      "Madrid (40.5° N, 3.6° W)",
      "Oslo (60° N, 11° E)",
    ]);
  });

  it("maps the HPL where there is no vertical limit", () => {
    const html = renderCoverageReport(
      studyOf(
        worldGrid(30, () => 60),
        { gridStepDeg: 30, vals: [], limits: { hal: 185, emt: null, sigmaAcc: null } },
      ),
    );
    expect(read(html).headings[0]).toBe("99.5% HPL by place");
    expect(read(html).verdict[0]).toContain("with HAL 185 m");
    expect(html).not.toMatch(/VAL|VPL/);
  });

  it.each([
    ["paper-table1", "differ from those printed in the paper"],
    ["paper-table1-inferred", "one inferred change, which the paper does not state"],
  ])("says how %s stands to the paper", (name, remark) => {
    const page = pageOf(
      studyOf(
        worldGrid(30, () => 20),
        { name, gridStepDeg: 30 },
      ),
    );
    expect(page.texts(".note", page.section("Coverage")).at(-1)).toContain(remark);
  });

  it("is all hatching where no place has a level", () => {
    const page = pageOf({
      ...studyOf(
        worldGrid(30, () => null),
        { gridStepDeg: 30 },
      ),
      ratio: { binWidth: 0.5, counts: [0, 0] },
    });
    expect(page.tone).toBe("danger");
    expect(page.texts(".scale li", page.section("99.5% VPL by place"))).toEqual(["no level"]);
    expect(labelAt(page, "Baseline, 99.5% VPL", 10, 10)).toBe("no level");
  });

  it("lists the outages of one place, the optimal estimator's first", () => {
    const page = pageOf(studyOf([{ lat: 60, lon: 11, level: 50 }], { gridStepDeg: null }, dayPrediction()));
    expect(page.tone).toBe("caution");
    expect(page.verdict.slice(0, 3)).toEqual([
      "Predicted with VAL 35 m: 1 outage, 10 min in all",
      "That is with optimal positioning. The baseline estimator has 2 outages, 40 min in all.",
      "The first outage is from 2024-05-03T10:00:00 until 2024-05-03T10:10:00, GPS time.",
    ]);
    expect(page.rows("Outages").map((row) => row.join(" | "))).toEqual([
      "2024-05-03T10:00:00 | 2024-05-03T10:10:00 | 10 min | no levels",
      "2024-05-03T02:00:00 | 2024-05-03T02:30:00 | 30 min | VPL",
      "2024-05-03T10:00:00 | 2024-05-03T10:10:00 | 10 min | no levels",
    ]);
    expect(page.texts("summary")).toEqual(["With the baseline estimator (2)"]);
    expect(page.all("details tbody tr")).toHaveLength(2);
    expect(runsOf(page.plot("Outages with VAL 35 m"), "path")).toHaveLength(3);
  });

  it("plots a prediction's accuracy and EMT, unless a stored study lacks them", () => {
    const prediction = dayPrediction();
    const headingsOf = () =>
      pageOf(studyOf([{ lat: 60, lon: 11, level: 50 }], {}, prediction))
        .texts("h3")
        .join();
    expect(headingsOf()).not.toMatch(/accuracy|EMT/);
    for (const { optimal } of prediction.timeline) Object.assign(optimal, { emt: 9, sigmaAcc: 1.5 });
    expect(headingsOf()).toMatch(/Vertical accuracy.*EMT/);
  });

  it("marks an outage where the route is at that time", () => {
    const route = [
      { time: "2024-05-03T00:00:00", lat: 30, lon: 10, height: 0 },
      { time: "2024-05-04T00:00:00", lat: 54, lon: 10, height: 0 },
    ];
    const page = pageOf(studyOf([{ lat: 30, lon: 10, level: 50 }], { route }, dayPrediction()));
    // A degree an hour, and the outage is from 10:00 to 10:10.
    const dots = dotsOf(page.plot("Map of the track"), COLOURS.danger);
    expect(dots.length).toBeGreaterThan(0);
    for (const [lon, lat] of dots) expect(Math.hypot(lon - 10, lat - 40.08)).toBeLessThan(0.2);
  });
});

it.each([
  [
    [22, 28, 34.9],
    [35.1, 41, 60],
  ],
  [[10, 12, 35], [400]],
  [[], [36, 50]],
  [[20, 34.9], []],
])("on a map with a limit of 35 m, %j are blue and %j are red", (within, beyond) => {
  const { steps, stepOf } = levelScale("VPL", [...within, ...beyond], [35]);
  const hueOf = (level) => {
    const [red, , blue] = steps[stepOf(level)].colour.match(/\d+/g).map(Number);
    return red > 2 * blue ? "red" : blue > red && "blue";
  };
  expect([...within, ...beyond].map(hueOf)).toEqual([...within.map(() => "blue"), ...beyond.map(() => "red")]);
});
