/** What a coverage report calls things, and which of a study's figures it leads with. */
import { MAP_PERCENTILE, type EstimatorName, type PlaceResult, type ScenarioSummary } from "../../coverage/study.js";
import type { Content } from "../../text/markup.js";
import { coordinatesText, percentExact, plain, twoUp } from "../../text/wording.js";
import { note } from "../page.js";

export const ESTIMATOR_TITLES: Record<EstimatorName, string> = { baseline: "Baseline", optimal: "Optimal" };

export type LevelName = "vpl" | "hpl";

/** The level that decides the operation: horizontal where there is no vertical limit. */
export function leadingLevel({ vals }: ScenarioSummary): LevelName {
  return vals.length > 0 ? "vpl" : "hpl";
}

export function alertLimits({ vals, limits }: ScenarioSummary, level: LevelName): number[] {
  if (level === "vpl") return vals;
  return limits.hal === null ? [] : [limits.hal];
}

/** Such as "VAL 35 m". `val` is null where the operation has no vertical limit. */
export function limitText({ limits }: ScenarioSummary, val: number | null): string {
  if (val !== null) return `VAL ${plain(val)} m`;
  return limits.hal === null ? "no alert limit" : `HAL ${plain(limits.hal)} m`;
}

/** Such as "99.5% VPL". */
export function mapLevelTitle(scenario: ScenarioSummary): string {
  return `${percentExact(MAP_PERCENTILE)} ${leadingLevel(scenario).toUpperCase()}`;
}

export function mapLevel(scenario: ScenarioSummary, place: PlaceResult, estimator: EstimatorName): number | null {
  const levels = place[estimator].levels.find(({ percentile }) => percentile === MAP_PERCENTILE);
  return levels?.[leadingLevel(scenario)] ?? null;
}

/** Null and infinity both mean that too many epochs have no level. */
export function levelText(levelM: number | null, unit = ""): string {
  return levelM === null || levelM === Infinity ? "no level" : `${twoUp(levelM)}${unit}`;
}

export function placeText(place: PlaceResult): string {
  return place.name ? `${place.name} (${coordinatesText(place)})` : coordinatesText(place);
}

/** Below a list that was cut short. `rest` follows the count of them all. */
export function firstOfNote(shown: readonly unknown[], all: readonly unknown[], rest: string): Content {
  return shown.length < all.length && note(`These are the first ${shown.length} of ${all.length} ${rest}`);
}
