/** What a reader of a study must know first. It is for the first alert limit and the first availability target. */
import { max, min, sum } from "d3-array";
import { availabilityKind, FAILURE_LABELS } from "../../coverage/labels.js";
import { byEstimator, FAILURES, type EstimatorName, type Prediction, type Study } from "../../coverage/study.js";
import { counted, formatDuration, percentDown, percentExact, percentUp } from "../../text/wording.js";
import { toneOf, type Tile, type Verdict } from "../page.js";
import { outagesOf } from "./prediction.js";
import { levelText, limitText, mapLevel, mapLevelTitle } from "./terms.js";

/** The coverage table has the rest. */
const MAX_FURTHER_ROWS = 3;

interface Lead {
  verdict: Verdict;
  tiles: Tile[];
}

function tile(label: string, textOf: (estimator: EstimatorName) => string): Tile {
  return { label, value: textOf("optimal"), note: `baseline ${textOf("baseline")}` };
}

function causeSentence({ overall }: Study): string | false {
  const { failed } = overall.optimal[0];
  const causes = FAILURES.filter((failure) => failed[failure] > 0)
    .sort((a, b) => failed[b] - failed[a])
    .map((failure) => `${FAILURE_LABELS[failure]} (${percentUp(failed[failure], 3)} of the time)`);
  return causes.length > 0 && `What still fails with the optimal estimator: ${causes.join("; ")}.`;
}

function worstLevelText({ scenario, places }: Study, estimator: EstimatorName): string {
  return levelText(max(places, (place) => mapLevel(scenario, place, estimator) ?? Infinity) ?? null, " m");
}

export function coverageLead(study: Study): Lead {
  const { scenario, places, overall } = study;
  const [row, ...others] = study.coverage;
  const covered = byEstimator((estimator) => percentDown(row[estimator] / 100));
  const shares = byEstimator((estimator) => places.map((place) => place[estimator].byVal[0].availability));
  const reached = shares.optimal.filter((share) => share >= row.availability).length;
  const where =
    scenario.gridStepDeg === null
      ? `at ${reached} of ${counted(places.length, "place")}`
      : `over ${covered.optimal} of the area`;
  const further = others.slice(0, MAX_FURTHER_ROWS).map(({ val, availability, baseline, optimal }) => {
    const both = `${percentDown(optimal / 100)}, against the baseline's ${percentDown(baseline / 100)}`;
    return `For ${percentExact(availability)} availability with ${limitText(scenario, val)}: ${both}.`;
  });
  return {
    verdict: {
      tone: toneOf(row.optimal / 100),
      headline: `${percentExact(row.availability)} availability ${where}, with ${limitText(scenario, row.val)}`,
      details: [
        `That is with optimal positioning. The baseline estimator covers ${covered.baseline}.`,
        causeSentence(study),
        ...further,
        `Availability is counted ${availabilityKind(scenario)}.`,
      ],
    },
    tiles: [
      tile("Coverage", (estimator) => covered[estimator]),
      tile("Mean availability", (estimator) => percentDown(overall[estimator][0].availability, 3)),
      tile("Availability, worst place", (estimator) => percentDown(min(shares[estimator]) ?? 0)),
      tile(`${mapLevelTitle(scenario)}, worst place`, (estimator) => worstLevelText(study, estimator)),
    ],
  };
}

export function predictionLead(study: Study, prediction: Prediction): Lead {
  const { scenario, overall } = study;
  const { val, availability } = overall.optimal[0];
  const durations = byEstimator((name) => outagesOf(prediction, name, val).map(({ durationS }) => durationS));
  const first = outagesOf(prediction, "optimal", val).at(0);
  const outageText = (all: number[]): string =>
    all.length === 0 ? "no outage" : `${counted(all.length, "outage")}, ${formatDuration(sum(all))} in all`;
  return {
    verdict: {
      tone: toneOf(availability),
      headline: `Predicted with ${limitText(scenario, val)}: ${outageText(durations.optimal)}`,
      details: [
        `That is with optimal positioning. The baseline estimator has ${outageText(durations.baseline)}.`,
        !!first && `The first outage is from ${first.start} until ${first.end}, GPS time.`,
        causeSentence(study),
        `Availability is counted ${availabilityKind(scenario)}.`,
        `An outage shorter than the step of ${formatDuration(scenario.stepS)} can be missed.`,
      ],
    },
    tiles: [
      tile("Availability", (estimator) => percentDown(overall[estimator][0].availability)),
      tile("Outages", (estimator) => String(durations[estimator].length)),
      tile("Longest outage", (estimator) => {
        const longestS = max(durations[estimator]);
        return longestS ? formatDuration(longestS) : "none";
      }),
      tile(mapLevelTitle(scenario), (estimator) => worstLevelText(study, estimator)),
    ],
  };
}
