/** A study's places as CSV: a row for each place, vertical limit and estimator. */
import { printable } from "../text/printable.js";
import { percentExact, roundedUp } from "../text/wording.js";
import { ESTIMATORS, FAILURES, type PlaceResult, type Study } from "./study.js";

const LEVEL_DECIMALS = 3;

/** A spreadsheet would run a cell that starts with one of these, unless an apostrophe comes first. */
const FORMULA = /^\s*[=+\-@]/;

function textCell(text: string): string {
  return `"${FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

function placeRows(place: PlaceResult, tail: string[]): string[] {
  const head = [place.name ? textCell(printable(place.name)) : "", place.lat, place.lon, place.height, place.weight];
  return ESTIMATORS.flatMap((estimator) => {
    const levels = place[estimator].levels
      .flatMap(({ vpl, hpl }) => [vpl, hpl])
      .map((level) => (level === null ? "" : roundedUp(level, LEVEL_DECIMALS)));
    return place[estimator].byVal.map(({ val, availability, failed }) =>
      [
        ...head,
        estimator,
        val ?? "",
        availability,
        ...FAILURES.map((failure) => failed[failure]),
        ...levels,
        ...tail,
      ].join(),
    );
  });
}

export function studyCsv({ scenario, places }: Study): string {
  const tail = scenario.afterExclusion ? [String(scenario.afterExclusion)] : [];
  const headings = [
    ...["name", "lat", "lon", "height", "weight", "estimator", "val", "availability"],
    ...FAILURES.map((failure) => `failed.${failure}`),
    ...scenario.percentiles.map(percentExact).flatMap((percentile) => [`vpl${percentile}`, `hpl${percentile}`]),
    ...tail.map(() => "afterExclusion"),
  ];
  return `${[headings.join(), ...places.flatMap((place) => placeRows(place, tail))].join("\n")}\n`;
}
