/** A base station's epochs, from files or a live stream, handed over as the rover's time reaches them. */
import { setTimeout as sleep } from "node:timers/promises";
import type { ByteSource } from "../formats/containers/bytes.js";
import type { SourceInfo } from "../formats/reader.js";
import { openSources } from "../formats/recording.js";
import { localFrameAt, pointAt, type Vector3 } from "../gnss/geodesy.js";
import type { ObservationEpoch } from "../gnss/records.js";
import { codesFor, RANGING_SIGNALS } from "../gnss/signals.js";
import { isSystem } from "../gnss/systems.js";
import type { GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { MAX_BASE_OBSERVATIONS, SMOOTHING_TIME_S } from "../receiver/generated.js";
import { interruptible } from "./input.js";
import type { ReplaySettings } from "./settings.js";

interface FeedOptions extends Pick<ReplaySettings, "basePosition" | "systems" | "signal" | "warn"> {
  isRoverLive: boolean;
  patienceMs?: number;
}

interface BaseEpoch {
  epoch: ObservationEpoch;
  /** Undefined until something has stated it. */
  position: Vector3 | undefined;
}

/** The two receivers' tags of one instant differ by their clocks. */
const SAME_INSTANT_S = 0.05;
/** Older epochs no longer bear on a smoothed range. */
const MEMORY_S = 5 * SMOOTHING_TIME_S;
/** A live rover waits no longer than this for a live base, and then not at all until that has caught up. */
const PATIENCE_MS = 100;
/** Files that state positions further apart than this are of different stations. */
const SAME_STATION_M = 100;

/** Where there is no room for all signals, each satellite keeps its first and its best second one, or its first alone. */
function trimmed(epoch: ObservationEpoch): ObservationEpoch {
  const count = epoch.satellites.reduce((sum, { signals }) => sum + signals.length, 0);
  if (count <= MAX_BASE_OBSERVATIONS) return epoch;
  const kept = 2 * epoch.satellites.length <= MAX_BASE_OBSERVATIONS ? 2 : 1;
  const satellites = epoch.satellites.map(({ id, signals }) => {
    const [open, ...others] = isSystem(id[0]) ? RANGING_SIGNALS[id[0]] : [];
    const wanted = open ? [open, ...others.filter(({ frequencyHz }) => frequencyHz !== open.frequencyHz)] : [];
    const best = wanted.flatMap(
      ({ codes }) => signals.find(({ code, pseudorangeM }) => pseudorangeM && codes.includes(code)) ?? [],
    );
    return { id, signals: best.slice(0, kept) };
  });
  return { ...epoch, satellites };
}

export class BaseFeed {
  /** Filled in once the first epoch has been asked for. */
  private sources: readonly SourceInfo[] = [];
  private readonly inputs;
  private readonly stop = new AbortController();
  private batches: AsyncGenerator<ObservationEpoch[]> | undefined;
  private waiting: ObservationEpoch[] = [];
  /** The read that is under way. */
  private reading: Promise<void> | undefined;
  private isBehind = false;
  private hasEnded = false;

  constructor(
    sources: readonly ByteSource[],
    private readonly options: FeedOptions,
  ) {
    const signal = AbortSignal.any([this.stop.signal, ...(options.signal ? [options.signal] : [])]);
    this.inputs = sources.map((source) => interruptible(source, signal));
  }

  /** Those that have come since the last call, up to the rover's `time`. */
  async until(time: GpsSeconds): Promise<BaseEpoch[]> {
    const isDue = (epoch: ObservationEpoch): boolean => epoch.time <= time + SAME_INSTANT_S;
    const hasReached = (): boolean => (this.waiting.at(-1)?.time ?? -Infinity) >= time - SAME_INSTANT_S;
    const mayNotWait = this.options.isRoverLive && this.inputs.some(({ live }) => live);
    const patienceMs = this.isBehind ? 0 : (this.options.patienceMs ?? PATIENCE_MS);
    // One for all the reads, or a base that pours out old epochs would be waited for.
    let patience: Promise<boolean> | undefined;
    while (!this.hasEnded && !hasReached()) {
      this.waiting = this.waiting.filter((epoch) => epoch.time >= time - MEMORY_S);
      const reading = (this.reading ??= this.read(time));
      if (!mayNotWait) await reading;
      else if (await Promise.race([reading, (patience ??= sleep(patienceMs, true))])) break;
    }
    this.isBehind = !hasReached();
    const count = this.waiting.findLastIndex(isDue) + 1;
    const due = this.waiting.splice(0, count).filter((epoch) => epoch.time >= time - MEMORY_S);
    const position = this.options.basePosition;
    if (due.length === 0 || position) return due.map((epoch) => ({ epoch: trimmed(epoch), position }));
    const stated = this.statedPosition();
    // Epochs that come before a stream's first position are of that station, and not of the last that has been read.
    const isPlaced = ({ stationEcefM }: ObservationEpoch): boolean => stationEcefM !== undefined;
    const first = (due.find(isPlaced) ?? this.waiting.find(isPlaced))?.stationEcefM ?? stated;
    return due.map((epoch) => ({ epoch: trimmed(epoch), position: epoch.stationEcefM ?? first }));
  }

  close(): void {
    this.reading?.catch(() => undefined);
    this.stop.abort();
    void this.batches?.return([]).catch(() => undefined);
  }

  private async read(time: GpsSeconds): Promise<void> {
    const { done, value } = await (this.batches ??= this.open(time)).next();
    this.reading = undefined;
    if (done) this.hasEnded = true;
    else this.waiting = this.waiting.concat(value);
  }

  /** RTCM carries no week, and a base's is the rover's. A live base that fails is one whose corrections are lost. */
  private async *open(approximateTime: GpsSeconds): AsyncGenerator<ObservationEpoch[]> {
    const { inputs } = this;
    const { systems, warn } = this.options;
    try {
      const wanted = { systems, signals: codesFor("auto", systems), approximateTime, isBase: true, warn };
      const { sources, batches } = await openSources(inputs, wanted);
      this.sources = sources;
      let count = 0;
      for await (const batch of batches) {
        const epochs = batch.filter((record) => record.kind === "epoch");
        count += epochs.length;
        yield epochs;
      }
      const names = inputs.map(({ name }) => name).join(", ");
      if (count === 0) throw new InputError(names, undefined, "has no observations, which --base needs");
    } catch (error) {
      if (!(error instanceof InputError) || !inputs.some(({ live }) => live) || this.stop.signal.aborted) throw error;
      warn?.(`${error.message}; the levels go on without the base`);
    }
  }

  private statedPosition(): Vector3 | undefined {
    const stated = this.sources.flatMap(({ name, approximateEcefM: marker, antennaOffsetM: offset = [0, 0, 0] }) =>
      marker ? { name, ecef: pointAt(localFrameAt(marker), offset) } : [],
    );
    const [first] = stated;
    const other = stated.find(
      ({ ecef }) => Math.hypot(...ecef.map((x, axis) => x - first.ecef[axis])) > SAME_STATION_M,
    );
    if (other) throw new InputError(other.name, undefined, `is of another station than ${first.name}: give --base one`);
    return first?.ecef;
  }
}
