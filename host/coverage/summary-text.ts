/** A study as a person reads it. */
import { joinSections, table } from "../text/table.js";
import { coordinatesText, counted, percentDown, percentExact, percentUp, twoUp } from "../text/wording.js";
import { FAILURE_LABELS, metres, startText, studyFacts } from "./labels.js";
import { ESTIMATORS, FAILURES } from "./study.js";
import type { Outage, PlaceResult, Study } from "./study.js";

/** Longer lists are for `--format json` and `csv`. */
const MAX_LISTED_PLACES = 40;
const MAX_LISTED_OUTAGES = 20;

const level = (value: number | null): string => (value === null ? "none" : twoUp(value));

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

function warningSection({ warnings = [] }: Study): string[] {
  return warnings.map((warning) => `Warning: ${warning}`);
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

function conditionsSection({ overall, places }: Study): string[] {
  const rows = overall.baseline.flatMap((_, index) =>
    ESTIMATORS.map((estimator) => {
      const { val, availability, failed } = overall[estimator][index];
      const failures = FAILURES.map((failure) => (failed[failure] > 0 ? percentUp(failed[failure]) : "-"));
      return [metres(val), estimator, percentDown(availability), ...failures];
    }),
  );
  return [
    `${places.length === 1 ? "Availability" : "Mean availability"}, and how often each condition fails`,
    ...table([["VAL", "Estimator", "Available", ...FAILURES.map((failure) => FAILURE_LABELS[failure])], ...rows]),
  ];
}

/** The best, the median and the worst; no level is worse than any. */
function spread(levels: (number | null)[]): string[] {
  const sorted = Float64Array.from(levels, (value) => value ?? Infinity).sort();
  const picked = [0, Math.floor(sorted.length / 2), sorted.length - 1].map((rank) => sorted[rank]);
  return picked.map((value) => level(value < Infinity ? value : null));
}

function levelsSection({ scenario, places }: Study): string[] {
  const single = places.length === 1;
  const rows = (["vpl", "hpl"] as const).flatMap((name) =>
    scenario.percentiles.map((percentile, index) => [
      `${percentExact(percentile)} ${FAILURE_LABELS[name]}`,
      ...ESTIMATORS.map((estimator) => {
        const levels = places.map((place) => place[estimator].levels[index][name]);
        return single ? level(levels[0]) : spread(levels).join(" / ");
      }),
    ]),
  );
  const title = single ? "Percentile levels (m)" : "Percentile levels (m): best / median / worst place";
  return [title, ...table([["", "Baseline", "Optimal"], ...rows], 1)];
}

function placeRows(place: PlaceResult): string[][] {
  return place.baseline.byVal.map(({ val }, index) => [
    place.name ?? "",
    String(place.lat),
    String(place.lon),
    metres(val),
    ...ESTIMATORS.map((estimator) => percentDown(place[estimator].byVal[index].availability)),
  ]);
}

function placesSection({ scenario, places }: Study): string[] {
  if (scenario.gridStepDeg !== null || scenario.route || places.length > MAX_LISTED_PLACES) return [];
  const head = ["", "Latitude", "Longitude", "VAL", "Baseline", "Optimal"];
  return ["Availability at each place", ...table([head, ...places.flatMap(placeRows)], 1)];
}

function outageSection(title: string, outages: Outage[]): string[] {
  if (outages.length === 0) return [`${title}: none`];
  const rows = outages
    .slice(0, MAX_LISTED_OUTAGES)
    .map(({ start, end, durationS, failed, at }) => [
      `${start} to ${end}`,
      failed.map((failure) => FAILURE_LABELS[failure]).join(", "),
      `${durationS} s`,
      ...(at ? [`from ${coordinatesText(at)}`] : []),
    ]);
  const rest = outages.length - rows.length;
  return [
    `${title}: ${outages.length}`,
    ...table(rows, 2),
    ...(rest > 0 ? [`  and ${rest} more, which --format json lists`] : []),
  ];
}

function outageSections({ prediction, places, overall }: Study): string[][] {
  const watched = prediction
    ? [{ where: "", outages: prediction.outages }]
    : places.flatMap(({ outages, ...place }) =>
        outages ? { where: `${place.name || coordinatesText(place)}: `, outages } : [],
      );
  const sections = watched.slice(0, MAX_LISTED_PLACES).flatMap(({ where, outages }) =>
    overall.baseline.flatMap(({ val }) =>
      ESTIMATORS.map((estimator) =>
        outageSection(
          `${where}Outages of the ${estimator} estimator${val === null ? "" : ` at VAL ${metres(val)}`}`,
          outages.filter((outage) => outage.val === val && outage.estimator === estimator),
        ),
      ),
    ),
  );
  const rest = watched.length - MAX_LISTED_PLACES;
  return rest > 0 ? [...sections, [`--format json lists the outages of ${counted(rest, "more place")}`]] : sections;
}

export function formatStudy(study: Study): string {
  const sections = [scenarioSection, warningSection, coverageSection, placesSection, conditionsSection, levelsSection];
  return joinSections([...sections.map((section) => section(study)), ...outageSections(study)]);
}
