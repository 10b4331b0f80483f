/** The outages and the timeline of one place. Epochs must come in order. */
import { formatGpsTime } from "../gnss/time.js";
import { failureSet, failuresIn, limitsByVal, type Limits } from "./failures.js";
import { EMT, HPL, levelOrNull, LEVELS_OF, RECORD_LENGTH, SATELLITES_USED, SIGMA_ACC, VPL } from "./geometry-record.js";
import type { Sky } from "./plan.js";
import { placeOnRoute } from "./route.js";
import { byEstimator, ESTIMATORS } from "./study.js";
import type { EstimatorName, Outage, Prediction, ScenarioSummary, TimelineSample } from "./study.js";

/** A day by the minute fits, and a plot could not show many more. */
export const MAX_TIMELINE_SAMPLES = 2000;

/** Epochs from `first` up to, but not including, `end`. */
interface Run {
  first: number;
  end: number;
  failures: number;
}

interface Watch {
  estimator: EstimatorName;
  limits: Limits;
  runs: Run[];
}

function extend(runs: Run[], epoch: number, failures: number): void {
  const last = runs.at(-1);
  if (last?.end === epoch) {
    last.end++;
    last.failures |= failures;
  } else runs.push({ first: epoch, end: epoch + 1, failures });
}

export class OutageTally {
  private readonly epochsPerSample: number;
  /** For each sample of the timeline, a record of the worst of its epochs. */
  private readonly worst: Float64Array[] = [];
  private readonly watches: Watch[];
  private epoch = 0;

  constructor(
    private readonly scenario: ScenarioSummary,
    private readonly sky: Pick<Sky, "start" | "route">,
  ) {
    this.epochsPerSample = Math.ceil(scenario.epochs / MAX_TIMELINE_SAMPLES);
    this.watches = limitsByVal(scenario).flatMap((limits) =>
      ESTIMATORS.map((estimator) => ({ estimator, limits, runs: [] })),
    );
  }

  add(records: Float64Array): void {
    for (let at = 0; at < records.length; at += RECORD_LENGTH, this.epoch++) {
      this.sample(records, at);
      for (const { estimator, limits, runs } of this.watches) {
        const failures = failureSet(records, at + LEVELS_OF[estimator], limits);
        if (failures !== 0) extend(runs, this.epoch, failures);
      }
    }
  }

  finish(): Prediction {
    return {
      epochsPerSample: this.epochsPerSample,
      timeline: this.worst.map((record, index) => this.timelineSample(record, index)),
      outages: this.watches.flatMap((watch) => watch.runs.map((run) => this.outage(watch, run))),
    };
  }

  private sample(records: Float64Array, at: number): void {
    if (this.epoch % this.epochsPerSample === 0) this.worst.push(records.slice(at, at + RECORD_LENGTH));
    const worst = this.worst[this.worst.length - 1];
    for (let field = 0; field < RECORD_LENGTH; field++) {
      const worse = field === SATELLITES_USED ? Math.min : Math.max;
      worst[field] = worse(worst[field], records[at + field]);
    }
  }

  private timelineSample(record: Float64Array, index: number): TimelineSample {
    return {
      offsetS: index * this.epochsPerSample * this.scenario.stepS,
      satellites: record[SATELLITES_USED],
      ...byEstimator((estimator) => ({
        vpl: levelOrNull(record[LEVELS_OF[estimator] + VPL]),
        hpl: levelOrNull(record[LEVELS_OF[estimator] + HPL]),
        emt: levelOrNull(record[LEVELS_OF[estimator] + EMT]),
        sigmaAcc: levelOrNull(record[LEVELS_OF[estimator] + SIGMA_ACC]),
      })),
    };
  }

  private outage({ estimator, limits }: Watch, { first, end, failures }: Run): Outage {
    const { stepS } = this.scenario;
    const { start, route } = this.sky;
    const at = route && placeOnRoute(route, start + first * stepS);
    return {
      estimator,
      val: limits.val,
      start: formatGpsTime(start + first * stepS),
      end: formatGpsTime(start + end * stepS),
      durationS: (end - first) * stepS,
      failed: failuresIn(failures),
      ...(at && { at: { lat: at.lat, lon: at.lon } }),
    };
  }
}
