/** A study as a summary for people, and as CSV. */
import { printable } from "../text/printable.js";
import { joinSections, table } from "../text/table.js";
import { coordinatesText, counted, percentDown, percentExact, percentUp, roundedUp, twoUp } from "../text/wording.js";
import { causesText, FAILURE_LABELS, metres, startText, studyFacts } from "./labels.js";
import { availabilitiesOf, ESTIMATORS, FAILURES, outagesOf } from "./study.js";
import type { Outage, PlaceResult, Study } from "./study.js";

/** Longer lists are for `--format json` and `csv`. */
const MAX_LISTED_PLACES = 40;
const MAX_LISTED_OUTAGES = 20;
const CSV_LEVEL_DECIMALS = 3;
/** A spreadsheet would run a cell that starts with one of these, unless an apostrophe comes first. */
const FORMULA = /^\s*[=+\-@]/;

function placesText({ scenario: { gridStepDeg, route }, places }: Study): string {
  if (route) return `a route of ${counted(route.length, "waypoint")}, from ${coordinatesText(route[0])}`;
  return gridStepDeg === null ? String(places.length) : `${places.length}, every ${gridStepDeg}°`;
}

function scenarioSection(study: Study): string[] {
  const { name, description, epochs, stepS } = study.scenario;
  const rows = [
    ["Places", placesText(study)],
    ["Epochs", `${epochs}, every ${stepS} s from ${startText(study.scenario)}`],
    ["Geometries", String(study.geometries)],
    ...studyFacts(study).map(({ label, value }) => [label, value]),
  ];
  return [description ? `${name}: ${description}` : name, ...table(rows, 2)];
}

function coverageSection({ coverage, scenario, places }: Study): string[] {
  if (places.length === 1) return [];
  const rows = coverage.map((row) => [
    metres(row.val),
    percentExact(row.availability),
    ...ESTIMATORS.map((estimator) => percentDown(row[estimator] / 100)),
  ]);
  return [
    `Coverage: the share of the ${scenario.gridStepDeg === null ? "places" : "area"} where the availability is reached`,
    ...table([["VAL", "Availability", "Baseline", "Optimal"], ...rows]),
  ];
}

function conditionsSection(study: Study): string[] {
  const rows = availabilitiesOf(study).map(({ estimator, val, availability, failed }) => {
    const failures = FAILURES.map((failure) => (failed[failure] > 0 ? percentUp(failed[failure]) : "-"));
    return [metres(val), estimator, percentDown(availability), ...failures];
  });
  return [
    `${study.places.length === 1 ? "Availability" : "Mean availability"}, and how often each condition fails`,
    ...table([["VAL", "Estimator", "Available", ...FAILURES.map((failure) => FAILURE_LABELS[failure])], ...rows]),
  ];
}

/** The best, the median and the worst; no level is worse than any. */
function spread(levels: number[]): string {
  const sorted = Float64Array.from(levels).sort();
  const picked = (sorted.length === 1 ? [0] : [0, sorted.length >> 1, sorted.length - 1]).map((rank) => sorted[rank]);
  return picked.map((level) => (level < Infinity ? twoUp(level) : "none")).join(" / ");
}

function levelsSection({ scenario, places }: Study): string[] {
  const rows = (["vpl", "hpl"] as const).flatMap((name) =>
    scenario.percentiles.map((percentile, index) => [
      `${percentExact(percentile)} ${FAILURE_LABELS[name]}`,
      ...ESTIMATORS.map((estimator) => spread(places.map((place) => place[estimator].levels[index][name] ?? Infinity))),
    ]),
  );
  const title = `Percentile levels (m)${places.length === 1 ? "" : ": best / median / worst place"}`;
  return [title, ...table([["", "Baseline", "Optimal"], ...rows], 1)];
}

function placesSection({ scenario, places }: Study): string[] {
  if (scenario.gridStepDeg !== null || scenario.route || places.length > MAX_LISTED_PLACES) return [];
  const rows = places.flatMap(({ name = "", lat, lon, baseline, optimal }) =>
    baseline.byVal.map(({ val }, index) => {
      const shares = [baseline, optimal].map(({ byVal }) => percentDown(byVal[index].availability));
      return [name, String(lat), String(lon), metres(val), ...shares];
    }),
  );
  const head = ["", "Latitude", "Longitude", "VAL", "Baseline", "Optimal"];
  return ["Availability at each place", ...table([head, ...rows], 1)];
}

function outageSection(title: string, outages: Outage[]): string[] {
  const rows = outages.slice(0, MAX_LISTED_OUTAGES).map((outage) => {
    const { start, end, durationS, at } = outage;
    return [`${start} to ${end}`, causesText(outage), `${durationS} s`, at ? `from ${coordinatesText(at)}` : ""];
  });
  const rest = outages.length - rows.length;
  const more = rest > 0 ? [`  and ${rest} more, which --format json lists`] : [];
  return [`${title}: ${outages.length || "none"}`, ...table(rows, 2), ...more];
}

function outageSections(study: Study): string[][] {
  const watched = study.prediction ? [study.prediction] : study.places.filter(({ outages }) => outages);
  const sections = watched.slice(0, MAX_LISTED_PLACES).flatMap((each) => {
    const where = "lat" in each ? `${each.name || coordinatesText(each)}: ` : "";
    return availabilitiesOf(study).map(({ estimator, val }) => {
      const title = `${where}Outages of the ${estimator} estimator${val === null ? "" : ` at VAL ${metres(val)}`}`;
      return outageSection(title, outagesOf(each.outages ?? [], estimator, val));
    });
  });
  const rest = watched.length - MAX_LISTED_PLACES;
  return rest > 0 ? [...sections, [`--format json lists the outages of ${counted(rest, "more place")}`]] : sections;
}

export function studySummary(study: Study): string {
  const warnings = (study.warnings ?? []).map((warning) => `Warning: ${warning}`);
  const tables = [coverageSection, placesSection, conditionsSection, levelsSection].map((section) => section(study));
  return joinSections([scenarioSection(study), warnings, ...tables, ...outageSections(study)]);
}

function textCell(text: string): string {
  return `"${FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

function csvRows(place: PlaceResult, tail: string[]): string[] {
  const head = [place.name ? textCell(printable(place.name)) : "", place.lat, place.lon, place.height, place.weight];
  return ESTIMATORS.flatMap((estimator) => {
    const levels = place[estimator].levels
      .flatMap(({ vpl, hpl }) => [vpl, hpl])
      .map((level) => (level === null ? "" : roundedUp(level, CSV_LEVEL_DECIMALS)));
    return place[estimator].byVal.map(({ val, availability, failed }) => {
      const failures = FAILURES.map((failure) => failed[failure]);
      return [...head, estimator, val ?? "", availability, ...failures, ...levels, ...tail].join();
    });
  });
}

/** A row for each place, estimator and vertical limit. */
export function studyCsv({ scenario, places }: Study): string {
  const tail = scenario.afterExclusion ? [String(scenario.afterExclusion)] : [];
  const headings = [
    ...["name", "lat", "lon", "height", "weight", "estimator", "val", "availability"],
    ...FAILURES.map((failure) => `failed.${failure}`),
    ...scenario.percentiles.map(percentExact).flatMap((percentile) => [`vpl${percentile}`, `hpl${percentile}`]),
    ...tail.map(() => "afterExclusion"),
  ];
  return `${[headings.join(), ...places.flatMap((place) => csvRows(place, tail))].join("\n")}\n`;
}
