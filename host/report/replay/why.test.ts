import { describe, expect, it } from "vitest";
import { SUPPORT_PRESETS } from "../../config/integrity-support.js";
import { axisReader, dotsOf, peakOf, read, runsOf, valuesOf } from "../../../lab/testing/report/pages.js";
import { replayPage, replayRun, seconds, type Moment } from "../../../lab/testing/report/replays.js";
import { COLOURS } from "../../text/colours.js";
import { MAX_DETECTIONS, MAX_OUTAGES } from "./incidents.js";
import { renderReplayComparison } from "./index.js";

const pageOf = (count: number, special: (at: number) => Partial<Moment> | undefined, given = {}) =>
  read(
    replayPage(
      seconds(count, (at) => ({ sky: {}, ...special(at) })),
      given,
    ),
  );

function colourOf(page: ReturnType<typeof read>, label: string) {
  const entry = page.all(".legend li").find(({ textContent }) => textContent === label);
  return entry.querySelector("i").getAttribute("style").replace("color:", "");
}

/** Each marked satellite of a section's sky plots, with the azimuth and elevation at which it is drawn. */
function culpritsIn(page: ReturnType<typeof read>, title: string) {
  const horizon = Number(page.all(".sky .grid circle")[0].getAttribute("r"));
  return page.all(".sky .culprit", page.section(title)).map((group) => {
    const [east, south] = ["cx", "cy"].map((name) => Number(group.querySelector("circle").getAttribute(name)));
    const azimuth = ((Math.atan2(east, -south) * 180) / Math.PI + 360) % 360;
    return [group.textContent, Math.round(azimuth / 5) * 5, Math.round(90 * (1 - Math.hypot(east, south) / horizon))];
  });
}

it("plots the accuracy, the EMT and the test ratio", () => {
  const page = pageOf(20, (at) => (at === 7 ? { sigmaAcc: 3, emt: 18, testRatio: 0.9 } : { testRatio: 0.2 }));
  const accuracy = page.plot("Predicted accuracy (m) against time");
  expect(peakOf(accuracy, COLOURS.optimal)).toBeCloseTo(5.33 * 3, 0);
  expect(peakOf(accuracy, COLOURS.measure)).toBeCloseTo(1.96 * 3, 0);
  expect(page.texts("text", accuracy)).toEqual(expect.arrayContaining(["Limit 10 m", "Limit 4 m"]));
  expect(peakOf(page.plot("EMT (m) against time"), COLOURS.optimal)).toBeCloseTo(18, 0);
  expect(peakOf(page.plot("Test ratio (separation / threshold) against time"), COLOURS.measure)).toBeCloseTo(0.9, 1);
  expect(page.rows("Outages")).toEqual([
    [
      "2024-05-03T00:00:07",
      "2024-05-03T00:00:07",
      "1",
      "Over the limit: EMT, 95% vertical accuracy, Fault-free 1e-7 bound",
    ],
  ]);
});

it("plots the errors east, north and up with their signs", () => {
  const page = pageOf(20, (at) => ({ error: at === 7 ? [-3, 2, -5] : [1, -1, 2] }));
  const plot = page.plot("Position less truth (m) against time");
  const atSeventh = ["East", "North", "Up"].map((name) => valuesOf(plot, colourOf(page, name))[7]);
  expect(atSeventh).toEqual([-3, 2, -5].map((errorM) => expect.closeTo(errorM, 1)));
});

it("plots how many epochs reach each ratio of error to level, down to the worst", () => {
  const page = pageOf(1000, (at) => ({ sky: undefined, vpl: 20, hpl: 10, error: [3, 4, at === 9 ? -24 : 2] }));
  const plot = page.plot("Distribution of error over level");
  const worst = page.all("circle", plot).map((dot) => axisReader(plot, "x")(parseFloat(dot.getAttribute("cx"))));
  expect(worst).toEqual([expect.closeTo(1.2, 2), expect.closeTo(0.5, 2)]);
  expect(page.texts(".y text", plot)).toEqual(["0.1", "1", "10", "100"]);
});

it("plots the DOP, the C/N0 and the residuals of the satellites in use", () => {
  // One overhead and three on the horizon, 120° apart, have an HDOP and a VDOP of 2 / sqrt(3).
  const low = (azimuthDeg, more) => ({ azimuthDeg, elevationDeg: 0, ...more });
  const used = {
    E02: low(0, { cn0DbHz: 31 }),
    E11: low(120, { residual: -2 }),
    E24: low(240),
    E30: { elevationDeg: 90 },
  };
  const sky = { ...used, G05: { cn0DbHz: 55, residual: -7 }, G13: null, G15: null, G20: null };
  const page = pageOf(3, () => ({ status: "excluded", excluded: ["G05"], sky }));
  const shown = (axis, name) => valuesOf(page.plot(`${axis} against time`), colourOf(page, name));
  for (const name of ["HDOP", "VDOP"]) expect(shown("Dilution of precision (DOP)", name)[0]).toBeCloseTo(1.155, 2);
  const strengths = ["Weakest", "Mean", "Strongest signal used"].map((name) => shown("C/N0 (dB-Hz)", name)[0]);
  expect(strengths).toEqual([31, 37.75, 41].map((dbHz) => expect.closeTo(dbHz, 1)));
  const residuals = (colour) =>
    new Set(valuesOf(page.plot("Highest and lowest residual (m) against time"), colour).map((m) => m.toFixed(1)));
  expect([COLOURS.good, COLOURS.danger].map(residuals)).toEqual([new Set(["0.5", "-2.0"]), new Set(["-7.0"])]);
});

describe("sky plots", () => {
  const EXCLUSION: Partial<Moment> = { status: "excluded", excluded: ["E11"], sky: { E11: { residual: -52.04 } } };

  it("mark what was excluded, and what an alert suspects", () => {
    const events = { 3: { ...EXCLUSION, testRatio: 4.2 }, 6: { status: "alert", suspects: ["G15"] } };
    const page = pageOf(10, (at) => events[at]);
    expect(culpritsIn(page, "Detections")).toEqual([
      ["E11", 45, 20],
      ["G15", 270, 70],
    ]);
    expect(page.texts("figcaption", page.section("Detections"))).toEqual([
      "2024-05-03T00:00:03Excluded: E11 at 20° (residual -52.0 m). Test ratio 4.20.",
      "2024-05-03T00:00:06Alert: fault detected and not removed. Suspected: G15 at 70° (residual 0.5 m).",
    ]);
  });

  it("mark what was lost as an outage began, tracked or not, and blame nothing where nothing was", () => {
    const events = { 2: { vpl: 50, sky: { E24: null, G05: { state: "weakSignal" } } }, 6: { hpl: 50 } };
    const page = pageOf(10, (at) => events[at]);
    expect(culpritsIn(page, "Outages").sort()).toEqual([
      ["E24", 90, 30],
      ["G05", 180, 50],
    ]);
    expect(page.texts("figcaption", page.section("Outages"))).toEqual([
      expect.stringContaining("Just lost: E24 at 30° (no longer tracked), G05 at 50° (signal too weak). 6 satellites"),
      expect.stringContaining("No satellite was lost"),
    ]);
  });

  it("keep the longest outage and a late new culprit in a bounded page", () => {
    const moments = seconds(3000, (at): Partial<Moment> => {
      const place = { lat: 45 + at / 1e5, lon: 10 + Math.sin(at / 99) / 1e2 };
      if (at === 2995) return { place, sky: {}, status: "excluded", excluded: ["G20"] };
      const isOut = at % 4 === 0 || (at >= 1500 && at < 1550);
      return { place, sky: {}, ...(isOut && { vpl: 50 }), ...(at % 4 === 2 && EXCLUSION) };
    });
    const html = replayPage(moments);
    const page = read(html);
    expect(html.length).toBeLessThan(1_000_000);
    expect(page.all(".sky")).toHaveLength(MAX_DETECTIONS + 1 + MAX_OUTAGES);
    expect(page.rows("Detections").at(-1)?.at(-1)).toBe("G20 excluded");
    expect(page.rows("Outages").at(-1)?.slice(0, 3)).toEqual(["2024-05-03T00:25:00", "2024-05-03T00:25:49", "50"]);
  });

  it("wait for an outage's first epoch with directions", () => {
    const page = pageOf(5, (at) => ({ status: "unavailable", ...(at < 2 && { sky: undefined }) }));
    expect(page.texts(".skies b")).toEqual(["2024-05-03T00:00:02"]);
  });

  it("are left out of a replay that was not asked for its sky", () => {
    const page = pageOf(5, (at) => ({ sky: undefined, ...(at === 2 && { status: "alert" }) }));
    expect(page.rows("Detections")).toHaveLength(1);
    expect(page.all(".sky")).toEqual([]);
  });
});

it("draws an excluded range at its elevation and residual, and names it", () => {
  const page = pageOf(5, (at) =>
    at === 2 ? { status: "excluded", excluded: ["G13"], sky: { G13: { residual: 100 } } } : {},
  );
  const svg = page.plot("Residuals against elevation");
  const [[[left, bottom], , [, top]], ...others] = runsOf(svg, `[fill="${COLOURS.danger}"]`);
  expect(others).toEqual([]);
  expect(axisReader(svg, "x")(left)).toBeCloseTo(60, 0);
  const tick = page.all(".y text", svg).find((text) => text.textContent === "100");
  const at = parseFloat(tick.getAttribute("y"));
  expect([top <= at, at <= bottom]).toEqual([true, true]);
  expect(page.texts("text", svg)).toContain("G13");
});

it("keeps the small end of each axis readable under a gross fault", () => {
  const page = pageOf(5, () => ({
    status: "excluded",
    excluded: ["G13"],
    sky: { G13: { residual: 3e5 } },
    testRatio: 5e4,
  }));
  const ticksOf = (plot) => page.texts(".y text", page.plot(plot));
  expect(ticksOf("Residuals against elevation")).toEqual(expect.arrayContaining(["0", "100", "1e5"]));
  expect(ticksOf("Test ratio (separation / threshold) against time")).toContain("1");
  expect(ticksOf("Highest and lowest residual (m) against time")).toContain("1");
});

describe("the track", () => {
  it("shows one bad epoch among thousands where it was, in metres", () => {
    // At 45° N a degree of latitude is 111,132 m.
    const page = pageOf(5000, (at) => ({
      sky: undefined,
      place: { lat: 45 + (0.2 * at) / 111_132, lon: 10 },
      ...(at === 1501 && { vpl: 50 }),
    }));
    const [[east, north], ...others] = dotsOf(page.plot("Close-up of the track"), COLOURS.caution);
    expect(Math.hypot(east, north - 300)).toBeLessThan(4);
    expect(others).toEqual([]);
    expect(page.texts(".legend li", page.section("Track"))).toEqual([
      "Available (4999 epochs)",
      "Beyond a limit (1 epoch)",
    ]);
  });

  it("is not stretched by an alert whose position is far astray", () => {
    const page = pageOf(5, (at) =>
      at === 3 ? { status: "alert", place: { lat: 48, lon: 10 } } : { place: { lat: 45, lon: 10 } },
    );
    expect(Math.hypot(...dotsOf(page.plot("Close-up of the track"), COLOURS.danger)[0])).toBeLessThan(0.1);
  });

  it("is drawn among the coasts where it is long, across the antimeridian too", () => {
    const page = pageOf(11, (at) => ({ place: { lat: -20, lon: at < 5 ? 175 + at : at - 185 } }));
    const longitudes = dotsOf(page.plot("Map of the track"), COLOURS.good).map(([lon]) => Math.round(lon));
    expect(longitudes).toEqual([175, 176, 177, 178, 179, 180, 181, 182, 183, 184, 185]);
  });
});

describe("an own position", () => {
  const own = (up: number) => ({ own: { vpl: 20, hpl: 8, error: [0, 1, up] } }) as Partial<Moment>;

  it("has its levels and errors plotted", () => {
    const page = pageOf(10, (at) => own(at === 4 ? -12 : 1));
    expect(page.verdict[2]).toMatch(/median VPL of 20.00 m and HPL of 8.00 m.*came to 60% of its level/);
    const plot = page.plot("Own VPL and error (m) against time");
    expect([COLOURS.optimal, COLOURS.ink].map((colour) => Math.round(peakOf(plot, colour)))).toEqual([20, 12]);
  });

  it("makes the headline where its error is beyond its level", () => {
    const page = pageOf(10, (at) => own(at === 4 ? 30 : 1));
    expect([page.tone, page.verdict[0]]).toEqual([
      "danger",
      "Integrity failure: your own position's error exceeded its level in 1 epoch",
    ]);
  });
});

it("names every input, warning and the standard, with no folder, and says that it was stopped", () => {
  const inputs = [
    { role: "support data", name: "icao", isFile: false },
    { role: "truth", name: "/private/$&/track.csv", isFile: true },
  ] as const;
  const warnings = ["/private/$&/track.csv: skipped 1 row"];
  const html = replayPage(seconds(3), { inputs, warnings, standard: "add4.2", interrupted: true });
  const page = read(html);
  expect(page.texts(".warnings li")).toEqual(["track.csv: skipped 1 row"]);
  expect(page.rows("Assumptions and inputs").map(([name]) => name)).toEqual(["station.rnx", "icao", "track.csv"]);
  expect(page.texts("header")[0]).toContain("ADD v4.2");
  expect(page.verdict.at(-1)).toContain("stopped");
  expect(html).not.toContain("private");
});

describe("several support data", () => {
  const compare = (second: Partial<Moment>) =>
    read(
      renderReplayComparison([
        replayRun(
          seconds(10, () => ({ vpl: 20 })),
          { warnings: ["both"] },
        ),
        replayRun(
          seconds(10, () => second),
          { support: SUPPORT_PRESETS.icao, warnings: ["both", "one"] },
        ),
      ]),
    );

  it("stand side by side", () => {
    const page = compare({ vpl: 45 });
    expect(page.verdict[0]).toBe("LPV-200 available: 100% under study, 0% under icao");
    expect(page.rows("Side by side")).toContainEqual(["Median VPL (m)", "20.00", "45.00"]);
    const plot = page.plot("VPL (m) against time");
    expect([COLOURS.optimal, COLOURS.baseline].map((colour) => Math.round(peakOf(plot, colour)))).toEqual([20, 45]);
    expect(page.texts(".warnings li")).toEqual(["both", "Under icao: one"]);
  });

  it("lead with the one under which an error exceeded its level", () => {
    const page = compare({ error: [0, 0, 99] });
    expect([page.tone, page.verdict[0]]).toEqual(["danger", expect.stringContaining("Integrity failure under icao:")]);
  });
});
