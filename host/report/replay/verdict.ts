/** What a reader must know before anything else. */
import type { Profile } from "../../config/profiles.js";
import { isAviation, limitsText, lossesOf, ranked } from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { counted, grouped, percentDown, percentUp, twoUp } from "../../text/wording.js";
import { toneOf, type Tile, type Verdict } from "../page.js";
import { axesOf, isOptimised } from "./axes.js";

const MAX_NAMED_EXCLUSIONS = 4;
const INTERRUPTED = "The replay was stopped before the end of its input: these are the epochs so far.";

/** Centimetres say nothing of a level of hundreds of metres. */
const levelText = (levelM: number): string => `${levelM < 100 ? twoUp(levelM) : grouped(Math.ceil(levelM))} m`;

function integritySentence({ errors, usable }: ReplaySummary): string {
  if (!errors) return "No epoch has a true position, so the errors were not checked against the levels.";
  const ratio = Math.max(errors.maxVerticalRatio, errors.maxHorizontalRatio);
  if (errors.misleading > 0) {
    return `The worst error was ${twoUp(ratio)} times its level. Check the truth and the integrity support data first.`;
  }
  const checked = errors.vertical.count;
  const scope = checked < usable ? ` in the ${counted(checked, "usable epoch")} with a truth` : "";
  return `No error exceeded its protection level${scope}: the closest came to ${percentUp(ratio, 0)} of it.`;
}

function ownSentences({ own }: ReplaySummary): string[] {
  if (!own) return [];
  if (!own.levels) return ["Your own position had no levels in any epoch."];
  const { vpl, hpl } = own.levels;
  const levels = `Your own position has a median VPL of ${levelText(vpl.median)} and HPL of ${levelText(hpl.median)}`;
  if (!own.errors) return [`${levels}.`];
  const ratio = Math.max(own.errors.maxVerticalRatio, own.errors.maxHorizontalRatio);
  if (own.errors.misleading > 0) return [`${levels}, and its worst error was ${twoUp(ratio)} times its level.`];
  return [`${levels}, and its error never exceeded them: the closest came to ${percentUp(ratio, 0)} of its level.`];
}

function detectionSentence({ detections, statuses, exclusions, injections }: ReplaySummary): string {
  const caught = injections.filter(({ timeToDetectS }) => timeToDetectS !== null).length;
  const injected = injections.length > 0 ? ` Injected faults detected: ${caught} of ${injections.length}.` : "";
  if (detections === 0) return `No fault was detected.${injected}`;
  const found = `A fault was detected in ${counted(detections, "epoch")}`;
  const names = Object.keys(exclusions).sort((a, b) => exclusions[b] - exclusions[a]);
  const what = names.length <= MAX_NAMED_EXCLUSIONS ? ` (${names.join(", ")})` : "";
  if (statuses.alert === 0) return `${found}, and excluded each time${what}.${injected}`;
  if (statuses.excluded === 0) return `${found}, with an alert each time.${injected}`;
  return `${found}: excluded in ${statuses.excluded}${what}, an alert in ${statuses.alert}.${injected}`;
}

/** What a headline calls an available epoch. */
export function availableText(profile: Profile): string {
  if (isAviation(profile)) return `${profile.title} available`;
  return profile.conditions.length > 0 ? `Available within ${limitsText(profile)}` : "Levels available";
}

function closingSentences(summary: ReplaySummary): string[] {
  const losses = ranked(lossesOf(summary));
  return [
    ...(losses ? [`Epochs were lost to: ${losses}.`] : []),
    ...(summary.interrupted ? [INTERRUPTED] : []),
    ...summary.gates.map(({ passed, finding }) => `A gate ${passed ? "passed" : "failed"}: ${finding}.`),
  ];
}

/** With no limit, to be available says nothing of how large the levels are. */
function sizeSentences({ profile, levels }: ReplaySummary): string[] {
  if (profile.conditions.length > 0 || !levels) return [];
  const within = `HPL was at most ${levelText(levels.hpl.p95)}, and the VPL ${levelText(levels.vpl.p95)}`;
  return [`In 95% of them the ${within}. No limit is set: --hal and --val judge the levels against yours.`];
}

export function verdictOf(summary: ReplaySummary): Verdict {
  const { profile, epochs, usable, available, errors, own } = summary;
  const losses = closingSentences(summary);
  if (usable === 0) {
    return {
      tone: "danger",
      headline: `No usable epoch: ${isAviation(profile) ? `${profile.title} was never available` : "there were never levels"}`,
      details: losses,
    };
  }
  const availability = `${availableText(profile)} in ${percentDown(available / epochs)} of ${counted(epochs, "epoch")}`;
  const details = [integritySentence(summary), ...ownSentences(summary), detectionSentence(summary), ...losses];
  const [whose, misleading] = errors?.misleading
    ? ["the", errors.misleading]
    : ["your own position's", own?.errors?.misleading];
  if (misleading) {
    const headline = `Integrity failure: ${whose} error exceeded its level in ${counted(misleading, "epoch")}`;
    return { tone: "danger", headline, details: [...details, `${availability}.`] };
  }
  const tone = summary.gates.every(({ passed }) => passed) ? toneOf(available / epochs) : "danger";
  return { tone, headline: availability, details: [...sizeSentences(summary), ...details] };
}

export function tilesOf(summary: ReplaySummary): Tile[] {
  const { epochs, levels, baselineLevels, errors, satellitesUsed } = summary;
  if (!levels || !baselineLevels || !satellitesUsed) return [];
  const compared = summary.estimator === "optimal";
  const axes = axesOf(summary.profile).filter(({ limitM }) => limitM !== null || !isAviation(summary.profile));
  const availability = {
    label: "Availability",
    value: percentDown(summary.available / epochs),
    note:
      summary.conditions.length === 0
        ? "with no limits"
        : compared
          ? `baseline ${percentDown(summary.availableBaseline / epochs)}`
          : "baseline estimator",
  };
  const levelTiles = axes.map((axis) => ({
    label: `Median ${axis.levelName}`,
    value: levelText(levels[axis.level].median),
    note: isOptimised(summary, axis)
      ? `baseline ${levelText(baselineLevels[axis.level].median)}`
      : `largest ${levelText(levels[axis.level].max)}`,
  }));
  const errorTiles = axes.flatMap(({ title, errorKey }) => {
    const error = errors?.[errorKey];
    if (!error) return [];
    return {
      label: `${title} error, RMS`,
      value: `${error.rms.toFixed(2)} m`,
      note: `largest ${error.max.toFixed(2)} m`,
    };
  });
  const satellites = {
    label: "Median satellites",
    value: String(Math.round(satellitesUsed.median)),
    note: `from ${satellitesUsed.min} to ${satellitesUsed.max}`,
  };
  return [availability, ...levelTiles, ...errorTiles, satellites];
}
