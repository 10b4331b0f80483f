import { describe, expect, it } from "vitest";
import { PROFILES } from "../../config/profiles.js";
import { COLOURS } from "../../text/colours.js";
import { peakOf, read, runsOf } from "../../../lab/testing/report/pages.js";
import { replayPage, seconds, START, type Moment } from "../../../lab/testing/report/replays.js";
import { MAX_CLOSE_UPS, MAX_DETECTIONS } from "./incidents.js";

const EXCLUSION: Partial<Moment> = { status: "excluded", excluded: ["G05"], injected: ["G05"] };
const LANE_LABELS = ".y text";

describe("the replay report", () => {
  it("leads with a clean verdict, and has its sections in order", () => {
    const page = read(replayPage(seconds(100, () => ({ vpl: 20, hpl: 10, error: [0, 0, 5] }))));
    expect(page.all("main > *")[0].className).toBe("verdict good");
    expect(page.verdict).toEqual([
      "LPV-200 available in 100% of 100 epochs",
      "No error exceeded its protection level: the closest came to 25% of it.",
      "No fault was detected.",
    ]);
    expect(page.headings).toEqual([
      "Levels",
      "Figures",
      "Errors",
      "Satellites and ranges",
      "Assumptions and inputs",
      "Terms",
    ]);
    expect(page.texts("nav a")).toEqual(page.headings);
    expect(page.texts(".legend li").slice(0, 4)).toEqual([
      "VPL, baseline",
      "VPL, optimal",
      "Vertical error",
      "Alert limit",
    ]);
  });

  it("keeps a day at 1 Hz small, with its one-second peak, alert and gap", () => {
    const special: Record<number, Partial<Moment> | null> = {
      20_001: { vpl: 50 },
      30_000: { status: "alert" },
      40_000: null,
      50_000: { error: [0, 0, -11] },
    };
    const html = replayPage(seconds(86_400, (at) => special[at]));
    const page = read(html);
    expect(html.length).toBeLessThan(500_000);
    expect([page.tone, page.verdict[0]]).toEqual(["caution", "LPV-200 available in 99.99% of 86399 epochs"]);
    const plot = page.plot("VPL and error (m) against time");
    expect(peakOf(plot, COLOURS.optimal)).toBeCloseTo(50, 0);
    expect(peakOf(plot, COLOURS.baseline)).toBeCloseTo(60, 0);
    expect(peakOf(plot, COLOURS.ink)).toBeCloseTo(11, 0);
    expect(page.texts(LANE_LABELS, page.plot("State of each epoch"))).toEqual([
      "Available",
      "Fails VPL",
      "Alert",
      "No data",
    ]);
    expect(page.texts("h3")).toContain("Every epoch around 2024-05-03T08:20:00");
    expect(html).toContain("GPS time (h:min) from 2024-05-03");
  });

  it("puts an error beyond its level before everything else", () => {
    const page = read(replayPage(seconds(10, (at) => (at === 3 ? { hpl: 10, error: [30, 40, 0] } : {}))));
    expect([page.tone, page.verdict[0]]).toEqual([
      "danger",
      "Integrity failure: the error exceeded its level in 1 epoch",
    ]);
    expect(page.texts("text", page.plot("Horizontal Stanford diagram"))).toContain("Hazardouslymisleading1");
    expect(page.rows("Detections and misleading epochs")).toEqual([
      ["2024-05-03T00:00:03", "2024-05-03T00:00:03", "1", "Error beyond its level"],
    ]);
  });

  it("does not count the error of a position that came with an alert", () => {
    const page = read(replayPage(seconds(10, (at) => (at === 3 ? { status: "alert", error: [0, 0, 3e5] } : {}))));
    expect(page.tone).toBe("caution");
    expect(peakOf(page.plot("VPL and error (m) against time"), COLOURS.ink)).toBeLessThan(2);
  });

  it("shows an injected fault, what it led to, and when", () => {
    const statuses = { ok: 2, excluded: 8, alert: 0, unavailable: 0, invalid: 0 };
    const injection = { label: "5 m/s ramp on G05", start: START + 18, end: START + 28, epochs: 10, statuses };
    const outcome = { timeToDetectS: 2, sizeAtDetectionM: 10, exclusions: { G05: 8 }, maxErrorRatio: 0.311 };
    const moments = seconds(60, (at) => (at >= 20 && at < 28 ? EXCLUSION : {}));
    const page = read(replayPage(moments, { injections: [{ ...injection, ...outcome }] }));
    expect(page.verdict[2]).toBe(
      "A fault was detected in 8 epochs, and excluded each time (G05). Injected faults detected: 1 of 1.",
    );
    expect(page.texts("p", page.section("Detections"))[0]).toBe(
      "Injected: 5 m/s ramp on G05. Span: 2024-05-03T00:00:18 to 2024-05-03T00:00:28. Epochs affected: 10: excluded (8), " +
        "ok (2). Time to detect: 2 s, at a size of 10.0 m. Excluded: G05 (8). Largest error / level: 0.32.",
    );
    expect(page.rows("Detections")).toEqual([["2024-05-03T00:00:20", "2024-05-03T00:00:27", "8", "G05 excluded"]]);
    expect(runsOf(page.plot("Satellites used and excluded"), `[fill="${COLOURS.ink}"]`)).toHaveLength(1);
  });

  it("stays small when every other epoch is a detection, and says what it left out", () => {
    const html = replayPage(seconds(4000, (at) => (at % 2 ? EXCLUSION : {})));
    const page = read(html);
    expect(html.length).toBeLessThan(600_000);
    expect(page.rows("Detections")).toHaveLength(MAX_DETECTIONS);
    expect(page.texts("h3", page.section("Detections"))).toHaveLength(MAX_CLOSE_UPS);
    expect(html).toContain(`the first ${MAX_DETECTIONS} of 2000 events`);
  });

  it("claims nothing about errors without a truth", () => {
    const page = read(replayPage(seconds(10, () => ({ error: null }))));
    expect(page.verdict[1]).toContain("the errors were not checked");
    expect(page.section("Errors")?.textContent).toContain("--truth");
    expect(page.texts(".legend li").join()).not.toContain("error");
  });

  it("says how many epochs a partial truth checked", () => {
    const page = read(replayPage(seconds(10, (at) => (at < 4 ? {} : { error: null }))));
    expect(page.verdict[1]).toContain("in the 4 usable epochs with a truth");
  });

  it("gives the reason when no epoch is usable", () => {
    const page = read(replayPage(seconds(10, () => ({ status: "unavailable" }))));
    expect(page.tone).toBe("danger");
    expect(page.verdict).toEqual([
      "No usable epoch: LPV-200 was never available",
      "Epochs were lost to: too few satellites (10).",
    ]);
    expect(page.texts(LANE_LABELS, page.plot("State of each epoch"))).toEqual(["Available", "No levels"]);
  });

  it("draws a single epoch as dots", () => {
    const page = read(replayPage(seconds(1)));
    expect(page.all("circle", page.plot("VPL and error (m) against time"))).toHaveLength(3);
  });

  it("leads with the horizontal under RNP, and draws no vertical limit", () => {
    const html = replayPage(seconds(10), { profile: PROFILES.rnp03 });
    const page = read(html);
    expect(page.texts("h3").filter((title) => /level \(|Stanford/.test(title))).toEqual([
      "Horizontal protection level (HPL)",
      "Vertical protection level (VPL)",
      "Horizontal Stanford diagram",
    ]);
    expect(page.texts("text", page.plot("HPL and error (m) against time"))).toEqual(
      expect.arrayContaining(["HAL 556 m", "HPL and error (m), log scale"]),
    );
    expect(html).not.toContain("VAL");
  });

  it("does not speak of an optimal level under the baseline estimator", () => {
    const [beforeTerms] = replayPage(seconds(10), { estimator: "baseline" }).split("<h2>Terms");
    expect(beforeTerms).not.toContain("optimal");
  });

  it("plots an emulator's instructions and a board's cycles, each under its own name", () => {
    const emulated = read(
      replayPage(
        seconds(3, (at) => ({ instructions: 200_000 + 50_000 * at })),
        { engine: "qemu-m7" },
      ),
    );
    expect(emulated.texts(".facts dd")).toContain("median 250000, largest 300000");
    expect(emulated.section("Instructions per epoch")?.textContent).toContain("emulator");
    const board = read(
      replayPage(
        seconds(3, () => ({ cycles: 400_000 })),
        { engine: "serial:board" },
      ),
    );
    expect(board.headings).toContain("Cycles per epoch");
  });

  it("says in its title that a recording is simulated", () => {
    expect(read(replayPage(seconds(1), { simulated: true })).texts("h1")[0]).toContain("simulated");
  });
});
