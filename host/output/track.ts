/** The track for a map program, written as the epochs come. An epoch with no position is not on it. */
import { isUsable, type Position } from "../core/index.js";
import { formatGpsTime, leapSecondsAtUtc } from "../gnss/time.js";
import { COLOURS } from "../text/colours.js";
import { markup, type Markup } from "../text/markup.js";
import { twoUp } from "../text/wording.js";
import { horizontalOf, trackStateOf, verticalOf, type ReplayEpoch, type TrackState } from "../replay/epoch.js";
import { factText, firmwareFacts } from "../replay/figures.js";
import type { ReplaySummary } from "../replay/summary.js";
import { geoidAt } from "./nmea.js";

export type TrackNotes = Pick<ReplaySummary, "warnings" | "assumptions" | "firmware">;

/** Each call gives the next piece of the file. */
export interface Track {
  add(epoch: ReplayEpoch): string;
  end(notes: TrackNotes): string;
}

export const TRACK_COLOURS: Record<TrackState, string> = {
  available: COLOURS.good,
  excluded: COLOURS.measure,
  limited: COLOURS.caution,
  alert: COLOURS.danger,
  unavailable: COLOURS.muted,
};

/** To a millimetre. */
function coordinatesOf({ lon, lat, height }: Position): number[] {
  return [lon.toFixed(8), lat.toFixed(8), height.toFixed(3)].map(Number);
}

/** Flat, and with no lists, so that each is a column of a map program's table. */
function propertiesOf(epoch: ReplayEpoch): Record<string, string | number | boolean | null> {
  const { time, result, available, failed, error, own } = epoch;
  const level = (levelM?: number | null): number | null => (typeof levelM === "number" ? Number(twoUp(levelM)) : null);
  return {
    time: formatGpsTime(time),
    status: result.status,
    state: trackStateOf(epoch),
    reason: result.reason,
    available,
    failed: failed.join(" "),
    vpl: level(result.vpl),
    hpl: level(result.hpl),
    satellites: result.used.length,
    excluded: result.excluded.join(" "),
    ...(error && { errorHorizontal: level(horizontalOf(error)), errorVertical: level(verticalOf(error)) }),
    ...(own !== undefined && { ownVpl: level(result.own?.vpl), ownHpl: level(result.own?.hpl) }),
  };
}

/** RFC 7946, whose heights are above the ellipsoid. `marker-color` is what web viewers colour a point by. */
export function geoJsonTrack(): Track {
  const head = '{"type":"FeatureCollection","features":[\n';
  let isEmpty = true;
  return {
    add(epoch) {
      const { position } = epoch.result;
      if (!position) return "";
      const geometry = { type: "Point", coordinates: coordinatesOf(position) };
      const properties = { ...propertiesOf(epoch), "marker-color": TRACK_COLOURS[trackStateOf(epoch)] };
      const before = isEmpty ? head : ",\n";
      isEmpty = false;
      return before + JSON.stringify({ type: "Feature", geometry, properties });
    },
    end: ({ warnings, assumptions, firmware }) =>
      `${isEmpty ? head : "\n"}],${JSON.stringify({ warnings, assumptions, firmware }).slice("{".length)}\n`,
  };
}

/** A longer line goes on as a new one, so that a stream takes bounded memory. */
const MAX_LINE_POINTS = 1000;
/** A line does not claim to know the way across a longer gap. */
const MAX_STEP_S = 120;

/** Without this a viewer lays the track on the ground. */
const ABSOLUTE = markup`<altitudeMode>absolute</altitudeMode>`;

function styleOf([state, colour]: [string, string]): Markup {
  const abgr = colour.replace(/#(..)(..)(..)/, "ff$3$2$1");
  const icon = markup`<IconStyle><color>${abgr}</color><scale>0.5</scale></IconStyle>`;
  return markup`<Style id="${state}">${icon}<LineStyle><color>${abgr}</color><width>4</width></LineStyle></Style>\n`;
}

const KML_HEAD = markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
<name>ARAIM replay</name>
${Object.entries(TRACK_COLOURS).map(styleOf)}`.source;

/** KML's altitude is above sea level. */
function pointText(position: Position): string {
  return coordinatesOf({ ...position, height: position.height - geoidAt(position) }).join(",");
}

function utcText({ instant, leapSeconds }: ReplayEpoch): string {
  return `${formatGpsTime(instant - (leapSeconds ?? leapSecondsAtUtc(instant - leapSecondsAtUtc(instant))))}Z`;
}

function placemarkOf(epoch: ReplayEpoch, point: string): string {
  const data = Object.entries(propertiesOf(epoch)).map(
    ([name, value]) =>
      value !== null && value !== "" && markup`<Data name="${name}"><value>${String(value)}</value></Data>`,
  );
  return markup`<Placemark>${[
    markup`<TimeStamp><when>${utcText(epoch)}</when></TimeStamp>`,
    markup`<styleUrl>#${trackStateOf(epoch)}</styleUrl>`,
    markup`<ExtendedData>${data}</ExtendedData>`,
    markup`<Point>${ABSOLUTE}<coordinates>${point}</coordinates></Point>`,
  ]}</Placemark>\n`.source;
}

/** A viewer reads a description as HTML, so its text is escaped twice. */
function noteOf(name: string, sentences: readonly string[]): string {
  const html = markup`${sentences.map((sentence) => markup`<p>${sentence}</p>`)}`.source;
  return html && markup`<Folder><name>${name}</name><description>${html}</description></Folder>\n`.source;
}

/** KML 2.2: a point for each epoch, and a line through those that are usable. */
export class KmlTrack implements Track {
  private head = KML_HEAD;
  private line: { state: TrackState; points: string[]; lastTime: number } | undefined;

  add(epoch: ReplayEpoch): string {
    const { position, status } = epoch.result;
    const point = position && pointText(position);
    const line = point && isUsable(status) ? this.extendLine(epoch, point) : this.endLine();
    return this.takeHead() + line + (point ? placemarkOf(epoch, point) : "");
  }

  end({ warnings, assumptions, firmware }: TrackNotes): string {
    const notes =
      noteOf("Warnings", warnings) +
      noteOf("Assumptions", assumptions) +
      noteOf("Firmware", firmwareFacts(firmware).map(factText));
    return `${this.takeHead()}${this.endLine()}${notes}</Document>\n</kml>\n`;
  }

  private takeHead(): string {
    const { head } = this;
    this.head = "";
    return head;
  }

  /** Gives the line that this epoch ends, if any. */
  private extendLine(epoch: ReplayEpoch, point: string): string {
    const [{ line }, state] = [this, trackStateOf(epoch)];
    if (line && Math.abs(epoch.time - line.lastTime) <= MAX_STEP_S) {
      line.points.push(point);
      line.lastTime = epoch.time;
      if (state === line.state && line.points.length < MAX_LINE_POINTS) return "";
    }
    const ended = this.endLine();
    this.line = { state, points: [point], lastTime: epoch.time };
    return ended;
  }

  private endLine(): string {
    const { line } = this;
    this.line = undefined;
    if (!line || line.points.length < 2) return "";
    const geometry = markup`<LineString>${ABSOLUTE}<coordinates>${line.points.join(" ")}</coordinates></LineString>`;
    return markup`<Placemark><name>${line.state}</name><styleUrl>#${line.state}</styleUrl>${geometry}</Placemark>\n`
      .source;
  }
}
