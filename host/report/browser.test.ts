// @module-tag long
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { suiteOf } from "../bench/figures.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import { hasChromium, launchChromium, openPage } from "../../lab/testing/chromium.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { renderBenchReport } from "./bench/render.js";
import { renderCoverageReport } from "./coverage/index.js";
import { renderReplayComparison } from "./replay/index.js";
import { AWKWARD_NAME as NAME, read } from "../../lab/testing/report/pages.js";
import { replayPage, replayRun, seconds, type Moment } from "../../lab/testing/report/replays.js";
import { dayPrediction, studyOf, worldGrid } from "../../lab/testing/report/studies.js";

const folder = scratchFolder();
/** A folder, for whoever changes the look of the pages and wants to see them. */
const SCREENSHOTS = process.env.ARAIM_SCREENSHOTS;

const EVENTS: Record<number, Partial<Moment> | null> = {
  100: { status: "excluded", excluded: ["G05"], injected: ["G05"] },
  200: { status: "alert" },
  300: null,
  400: { vpl: 5000 },
  500: { error: [0, 0, 40] },
};

const travelling = (at: number): Partial<Moment> => ({
  sky: { G05: { residual: at === 100 ? 3e5 : 1 } },
  testRatio: 0.3,
  place: { lat: 45 + at / 1e4, lon: 10 },
  own: { vpl: 15, hpl: 9, error: [1, 1, 1] },
});

const SCENARIO = {
  name: NAME,
  description: NAME,
  constellations: [{ system: "G", source: NAME, satellites: 24, removed: [] }],
  assumptions: [{ label: NAME, value: NAME }],
};
const LISTED = { ...SCENARIO, gridStepDeg: null };
const PLACE = { name: NAME, lat: 60, lon: 11, level: 40 };

const REPLAY = {
  sources: [{ name: NAME, format: NAME, skipped: new Map([[NAME, 1]]) }],
  support: { ...SUPPORT_PRESETS.study, name: NAME, description: NAME },
  assumptions: [NAME],
  warnings: [NAME],
  inputs: [{ role: "truth" as const, name: NAME, isFile: false }],
  engine: NAME,
};

/** Every text that comes from a user is the awkward one. */
const PAGES = Object.entries({
  "an eventful replay": replayPage(
    seconds(1500, (at) =>
      EVENTS[at] === null ? null : { ...travelling(at), ...(EVENTS[at] && { instructions: 2e7, ...EVENTS[at] }) },
    ),
    REPLAY,
  ),
  "a bench of two builds": renderBenchReport({
    ...{ version: 1, araim: "0.2.0", inputs: [NAME], settings: { profile: NAME, isd: NAME, systems: ["G"] } },
    ...{ deadlineS: 0.1, clockHz: 168e6, failures: [NAME], warnings: [NAME] },
    engines: [1, 30].map((scale) => ({
      ...{ name: NAME, secondsPerCount: 1 / 168e6, headroom: 1 / scale - 0.5, maxWork: null },
      firmware: { name: NAME, version: NAME, moduleHash: "ab".repeat(32), counter: "cycles", stackBytes: 900 },
      unitCost: { measured: 10, assumed: 12, requests: 200 },
      suites: [
        suiteOf(
          NAME,
          Array.from({ length: 99 }, (_, k) => ({ cost: 1e3 + scale * k ** 3, satellites: k % 33, status: "ok" })),
        ),
      ],
    })),
  }),
  "support data compared": renderReplayComparison(
    [20, 40, 60, 80].map((vpl) =>
      replayRun(
        seconds(20, () => ({ vpl })),
        REPLAY,
      ),
    ),
  ),
  "three days": replayPage(
    Array.from({ length: 72 }, (_, hour) => ({ at: 3600 * hour })),
    REPLAY,
  ),
  "a single epoch under RNP": replayPage(seconds(1), { ...REPLAY, profile: PROFILES.rnp01 }),
  "a replay with no usable epoch": replayPage(
    seconds(5, () => ({ status: "unavailable" })),
    REPLAY,
  ),
  "world maps": renderCoverageReport(
    studyOf(
      worldGrid(10, (lat) => (lat > 70 ? null : 30 + lat / 5)),
      SCENARIO,
    ),
  ),
  "listed places": renderCoverageReport(
    studyOf([PLACE, { name: "<b>&lt;</b>", lat: -34, lon: 151, level: null }], LISTED),
  ),
  "an outage prediction": renderCoverageReport(studyOf([PLACE], LISTED, dayPrediction())),
});

describe.each(PAGES)("%s", (_, html) => {
  it("holds users' names as text, and no broken number", () => {
    const page = read(html);
    expect(page.all("script, img, [onerror], svg b")).toEqual([]);
    expect(page.texts("body")[0]).toContain(NAME);
    expect(html).not.toMatch(/NaN|undefined|Infinity|\bnull\b|\[object/);
  });
});

/** This runs in the page. */
function layout() {
  const shown = [...document.querySelectorAll("svg[role=img]")].filter((svg) => svg.getBoundingClientRect().width > 0);
  const collisions = shown.flatMap((svg) =>
    ["x", "y"].flatMap((axis) => {
      const labels = [...svg.querySelectorAll(`.${axis} text`)].filter(
        (label) => label.getBoundingClientRect().width > 0,
      );
      const boxes = labels.map((label) => label.getBoundingClientRect());
      const overlap = (a: DOMRect, b: DOMRect) =>
        Math.min(a.right, b.right) > Math.max(a.left, b.left) && Math.abs(a.top - b.top) < a.height / 2;
      return labels
        .filter((_, i) => boxes.slice(0, i).some((box) => overlap(box, boxes[i])))
        .map((label) => label.textContent);
    }),
  );
  const textPx = (svg: SVGSVGElement) => parseFloat(getComputedStyle(svg).fontSize) * svg.getScreenCTM().a;
  const outside = (text: Element) =>
    text.getBoundingClientRect().left < 0 || text.getBoundingClientRect().right > innerWidth;
  return {
    plots: shown.length,
    smallestTextPx: Math.min(...shown.map(textPx)),
    collisions,
    cutOff: [...document.querySelectorAll("svg text")].filter(outside).map((text) => text.textContent),
    scrollsSideways: document.documentElement.scrollWidth > innerWidth,
    wideTables: [...document.querySelectorAll(".table")].filter((box) => box.scrollWidth > box.clientWidth).length,
    verdictOnFirstScreen:
      (document.querySelector(".verdict h2")?.getBoundingClientRect().bottom ?? Infinity) < innerHeight,
    foreignElements: document.querySelectorAll("script, img, svg b").length,
    unitless: shown
      .flatMap((svg) => [...svg.querySelectorAll(".title")].map((label) => label.textContent))
      .filter((label) => !/\(.+\)/.test(label)),
  };
}

describe.skipIf(!hasChromium())("in Chromium", () => {
  let chromium;
  beforeAll(async () => void (chromium = await launchChromium()));
  afterAll(() => chromium.close());

  it.each(PAGES)("%s loads nothing else, and can be read on a desk and on a phone", async (name, html) => {
    const file = join(folder, `${name}.html`);
    writeFileSync(file, html);
    const seen = [];
    for (const widthPx of [1100, 700, 375]) {
      const { page, requests, problems } = await openPage(chromium, file, widthPx);
      if (SCREENSHOTS)
        writeFileSync(join(SCREENSHOTS, `${name}, ${widthPx} px.png`), await page.screenshot({ fullPage: true }));
      await page.evaluate(() => document.querySelectorAll("details").forEach((each) => (each.open = true)));
      const found = await page.evaluate(layout);
      expect(found).toMatchObject({
        collisions: [],
        cutOff: [],
        unitless: [],
        scrollsSideways: false,
        // On a tablet, a table of many columns may scroll in its box.
        ...(widthPx !== 700 && { wideTables: 0 }),
        verdictOnFirstScreen: true,
        foreignElements: 0,
      });
      expect(found.smallestTextPx).toBeGreaterThanOrEqual(10);
      expect(requests).toEqual([pathToFileURL(file).href]);
      expect(problems).toEqual([]);
      seen.push(found.plots);
    }
    expect(seen[0]).toBeGreaterThanOrEqual(3);
    expect(new Set(seen).size).toBe(1);
  });

  it("prints an eventful replay on a few sheets", async () => {
    const file = join(folder, "print.html");
    writeFileSync(file, PAGES[0][1]);
    const pdf = await (await openPage(chromium, file)).page.pdf();
    const sheets = pdf.toString("latin1").match(/\/Type \/Page\b/g)?.length;
    expect(sheets).toBeGreaterThanOrEqual(3);
    expect(sheets).toBeLessThanOrEqual(12);
  });
});
