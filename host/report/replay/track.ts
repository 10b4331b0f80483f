/** Where the receiver was, and in what state. Each stretch of epochs keeps one position for every state in it. */
import { TRACK_COLOURS } from "../../output/track.js";
import { trackStateOf, type ReplayEpoch, type TrackState } from "../../replay/epoch.js";
import type { Content } from "../../text/markup.js";
import { counted } from "../../text/wording.js";
import { distanceM, trackFigure, type Place } from "../map.js";
import { section } from "../page.js";

const MAX_STRETCHES = 1024;
/** A fault can put the position of an alert anywhere, and the map would then show nothing else. */
const MAX_ALERT_JUMP_M = 10_000;

/** From the best to the worst. */
const LABELS: Record<TrackState, string> = {
  available: "Available",
  excluded: "Available after an exclusion",
  limited: "Beyond a limit",
  unavailable: "No levels",
  alert: "Alert",
};

export class TrackTally {
  /** `epochs` have a position or not. `places` are by the number of their stretch. */
  readonly states: Partial<Record<TrackState, { epochs: number; places: Map<number, Place> }>> = {};
  /** An epoch had no position that can be trusted for a map, and was put at the last one. */
  hasHeld = false;
  start: Place | undefined;
  end: Place | undefined;
  private stretchEpochs = 1;
  private count = 0;

  add(epoch: ReplayEpoch): void {
    const state = trackStateOf(epoch);
    const kept = (this.states[state] ??= { epochs: 0, places: new Map() });
    kept.epochs++;
    const { position } = epoch.result;
    const isAstray = state === "alert" && position && this.end && distanceM(position, this.end) > MAX_ALERT_JUMP_M;
    if (position && !isAstray) this.end = { lat: position.lat, lon: position.lon };
    else if (this.end) this.hasHeld = true;
    else return;
    this.start ??= this.end;
    if (this.count >= MAX_STRETCHES * this.stretchEpochs) this.widen();
    kept.places.set(Math.floor(this.count++ / this.stretchEpochs), this.end);
  }

  private widen(): void {
    this.stretchEpochs *= 2;
    for (const kept of Object.values(this.states)) {
      kept.places = new Map([...kept.places].map(([stretch, place]) => [stretch >> 1, place]));
    }
  }
}

export function trackSection({ states, start, end, hasHeld }: TrackTally): Content {
  if (!start || !end) return null;
  const layers = (Object.keys(LABELS) as TrackState[]).map((state) => ({
    label: `${LABELS[state]} (${counted(states[state]?.epochs ?? 0, "epoch")})`,
    colour: TRACK_COLOURS[state],
    places: [...(states[state]?.places.values() ?? [])],
  }));
  const caption = [
    "Worse states are drawn larger and on top.",
    hasHeld &&
      " An epoch with no position, or an alert whose position is far astray, is drawn at the last position before it.",
    " --format geojson or kml gives the track for a map with streets.",
  ];
  return section("Track", trackFigure({ layers, start, end }, caption));
}
