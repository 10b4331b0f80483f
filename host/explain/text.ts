/** An explanation as a person reads it. */
import type { Driver, Vector3 } from "../core/index.js";
import { LEFT_OUT_REASONS } from "../receiver/left-out.js";
import { formatGpsTime } from "../gnss/time.js";
import { monitorText, sentenceSection } from "../replay/summary-text.js";
import { grid, line, type GridRow } from "../text/labelled.js";
import { joinSections } from "../text/table.js";
import { counted, plain, probabilityText, twoUp } from "../text/wording.js";
import type { SigmaCauses } from "./causes.js";
import type { EpochExplanation, ExplainedSatellite, TrackedSignal } from "./explanation.js";
import { amountText, modeName, verdictSentences } from "./verdict.js";

/** `--format json` has them all. */
const MAX_LISTED = 5;
const LEAST_SHARE = 0.005;

const RANGE_WORDS = { pair: "two frequencies", single: "one frequency", differential: "corrected by the base" };

function errorText([east, north, up]: Vector3): string {
  return `${Math.abs(up).toFixed(2)} m vertical, ${Math.hypot(east, north).toFixed(2)} m horizontal`;
}

function resultSection({ epoch: { result, error, own, ranges, baseAge }, summary }: EpochExplanation): string[] {
  const { position: at, vpl, hpl, work } = result;
  const levels = (vplM: number, hplM: number): string => `VPL ${twoUp(vplM)} m, HPL ${twoUp(hplM)} m`;
  const facts = {
    Position: at && `${at.lat.toFixed(7)}, ${at.lon.toFixed(7)}, ${at.height.toFixed(2)} m above the ellipsoid`,
    Levels: vpl !== null && hpl !== null && levels(vpl, hpl),
    Error: error && errorText(error),
    "Own position's levels": own !== undefined && (result.own ? levels(result.own.vpl, result.own.hpl) : "none"),
    "Own position's error": own?.error && errorText(own.error),
    Ranges: `${RANGE_WORDS[ranges]}${typeof baseAge === "number" ? `; the base's latest epoch is ${baseAge.toFixed(1)} s old` : ""}`,
    Work: work !== undefined && `${work} of ${summary.maxWork}`,
    Monitor: monitorText(summary),
  };
  return ["Result", ...Object.entries(facts).flatMap(([label, text]) => (text ? line(`  ${label}`, text) : []))];
}

function conditionsSection({ conditions, summary, epoch }: EpochExplanation): string[] {
  if (epoch.result.vpl === null || conditions.length === 0) return [];
  return grid([
    [`${summary.profile.title} conditions`, ["value", "limit"]],
    ...conditions.map(({ label, value, limit, unit, met, excess }): GridRow => [
      `  ${label}`,
      [amountText(value ?? 0, unit), `${plain(limit)} ${unit}`.trim()],
      met ? "met" : `MISSED by ${amountText(excess ?? 0, unit)}`,
    ]),
  ]);
}

function signalText({ code, cn0DbHz, hasCarrier }: TrackedSignal): string {
  return `${code}${cn0DbHz === null ? "" : ` ${Math.floor(cn0DbHz)}`}${hasCarrier ? "" : "*"}`;
}

function satelliteRow({ id, state, azimuthDeg, elevationDeg, residual, sigma, signals }: ExplainedSatellite): GridRow {
  const words =
    state === "used" || state === "dropped" ? state : state === "excluded" ? "EXCLUDED" : LEFT_OUT_REASONS[state];
  const figures = [azimuthDeg?.toFixed(0), elevationDeg?.toFixed(1), residual?.toFixed(2), sigma?.toFixed(2)];
  return [`  ${id} ${words}`, figures.map((figure) => figure ?? "-"), signals.map(signalText).join(", ")];
}

function satellitesSection({ satellites }: EpochExplanation): string[] {
  if (satellites.length === 0) return [];
  const lacksCarrier = satellites.some(({ signals }) => signals.some(({ hasCarrier }) => !hasCarrier));
  return grid([
    ["Satellites", ["azimuth", "elevation", "residual", "sigma"], "signals"],
    ["", ["(deg)", "(deg)", "(m)", "(m)"], lacksCarrier ? "(dB-Hz; * no carrier)" : "(dB-Hz)"],
    ...satellites.map(satelliteRow),
  ]);
}

const CAUSES: Record<keyof SigmaCauses, string> = {
  orbitAndClock: "orbit, clock",
  troposphere: "troposphere",
  noise: "noise",
  reflection: "reflection",
  ionosphere: "ionosphere",
  base: "base",
};

/** A cause that no range has is left out. */
function causesSection({ satellites }: EpochExplanation): string[] {
  const weighed = satellites.flatMap(({ id, sigmas }) => (sigmas ? { id, ...sigmas } : []));
  const causes = (Object.keys(CAUSES) as (keyof SigmaCauses)[]).filter((cause) =>
    weighed.some((each) => each[cause] > 0),
  );
  if (weighed.length === 0) return [];
  return grid([
    ["Sigma by cause (m)", causes.map((cause) => CAUSES[cause])],
    ...weighed.map((each): GridRow => [`  ${each.id}`, causes.map((cause) => each[cause].toFixed(2))]),
  ]);
}

function testsSection(explanation: EpochExplanation): string[] {
  const { tests } = explanation;
  if (tests.length === 0) return [];
  const shown = tests.slice(0, MAX_LISTED);
  const failed = tests.filter(({ ratio }) => ratio > 1).length;
  const rows = shown.map((test): GridRow => [
    `  ${modeName(test, explanation)}`,
    [test.axis, twoUp(test.ratio)],
    test.ratio > 1 ? "FAILED" : "",
  ]);
  return [
    ...grid([["Tests, for a fault of", ["axis", "ratio"]], ...rows]),
    `  ${failed} of ${counted(tests.length, "test")} failed. A ratio above 1 is a detection.`,
  ];
}

function driversSection(name: string, drivers: readonly Driver[], explanation: EpochExplanation): string[] {
  if (drivers.length === 0) return [];
  const shown = drivers.slice(0, MAX_LISTED).filter(({ share }) => share >= LEAST_SHARE);
  const others = drivers.slice(shown.length);
  const rowOf = (label: string, share: number): GridRow => [`  ${label}`, [`${(100 * share).toFixed(1)}%`]];
  return grid([
    [`What drives the ${name}`, ["of its risk"]],
    ...shown.map((driver) => rowOf(modeName(driver, explanation), driver.share)),
    ...(others.length > 0
      ? [
          rowOf(
            counted(others.length, "other"),
            others.reduce((sum, { share }) => sum + share, 0),
          ),
        ]
      : []),
  ]);
}

function unmonitoredSection(explanation: EpochExplanation): string[] {
  const { unmonitored, epoch, summary } = explanation;
  const { pNotMonitored, position } = epoch.result;
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  if (!position || pNotMonitored >= 1) return [];
  const shown = unmonitored.slice(0, MAX_LISTED);
  const rest = shown.reduce((left, { prior }) => left - prior, pNotMonitored);
  const rowOf = (label: string, prior: number, note = ""): GridRow => [`  ${label}`, [probabilityText(prior)], note];
  return grid([
    ["Faults left unmonitored", ["probability"]],
    ...shown.map((fault) => rowOf(modeName(fault, explanation), fault.prior)),
    ...(shown.length > 0 && rest > LEAST_SHARE * pNotMonitored ? [rowOf("others", rest)] : []),
    rowOf("in all", pNotMonitored, `of an integrity budget of ${probabilityText(pHmiVert + pHmiHor)}`),
  ]);
}

export function formatExplanation(explanation: EpochExplanation): string {
  const { epoch, summary, drivers, warnings } = explanation;
  const title = `${formatGpsTime(epoch.time)} GPS time: ${epoch.result.status}`;
  return joinSections([
    sentenceSection(
      summary.simulated ? `${title} (SIMULATED: not real signals)` : title,
      verdictSentences(explanation),
    ),
    resultSection(explanation),
    conditionsSection(explanation),
    satellitesSection(explanation),
    causesSection(explanation),
    testsSection(explanation),
    driversSection("VPL", drivers.vpl, explanation),
    driversSection("HPL", drivers.hpl, explanation),
    unmonitoredSection(explanation),
    sentenceSection("Warnings", warnings),
    sentenceSection("Assumptions", summary.assumptions),
  ]);
}
