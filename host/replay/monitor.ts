/** Puts each epoch's ranges to the core, and judges what comes back. */
import { constellationSettings, rangeSigmas, satelliteSupport } from "../config/integrity-support.js";
import { failedConditions } from "../config/profiles.js";
import { userModelOf } from "../config/user-model.js";
import { isUsable, type MeasuredSatellite, type MeasurementRequest } from "../core/index.js";
import type { Engine } from "../engines/engine.js";
import { isNominalAccuracy } from "../gnss/accuracy.js";
import { dayOfYear, startOfDay } from "../gnss/calendar.js";
import type { Range, RangedEpoch } from "../gnss/ranging.js";
import { settlingFactor } from "../gnss/smoothing.js";
import type { ReplayEpoch } from "./epoch.js";
import { injectedM, type ScheduledInjection } from "./injection.js";
import type { ReplaySettings } from "./options.js";
import { errorsAgainst } from "./truth.js";

export class Monitor {
  /** Filled in anew for each epoch. Its hint is the last position that could be trusted. */
  private readonly request: MeasurementRequest;
  private readonly errorOf: ReturnType<typeof errorsAgainst> | undefined;
  private day = NaN;

  constructor(
    private readonly settings: ReplaySettings,
    private readonly engine: Engine,
    private readonly injections: readonly ScheduledInjection[],
  ) {
    const { estimator, convention, exclusion, maxIterations, maskDeg, detail } = settings;
    this.request = {
      kind: "measurements",
      ...{ estimator, convention, exclusion, maxIterations, maskDeg, detail },
      budget: settings.profile.budget,
      ...constellationSettings(settings.support, settings.systems),
      satellites: [],
      dayOfYear: 0,
      hint: undefined,
    };
    this.errorOf = settings.truth && errorsAgainst(settings.truth);
  }

  async assess({ time, ranges, leftOut }: RangedEpoch): Promise<ReplayEpoch> {
    const { request } = this;
    const satellites: MeasuredSatellite[] = [];
    for (const range of ranges) satellites.push(this.satelliteOf(range));
    const injected = this.inject(satellites, time);
    request.satellites = satellites;
    if (startOfDay(time) !== this.day) request.dayOfYear = dayOfYear((this.day = startOfDay(time)));
    const result = await this.engine.solve(request);
    const { position } = result;
    if (position && isUsable(result.status)) request.hint = position.ecef;
    const failed = failedConditions(this.settings.profile, result);
    const error = position && this.errorOf ? this.errorOf(time, position.ecef) : null;
    return { time, result, available: failed.length === 0, failed, error, satellites, leftOut, injected };
  }

  private satelliteOf({ id, pair, ecef, pseudorangeM, smoothedForS, accuracyM }: Range): MeasuredSatellite {
    const support = satelliteSupport(this.settings.support, id);
    if (!support) throw new Error(`the integrity support data has no figures for ${id}`);
    const { ura, ure } = rangeSigmas(support, accuracyM, isNominalAccuracy(id, accuracyM));
    const { userModel, userVarianceScale } = userModelOf(pair);
    return {
      id,
      ecef,
      pseudorange: pseudorangeM,
      ura,
      ure,
      userModel,
      userVarianceScale: userVarianceScale * settlingFactor(smoothedForS),
      pSat: support.pSat,
      biasInt: support.biasInt,
      biasAcc: support.biasAcc,
    };
  }

  /** Adds the faults that are on at `time`, and names the satellites that took one. */
  private inject(satellites: MeasuredSatellite[], time: number): string[] {
    const faulted: string[] = [];
    for (const injection of this.injections) {
      for (const satellite of satellites) {
        const sizeM = injectedM(injection, satellite.id, time);
        if (sizeM === undefined) continue;
        satellite.pseudorange += sizeM;
        if (!faulted.includes(satellite.id)) faulted.push(satellite.id);
      }
    }
    return faulted;
  }
}
