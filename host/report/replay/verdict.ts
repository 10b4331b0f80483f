/** What a reader must know before anything else. */
import { mean } from "d3-array";
import type { Profile } from "../../config/profiles.js";
import { isAviation, limitsText, lossesOf, ranked, worstRatio } from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { counted, grouped, percentDown, percentUp, twoUp } from "../../text/wording.js";
import { toneOf, type Tile, type Verdict } from "../page.js";
import { directionsOf, isOptimised } from "./sample.js";

const MAX_NAMED_EXCLUSIONS = 4;

/** Centimetres say nothing of a level of hundreds of metres. */
const levelText = (levelM: number): string => `${levelM < 100 ? twoUp(levelM) : grouped(Math.ceil(levelM))} m`;

function integritySentence({ errors, usable }: ReplaySummary): string {
  if (!errors) return "No epoch has a true position, so the errors were not checked against the levels.";
  const ratio = worstRatio(errors);
  if (errors.misleading > 0) {
    return `The worst error was ${twoUp(ratio)} times its level. Check the truth and the integrity support data first.`;
  }
  const checked = errors.vertical.count;
  const scope = checked < usable ? ` in the ${counted(checked, "usable epoch")} with a truth` : "";
  return `No error exceeded its protection level${scope}: the closest came to ${percentUp(ratio, 0)} of it.`;
}

function ownSentence({ own }: ReplaySummary): string | false {
  if (!own) return false;
  if (!own.levels) return "Your own position had no levels in any epoch.";
  const { vpl, hpl } = own.levels;
  const levels = `Your own position has a median VPL of ${levelText(vpl.median)} and HPL of ${levelText(hpl.median)}`;
  if (!own.errors) return `${levels}.`;
  const ratio = worstRatio(own.errors);
  if (own.errors.misleading > 0) return `${levels}, and its worst error was ${twoUp(ratio)} times its level.`;
  return `${levels}, and its error never exceeded them: the closest came to ${percentUp(ratio, 0)} of its level.`;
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
function availableText(profile: Profile): string {
  if (isAviation(profile)) return `${profile.title} available`;
  return profile.conditions.length > 0 ? `Available within ${limitsText(profile)}` : "Levels available";
}

/** With no limit, to be available says nothing of how large the levels are. */
function sizeSentence({ profile, levels }: ReplaySummary): string | false {
  if (profile.conditions.length > 0 || !levels) return false;
  const within = `HPL was at most ${levelText(levels.hpl.p95)}, and the VPL ${levelText(levels.vpl.p95)}`;
  return `In 95% of them the ${within}. No limit is set: --hal and --val judge the levels against yours.`;
}

export function verdictOf(summary: ReplaySummary): Verdict {
  const { profile, epochs, usable, available, errors, own, gates } = summary;
  const losses = ranked(lossesOf(summary));
  const closing = [
    losses !== "" && `Epochs were lost to: ${losses}.`,
    summary.interrupted && "The replay was stopped before the end of its input: these are the epochs so far.",
    ...gates.map(({ passed, finding }) => `A gate ${passed ? "passed" : "failed"}: ${finding}.`),
  ];
  if (usable === 0) {
    const never = isAviation(profile) ? `${profile.title} was never available` : "there were never levels";
    return { tone: "danger", headline: `No usable epoch: ${never}`, details: closing };
  }
  const availability = `${availableText(profile)} in ${percentDown(available / epochs)} of ${counted(epochs, "epoch")}`;
  const details = [integritySentence(summary), ownSentence(summary), detectionSentence(summary), ...closing];
  const misleading = errors?.misleading || own?.errors?.misleading;
  if (misleading) {
    const whose = errors?.misleading ? "the" : "your own position's";
    const headline = `Integrity failure: ${whose} error exceeded its level in ${counted(misleading, "epoch")}`;
    return { tone: "danger", headline, details: [...details, `${availability}.`] };
  }
  const tone = gates.every(({ passed }) => passed) ? toneOf(available / epochs) : "danger";
  return { tone, headline: availability, details: [sizeSentence(summary), ...details] };
}

/** Of one recording under several support data, which have these names. */
export function jointVerdict(summaries: readonly ReplaySummary[], names: readonly string[]): Verdict {
  const shares = summaries.map(({ available, epochs }) => available / epochs);
  const texts = shares.map((share, index) => `${percentDown(share)} under ${names[index]}`);
  const availability = `${availableText(summaries[0].profile)}: ${texts.join(", ")}`;
  const explanation =
    "The measurements are the same. What differs is what is assumed of the satellites, and a level is only as true as that.";
  const failing = summaries.flatMap(({ errors, own }, index) =>
    errors?.misleading || own?.errors?.misleading ? names[index] : [],
  );
  if (failing.length === 0) return { tone: toneOf(mean(shares) ?? 0), headline: availability, details: [explanation] };
  const headline = `Integrity failure under ${failing.join(", ")}: an error exceeded its level`;
  return { tone: "danger", headline, details: [`${availability}.`, explanation] };
}

export function tilesOf(summary: ReplaySummary): Tile[] {
  const { profile, epochs, levels, baselineLevels, errors, satellitesUsed } = summary;
  if (!levels || !baselineLevels || !satellitesUsed) return [];
  const directions = directionsOf(profile).filter(({ limitM }) => limitM !== null || !isAviation(profile));
  const baseline = summary.estimator === "optimal" ? percentDown(summary.availableBaseline / epochs) : "estimator";
  const note = profile.conditions.length === 0 ? "with no limits" : `baseline ${baseline}`;
  const levelTiles = directions.map((direction) => ({
    label: `Median ${direction.levelName}`,
    value: levelText(levels[direction.level].median),
    note: isOptimised(summary, direction)
      ? `baseline ${levelText(baselineLevels[direction.level].median)}`
      : `largest ${levelText(levels[direction.level].max)}`,
  }));
  const errorTiles = directions.flatMap(({ title, key }) => {
    if (!errors) return [];
    const { rms, max } = errors[key];
    return { label: `${title} error, RMS`, value: `${rms.toFixed(2)} m`, note: `largest ${max.toFixed(2)} m` };
  });
  const { median, min, max } = satellitesUsed;
  return [
    { label: "Availability", value: percentDown(summary.available / epochs), note },
    ...levelTiles,
    ...errorTiles,
    { label: "Median satellites", value: String(Math.round(median)), note: `from ${min} to ${max}` },
  ];
}
