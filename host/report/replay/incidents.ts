/** Detections and outages: when each was, and the sky in which it began. */
import type { Profile } from "../../config/profiles.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../../receiver/left-out.js";
import { formatGpsTime, type GpsSeconds } from "../../gnss/time.js";
import type { SkySatellite } from "../../replay/epoch.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { counted, listed, twoUp } from "../../text/wording.js";
import type { Content } from "../../text/markup.js";
import { figure, folded, heading, note, section, timestamp } from "../page.js";
import { numberColumn, proseColumn, table, textColumn, type Column } from "../table.js";
import { axesOf } from "./axes.js";
import type { ReplayCollector } from "./collector.js";
import { CLOSE_UP_EPOCHS, MAX_EVENTS, type ReplayEvent } from "./events.js";
import { levelPlot, statePlot } from "./history.js";
import type { ReplayOutage } from "./outage-log.js";
import type { Scene } from "./scene.js";
import { skyPlots, type SkyCard } from "./sky-plot.js";
import { injectionList } from "./tables.js";

/** In a recording with fewer epochs than this, the main plots are close enough already. */
const MIN_EPOCHS_FOR_CLOSE_UPS = 8 * CLOSE_UP_EPOCHS;
const MAX_DESCRIBED = 3;
/** The others are folded away. */
const OPEN_ROWS = 12;

const SKY_NOTE =
  "Each plot is the sky as it began: the centre is overhead, the rings are at 60° and 30°, and the rim is the " +
  "horizon. araim explain, with --at and that time, gives the tests and what drives the levels.";

interface Incident {
  first: GpsSeconds;
  last: GpsSeconds;
  epochs: number;
  scene: Scene | undefined;
}

function incidentTable<Row extends Incident>(rows: readonly Row[], last: Column<Row>): Content {
  const columns: Column<Row>[] = [
    textColumn("First epoch (GPS time)", ({ first }) => timestamp(formatGpsTime(first))),
    textColumn("Last epoch", ({ last }) => timestamp(formatGpsTime(last))),
    numberColumn("Epochs", ({ epochs }) => epochs),
    last,
  ];
  const rest = rows.slice(OPEN_ROWS);
  return [
    table(rows.slice(0, OPEN_ROWS), columns),
    rest.length > 0 && folded(`The others (${rest.length})`, table(rest, columns)),
  ];
}

function skyFigures<Row extends Incident>(
  rows: readonly Row[],
  culprit: string,
  captionOf: (row: Row, scene: Scene) => string[],
): Content {
  const cards = rows.flatMap((row): SkyCard[] => {
    const { scene } = row;
    return scene
      ? [{ title: timestamp(formatGpsTime(scene.time)), caption: captionOf(row, scene).join(" "), scene }]
      : [];
  });
  return cards.length > 0 && [note(SKY_NOTE), skyPlots(cards, culprit)];
}

function withElevation({ id, elevationDeg }: SkySatellite): string {
  return elevationDeg === null ? id : `${id} at ${Math.round(elevationDeg)}°`;
}

function blameSentences({ blamed }: Scene): string[] {
  if (blamed.length === 0) return [];
  const described = blamed.map((satellite) => {
    const { residual } = satellite;
    return `${withElevation(satellite)}${residual === null ? "" : ` (residual ${residual.toFixed(1)} m)`}`;
  });
  return [`${blamed[0].state === "excluded" ? "Excluded" : "Suspected"}: ${listed(described, MAX_DESCRIBED)}.`];
}

function detectionCaption({ outcome }: ReplayEvent, scene: Scene): string[] {
  const { testRatio, blamed } = scene;
  const saysNoMore = blamed.length === 1 && outcome === `${blamed[0].id} excluded`;
  return [
    ...(saysNoMore ? [] : [`${outcome}.`]),
    ...blameSentences(scene),
    ...(testRatio === null ? [] : [`Test ratio ${twoUp(testRatio)}.`]),
  ];
}

function closeUpFigures({ log }: ReplayCollector, summary: ReplaySummary): Content {
  if (summary.epochs < MIN_EPOCHS_FOR_CLOSE_UPS) return null;
  const [axis] = axesOf(summary.profile);
  return log.closeUps.map(({ time, timeline }) =>
    figure([
      heading(`Every epoch around ${formatGpsTime(time)}`),
      statePlot(timeline),
      summary.usable > 0 && levelPlot(timeline, summary, axis),
    ]),
  );
}

export function detectionSection(collected: ReplayCollector, summary: ReplaySummary): Content {
  const { events, eventCount } = collected.log;
  if (eventCount === 0 && summary.injections.length === 0) return null;
  const later = events.length > MAX_EVENTS ? ", and later ones with a new outcome" : "";
  return section(
    summary.errors?.misleading || summary.own?.errors?.misleading ? "Detections and misleading epochs" : "Detections",
    injectionList(summary),
    eventCount > 0 &&
      incidentTable(
        events,
        textColumn("Outcome", ({ outcome }) => outcome),
      ),
    eventCount > events.length &&
      note(
        `These are the first ${MAX_EVENTS} of ${counted(eventCount, "event")}${later}. --format csv gives every epoch.`,
      ),
    skyFigures(events, "Excluded or suspected", detectionCaption),
    closeUpFigures(collected, summary),
  );
}

function causeOf({ failed, reasons }: ReplayOutage, { conditions }: Profile): string {
  const labels = conditions.filter(({ name }) => failed.has(name)).map(({ label }) => label);
  const overLimit = labels.length > 0 ? [`Over the limit: ${labels.join(", ")}`] : [];
  return [...overLimit, ...(reasons.size > 0 ? [`No levels: ${[...reasons].join("; ")}`] : [])].join(". ");
}

function lossText(satellite: SkySatellite): string {
  const { state } = satellite;
  return `${withElevation(satellite)} (${state === "used" ? "no longer tracked" : LEFT_OUT_REASONS[state as LeftOutReason]})`;
}

function changeSentences({ fromStart }: ReplayOutage, scene: Scene): string[] {
  const lost = scene.lost.length > 0 ? [`Just lost: ${listed(scene.lost.map(lossText), MAX_DESCRIBED)}.`] : [];
  const changes = [...blameSentences(scene), ...lost];
  if (changes.length > 0) return changes;
  return [fromStart ? "It began with the replay." : "No satellite was lost: the geometry or the weights changed."];
}

export function outageSection({ outages }: ReplayCollector, { profile }: ReplaySummary): Content {
  const { longest, count } = outages;
  if (count === 0) return null;
  const usedIn = ({ satellites }: Scene): string =>
    `${counted(satellites.filter(({ state }) => state === "used").length, "satellite")} in use.`;
  return section(
    "Outages",
    incidentTable(
      longest,
      proseColumn("Cause", (outage) => causeOf(outage, profile)),
    ),
    count > longest.length &&
      note(`These are the ${longest.length} longest of ${counted(count, "outage")}. --format csv gives every epoch.`),
    skyFigures(longest, "Just lost, excluded or suspected", (outage, scene) => [
      `${counted(outage.epochs, "epoch")}. ${causeOf(outage, profile)}.`,
      ...changeSentences(outage, scene),
      usedIn(scene),
    ]),
  );
}
