/** The baseline's map beside the optimal estimator's, always on one scale. */
import { ESTIMATORS, MAP_PERCENTILE, type EstimatorName, type PlaceResult, type Study } from "../../coverage/study.js";
import { percentExact, plain } from "../../text/wording.js";
import { LEVEL_NOTE } from "../glossary.js";
import type { Content, Markup } from "../../text/markup.js";
import { figure, note, pair, section } from "../page.js";
import { availabilityClasses, classLegend, levelClasses, type ColourClasses } from "./classes.js";
import type { StudyMap } from "./map.js";
import { alertLimits, ESTIMATOR_TITLES, leadingLevel, limitText, mapLevel, mapLevelTitle } from "./terms.js";

/** A sweep over many vertical limits gets maps for its first few. The tables have them all. */
const MAX_MAPPED_VALS = 3;

function mapPair(
  map: StudyMap,
  subject: string,
  scale: ColourClasses,
  valueOf: (place: PlaceResult, estimator: EstimatorName) => number | null,
): Markup[] {
  const halves = ESTIMATORS.map((estimator) => {
    const title = `${ESTIMATOR_TITLES[estimator]}, ${subject}`;
    return { title, body: map.draw(`Map: ${title}`, scale, (place) => valueOf(place, estimator)) };
  });
  return [pair(halves), classLegend(scale)];
}

export function levelMapSection(map: StudyMap, { scenario, places }: Study): Content {
  const level = leadingLevel(scenario);
  const title = mapLevelTitle(level);
  const levels = ESTIMATORS.flatMap((estimator) => places.map((place) => mapLevel(place, estimator, level)));
  const limits = alertLimits(scenario, level).slice(0, MAX_MAPPED_VALS);
  const scale = levelClasses(`${title} (m)`, levels, limits);
  return section(
    `${title} by place`,
    figure(
      mapPair(map, title, scale, (place, estimator) => mapLevel(place, estimator, level)),
      [
        `The level that is not exceeded in ${percentExact(MAP_PERCENTILE)} of the epochs. Both maps have the same scale.`,
        limits.length > 0 && ` Alert limit: ${limits.map((limit) => `${plain(limit)} m`).join(", ")}.`,
        levels.includes(null) && " Hatching marks where too many epochs have no level at all.",
        map.cellsPerBlock > 1 &&
          ` Each block of ${map.cellsPerBlock} by ${map.cellsPerBlock} places shows the worst of them.`,
      ],
    ),
    note(LEVEL_NOTE),
  );
}

export function availabilityMapSection(map: StudyMap, { scenario, overall, coverage }: Study): Content {
  const scale = availabilityClasses(coverage[0].availability);
  const figures = overall.optimal
    .slice(0, MAX_MAPPED_VALS)
    .map(({ val }, index) =>
      figure(
        mapPair(map, limitText(scenario, val), scale, (place, estimator) => place[estimator].byVal[index].availability),
      ),
    );
  return section(
    "Availability by place",
    figures,
    figures.length < scenario.vals.length &&
      note(`These are the first ${figures.length} of ${scenario.vals.length} vertical limits.`),
  );
}
