/** A study's page: the verdict, its figures, and what they rest on. */
import { max, min, sum } from "d3-array";
import { availabilityKind, FAILURE_LABELS, startText, studyFacts } from "../../coverage/labels.js";
import { isPaperScenario } from "../../coverage/paper-scenarios.js";
import { availabilitiesOf, byEstimator, ESTIMATORS, FAILURES, outagesOf } from "../../coverage/study.js";
import type { EstimatorName, PlaceResult, Prediction, Study } from "../../coverage/study.js";
import { COLOURS } from "../../text/colours.js";
import type { Content } from "../../text/markup.js";
import { coordinatesText, counted, formatDuration, grouped, plain } from "../../text/wording.js";
import { percentDown, percentExact, percentUp } from "../../text/wording.js";
import { box, drawChart, linearAxis } from "../chart.js";
import { glossarySection } from "../glossary.js";
import { BaseMap } from "../map.js";
import { facts, figure, figureTable, note, numberColumn, renderPage, section, table, textColumn } from "../page.js";
import { toneOf, type Page, type Tile } from "../page.js";
import { availabilityMapSection, levelMapSection } from "./maps.js";
import { outageSection, placeOutageSection, routeSection, timelineSection } from "./prediction.js";
import { ESTIMATOR_TITLES, levelText, limitText, mapLevel, mapLevelTitle, placeText } from "./terms.js";

/** What a reader must know first. It is for the first alert limit and the first availability target. */
type Lead = Pick<Page, "verdict" | "tiles">;

/** In the verdict. The coverage table has the rest. */
const MAX_FURTHER_ROWS = 3;
const MAX_LISTED_PLACES = 100;
const WORST_CELLS = 10;
/** The histogram's axis starts at a tenth, and no higher than this, so that a small gain looks small. */
const HIGHEST_AXIS_START = 0.7;
/** These decide more than the place does. */
const LEADING_FACTS = ["Standard", "Profile", "Support data"];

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

function coverageLead(study: Study): Lead {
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

function predictionLead(study: Study, { outages }: Prediction): Lead {
  const { scenario, overall } = study;
  const { val, availability } = overall.optimal[0];
  const durations = byEstimator((name) => outagesOf(outages, name, val).map(({ durationS }) => durationS));
  const first = outagesOf(outages, "optimal", val).at(0);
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

const headsFor = (title: string): string[] => ESTIMATORS.map((estimator) => `${title}, ${estimator}`);

function coverageSection({ scenario, coverage }: Study): Content {
  const rows = coverage.map((row) => {
    const [baseline, optimal] = ESTIMATORS.map((estimator) => percentDown(row[estimator] / 100));
    // Of the figures as they are printed, so that a row adds up.
    const points = parseFloat(optimal) - parseFloat(baseline);
    const gain = points === 0 ? "0" : `${points < 0 ? "−" : "+"}${Math.abs(points).toFixed(2)}`;
    return [limitText(scenario, row.val), percentExact(row.availability), baseline, optimal, gain];
  });
  const whole = scenario.gridStepDeg === null ? "the places" : "the area";
  const againstPaper = scenario.name.endsWith("-inferred")
    ? "This study has one inferred change, which the paper does not state."
    : "These figures differ from those printed in the paper, which does not give its almanacs or error models.";
  return section(
    "Coverage",
    figureTable(["Alert limit", "Availability target", ...headsFor("Coverage"), "Gain (points)"], rows),
    note(`Coverage is the share of ${whole} where every condition is met for at least the target share of the time.`),
    isPaperScenario(scenario.name) && note(againstPaper),
  );
}

/** The paper's Figure 1. Left out where the operation has no vertical limit, since its VPL is not optimised. */
function ratioSection({ scenario, ratio: { binWidth, counts } }: Study): Content {
  const total = sum(counts);
  if (total === 0 || scenario.vals.length === 0) return null;
  const percents = counts.map((count) => (100 * count) / total);
  const bars = percents.flatMap((percent, bin) =>
    percent > 0 ? [box((bin + 0.03) * binWidth, (bin + 0.97) * binWidth, 0, percent)] : [],
  );
  let remaining = total / 2;
  const median = counts.findIndex((count) => (remaining -= count) <= 0);
  const lowest = Math.floor(10 * binWidth * counts.findIndex((count) => count > 0)) / 10;
  const histogram = drawChart({
    description: "Histogram of optimal VPL over baseline VPL",
    x: linearAxis("Optimal VPL / baseline VPL (ratio)", [Math.min(HIGHEST_AXIS_START, lowest), 1], 8),
    y: linearAxis("Geometries (%)", [0, 1.08 * Math.max(...percents)]),
    size: { heightEm: 13.5 },
    marks: [{ shape: "area", colour: COLOURS.optimal, sizePx: 0, runs: bars }],
  });
  const caption =
    `Without the accuracy limit, as in the paper's Figure 1, over an even sample of ${grouped(total)} geometries. ` +
    `The median ratio is between ${plain(median * binWidth)} and ${plain((median + 1) * binWidth)}. ` +
    "With the limit, the gain can be smaller.";
  return section("How far the optimiser lowers the VPL", figure(histogram, caption));
}

function failureSection(study: Study): Content {
  const { vals, limits } = study.scenario;
  const limitOf = { noLevels: 0, vpl: vals.at(0) ?? null, hpl: limits.hal, emt: limits.emt, sigmaAcc: limits.sigmaAcc };
  const rows = availabilitiesOf(study);
  const failures = FAILURES.filter((failure) => limitOf[failure] !== null).map((failure) =>
    numberColumn<(typeof rows)[0]>(`Fails: ${FAILURE_LABELS[failure]}`, ({ failed }) => percentUp(failed[failure], 3)),
  );
  return section(
    "Which condition failed",
    table(rows, [
      textColumn("Alert limit", ({ val }) => limitText(study.scenario, val)),
      textColumn("Estimator", ({ estimator }) => ESTIMATOR_TITLES[estimator]),
      numberColumn("Available", ({ availability }) => percentDown(availability, 3)),
      ...failures,
    ]),
    note("Shares of all places and epochs. An epoch can fail several conditions."),
  );
}

/** The least available first, and then the highest level. */
function placeSection({ scenario, places, overall }: Study): Content {
  const share = (place: PlaceResult, name: EstimatorName = "optimal"): number => place[name].byVal[0].availability;
  const level = (place: PlaceResult): number => mapLevel(scenario, place, "optimal") ?? Number.MAX_VALUE;
  const rows = places
    .toSorted((a, b) => share(a) - share(b) || level(b) - level(a))
    .slice(0, scenario.gridStepDeg === null ? MAX_LISTED_PLACES : WORST_CELLS)
    .map((place) => [
      placeText(place),
      ...ESTIMATORS.map((estimator) => percentDown(share(place, estimator))),
      ...ESTIMATORS.map((estimator) => levelText(mapLevel(scenario, place, estimator))),
    ]);
  return section(
    rows.length < places.length ? `The ${rows.length} worst places` : "The places, worst first",
    figureTable(["Place", ...headsFor("Available"), ...headsFor(`${mapLevelTitle(scenario)} (m)`)], rows),
    note(`With ${limitText(scenario, overall.optimal[0].val)}. --format json gives every place.`),
  );
}

function whereText({ scenario: { route, gridStepDeg }, places, prediction }: Study): string {
  if (route) return `From ${coordinatesText(route[0])} to ${coordinatesText(route[route.length - 1])}`;
  if (prediction) return `${placeText(places[0])}, height ${plain(places[0].height)} m`;
  return counted(places.length, "place") + (gridStepDeg === null ? "" : `, every ${plain(gridStepDeg)}°`);
}

function predictionSections(study: Study, prediction: Prediction): Content[] {
  const sections = [timelineSection, outageSection, routeSection, failureSection];
  return sections.map((sectionOf) => sectionOf(study, prediction));
}

function coverageSections(study: Study): Content[] {
  const map = new BaseMap(study.places, study.scenario.gridStepDeg ?? 0);
  const isGrid = study.scenario.gridStepDeg !== null;
  return [
    !isGrid && placeSection(study),
    placeOutageSection(study),
    levelMapSection(map, study),
    coverageSection(study),
    isGrid && ratioSection(study),
    availabilityMapSection(map, study),
    failureSection(study),
    isGrid && placeSection(study),
  ];
}

/** One self-contained HTML page: maps, or for a study of one place its outages. */
export function renderCoverageReport(study: Study): string {
  const { scenario, prediction, warnings, geometries, moduleHash } = study;
  const epochs = `${counted(scenario.epochs, "epoch")}, every ${formatDuration(scenario.stepS)} from ${startText(scenario)}`;
  const basis = studyFacts(study)
    .filter(({ label }) => LEADING_FACTS.includes(label))
    .map(({ label, value }) => (label === "Support data" ? `support data ${value}` : value));
  const isVertical = scenario.vals.length > 0;
  const verticalTerms = { VPL: isVertical, VAL: isVertical, EMT: isVertical, Accuracy: isVertical };
  const credit = prediction && !scenario.route ? "" : " Coastlines: Natural Earth.";
  return renderPage({
    title: `ARAIM ${prediction ? "outage prediction" : "coverage"}: ${scenario.name}`,
    subtitles: [scenario.description, `${whereText(study)} · ${epochs}`, basis.join(" · ")],
    warnings,
    ...(prediction ? predictionLead(study, prediction) : coverageLead(study)),
    sections: [
      ...(prediction ? predictionSections(study, prediction) : coverageSections(study)),
      section("Inputs and assumptions", facts(studyFacts(study))),
      glossarySection({ ...verticalTerms, Epoch: false, Alert: false, Misleading: false, "C/N0, DOP": false }),
    ],
    footer: `Made by araim coverage from ${grouped(geometries)} geometries. Module SHA-256: ${moduleHash}.${credit}`,
  });
}
