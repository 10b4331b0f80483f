/** The figures of a study, and what they rest on. */
import { FAILURE_LABELS, studyFacts } from "../../coverage/labels.js";
import {
  ESTIMATORS,
  FAILURES,
  type Availability,
  type CoverageRow,
  type EstimatorName,
  type PlaceResult,
  type Study,
} from "../../coverage/study.js";
import { isPaperScenario } from "../../coverage/paper-scenarios.js";
import { percentDown, percentExact, percentUp } from "../../text/wording.js";
import type { Content } from "../../text/markup.js";
import { facts, note, section } from "../page.js";
import { numberColumn, table, textColumn, type Column } from "../table.js";
import {
  ESTIMATOR_TITLES,
  leadingLevel,
  levelText,
  limitText,
  mapLevel,
  mapLevelTitle,
  placeText,
  wholeText,
} from "./terms.js";

const MAX_LISTED_PLACES = 100;
const WORST_CELLS = 10;

function forEachEstimator<Row>(title: string, cell: (row: Row, estimator: EstimatorName) => Content): Column<Row>[] {
  return ESTIMATORS.map((estimator) => numberColumn(`${title}, ${estimator}`, (row) => cell(row, estimator)));
}

/** Of the figures as they are printed, so that a row adds up. */
function gainText({ baseline, optimal }: CoverageRow): string {
  const points = parseFloat(percentDown(optimal / 100)) - parseFloat(percentDown(baseline / 100));
  return points === 0 ? "0" : `${points < 0 ? "−" : "+"}${Math.abs(points).toFixed(2)}`;
}

export function coverageSection({ scenario, coverage }: Study): Content {
  return section(
    "Coverage",
    table(coverage, [
      textColumn("Alert limit", ({ val }) => limitText(scenario, val)),
      numberColumn("Availability target", ({ availability }) => percentExact(availability)),
      ...forEachEstimator<CoverageRow>("Coverage", (row, estimator) => percentDown(row[estimator] / 100)),
      numberColumn("Gain (points)", gainText),
    ]),
    note(
      `Coverage is the share of ${wholeText(scenario)} where every condition is met for at least the target share of the time.`,
    ),
    isPaperScenario(scenario.name) &&
      note("These figures differ from those printed in the paper, which does not give its almanacs or error models."),
  );
}

export function failureSection({ scenario, overall }: Study): Content {
  const { vals, limits } = scenario;
  const applies = {
    noLevels: true,
    vpl: vals.length > 0,
    hpl: limits.hal !== null,
    emt: limits.emt !== null,
    sigmaAcc: limits.sigmaAcc !== null,
  };
  type Row = Availability & { estimator: EstimatorName };
  const rows = overall.optimal.flatMap((_, index) =>
    ESTIMATORS.map((estimator): Row => ({ estimator, ...overall[estimator][index] })),
  );
  return section(
    "Which condition failed",
    table(rows, [
      textColumn("Alert limit", ({ val }) => limitText(scenario, val)),
      textColumn("Estimator", ({ estimator }) => ESTIMATOR_TITLES[estimator]),
      numberColumn("Available", ({ availability }) => percentDown(availability, 3)),
      ...FAILURES.map(
        (failure) =>
          applies[failure] &&
          numberColumn<Row>(`Fails: ${FAILURE_LABELS[failure]}`, ({ failed }) => percentUp(failed[failure], 3)),
      ),
    ]),
    note("Shares of all places and epochs. An epoch can fail several conditions."),
  );
}

/** The least available first, and then the highest level. */
function worstFirst({ scenario, places }: Study): PlaceResult[] {
  const availability = (place: PlaceResult): number => place.optimal.byVal[0].availability;
  const level = (place: PlaceResult): number => mapLevel(place, "optimal", leadingLevel(scenario)) ?? Number.MAX_VALUE;
  return places.toSorted((a, b) => availability(a) - availability(b) || level(b) - level(a));
}

export function placeSection(study: Study): Content {
  const { scenario, places, overall } = study;
  const level = leadingLevel(scenario);
  const shown = worstFirst(study).slice(0, scenario.gridStepDeg === null ? MAX_LISTED_PLACES : WORST_CELLS);
  return section(
    shown.length < places.length ? `The ${shown.length} worst places` : "The places, worst first",
    table(shown, [
      textColumn("Place", placeText),
      ...forEachEstimator<PlaceResult>("Available", (place, estimator) =>
        percentDown(place[estimator].byVal[0].availability),
      ),
      ...forEachEstimator<PlaceResult>(`${mapLevelTitle(level)} (m)`, (place, estimator) =>
        levelText(mapLevel(place, estimator, level)),
      ),
    ]),
    note(`With ${limitText(scenario, overall.optimal[0].val)}. --format json gives every place.`),
  );
}

export function assumptionSection(study: Study): Content {
  return section("Inputs and assumptions", facts(studyFacts(study)));
}
