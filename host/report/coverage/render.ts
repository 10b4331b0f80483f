import type { Prediction, Study } from "../../coverage/study.js";
import { counted, formatDuration, grouped, plain } from "../../text/wording.js";
import { renderPage } from "../page.js";
import { StudyMap } from "./map.js";
import { availabilityMapSection, levelMapSection } from "./maps.js";
import { outageSection, timelineSection } from "./prediction.js";
import { ratioSection } from "./ratio.js";
import { assumptionSection, coverageSection, failureSection, placeSection } from "./tables.js";
import { placeText } from "./terms.js";
import { coverageLead, predictionLead } from "./verdict.js";

function epochsText({ scenario: { epochs, stepS, start } }: Study): string {
  return `${counted(epochs, "epoch")}, every ${formatDuration(stepS)} from ${start}, GPS time`;
}

function madeBy({ geometries, moduleHash }: Study): string {
  return `Made by araim coverage from ${grouped(geometries)} geometries. Module SHA-256: ${moduleHash}.`;
}

function predictionPage(study: Study, prediction: Prediction): string {
  const { scenario, places } = study;
  return renderPage({
    title: `ARAIM outage prediction: ${scenario.name}`,
    subtitles: [
      scenario.description,
      `${placeText(places[0])}, height ${plain(places[0].height)} m · ${epochsText(study)}`,
    ],
    ...predictionLead(study, prediction),
    sections: [
      timelineSection(study, prediction),
      outageSection(study, prediction),
      failureSection(study),
      ratioSection(study),
      assumptionSection(study),
    ],
    footer: madeBy(study),
  });
}

function coveragePage(study: Study): string {
  const { scenario, places } = study;
  const map = new StudyMap(study);
  const grid = scenario.gridStepDeg === null ? "" : `, every ${plain(scenario.gridStepDeg)}°`;
  return renderPage({
    title: `ARAIM coverage: ${scenario.name}`,
    subtitles: [scenario.description, `${counted(places.length, "place")}${grid} · ${epochsText(study)}`],
    ...coverageLead(study),
    sections: [
      levelMapSection(map, study),
      coverageSection(study),
      ratioSection(study),
      availabilityMapSection(map, study),
      failureSection(study),
      placeSection(study),
      assumptionSection(study),
    ],
    footer: `${madeBy(study)} Coastlines: Natural Earth.`,
  });
}

/** One self-contained HTML page: maps, or for a study of one place its outages. */
export function renderCoverageReport(study: Study): string {
  return study.prediction ? predictionPage(study, study.prediction) : coveragePage(study);
}
