/** Sums up a place's geometries as they are solved, so that none has to be kept. */
import { formatGpsTime } from "../gnss/time.js";
import { placeOnRoute } from "./places.js";
import type { Plan } from "./plan.js";
import { RECORD } from "./predictor.js";
import { byEstimator, byFailure, ESTIMATORS, FAILURES } from "./study.js";
import type { ByEstimator, EstimatorName, Outage, Performance, Place, PlaceResult, Prediction } from "./study.js";

/** A day by the minute fits, and a plot could not show many more. */
export const MAX_TIMELINE_SAMPLES = 2000;
/** In a longer list, only the places that have a name get their outages. */
const MAX_NAMELESS_WATCHED = 100;

/** One estimator, judged by one vertical limit and the other limits. */
interface Judgement {
  estimator: EstimatorName;
  val: number | null;
  /** In the order of a record's levels. */
  limits: (number | null)[];
  /** The epochs that pass, and those that fail each of FAILURES. */
  available: number;
  failed: number[];
  /** Epochs from `first` up to, but not including, `end`. Bit k of `failures` stands for FAILURES[k]. */
  outages: { first: number; end: number; failures: number }[];
}

/** As JSON has it. */
const levelOrNull = (level: number): number | null => (level < Infinity ? level : null);

/** Bit k stands for FAILURES[k]. `at` is where one estimator's levels start. */
function failureSet(records: Float64Array, at: number, limits: Judgement["limits"]): number {
  if (records[at] === Infinity) return 1;
  let set = 0;
  for (let level = 0; level < limits.length; level++) {
    if (records[at + level] > (limits[level] ?? Infinity)) set |= 2 << level;
  }
  return set;
}

/** The fewest epochs that make up at least `fraction` of them all, compared just as availability is. */
export function epochsNeeded(fraction: number, epochs: number): number {
  const below = Math.max(1, Math.ceil(fraction * epochs) - 1);
  return [below, below + 1].find((count) => count / epochs >= fraction) ?? below + 2;
}

/** Exact high percentiles of a series of known length. Only the values above the lowest of them are kept. */
export class Tail {
  private readonly kept: number;
  /** Twice what is kept, so that sorting is rare. */
  private readonly values: Float64Array;
  private count = 0;
  /** Enough values are at least this large. */
  private floor = -Infinity;

  constructor(
    private readonly length: number,
    lowestFraction: number,
  ) {
    this.kept = length - epochsNeeded(lowestFraction, length) + 1;
    this.values = new Float64Array(2 * this.kept);
  }

  add(value: number): void {
    if (value <= this.floor) return;
    this.values[this.count++] = value;
    if (this.count < this.values.length) return;
    this.values.sort().copyWithin(0, this.kept);
    this.count = this.kept;
    this.floor = this.values[0];
  }

  /** The smallest value that `fraction` of the series does not exceed. Ask once the series is complete. */
  percentile(fraction: number): number {
    const above = this.length - epochsNeeded(fraction, this.length);
    return this.values.subarray(0, this.count).sort()[this.count - 1 - above];
  }
}

/** Epochs must come in order. */
export class PlaceTally {
  /** By vertical limit, then estimator. */
  private readonly judgements: Judgement[];
  private readonly tails: ByEstimator<{ vpl: Tail; hpl: Tail }>;
  private readonly listsOutages: boolean;
  private readonly epochsPerSample: number;
  /** For each sample of the timeline, a record of the worst of its epochs. Only a study of one place has any. */
  private readonly worst: Float64Array[] = [];
  private epoch = 0;

  constructor(
    private readonly plan: Plan,
    private readonly place: Place,
  ) {
    const { vals, limits, epochs, percentiles, gridStepDeg } = plan.summary;
    this.judgements = (vals.length > 0 ? vals : [null]).flatMap((val) =>
      ESTIMATORS.map((estimator) => ({
        estimator,
        val,
        limits: [val, limits.hal, limits.emt, limits.sigmaAcc],
        available: 0,
        failed: FAILURES.map(() => 0),
        outages: [],
      })),
    );
    const lowest = Math.min(...percentiles);
    this.tails = byEstimator(() => ({ vpl: new Tail(epochs, lowest), hpl: new Tail(epochs, lowest) }));
    const isAmongFew = plan.places.length <= (gridStepDeg === null ? MAX_NAMELESS_WATCHED : 1);
    this.listsOutages = isAmongFew || place.name !== undefined;
    this.epochsPerSample = Math.ceil(epochs / MAX_TIMELINE_SAMPLES);
  }

  add(records: Float64Array): void {
    for (let at = 0; at < records.length; at += RECORD.length, this.epoch++) {
      for (const estimator of ESTIMATORS) {
        this.tails[estimator].vpl.add(records[at + RECORD[estimator]]);
        this.tails[estimator].hpl.add(records[at + RECORD[estimator] + 1]);
      }
      for (const each of this.judgements)
        this.judge(each, failureSet(records, at + RECORD[each.estimator], each.limits));
      if (this.plan.places.length === 1) this.sample(records, at);
    }
  }

  result(): PlaceResult {
    const performances = byEstimator((estimator) => this.performance(estimator));
    return Object.assign({}, this.place, performances, this.listsOutages && { outages: this.outages() });
  }

  prediction(): Prediction {
    const timeline = this.worst.map((record, index) => ({
      offsetS: index * this.epochsPerSample * this.plan.summary.stepS,
      satellites: record[RECORD.satellitesUsed],
      ...byEstimator((estimator) => {
        const [vpl, hpl, emt, sigmaAcc] = Array.from(record.subarray(RECORD[estimator]), levelOrNull);
        return { vpl, hpl, emt, sigmaAcc };
      }),
    }));
    return { epochsPerSample: this.epochsPerSample, timeline, outages: this.outages() };
  }

  private judge(judgement: Judgement, failures: number): void {
    if (failures === 0) return void judgement.available++;
    for (let bit = 0; bit < FAILURES.length; bit++) judgement.failed[bit] += (failures >> bit) & 1;
    const last = judgement.outages.at(-1);
    if (last?.end === this.epoch) {
      last.end++;
      last.failures |= failures;
    } else if (this.listsOutages) judgement.outages.push({ first: this.epoch, end: this.epoch + 1, failures });
  }

  private sample(records: Float64Array, at: number): void {
    if (this.epoch % this.epochsPerSample === 0) this.worst.push(records.slice(at, at + RECORD.length));
    const worst = this.worst[this.worst.length - 1];
    for (let field = 0; field < RECORD.length; field++) {
      const worse = field === RECORD.satellitesUsed ? Math.min : Math.max;
      worst[field] = worse(worst[field], records[at + field]);
    }
  }

  private performance(estimator: EstimatorName): Performance {
    const { epochs, percentiles } = this.plan.summary;
    const { vpl, hpl } = this.tails[estimator];
    const own = this.judgements.filter((judgement) => judgement.estimator === estimator);
    return {
      levels: percentiles.map((percentile) => ({
        percentile,
        vpl: levelOrNull(vpl.percentile(percentile)),
        hpl: levelOrNull(hpl.percentile(percentile)),
      })),
      byVal: own.map(({ val, available, failed }) => ({
        val,
        availability: available / epochs,
        failed: byFailure((_, index) => failed[index] / epochs),
      })),
    };
  }

  private outages(): Outage[] {
    const { start, stepS, route } = this.plan.sky;
    return this.judgements.flatMap(({ estimator, val, outages }) =>
      outages.map(({ first, end, failures }) => {
        const at = route && placeOnRoute(route, start + first * stepS);
        return {
          estimator,
          val,
          start: formatGpsTime(start + first * stepS),
          end: formatGpsTime(start + end * stepS),
          durationS: (end - first) * stepS,
          failed: FAILURES.filter((_, bit) => (failures >> bit) & 1),
          ...(at && { at: { lat: at.lat, lon: at.lon } }),
        };
      }),
    );
  }
}
