/** A replay under one set of settings, record by record. */
import type { Core } from "../core/index.js";
import type { Engine } from "../engines/engine.js";
import type { SourceInfo } from "../formats/reader.js";
import type { Ephemeris, Ionosphere, ObservationEpoch } from "../gnss/records.js";
import type { SignalPair } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { FrontEnd } from "../receiver/front-end.js";
import { MISFIT_HOLD_S, MISFIT_WINDOW_S } from "../receiver/generated.js";
import { assumptionsOf, pairText } from "./assumptions.js";
import { Diagnosis } from "./diagnosis.js";
import type { ReplayEpoch } from "./epoch.js";
import { schedule } from "./injection.js";
import { STOPPED_AT_ONCE } from "./interruption.js";
import { isWithin, timeOf } from "./moment.js";
import { Monitor, type Assessment } from "./monitor.js";
import type { ReplaySettings } from "./settings.js";
import type { ReplaySummary } from "./summary.js";
import { RangeTally } from "./ranges.js";
import { Tally } from "./tally.js";
import { Tracking } from "./tracking.js";

const NEAR_END_S = 60;
const MAX_FALSE_EPOCHS = 1000;
/** The epochs this long before a span are solved too: its first weights and verdicts rest on them. */
const LEAD_IN_S = MISFIT_HOLD_S + MISFIT_WINDOW_S;

/** What can only be set up once the first epoch's time is known. */
interface Started {
  firstEpoch: GpsSeconds;
  from: GpsSeconds;
  to: GpsSeconds;
  monitor: Monitor;
  tally: Tally;
}

export class Run {
  /** True once the span that was asked for is over. */
  isOver = false;
  epochs = 0;
  private assessed = 0;
  private readonly diagnosis: Diagnosis;
  readonly ranges = new RangeTally();
  readonly tracking = new Tracking();
  private readonly pairs = new Set<SignalPair>();
  /** Epochs in a row after the span. */
  private beyond = 0;
  private started: Started | undefined;

  constructor(
    readonly settings: ReplaySettings,
    readonly frontEnd: FrontEnd,
    private readonly core: Core,
    private readonly engine: Engine,
  ) {
    this.diagnosis = new Diagnosis(settings.systems, settings.signals);
  }

  /** What a time such as "10min" counts from. NaN until there is one. */
  get firstEpoch(): GpsSeconds {
    return this.started?.firstEpoch ?? NaN;
  }

  addEphemeris(record: Ephemeris): void {
    this.frontEnd.addEphemeris(record);
    this.diagnosis.addEphemeris(record);
  }

  addIonosphere(record: Ionosphere): void {
    this.frontEnd.addIonosphere(record);
  }

  /** Undefined for an epoch outside the span. */
  async addEpoch(observed: ObservationEpoch): Promise<Assessment | undefined> {
    const { time } = observed;
    const request = await this.frontEnd.request(observed);
    if (!request) return undefined;
    const { from, to, monitor } = (this.started ??= this.start(time));
    if (!isWithin(time, from, to)) {
      const leadsIn = time < from && time >= from - LEAD_IN_S;
      const sky = leadsIn ? (await monitor.assess(observed, request)).sky : await this.frontEnd.pass();
      this.diagnosis.addEpoch(observed, sky);
      // A time tag that leaps far beyond the span may be false.
      this.beyond = isWithin(time, -Infinity, to) ? 0 : this.beyond + 1;
      this.isOver = this.beyond > 0 && (time - to < NEAR_END_S || this.beyond > MAX_FALSE_EPOCHS);
      return undefined;
    }
    const assessment = await monitor.assess(observed, request);
    this.diagnosis.addEpoch(observed, assessment.sky);
    for (const { pair } of assessment.sky.ranged) if (pair) this.pairs.add(pair);
    this.ranges.add(assessment.sky);
    this.tracking.add(assessment.sky);
    this.isOver = ++this.assessed >= (this.settings.maxEpochs ?? Infinity);
    return assessment;
  }

  /** For each epoch that `addEpoch` gave, in order, once any firmware has agreed on it. */
  count(epoch: ReplayEpoch): void {
    this.started?.tally.add(epoch);
    this.epochs++;
  }

  /** All but the warnings and gates. Throws InputError where nothing of the recording could be used. */
  summary(sources: readonly SourceInfo[], interrupted: boolean): Omit<ReplaySummary, "warnings" | "gates"> {
    const { settings, diagnosis, started } = this;
    const problem = diagnosis.problem(settings.to !== undefined || this.isOver);
    if (problem || !started || this.epochs === 0) {
      const files = sources.map(({ name }) => name).join(", ");
      if (interrupted && this.epochs === 0) throw new InputError(files, undefined, STOPPED_AT_ONCE);
      const cause = problem ?? `no epoch lies between --from and --to; those read run from ${diagnosis.observed}`;
      throw new InputError(files, undefined, interrupted ? `until it was interrupted, ${cause}` : cause);
    }
    const { inputs, profile, support, standard, estimator, convention, exclusion, systems, maxWork } = settings;
    const pairs = [...this.pairs];
    const figures = started.tally.figures();
    return {
      sources,
      simulated: sources.some((source) => source.simulated),
      ...{ inputs, interrupted, profile, support, standard, estimator, convention, exclusion, systems, maxWork },
      environment: settings.environment,
      engine: this.engine.name,
      firmware: this.engine.firmware,
      signals: [...pairs.map(pairText), ...this.ranges.firstSignals],
      ranges: this.ranges.kinds,
      assumptions: [...assumptionsOf(settings, pairs, figures, this.tracking), ...this.ranges.assumptions(settings)],
      ...figures,
    };
  }

  private start(firstEpoch: GpsSeconds): Started {
    const { settings } = this;
    const injections = settings.injections.map((each) => schedule({ start: settings.from, ...each }, firstEpoch));
    return {
      firstEpoch,
      from: settings.from ? timeOf(settings.from, firstEpoch) : -Infinity,
      to: settings.to ? timeOf(settings.to, firstEpoch) : Infinity,
      monitor: new Monitor(settings, this.frontEnd, this.core, injections),
      tally: new Tally(settings, injections),
    };
  }
}

/** Sees what the monitor was given, before `onEpoch` has the epoch. It may end the run. */
export interface Observer {
  /** It ends the run at will, so nothing is said of the recording as a whole, such as that a system is never used. */
  readonly stopsEarly?: boolean;
  addEphemeris(record: Ephemeris): void;
  addEpoch(assessment: Assessment, run: Run): void | Promise<void>;
}
