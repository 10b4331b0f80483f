/** A recording of any length in a bounded number of slices of time. Peaks, short events and gaps all survive. */
import type { GpsSeconds } from "../../gnss/time.js";
import { Distribution } from "../../replay/statistics.js";
import type { Point } from "../chart.js";
import type { Period, Span } from "../time-plot.js";
import type { EpochSample, Series } from "./sample.js";

/** About one for each pixel across a plot. Up to this many epochs are kept one by one. */
export const MAX_SLICES = 1024;
const FINEST_SLICE_S = 1 / 1024;
/** A step this many times the usual one has an epoch missing. */
const GAP_RATIO = 1.5;
/** The width given to an epoch that is the only one. */
const LONE_EPOCH_S = 1;

/** The numbers that a slice keeps for each series. BROKEN is 1 where one of its epochs had no value. */
const [LOW, LOW_TIME, HIGH, HIGH_TIME, BROKEN, FIELDS] = [0, 1, 2, 3, 4, 5];

const lengthS = ({ start, end }: Span): number => end - start;

class Slice {
  first = Infinity;
  last = -Infinity;
  /** The longest step that ends at one of its epochs. */
  longestStep: Span = { start: 0, end: 0 };
  readonly tags: Partial<Record<string, Set<string>>> = {};

  /** `extremes` is by series, with NaN for what is not known. */
  constructor(readonly extremes: number[]) {}

  cover(first: GpsSeconds, last: GpsSeconds, step: Span): void {
    this.first = Math.min(this.first, first);
    this.last = Math.max(this.last, last);
    if (lengthS(step) > lengthS(this.longestStep)) this.longestStep = step;
  }

  /** `at` is where the series begins in `extremes`. */
  addValue(at: number, time: GpsSeconds, value: number): void {
    const { extremes } = this;
    if (!(value >= extremes[at + LOW])) {
      extremes[at + LOW] = value;
      extremes[at + LOW_TIME] = time;
    }
    if (!(value < extremes[at + HIGH])) {
      extremes[at + HIGH] = value;
      extremes[at + HIGH_TIME] = time;
    }
  }

  addTags(groups: Partial<Record<string, Iterable<string>>>): void {
    for (const group in groups) for (const tag of groups[group] ?? []) (this.tags[group] ??= new Set()).add(tag);
  }

  absorb({ first, last, longestStep, tags, extremes }: Slice): Slice {
    this.cover(first, last, longestStep);
    this.addTags(tags);
    for (let at = 0; at < extremes.length; at += FIELDS) {
      if (extremes[at + BROKEN]) this.extremes[at + BROKEN] = 1;
      if (Number.isNaN(extremes[at + LOW])) continue;
      this.addValue(at, extremes[at + LOW_TIME], extremes[at + LOW]);
      this.addValue(at, extremes[at + HIGH_TIME], extremes[at + HIGH]);
    }
    return this;
  }
}

export class Timeline {
  /** By their start over their width. */
  private byKey = new Map<number, Slice>();
  private sliceS = FINEST_SLICE_S;
  private latest: GpsSeconds | undefined;
  private names: string[] = [];
  private readonly steps = new Distribution();

  add({ time, values, tags }: EpochSample): void {
    if (this.latest === undefined) this.names = Object.keys(values);
    const key = Math.floor(time / this.sliceS);
    let slice = this.byKey.get(key);
    if (!slice) this.byKey.set(key, (slice = new Slice(Array(FIELDS * this.names.length).fill(NaN))));
    const step = { start: this.latest ?? time, end: time };
    if (lengthS(step) > 0) this.steps.add(lengthS(step));
    this.latest = Math.max(step.start, time);
    slice.cover(time, time, step);
    slice.addTags(tags);
    let at = 0;
    for (const name in values) {
      const value = values[name as Series];
      if (typeof value === "number" && Number.isFinite(value)) slice.addValue(at, time, value);
      else slice.extremes[at + BROKEN] = 1;
      at += FIELDS;
    }
    while (this.byKey.size > MAX_SLICES) this.widen();
  }

  /** The time that one slice stands for; null while each epoch is still by itself. */
  get resolutionS(): number | null {
    return this.slices.some(({ first, last }) => last > first) ? this.sliceS : null;
  }

  /** Each epoch reaches half an interval to either side, here and in the spans below. */
  get period(): Period {
    const { slices, intervalS } = this;
    const [{ first }, { last }] = [slices[0], slices[slices.length - 1]];
    return { start: first - intervalS / 2, end: last + intervalS / 2, firstEpoch: first };
  }

  /** Where epochs are missing. Of several gaps that end in one slice, the longest. */
  get gaps(): Span[] {
    const { intervalS } = this;
    return this.slices
      .map(({ longestStep }) => longestStep)
      .filter((step) => lengthS(step) > GAP_RATIO * intervalS)
      .map(({ start, end }) => ({ start: start + intervalS / 2, end: end - intervalS / 2 }));
  }

  /** The lowest and highest value of each slice, at the times they occurred. A gap or a missing value ends a run. */
  runs(name: Series): Point[][] {
    const [at, longestS] = [FIELDS * this.names.indexOf(name), GAP_RATIO * this.intervalS];
    const runs: Point[][] = [[]];
    for (const { extremes, longestStep } of this.slices) {
      if (extremes[at + BROKEN] || lengthS(longestStep) > longestS) runs.push([]);
      if (Number.isNaN(extremes[at + LOW])) continue;
      const low: Point = [extremes[at + LOW_TIME], extremes[at + LOW]];
      const high: Point = [extremes[at + HIGH_TIME], extremes[at + HIGH]];
      runs[runs.length - 1].push(low[0] <= high[0] ? low : high);
      if (low[0] !== high[0]) runs[runs.length - 1].push(low[0] < high[0] ? high : low);
    }
    return runs.filter((run) => run.length > 0);
  }

  /** For each tag of the group, the runs of slices in which any epoch had it. */
  spans(group: keyof EpochSample["tags"]): Partial<Record<string, Span[]>> {
    const { intervalS } = this;
    const spans: Record<string, Span[]> = {};
    let before: Slice | undefined;
    for (const slice of this.slices) {
      const [start, end] = [slice.first - intervalS / 2, slice.last + intervalS / 2];
      const adjoining = before && slice.first - before.last <= GAP_RATIO * intervalS ? before.tags[group] : undefined;
      for (const tag of slice.tags[group] ?? []) {
        const own = (spans[tag] ??= []);
        if (adjoining?.has(tag)) own[own.length - 1].end = end;
        else own.push({ start, end });
      }
      before = slice;
    }
    return spans;
  }

  /** The median step between epochs. */
  private get intervalS(): number {
    return this.steps.statistics()?.median ?? LONE_EPOCH_S;
  }

  private get slices(): Slice[] {
    return [...this.byKey.values()].sort((a, b) => a.first - b.first);
  }

  private widen(): void {
    const joined = new Map<number, Slice>();
    for (const [key, slice] of this.byKey) {
      const wider = Math.floor(key / 2);
      joined.set(wider, joined.get(wider)?.absorb(slice) ?? slice);
    }
    this.byKey = joined;
    this.sliceS *= 2;
  }
}
