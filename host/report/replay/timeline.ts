/** A recording of any length in a bounded number of slices of time. Peaks, short events and gaps all survive. */
import type { GpsSeconds } from "../../gnss/time.js";
import type { Period, Span } from "../period.js";
import type { Point } from "../time-plot.js";

/** About one for each pixel across a plot. Up to this many epochs are kept one by one. */
export const MAX_SLICES = 1024;
const FINEST_SLICE_S = 1 / 1024;
/** A step this many times the usual one has an epoch missing. */
const GAP_RATIO = 1.5;
/** Steps are counted in classes of about 4%, which bounds the tally whatever the jitter. */
const STEP_CLASSES_PER_OCTAVE = 16;
/** The width given to an epoch that is the only one. */
const LONE_EPOCH_S = 1;

/** Null or undefined where the epoch has no such value. */
export type Values<Series extends string> = Partial<Record<Series, number | null>>;
/** What was true of an epoch, such as the satellites that it used, in groups. */
export type Tags<Group extends string> = Record<Group, Iterable<string>>;

interface Extremes {
  low: number;
  lowTime: GpsSeconds;
  high: number;
  highTime: GpsSeconds;
}

class Slice {
  readonly extremes = new Map<string, Extremes>();
  /** The series that one of the epochs had no value for. */
  readonly incomplete = new Set<string>();
  readonly tags = new Map<string, Set<string>>();
  /** The longest step that ends at one of its epochs. */
  longestStep: Span;

  constructor(
    public first: GpsSeconds,
    public last: GpsSeconds,
  ) {
    this.longestStep = { start: first, end: first };
  }

  addStep(step: Span): void {
    this.first = Math.min(this.first, step.end);
    this.last = Math.max(this.last, step.end);
    if (lengthS(step) > lengthS(this.longestStep)) this.longestStep = step;
  }

  addValue(series: string, time: GpsSeconds, value: number): void {
    const kept = this.extremes.get(series);
    if (!kept) this.extremes.set(series, { low: value, lowTime: time, high: value, highTime: time });
    else if (value < kept.low) [kept.low, kept.lowTime] = [value, time];
    else if (value >= kept.high) [kept.high, kept.highTime] = [value, time];
  }

  addTags(group: string, tags: Iterable<string>): void {
    const kept = this.tags.get(group) ?? new Set();
    for (const tag of tags) kept.add(tag);
    this.tags.set(group, kept);
  }

  absorb(other: Slice): void {
    this.addStep(other.longestStep);
    this.first = Math.min(this.first, other.first);
    this.last = Math.max(this.last, other.last);
    for (const [series, { low, lowTime, high, highTime }] of other.extremes) {
      this.addValue(series, lowTime, low);
      this.addValue(series, highTime, high);
    }
    for (const series of other.incomplete) this.incomplete.add(series);
    for (const [group, tags] of other.tags) this.addTags(group, tags);
  }
}

function lengthS({ start, end }: Span): number {
  return end - start;
}

/** Copies, with each two neighbours joined. A slice's key is its start over its width. */
function halved(slices: ReadonlyMap<number, Slice>): Map<number, Slice> {
  const joined = new Map<number, Slice>();
  for (const [key, slice] of slices) {
    const half = Math.floor(key / 2);
    const wider = joined.get(half) ?? new Slice(slice.first, slice.last);
    wider.absorb(slice);
    joined.set(half, wider);
  }
  return joined;
}

export class Timeline<Series extends string, Group extends string> {
  private slices = new Map<number, Slice>();
  private sliceS = FINEST_SLICE_S;
  private latest: GpsSeconds | null = null;
  private readonly steps = new Map<number, { stepS: number; count: number }>();

  add(time: GpsSeconds, values: Values<Series>, tags: Tags<Group>): void {
    const key = Math.floor(time / this.sliceS);
    const slice = this.slices.get(key) ?? new Slice(time, time);
    this.slices.set(key, slice);
    const step = { start: this.latest ?? time, end: time };
    slice.addStep(step);
    this.countStep(lengthS(step));
    this.latest = Math.max(step.start, time);

    for (const series in values) {
      const value = values[series];
      if (typeof value === "number" && Number.isFinite(value)) slice.addValue(series, time, value);
      else slice.incomplete.add(series);
    }
    for (const group in tags) slice.addTags(group, tags[group]);

    while (this.slices.size > MAX_SLICES) {
      this.slices = halved(this.slices);
      this.sliceS *= 2;
    }
  }

  /** The median step between epochs. */
  get intervalS(): number {
    const steps = [...this.steps.values()].sort((a, b) => a.stepS - b.stepS);
    let remaining = steps.reduce((sum, { count }) => sum + count, 0) / 2;
    return steps.find(({ count }) => (remaining -= count) <= 0)?.stepS ?? LONE_EPOCH_S;
  }

  /** The time that one slice stands for; null while each epoch is still by itself. */
  get resolutionS(): number | null {
    return [...this.slices.values()].some(({ first, last }) => last > first) ? this.sliceS : null;
  }

  /** Each epoch reaches half an interval to either side, here and in the spans below. */
  get period(): Period {
    const slices = this.ordered();
    const halfS = this.intervalS / 2;
    return { start: slices[0].first - halfS, end: slices[slices.length - 1].last + halfS, firstEpoch: slices[0].first };
  }

  /** Where epochs are missing. Of several gaps that end in one slice, the longest. */
  get gaps(): Span[] {
    const { intervalS } = this;
    return this.ordered()
      .map(({ longestStep }) => longestStep)
      .filter((step) => lengthS(step) > GAP_RATIO * intervalS)
      .map(({ start, end }) => ({ start: start + intervalS / 2, end: end - intervalS / 2 }));
  }

  /** The lowest and highest value of each of at most `maxSlices` slices, at the times they occurred. */
  points(series: Series, maxSlices = MAX_SLICES): Point[] {
    const longestS = GAP_RATIO * this.intervalS;
    const points: Point[] = [];
    for (const slice of this.ordered(maxSlices)) {
      const extremes = slice.extremes.get(series);
      const broken = slice.incomplete.has(series) || lengthS(slice.longestStep) > longestS;
      if (broken) points.push({ time: slice.first, value: null });
      if (!extremes) continue;
      const low = { time: extremes.lowTime, value: extremes.low };
      const high = { time: extremes.highTime, value: extremes.high };
      points.push(...(low.time === high.time ? [low] : low.time < high.time ? [low, high] : [high, low]));
    }
    return points;
  }

  /** Every tag of the group that any epoch had, sorted. */
  tags(group: Group): string[] {
    return [...new Set([...this.slices.values()].flatMap(({ tags }) => [...(tags.get(group) ?? [])]))].sort();
  }

  /** The runs of slices in which any epoch had the tag. */
  spans(group: Group, tag: string): Span[] {
    const { intervalS } = this;
    const spans: Span[] = [];
    let open: Span | null = null;
    for (const { first, last, tags } of this.ordered()) {
      const [start, end] = [first - intervalS / 2, last + intervalS / 2];
      if (!tags.get(group)?.has(tag)) open = null;
      else if (open && start - open.end <= (GAP_RATIO - 1) * intervalS) open.end = end;
      else spans.push((open = { start, end }));
    }
    return spans;
  }

  private ordered(maxSlices = MAX_SLICES): Slice[] {
    let { slices } = this;
    while (slices.size > maxSlices) slices = halved(slices);
    return [...slices.values()].sort((a, b) => a.first - b.first);
  }

  private countStep(stepS: number): void {
    if (stepS <= 0) return;
    const key = Math.round(STEP_CLASSES_PER_OCTAVE * Math.log2(stepS));
    const tally = this.steps.get(key) ?? { stepS, count: 0 };
    tally.count++;
    this.steps.set(key, tally);
  }
}
