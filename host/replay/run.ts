/** A replay under one set of settings: each epoch's request goes from the front end to the monitor, and the result back. */
import {
  isUsable,
  REQUEST_LAYOUT,
  type Core,
  type MeasuredSatellite,
  type Result,
  type Vector3,
} from "../core/index.js";
import { readResult } from "../core/result.js";
import { unpackBlock } from "../core/packed.js";
import type { Engine } from "../engines/engine.js";
import type { SourceInfo } from "../formats/reader.js";
import type { Ephemeris, Ionosphere, ObservationEpoch } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { FrontEnd } from "../receiver/front-end.js";
import { MISFIT_HOLD_S, MISFIT_WINDOW_S, SAME_INSTANT_MS } from "../receiver/generated.js";
import { WITHHELD_NAMES, WITHHELD_TEXTS, type Withheld } from "../receiver/generated.js";
import { readConstellations, readSatellites, requestViewOf } from "../receiver/verdict.js";
import { isNearEarth } from "../trajectory/point.js";
import { checkNearFix, errorsAgainst } from "../trajectory/truth.js";
import { detailedRequest, SkyView, suspectsOf } from "./detail.js";
import { Diagnosis } from "./diagnosis.js";
import type { Assessment, ReplayEpoch } from "./epoch.js";
import { assumptionsOf } from "./findings.js";
import { InjectedFault } from "./injection.js";
import { STOPPED_AT_ONCE } from "./input.js";
import { isWithin, timeOf } from "./moment.js";
import { RECEIVERS_FIX, type ReplaySettings } from "./settings.js";
import { Tally, type ReplaySummary } from "./summary.js";
import { Tracking } from "./tracking.js";

const NEAR_END_S = 60;
const MAX_FALSE_EPOCHS = 1000;
/** The epochs this long before a span are solved too: its first weights and verdicts rest on them. */
const LEAD_IN_S = MISFIT_HOLD_S + MISFIT_WINDOW_S;
const SAME_INSTANT_S = (SAME_INSTANT_MS + 0.5) / 1000;
/** An aircraft goes 3 cm in this time. */
const SAME_CLOCK_S = 1e-4;
const NO_LEVELS = { vpl: null, hpl: null, emt: null, sigmaAcc: null };
/** V8 copies a literal that holds another by a slow path. */
const NO_FAULTS: number[] = [];

/** Sees what the monitor was given, before `onEpoch` has the epoch. It may end the run. */
export type Observer = (assessment: Assessment, run: Run) => void;

function withoutLevels(result: Result, reasonCode: Withheld): Result {
  const reason = WITHHELD_TEXTS[WITHHELD_NAMES.indexOf(reasonCode)];
  const levels = { ...NO_LEVELS, baseline: NO_LEVELS, axisLevels: null, ...(result.own && { own: null }) };
  return isUsable(result.status) ? { ...result, ...levels, status: "unavailable", reason, reasonCode } : result;
}

export class Run {
  /** True once the span that was asked for is over. */
  isOver = false;
  /** What a time such as "10min" counts from. NaN until there is one. */
  firstEpoch: GpsSeconds = NaN;
  /** Takes each epoch that `addEpoch` gave, in order, once any firmware has agreed on it. */
  readonly tally: Tally;
  readonly tracking = new Tracking();
  readonly view = new SkyView();
  private readonly diagnosis: Diagnosis;
  private readonly errorOf: ReturnType<typeof errorsAgainst> | undefined;
  /** The monitor's two blocks, where they lie. */
  private readonly requestBytes: Uint8Array;
  private readonly resultBytes: Uint8Array;
  private assessed = 0;
  /** Epochs in a row after the span. */
  private beyond = 0;
  /** The receiver's, at the last epoch. */
  private clockS = 0;
  private lastFix: Vector3 | undefined;

  constructor(
    readonly settings: ReplaySettings,
    readonly frontEnd: FrontEnd,
    readonly core: Core,
    private readonly observer?: Observer,
  ) {
    this.tally = new Tally(settings.profile);
    this.diagnosis = new Diagnosis(settings.systems, settings.signals);
    this.errorOf = settings.truth && errorsAgainst(settings.truth);
    this.requestBytes = new Uint8Array(core.requestBlock.data.buffer, core.requestBlock.offset);
    this.resultBytes = new Uint8Array(core.resultBlock.data.buffer, core.resultBlock.offset);
  }

  addNavigation(record: Ephemeris | Ionosphere): void {
    if (record.kind === "ionosphere") return this.frontEnd.addIonosphere(record);
    this.frontEnd.addEphemeris(record);
    this.diagnosis.addEphemeris(record);
    if (this.settings.sky || this.observer) this.view.addEphemeris(record);
  }

  /** Undefined for an epoch outside the span. */
  addEpoch(observed: ObservationEpoch): Assessment | undefined {
    const { settings } = this;
    const { time } = observed;
    const request = this.frontEnd.request(observed);
    if (!request) return undefined;
    if (Number.isNaN(this.firstEpoch)) {
      this.firstEpoch = time;
      this.tally.faults = settings.injections.map((each) => new InjectedFault({ start: settings.from, ...each }, time));
    }
    const from = settings.from ? timeOf(settings.from, this.firstEpoch) : -Infinity;
    const to = settings.to ? timeOf(settings.to, this.firstEpoch) : Infinity;
    if (!isWithin(time, from, to)) {
      const leadsIn = time < from && time >= from - LEAD_IN_S;
      const sky = leadsIn ? this.assess(observed, request).sky : this.frontEnd.pass();
      this.diagnosis.addEpoch(observed, sky);
      // A time tag that leaps far beyond the span may be false.
      this.beyond = isWithin(time, -Infinity, to) ? 0 : this.beyond + 1;
      this.isOver = this.beyond > 0 && (time - to < NEAR_END_S || this.beyond > MAX_FALSE_EPOCHS);
      return undefined;
    }
    const assessment = this.assess(observed, request);
    this.diagnosis.addEpoch(observed, assessment.sky);
    this.tracking.add(assessment.sky);
    this.isOver = ++this.assessed >= (settings.maxEpochs ?? Infinity);
    this.addDetail(assessment);
    this.observer?.(assessment, this);
    return assessment;
  }

  /** Throws InputError where nothing of the recording could be used. */
  summary(sources: readonly SourceInfo[], engine: Engine, interrupted: boolean): ReplaySummary {
    const { settings, diagnosis, tracking } = this;
    const figures = this.tally.figures();
    const problem = diagnosis.problem(settings.to !== undefined || this.isOver);
    if (problem || figures.epochs === 0) {
      const files = sources.map(({ name }) => name).join(", ");
      if (interrupted && figures.epochs === 0) throw new InputError(files, undefined, STOPPED_AT_ONCE);
      const cause = problem ?? `no epoch lies between --from and --to; those read run from ${diagnosis.observed}`;
      throw new InputError(files, undefined, interrupted ? `until it was interrupted, ${cause}` : cause);
    }
    const { inputs, profile, support, standard, estimator, convention, exclusion, systems, maxWork } = settings;
    return {
      sources,
      simulated: sources.some((source) => source.simulated),
      ...{ inputs, interrupted, profile, support, standard, estimator, convention, exclusion, systems, maxWork },
      environment: settings.environment,
      engine: engine.name,
      firmware: engine.firmware,
      signals: tracking.signals,
      ranges: tracking.kinds,
      assumptions: assumptionsOf(settings, figures, tracking),
      ...figures,
      gates: [],
      warnings: [],
    };
  }

  /** `given` is the front end's last request, packed. */
  private assess(observed: ObservationEpoch, given: Uint8Array): Assessment {
    const { time } = observed;
    const { truth, protect, injections, baseFiles } = this.settings;
    const expected = time - this.clockS;
    let ownEcef = this.ownAt(observed, expected);
    // Changes go into a copy: the front end's own block stays as it wrote it.
    const request = injections.length > 0 || ownEcef ? new Uint8Array(given) : given;
    const satellites = readSatellites(requestViewOf(request));
    const injected = this.inject(satellites, request, time);
    this.solve(request, ownEcef);
    const { sky, instant, withheld, failed } = this.frontEnd.judge(this.resultBytes);
    const solved = this.readResult(satellites, ownEcef);
    solved.dropped = sky.dropped;
    this.clockS = time - instant;
    const fixTime = protect === RECEIVERS_FIX ? observed.receiverFix?.time : undefined;
    if (fixTime !== undefined && Math.abs(fixTime - instant) > SAME_INSTANT_S)
      [ownEcef, solved.own] = [undefined, null];
    // Where the receiver's clock has stepped, only the first answer shows which point of a track is to be protected.
    if (protect && protect !== RECEIVERS_FIX && Math.abs(instant - expected) > SAME_CLOCK_S) {
      ownEcef = this.ownAt(observed, instant);
      if (ownEcef) this.solve(new Uint8Array(request), ownEcef);
      solved.own = ownEcef ? this.readResult(satellites, ownEcef).own : null;
    }
    const result = withheld === "none" ? solved : withoutLevels(solved, withheld);
    const fix = result.position?.ecef;
    if (fix && isUsable(result.status)) {
      this.lastFix = fix;
      for (const track of [truth, protect]) if (typeof track === "function") checkNearFix(track, time, fix);
    }
    const epoch: ReplayEpoch = {
      time,
      instant,
      result,
      available: isUsable(result.status) && failed.length === 0,
      failed,
      error: (fix && this.errorOf?.(instant, fix)) ?? null,
      ranges: sky.kind,
      satellites,
      leftOut: sky.leftOut,
      injected,
      uncorrected: sky.uncorrected,
      overridden: sky.overridden,
    };
    if (observed.isSpoofed) epoch.isSpoofed = true;
    if (observed.leapSeconds) epoch.leapSeconds = observed.leapSeconds;
    if (baseFiles.length > 0) epoch.baseAge = sky.base.state === "none" ? null : Math.max(sky.base.ageS, 0);
    if (protect) {
      result.own ??= null;
      epoch.own = ownEcef ? { ecef: ownEcef, error: this.errorOf?.(instant, ownEcef) ?? null } : null;
    }
    return { observed, epoch, sky, request, place: fix ?? this.lastFix };
  }

  private ownAt({ receiverFix }: ObservationEpoch, instant: GpsSeconds): Vector3 | undefined {
    const { protect } = this.settings;
    const offered = protect === RECEIVERS_FIX ? receiverFix?.ecef : protect?.(instant);
    // A position that the monitor would refuse must not cost the epoch its other levels.
    return offered && isNearEarth(offered) ? offered : undefined;
  }

  /** Adds the faults that are on at `time`, and names the satellites that took one. */
  private inject(satellites: MeasuredSatellite[], request: Uint8Array, time: GpsSeconds): string[] {
    const faulted: string[] = [];
    for (const fault of this.tally.faults) {
      satellites.forEach((satellite, index) => {
        const sizeM = fault.sizeM(satellite.id, time);
        if (sizeM === undefined) return;
        requestViewOf(request).satellites(index).measurement.pseudorangeM = satellite.pseudorange += sizeM;
        if (!faulted.includes(satellite.id)) faulted.push(satellite.id);
      });
    }
    return faulted;
  }

  /** `protect` goes into the request. The result stays in the monitor's block. */
  private solve(request: Uint8Array, protect?: Vector3): void {
    if (protect) {
      const view = requestViewOf(request);
      view.hasProtect = 1;
      protect.forEach((metres, axis) => view.setProtectM(axis, metres));
    }
    unpackBlock(request, this.requestBytes, REQUEST_LAYOUT);
    this.core.run();
  }

  private readResult(satellites: MeasuredSatellite[], protect?: Vector3): Result {
    const { convention, maxWork } = this.settings;
    const { requestBlock, resultBlock } = this.core;
    const request = { kind: "measurements", convention, maxWork, satellites, dayOfYear: 0, protect } as const;
    const indices = satellites.map((_, index) => index);
    const constellations = readConstellations(requestBlock);
    // What follows the head is only the start of the next search.
    resultBlock.satelliteCount = 0;
    return readResult(resultBlock, {
      request,
      satellites: indices,
      faults: NO_FAULTS,
      constellations,
      pNotMonitored: 0,
    });
  }

  /** The monitor is asked a second time, here in Node: a request for detail would change the epoch's search and its cost. */
  private addDetail(assessment: Assessment): void {
    const { core, settings } = this;
    const { epoch, request } = assessment;
    if (settings.detail) epoch.result.detail = core.solve(detailedRequest(core, request)).detail;
    if (!settings.sky) return;
    epoch.sky = this.view.satellitesOf(assessment, core);
    if (epoch.result.status === "alert")
      epoch.suspects = suspectsOf(core.explain(detailedRequest(core, request)).tests);
  }
}
