/** Detections and outages to the epoch, where a long recording's plots only place them to the pixel. */
import type { ConditionName, Profile } from "../../config/profiles.js";
import { isUsable } from "../../core/index.js";
import { RADIANS_PER_DEGREE } from "../../gnss/constants.js";
import { formatGpsTime, type GpsSeconds } from "../../gnss/time.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../../receiver/verdict.js";
import { exclusionOf, testRatioOf, type ReplayEpoch, type SkySatellite } from "../../replay/epoch.js";
import { factText, injectionFacts } from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { COLOURS } from "../../text/colours.js";
import { markup, type Content, type Markup } from "../../text/markup.js";
import { counted, listed, twoUp } from "../../text/wording.js";
import { figure, folded, heading, legend, note, numberColumn, section, table, textColumn, timestamp } from "../page.js";
import type { Column } from "../page.js";
import { levelPlot, statePlot } from "./history.js";
import { blamedIn, directionsOf, type EpochSample } from "./sample.js";
import { Timeline } from "./timeline.js";

export const MAX_DETECTIONS = 40;
/** After those, room for the first of each outcome that is new: one restless satellite must not hide another. */
const MAX_LATE_DETECTIONS = 20;
export const MAX_OUTAGES = 100;
export const MAX_CLOSE_UPS = 3;
/** A close-up holds this many epochs before a detection, and as many after it. */
const CLOSE_UP_EPOCHS = 90;
/** In a recording with fewer epochs than this, the main plots are close enough already. */
const MIN_EPOCHS_FOR_CLOSE_UPS = 8 * CLOSE_UP_EPOCHS;
const MAX_DESCRIBED = 3;
/** The others are folded away. */
const OPEN_ROWS = 12;

/** The sky of one epoch. */
interface Scene {
  time: GpsSeconds;
  satellites: readonly SkySatellite[];
  blamed: readonly SkySatellite[];
  /** In use an epoch before, and no longer. One that is not tracked any more is as it was then, and so "used". */
  lost: readonly SkySatellite[];
  testRatio: number | null;
}

/** Undefined where no satellite's direction is known. */
function sceneOf(epoch: ReplayEpoch, before?: ReplayEpoch): Scene | undefined {
  const { time, sky: satellites = [], result } = epoch;
  const blamed = blamedIn(epoch);
  const lost = (before?.sky ?? [])
    .filter(({ id, state }) => state === "used" && !result.used.includes(id) && !blamed.some((each) => each.id === id))
    .map((then) => ({ ...then, state: satellites.find(({ id }) => id === then.id)?.state ?? then.state }))
    .filter(({ state }) => state !== "noFix");
  if ([...satellites, ...lost].every(({ elevationDeg }) => elevationDeg === null)) return undefined;
  return { time, satellites, blamed, lost, testRatio: testRatioOf(result) };
}

/** Consecutive epochs with the same outcome. */
interface Incident {
  /** Such as "G05 excluded". */
  outcome: string;
  first: GpsSeconds;
  last: GpsSeconds;
  epochs: number;
  /** The conditions that its usable epochs failed. */
  failed: Set<ConditionName>;
  /** Why its other epochs had no levels, in words. */
  reasons: Set<string>;
  /** Of its first epoch in which directions are known. */
  scene?: Scene;
}

class Incidents {
  /** Listed or not. */
  count = 0;
  /** That of the latest epoch. */
  current: Incident | undefined;
  private kept: Incident[] = [];

  /** `choose` picks those that are listed, and keeps them in the order of time. */
  constructor(private readonly choose: (incidents: Incident[]) => Incident[]) {}

  get listed(): Incident[] {
    return this.choose(this.kept);
  }

  /** An empty outcome is none. With the epoch `before`, a scene shows what was just lost. */
  add(outcome: string, epoch: ReplayEpoch, before?: ReplayEpoch): void {
    if (outcome === "") return (this.current = undefined);
    const { time, result, failed } = epoch;
    if (outcome !== this.current?.outcome) {
      if (this.kept.length >= 2 * MAX_OUTAGES) this.kept = this.listed;
      this.current = { outcome, first: time, last: time, epochs: 0, failed: new Set(), reasons: new Set() };
      this.kept.push(this.current);
      this.count++;
    }
    this.current.last = time;
    this.current.epochs++;
    this.current.scene ??= sceneOf(epoch, before);
    if (isUsable(result.status)) for (const name of failed) this.current.failed.add(name);
    else this.current.reasons.add(result.reason ?? result.status);
  }
}

function firstAndNew(incidents: Incident[]): Incident[] {
  const outcomes = incidents.map(({ outcome }) => outcome);
  return incidents
    .filter(({ outcome }, index) => index < MAX_DETECTIONS || outcomes.indexOf(outcome) === index)
    .slice(0, MAX_DETECTIONS + MAX_LATE_DETECTIONS);
}

function longest(incidents: Incident[]): Incident[] {
  const chosen = new Set(incidents.toSorted((a, b) => b.epochs - a.epochs).slice(0, MAX_OUTAGES));
  return incidents.filter((incident) => chosen.has(incident));
}

function detectionIn({ result }: ReplayEpoch, { tags: { states } }: EpochSample): string {
  const outcomes = [
    states.includes("alert") && "Alert: fault detected and not removed",
    states.includes("excluded") && `${exclusionOf(result)} excluded`,
    states.includes("misleading") && "Error beyond its level",
    states.includes("ownMisleading") && "Own position's error beyond its level",
  ];
  return outcomes.filter(Boolean).join("; ");
}

export class IncidentLog {
  readonly detections = new Incidents(firstAndNew);
  readonly outages = new Incidents(longest);
  /** Each is centred on the epoch at `time`, and still lacks `owed` epochs. */
  readonly closeUps: { time: GpsSeconds; timeline: Timeline; owed: number }[] = [];
  private readonly recent: EpochSample[] = [];
  private before: ReplayEpoch | undefined;

  add(epoch: ReplayEpoch, sample: EpochSample): void {
    const wasQuiet = !this.detections.current;
    this.detections.add(detectionIn(epoch, sample), epoch);
    this.outages.add(epoch.available ? "" : "outage", epoch, this.before);
    this.before = epoch;

    if (this.recent.push(sample) > CLOSE_UP_EPOCHS + 1) this.recent.shift();
    const latest = this.closeUps.at(-1);
    if (latest && latest.owed > 0) {
      latest.timeline.add(sample);
      latest.owed--;
    } else if (wasQuiet && this.detections.current && this.closeUps.length < MAX_CLOSE_UPS) {
      const timeline = new Timeline();
      for (const each of this.recent) timeline.add(each);
      this.closeUps.push({ time: epoch.time, timeline, owed: CLOSE_UP_EPOCHS });
    }
  }
}

const HALF_SIDE_PX = 155;
const RADIUS_PX = 132;
const RINGS_DEG = [0, 30, 60];
const LABEL = { widthPx: 25, heightPx: 11 };
/** Where a label may stand from its dot, in order of preference. */
// prettier-ignore
const LABEL_OFFSETS_PX = [[0, -11], [0, 12], [19, 0], [-19, 0], [16, -11], [-16, -11], [16, 12], [-16, 12]];
/** The others are folded away. */
const OPEN_CARDS = 6;

const radiusOf = (elevationDeg: number): number => RADIUS_PX * (1 - Math.max(0, elevationDeg) / 90);

const FRAME = markup`<g class="grid">${RINGS_DEG.map((ring) => markup`<circle r="${Math.round(radiusOf(ring))}"/>`)}<path d="M0,${-RADIUS_PX}V${RADIUS_PX}M${-RADIUS_PX},0H${RADIUS_PX}"/></g><g class="marks"><text y="-145">N</text><text x="150" y="4">E</text><text y="153">S</text><text x="-149" y="4">W</text></g>`;

interface Dot {
  id: string;
  kind: "culprit" | "used" | "unused";
  x: number;
  y: number;
}

/** Culprits come first, so that their labels get the best places. */
function dotsOf({ satellites, blamed, lost }: Scene): Dot[] {
  const culprits = [...blamed, ...lost];
  const others = satellites.filter(({ id }) => !culprits.some((culprit) => culprit.id === id));
  const dotOf = (satellite: SkySatellite): Dot[] => {
    const { id, state, azimuthDeg, elevationDeg } = satellite;
    if (azimuthDeg === null || elevationDeg === null) return [];
    const [angle, radius] = [azimuthDeg * RADIANS_PER_DEGREE, radiusOf(elevationDeg)];
    const kind = culprits.includes(satellite) ? "culprit" : state === "used" ? "used" : "unused";
    return [{ id, kind, x: Math.round(radius * Math.sin(angle)), y: Math.round(-radius * Math.cos(angle)) }];
  };
  return [...culprits, ...others].flatMap(dotOf);
}

/** As on a map: north is up, and the rim is the horizon. */
function skyPlot(scene: Scene): Markup {
  const dots = dotsOf(scene);
  const taken = dots.map(({ x, y }) => ({ x, y, reachX: 16, reachY: 9 }));
  const drawn = dots.map(({ id, kind, x, y }) => {
    const clashes = ([dx, dy]: number[]): number =>
      taken.filter((box) => Math.abs(box.x - x - dx) < box.reachX && Math.abs(box.y - y - dy) < box.reachY).length;
    const spread = kind === "culprit" ? 1.3 : 1;
    const offsets = LABEL_OFFSETS_PX.map((offset) => offset.map((px) => Math.round(spread * px)));
    const counts = offsets.map(clashes);
    const [dx, dy] = offsets[counts.indexOf(Math.min(...counts))];
    taken.push({ x: x + dx, y: y + dy, reachX: LABEL.widthPx, reachY: LABEL.heightPx });
    const dot = markup`<circle cx="${x}" cy="${y}" r="${kind === "culprit" ? 5 : 4}"/>`;
    return markup`<g class="${kind}">${dot}<text x="${x + dx}" y="${y + dy + 4}">${id}</text></g>`;
  });
  const box = [-1, -1, 2, 2].map((sides) => sides * HALF_SIDE_PX).join(" ");
  return markup`<svg class="sky" viewBox="${box}" role="img" aria-label="Sky plot">${FRAME}${drawn.reverse()}</svg>`;
}

/** Of those `incidents` that have a scene. `culprit` says what the marked satellites are. */
function skyPlots(
  incidents: readonly Incident[],
  culprit: string,
  sentencesOf: (incident: Incident, scene: Scene) => (string | false)[],
): Content {
  const cards = incidents.flatMap((incident) => {
    const { scene } = incident;
    if (!scene) return [];
    const [title, caption] = [timestamp(formatGpsTime(scene.time)), sentencesOf(incident, scene).filter(Boolean)];
    return markup`<figure>${skyPlot(scene)}<figcaption><b>${title}</b>${caption.join(" ")}</figcaption></figure>\n`;
  });
  if (cards.length === 0) return null;
  const rest = cards.slice(OPEN_CARDS);
  return [
    note(
      "Each plot is the sky as it began: the centre is overhead, the rings are at 60° and 30°, and the rim is the " +
        "horizon. araim explain, with --at and that time, gives the tests and what drives the levels.",
    ),
    legend([
      { label: culprit, colour: COLOURS.danger, shape: "dot" },
      { label: "Used", colour: COLOURS.good, shape: "dot" },
      { label: "Tracked, and left out", colour: COLOURS.muted, shape: "ring" },
    ]),
    markup`<div class="skies">${cards.slice(0, OPEN_CARDS)}</div>`,
    rest.length > 0 && folded(`The other sky plots (${rest.length})`, markup`<div class="skies">${rest}</div>`),
  ];
}

function incidentTable(incidents: Incident[], finding: Column<Incident>): Content {
  const columns: Column<Incident>[] = [
    textColumn("First epoch (GPS time)", ({ first }) => timestamp(formatGpsTime(first))),
    textColumn("Last epoch", ({ last }) => timestamp(formatGpsTime(last))),
    numberColumn("Epochs", ({ epochs }) => epochs),
    finding,
  ];
  const rest = incidents.slice(OPEN_ROWS);
  return [
    incidents.length > 0 && table(incidents.slice(0, OPEN_ROWS), columns),
    rest.length > 0 && folded(`The others (${rest.length})`, table(rest, columns)),
  ];
}

function withElevation({ id, elevationDeg }: SkySatellite): string {
  return elevationDeg === null ? id : `${id} at ${Math.round(elevationDeg)}°`;
}

function blameSentence({ blamed }: Scene): string | false {
  const described = blamed.map((satellite) => {
    const { residual } = satellite;
    return `${withElevation(satellite)}${residual === null ? "" : ` (residual ${residual.toFixed(1)} m)`}`;
  });
  const verb = blamed.at(0)?.state === "excluded" ? "Excluded" : "Suspected";
  return blamed.length > 0 && `${verb}: ${listed(described, MAX_DESCRIBED)}.`;
}

function lossSentence({ lost }: Scene): string | false {
  const described = lost.map((satellite) => {
    const why = satellite.state === "used" ? "no longer tracked" : LEFT_OUT_REASONS[satellite.state as LeftOutReason];
    return `${withElevation(satellite)} (${why})`;
  });
  return lost.length > 0 && `Just lost: ${listed(described, MAX_DESCRIBED)}.`;
}

export function detectionSection({ detections, closeUps }: IncidentLog, summary: ReplaySummary): Content {
  const { listed, count } = detections;
  const { injections, errors, own, epochs, profile } = summary;
  if (count === 0 && injections.length === 0) return null;
  const injected = injections.map(
    (each) => markup`<p><b>Injected: ${each.label}.</b> ${injectionFacts(each).map(factText).join(". ")}.</p>`,
  );
  const later = listed.length > MAX_DETECTIONS ? ", and later ones with a new outcome" : "";
  const chosen = `These are the first ${MAX_DETECTIONS} of ${counted(count, "event")}${later}.`;
  const figures = (epochs < MIN_EPOCHS_FOR_CLOSE_UPS ? [] : closeUps).map(({ time, timeline }) => {
    const levels = levelPlot(timeline, summary, directionsOf(profile)[0]);
    return figure([heading(`Every epoch around ${formatGpsTime(time)}`), statePlot(timeline), levels]);
  });
  return section(
    errors?.misleading || own?.errors?.misleading ? "Detections and misleading epochs" : "Detections",
    injected,
    incidentTable(listed, { title: "Outcome", kind: "text", cell: ({ outcome }) => outcome }),
    count > listed.length && note(`${chosen} --format csv gives every epoch.`),
    skyPlots(listed, "Excluded or suspected", ({ outcome }, scene) => [
      !(scene.blamed.length === 1 && outcome === `${scene.blamed[0].id} excluded`) && `${outcome}.`,
      blameSentence(scene),
      scene.testRatio !== null && `Test ratio ${twoUp(scene.testRatio)}.`,
    ]),
    figures,
  );
}

function causeOf({ failed, reasons }: Incident, { conditions }: Profile): string {
  const labels = conditions.filter(({ name }) => failed.has(name)).map(({ label }) => label);
  const overLimit = labels.length > 0 && `Over the limit: ${labels.join(", ")}`;
  return [overLimit, reasons.size > 0 && `No levels: ${[...reasons].join("; ")}`].filter(Boolean).join(". ");
}

export function outageSection({ outages: { listed, count } }: IncidentLog, { profile, start }: ReplaySummary): Content {
  if (count === 0) return null;
  const noChange = ({ first }: Incident): string =>
    first === start ? "It began with the replay." : "No satellite was lost: the geometry or the weights changed.";
  return section(
    "Outages",
    incidentTable(listed, { title: "Cause", kind: "prose", cell: (outage) => causeOf(outage, profile) }),
    count > listed.length &&
      note(`These are the ${listed.length} longest of ${counted(count, "outage")}. --format csv gives every epoch.`),
    skyPlots(listed, "Just lost, excluded or suspected", (outage, scene) => [
      `${counted(outage.epochs, "epoch")}. ${causeOf(outage, profile)}.`,
      blameSentence(scene),
      lossSentence(scene),
      scene.blamed.length + scene.lost.length === 0 && noChange(outage),
      `${counted(scene.satellites.filter(({ state }) => state === "used").length, "satellite")} in use.`,
    ]),
  );
}
