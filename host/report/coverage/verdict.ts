/** What a reader of a study must know first. It is for the first alert limit and the first availability target. */
import { availabilityKind, FAILURE_LABELS } from "../../coverage/labels.js";
import {
  byEstimator,
  FAILURES,
  type ByEstimator,
  type CoverageRow,
  type EstimatorName,
  type Prediction,
  type Study,
} from "../../coverage/study.js";
import { counted, formatDuration, percentDown, percentExact, percentUp } from "../../text/wording.js";
import { toneOf, type Tile, type Verdict } from "../page.js";
import { outagesOf } from "./prediction.js";
import { leadingLevel, levelText, limitText, mapLevel, mapLevelTitle } from "./terms.js";

/** The coverage table has the rest. */
const MAX_FURTHER_ROWS = 3;

export interface Lead {
  verdict: Verdict;
  tiles: Tile[];
}

function tile(label: string, textOf: (estimator: EstimatorName) => string): Tile {
  return { label, value: textOf("optimal"), note: `baseline ${textOf("baseline")}` };
}

function causeSentences({ overall }: Study): string[] {
  const { failed } = overall.optimal[0];
  const causes = FAILURES.filter((failure) => failed[failure] > 0)
    .sort((a, b) => failed[b] - failed[a])
    .map((failure) => `${FAILURE_LABELS[failure]} (${percentUp(failed[failure], 3)} of the time)`);
  return causes.length > 0 ? [`What still fails with the optimal estimator: ${causes.join("; ")}.`] : [];
}

function kindSentence({ scenario }: Study): string {
  return `Availability is counted ${availabilityKind(scenario)}.`;
}

function coverageSentence({ scenario }: Study, { val, availability, baseline, optimal }: CoverageRow): string {
  const covered = `${percentDown(optimal / 100)}, against the baseline's ${percentDown(baseline / 100)}`;
  return `For ${percentExact(availability)} availability with ${limitText(scenario, val)}: ${covered}.`;
}

export function coverageLead(study: Study): Lead {
  const { scenario, places, overall } = study;
  const [row, ...others] = study.coverage;
  const covered = byEstimator((estimator) => percentDown(row[estimator] / 100));
  const level = leadingLevel(scenario);
  const reached = places.filter(({ optimal }) => optimal.byVal[0].availability >= row.availability).length;
  const where =
    scenario.gridStepDeg === null
      ? `at ${reached} of ${counted(places.length, "place")}`
      : `over ${covered.optimal} of the area`;
  const headline = `${percentExact(row.availability)} availability ${where}, with ${limitText(scenario, row.val)}`;
  return {
    verdict: {
      tone: toneOf(row.optimal / 100),
      headline,
      details: [
        `That is with optimal positioning. The baseline estimator covers ${covered.baseline}.`,
        ...causeSentences(study),
        ...others.slice(0, MAX_FURTHER_ROWS).map((other) => coverageSentence(study, other)),
        kindSentence(study),
      ],
    },
    tiles: [
      tile("Coverage", (estimator) => covered[estimator]),
      tile("Mean availability", (estimator) => percentDown(overall[estimator][0].availability, 3)),
      tile("Availability, worst place", (estimator) =>
        percentDown(places.reduce((least, place) => Math.min(least, place[estimator].byVal[0].availability), 1)),
      ),
      tile(`${mapLevelTitle(level)}, worst place`, (estimator) =>
        levelText(
          places.reduce((most, place) => Math.max(most, mapLevel(place, estimator, level) ?? Infinity), 0),
          " m",
        ),
      ),
    ],
  };
}

export function predictionLead(study: Study, prediction: Prediction): Lead {
  const { scenario, places, overall } = study;
  const { val, availability } = overall.optimal[0];
  const level = leadingLevel(scenario);
  const durations: ByEstimator<number[]> = byEstimator((estimator) =>
    outagesOf(prediction, estimator, val).map(({ durationS }) => durationS),
  );
  const first = outagesOf(prediction, "optimal", val).at(0);
  const outageText = (estimator: EstimatorName): string => {
    const totalS = durations[estimator].reduce((sum, durationS) => sum + durationS, 0);
    return totalS === 0
      ? "no outage"
      : `${counted(durations[estimator].length, "outage")}, ${formatDuration(totalS)} in all`;
  };
  return {
    verdict: {
      tone: toneOf(availability),
      headline: `Predicted with ${limitText(scenario, val)}: ${outageText("optimal")}`,
      details: [
        `That is with optimal positioning. The baseline estimator has ${outageText("baseline")}.`,
        ...(first ? [`The first outage is from ${first.start} until ${first.end}, GPS time.`] : []),
        ...causeSentences(study),
        kindSentence(study),
        `An outage shorter than the step of ${formatDuration(scenario.stepS)} can be missed.`,
      ],
    },
    tiles: [
      tile("Availability", (estimator) => percentDown(overall[estimator][0].availability)),
      tile("Outages", (estimator) => String(durations[estimator].length)),
      tile("Longest outage", (estimator) => {
        const longestS = durations[estimator].reduce((most, durationS) => Math.max(most, durationS), 0);
        return longestS === 0 ? "none" : formatDuration(longestS);
      }),
      tile(mapLevelTitle(level), (estimator) => levelText(mapLevel(places[0], estimator, level), " m")),
    ],
  };
}
