import { startText, studyFacts } from "../../coverage/labels.js";
import type { Prediction, Study } from "../../coverage/study.js";
import { coordinatesText, counted, formatDuration, grouped, plain } from "../../text/wording.js";
import { glossarySection, REPLAY_TERMS, VERTICAL_TERMS, type Term } from "../glossary.js";
import { renderPage } from "../page.js";
import { StudyMap } from "./map.js";
import { availabilityMapSection, levelMapSection } from "./maps.js";
import { outageSection, placeOutageSection, timelineSection } from "./prediction.js";
import { ratioSection } from "./ratio.js";
import { routeSection } from "./route.js";
import { assumptionSection, coverageSection, failureSection, placeSection } from "./tables.js";
import { placeText } from "./terms.js";
import { coverageLead, predictionLead } from "./verdict.js";

const LEADING_FACTS = ["Standard", "Profile", "Support data"];

const unusedTerms = ({ vals }: Study["scenario"]): Term[] => [
  ...REPLAY_TERMS,
  ...(vals.length > 0 ? [] : VERTICAL_TERMS),
];

function epochsText({ scenario }: Study): string {
  return `${counted(scenario.epochs, "epoch")}, every ${formatDuration(scenario.stepS)} from ${startText(scenario)}`;
}

/** The operation, the support data and the standard, which decide more than the place does. */
function basisText(study: Study): string {
  const facts = studyFacts(study).filter(({ label }) => LEADING_FACTS.includes(label));
  return facts.map(({ label, value }) => (label === "Support data" ? `support data ${value}` : value)).join(" · ");
}

function madeBy({ geometries, moduleHash }: Study): string {
  return `Made by araim coverage from ${grouped(geometries)} geometries. Module SHA-256: ${moduleHash}.`;
}

function whereText({ scenario: { route }, places: [place] }: Study): string {
  if (route) return `From ${coordinatesText(route[0])} to ${coordinatesText(route[route.length - 1])}`;
  return `${placeText(place)}, height ${plain(place.height)} m`;
}

function predictionPage(study: Study, prediction: Prediction): string {
  const { scenario, warnings } = study;
  return renderPage({
    title: `ARAIM outage prediction: ${scenario.name}`,
    subtitles: [scenario.description, `${whereText(study)} · ${epochsText(study)}`, basisText(study)],
    warnings,
    ...predictionLead(study, prediction),
    sections: [
      timelineSection(study, prediction),
      outageSection(study, prediction),
      routeSection(study, prediction),
      failureSection(study),
      assumptionSection(study),
      glossarySection(unusedTerms(scenario)),
    ],
    footer: `${madeBy(study)}${scenario.route ? " Coastlines: Natural Earth." : ""}`,
  });
}

function coveragePage(study: Study): string {
  const { scenario, places, warnings } = study;
  const map = new StudyMap(study);
  const isGrid = scenario.gridStepDeg !== null;
  const grid = scenario.gridStepDeg === null ? "" : `, every ${plain(scenario.gridStepDeg)}°`;
  return renderPage({
    title: `ARAIM coverage: ${scenario.name}`,
    subtitles: [
      scenario.description,
      `${counted(places.length, "place")}${grid} · ${epochsText(study)}`,
      basisText(study),
    ],
    warnings,
    ...coverageLead(study),
    sections: [
      !isGrid && placeSection(study),
      placeOutageSection(study),
      levelMapSection(map, study),
      coverageSection(study),
      isGrid && ratioSection(study),
      availabilityMapSection(map, study),
      failureSection(study),
      isGrid && placeSection(study),
      assumptionSection(study),
      glossarySection(unusedTerms(scenario)),
    ],
    footer: `${madeBy(study)} Coastlines: Natural Earth.`,
  });
}

/** One self-contained HTML page: maps, or for a study of one place its outages. */
export function renderCoverageReport(study: Study): string {
  return study.prediction ? predictionPage(study, study.prediction) : coveragePage(study);
}
