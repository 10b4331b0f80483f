/** A bounded sample of a replay's positions. Each stretch of epochs keeps one for every state that occurred in it. */
import { trackStateOf, type ReplayEpoch, type TrackState } from "../../replay/epoch.js";
import { distanceM, type Place } from "../map/track.js";

const MAX_STRETCHES = 1024;
/** A fault can put the position of an alert anywhere, and the map would then show nothing else. */
const MAX_ALERT_JUMP_M = 10_000;

export class TrackTally {
  /** In each state, with a position or not. */
  readonly epochs = new Map<TrackState, number>();
  /** Epochs that have no position that can be trusted for a map, and are put at the last one. */
  held = 0;
  start: Place | undefined;
  end: Place | undefined;

  /** By state, and then by the number of the stretch. */
  private readonly kept = new Map<TrackState, Map<number, Place>>();
  private stretchEpochs = 1;
  private count = 0;

  placesIn(state: TrackState): Place[] {
    return [...(this.kept.get(state)?.values() ?? [])];
  }

  add(epoch: ReplayEpoch): void {
    const state = trackStateOf(epoch);
    this.epochs.set(state, (this.epochs.get(state) ?? 0) + 1);
    const { position } = epoch.result;
    const isAstray = state === "alert" && position && this.end && distanceM(position, this.end) > MAX_ALERT_JUMP_M;
    if (position && !isAstray) this.end = { lat: position.lat, lon: position.lon };
    else if (this.end) this.held++;
    else return;
    this.start ??= this.end;
    if (this.count >= MAX_STRETCHES * this.stretchEpochs) this.widen();
    const places = this.kept.get(state) ?? new Map<number, Place>();
    this.kept.set(state, places.set(Math.floor(this.count++ / this.stretchEpochs), this.end));
  }

  private widen(): void {
    this.stretchEpochs *= 2;
    for (const [state, places] of this.kept) {
      this.kept.set(state, new Map([...places].map(([stretch, place]) => [stretch >> 1, place])));
    }
  }
}
