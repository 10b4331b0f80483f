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

/** Null where the epoch has no such value. */
export type Values<Series extends string> = Record<Series, number | null>;
/** What was true of an epoch, such as the satellites that it used, in groups. */
export type Tags<Group extends string> = Record<Group, Iterable<string>>;

/** The numbers that a slice keeps for each series. INCOMPLETE is 1 where one of its epochs had no value. */
const [LOW, LOW_TIME, HIGH, HIGH_TIME, INCOMPLETE, FIELDS] = [0, 1, 2, 3, 4, 5];

class Slice {
  readonly tags = new Map<string, Set<string>>();
  /** The longest step that ends at one of its epochs. */
  longestStep: Span;

  /** `extremes` is by series, with NaN for what is not known. */
  constructor(
    public first: GpsSeconds,
    public last: GpsSeconds,
    readonly extremes: number[],
  ) {
    this.longestStep = { start: first, end: first };
  }

  addStep(step: Span): void {
    this.first = Math.min(this.first, step.end);
    this.last = Math.max(this.last, step.end);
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

  addTags(group: string, tags: Iterable<string>): void {
    let kept = this.tags.get(group);
    for (const tag of tags) {
      if (!kept) this.tags.set(group, (kept = new Set()));
      kept.add(tag);
    }
  }

  absorb(other: Slice): void {
    const { extremes } = other;
    this.addStep(other.longestStep);
    this.first = Math.min(this.first, other.first);
    this.last = Math.max(this.last, other.last);
    for (let at = 0; at < extremes.length; at += FIELDS) {
      if (extremes[at + INCOMPLETE]) this.extremes[at + INCOMPLETE] = 1;
      if (Number.isNaN(extremes[at + LOW])) continue;
      this.addValue(at, extremes[at + LOW_TIME], extremes[at + LOW]);
      this.addValue(at, extremes[at + HIGH_TIME], extremes[at + HIGH]);
    }
    for (const [group, tags] of other.tags) this.addTags(group, tags);
  }
}

function lengthS({ start, end }: Span): number {
  return end - start;
}

/** Joins each two neighbours into the first of them, or a `copy` of it. A slice's key is its start over its width. */
function halved(slices: ReadonlyMap<number, Slice>, copy = (slice: Slice): Slice => slice): Map<number, Slice> {
  const joined = new Map<number, Slice>();
  for (const [key, slice] of slices) {
    const wider = joined.get(Math.floor(key / 2));
    if (wider) wider.absorb(slice);
    else joined.set(Math.floor(key / 2), copy(slice));
  }
  return joined;
}

/** Without its tags, which lines do not need. */
function copyOf({ first, last, extremes, longestStep }: Slice): Slice {
  return Object.assign(new Slice(first, last, [...extremes]), { longestStep });
}

/** Every epoch must have the same series, in the same order. */
export class Timeline<Series extends string, Group extends string> {
  private slices = new Map<number, Slice>();
  private sliceS = FINEST_SLICE_S;
  private latest: GpsSeconds | null = null;
  private series: string[] = [];
  private readonly steps = new Map<number, { stepS: number; count: number }>();
  /** What `ordered` has given since the last epoch. */
  private readonly views = new Map<number, Slice[]>();

  add(time: GpsSeconds, values: Values<Series>, tags: Tags<Group>): void {
    if (this.latest === null) this.series = Object.keys(values);
    if (this.views.size > 0) this.views.clear();
    const key = Math.floor(time / this.sliceS);
    let slice = this.slices.get(key);
    if (!slice) this.slices.set(key, (slice = new Slice(time, time, Array(FIELDS * this.series.length).fill(NaN))));
    const step = { start: this.latest ?? time, end: time };
    slice.addStep(step);
    this.countStep(lengthS(step));
    this.latest = Math.max(step.start, time);

    let at = 0;
    for (const series in values) {
      const value = values[series];
      if (typeof value === "number" && Number.isFinite(value)) slice.addValue(at, time, value);
      else slice.extremes[at + INCOMPLETE] = 1;
      at += FIELDS;
    }
    for (const group in tags) slice.addTags(group, tags[group]);

    while (this.slices.size > MAX_SLICES) {
      this.slices = halved(this.slices);
      this.sliceS *= 2;
    }
  }

  /** Whether any epoch had a value. */
  has(series: Series): boolean {
    const at = FIELDS * this.series.indexOf(series);
    return this.ordered().some(({ extremes }) => !Number.isNaN(extremes[at + LOW]));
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
    const at = FIELDS * this.series.indexOf(series);
    for (const { extremes, first, longestStep } of this.ordered(maxSlices)) {
      if (extremes[at + INCOMPLETE] || lengthS(longestStep) > longestS) points.push({ time: first, value: null });
      if (Number.isNaN(extremes[at + LOW])) continue;
      const low = { time: extremes[at + LOW_TIME], value: extremes[at + LOW] };
      const high = { time: extremes[at + HIGH_TIME], value: extremes[at + HIGH] };
      points.push(low.time <= high.time ? low : high);
      if (low.time !== high.time) points.push(low.time < high.time ? high : low);
    }
    return points;
  }

  /** Every tag of the group that any epoch had, sorted. */
  tags(group: Group): string[] {
    const all = new Set<string>();
    for (const { tags } of this.ordered()) tags.get(group)?.forEach((tag) => all.add(tag));
    return [...all].sort();
  }

  /** The runs of slices in which any epoch had the tag. */
  spans(group: Group, tag: string): Span[] {
    const { intervalS } = this;
    const spans: Span[] = [];
    let open: Span | null = null;
    for (const { first, last, tags } of this.ordered()) {
      const start = first - intervalS / 2;
      const end = last + intervalS / 2;
      if (!tags.get(group)?.has(tag)) open = null;
      else if (open && start - open.end <= (GAP_RATIO - 1) * intervalS) open.end = end;
      else spans.push((open = { start, end }));
    }
    return spans;
  }

  private ordered(maxSlices = MAX_SLICES): Slice[] {
    let view = this.views.get(maxSlices);
    if (view) return view;
    let { slices } = this;
    while (slices.size > maxSlices) slices = halved(slices, copyOf);
    this.views.set(maxSlices, (view = [...slices.values()].sort((a, b) => a.first - b.first)));
    return view;
  }

  private countStep(stepS: number): void {
    if (stepS <= 0) return;
    const key = Math.round(STEP_CLASSES_PER_OCTAVE * Math.log2(stepS));
    const tally = this.steps.get(key) ?? { stepS, count: 0 };
    tally.count++;
    this.steps.set(key, tally);
  }
}
