/** Takes each epoch's request from the front end to the monitor, and the result back. */
import { RESULT_LAYOUT, ResultView, type RequestView } from "../core/generated.js";
import { isUsable, type Core, type MeasuredSatellite, type Result, type Vector3 } from "../core/index.js";
import { readResult } from "../core/read-result.js";
import type { ObservationEpoch } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { FrontEnd } from "../receiver/front-end.js";
import { SAME_INSTANT_MS, WITHHELD_NAMES, WITHHELD_TEXTS, type Withheld } from "../receiver/generated.js";
import { readConstellations, readSatellites, requestViewOf, type Sky } from "../receiver/verdict.js";
import type { ReplayEpoch } from "./epoch.js";
import { injectedM, type ScheduledInjection } from "./injection.js";
import { RECEIVERS_FIX, type ReplaySettings } from "./settings.js";
import { isNearEarth } from "../trajectory/point.js";
import { checkNearFix, errorsAgainst } from "../trajectory/truth.js";

const SAME_INSTANT_S = (SAME_INSTANT_MS + 0.5) / 1000;
/** An aircraft goes 3 cm in this time. */
const SAME_CLOCK_S = 1e-4;
const NO_LEVELS = { vpl: null, hpl: null, emt: null, sigmaAcc: null };

export interface Assessment {
  observed: ObservationEpoch;
  epoch: ReplayEpoch;
  sky: Sky;
  /** What the monitor was given, packed. It is valid until the next epoch. */
  request: Uint8Array;
}

function withoutLevels(result: Result, reasonCode: Withheld): Result {
  const reason = WITHHELD_TEXTS[WITHHELD_NAMES.indexOf(reasonCode)];
  const levels = { ...NO_LEVELS, baseline: NO_LEVELS, axisLevels: null, ...(result.own && { own: null }) };
  return isUsable(result.status) ? { ...result, ...levels, status: "unavailable", reason, reasonCode } : result;
}

function writeProtect(request: RequestView, ecef: Vector3): void {
  request.hasProtect = 1;
  for (const axis of [0, 1, 2]) request.setProtectM(axis, ecef[axis]);
}

export class Monitor {
  private readonly errorOf: ReturnType<typeof errorsAgainst> | undefined;
  private readonly block = new Uint8Array(RESULT_LAYOUT.bytes);
  private readonly resultView = new ResultView(new DataView(this.block.buffer), 0);
  /** The receiver's, at the last epoch. */
  private clockS = 0;

  constructor(
    private readonly settings: ReplaySettings,
    private readonly frontEnd: FrontEnd,
    private readonly core: Core,
    private readonly injections: readonly ScheduledInjection[],
  ) {
    this.errorOf = settings.truth && errorsAgainst(settings.truth);
  }

  /** `given` is the front end's last request, packed. */
  async assess(observed: ObservationEpoch, given: Uint8Array): Promise<Assessment> {
    const { time } = observed;
    const { protect } = this.settings;
    const expected = time - this.clockS;
    let ownEcef = this.ownAt(observed, expected);
    // Changes go into a copy: the front end's own block stays as it wrote it.
    const request = this.injections.length > 0 || ownEcef ? new Uint8Array(given) : given;
    const view = requestViewOf(request);
    const satellites = readSatellites(view);
    const injected = this.inject(satellites, view, time);
    if (ownEcef) writeProtect(view, ownEcef);
    const answer = this.core.exchange(request);
    const { sky, instant, withheld, failed } = await this.frontEnd.judge(answer);
    const solved = this.resultOf(answer, satellites, view, ownEcef);
    solved.dropped = sky.dropped;
    this.clockS = time - instant;
    const fixTime = protect === RECEIVERS_FIX ? observed.receiverFix?.time : undefined;
    if (fixTime !== undefined && Math.abs(fixTime - instant) > SAME_INSTANT_S)
      [ownEcef, solved.own] = [undefined, null];
    if (protect && protect !== RECEIVERS_FIX && Math.abs(instant - expected) > SAME_CLOCK_S) {
      ownEcef = this.ownAt(observed, instant);
      solved.own = ownEcef ? this.ownLevels(new Uint8Array(request), satellites, ownEcef) : null;
    }
    const result = withheld === "none" ? solved : withoutLevels(solved, withheld);
    for (const track of [this.settings.truth, protect]) {
      if (typeof track === "function" && isUsable(result.status) && result.position)
        checkNearFix(track, time, result.position.ecef);
    }
    const error = result.position && this.errorOf ? this.errorOf(instant, result.position.ecef) : null;
    const { leftOut, uncorrected, overridden } = sky;
    const available = isUsable(result.status) && failed.length === 0;
    const epoch: ReplayEpoch = {
      time,
      instant,
      result,
      available,
      failed,
      error,
      ranges: sky.kind,
      satellites,
      leftOut,
      injected,
      uncorrected,
      overridden,
    };
    if (observed.isSpoofed) epoch.isSpoofed = true;
    if (observed.leapSeconds) epoch.leapSeconds = observed.leapSeconds;
    if (this.settings.baseFiles.length > 0)
      epoch.baseAge = sky.base.state === "none" ? null : Math.max(sky.base.ageS, 0);
    if (protect) {
      result.own ??= null;
      epoch.own = ownEcef ? { ecef: ownEcef, error: this.errorOf?.(instant, ownEcef) ?? null } : null;
    }
    return { observed, epoch, sky, request };
  }

  private ownAt({ receiverFix }: ObservationEpoch, instant: GpsSeconds): Vector3 | undefined {
    const { protect } = this.settings;
    const offered = protect === RECEIVERS_FIX ? receiverFix?.ecef : protect?.(instant);
    // A position that the monitor would refuse must not cost the epoch its other levels.
    return offered && isNearEarth(offered) ? offered : undefined;
  }

  /** Where the receiver's clock has stepped, only the first answer shows which point of a track is to be protected. */
  private ownLevels(request: Uint8Array, satellites: MeasuredSatellite[], ecef: Vector3): Result["own"] {
    const view = requestViewOf(request);
    writeProtect(view, ecef);
    return this.resultOf(this.core.exchange(request), satellites, view, ecef).own;
  }

  private resultOf(answer: Uint8Array, satellites: MeasuredSatellite[], view: RequestView, protect?: Vector3): Result {
    const { convention, maxWork } = this.settings;
    this.block.set(answer);
    // What follows the head is only the start of the next search.
    this.resultView.satelliteCount = 0;
    return readResult(this.resultView, {
      request: { kind: "measurements", convention, maxWork, satellites, dayOfYear: view.dayOfYear, protect },
      satellites: satellites.map((_, index) => index),
      faults: [],
      constellations: readConstellations(view),
      pNotMonitored: 0,
    });
  }

  /** Adds the faults that are on at `time`, and names the satellites that took one. */
  private inject(satellites: MeasuredSatellite[], request: RequestView, time: GpsSeconds): string[] {
    const faulted: string[] = [];
    for (const injection of this.injections) {
      satellites.forEach((satellite, index) => {
        const sizeM = injectedM(injection, satellite.id, time);
        if (sizeM === undefined) return;
        request.satellites(index).measurement.pseudorangeM = satellite.pseudorange += sizeM;
        if (!faulted.includes(satellite.id)) faulted.push(satellite.id);
      });
    }
    return faulted;
  }
}
