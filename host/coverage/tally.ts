/** Sums up geometries as they are solved, so that none has to be kept. */
import { byFailure, countFailing, FAILURE_SETS, failureSet, limitsByVal, type Limits } from "./failures.js";
import { FREE_RATIO, HPL, levelOrNull, LEVELS_OF, RECORD_LENGTH, VPL } from "./geometry-record.js";
import type { EstimatorName, Performance, RatioHistogram, ScenarioSummary } from "./study.js";
import { Tail } from "./tail.js";

const RATIO_BINS = 100;

/** One estimator at one place. */
export class PerformanceTally {
  private readonly limits: Limits[];
  /** For each of `limits`, the epochs with each set of failures. */
  private readonly counts: Uint32Array[];
  private readonly vpls: Tail;
  private readonly hpls: Tail;

  constructor(
    private readonly scenario: ScenarioSummary,
    private readonly estimator: EstimatorName,
  ) {
    this.limits = limitsByVal(scenario);
    this.counts = this.limits.map(() => new Uint32Array(FAILURE_SETS));
    const lowest = Math.min(...scenario.percentiles);
    this.vpls = new Tail(scenario.epochs, lowest);
    this.hpls = new Tail(scenario.epochs, lowest);
  }

  add(records: Float64Array): void {
    const { limits, counts, vpls, hpls } = this;
    for (let at = LEVELS_OF[this.estimator]; at < records.length; at += RECORD_LENGTH) {
      vpls.add(records[at + VPL]);
      hpls.add(records[at + HPL]);
      for (let index = 0; index < limits.length; index++) counts[index][failureSet(records, at, limits[index])]++;
    }
  }

  finish(): Performance {
    const { epochs, percentiles } = this.scenario;
    return {
      levels: percentiles.map((percentile) => ({
        percentile,
        vpl: levelOrNull(this.vpls.percentile(percentile)),
        hpl: levelOrNull(this.hpls.percentile(percentile)),
      })),
      byVal: this.counts.map((counts, index) => ({
        val: this.limits[index].val,
        availability: counts[0] / epochs,
        failed: byFailure((failure) => countFailing(counts, failure) / epochs),
      })),
    };
  }
}

export function emptyHistogram(): RatioHistogram {
  return { binWidth: 1 / RATIO_BINS, counts: new Array<number>(RATIO_BINS).fill(0) };
}

export function addRatios({ counts }: RatioHistogram, records: Float64Array): void {
  for (let at = FREE_RATIO; at < records.length; at += RECORD_LENGTH) {
    if (records[at] > 0) counts[Math.min(RATIO_BINS, Math.ceil(records[at] * RATIO_BINS)) - 1]++;
  }
}
