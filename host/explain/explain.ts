/** Replays up to one epoch, and asks the monitor why that came out as it did. Lengths are metres. */
import { conditionValue, type Condition, type Profile } from "../config/profiles.js";
import type { Core, Explanation, GeometryRequest, MeasurementRequest, Result } from "../core/index.js";
import { enuOf, localFrameAt } from "../gnss/geodesy.js";
import type { ObservationEpoch } from "../gnss/records.js";
import { formatGpsTime, type GpsSeconds, TIME_TAG_SLACK_S } from "../gnss/time.js";
import { InputError, UsageError } from "../input/errors.js";
import { jsonRow } from "../output/rows.js";
import type { CausesView } from "../receiver/generated.js";
import { detailedRequest } from "../replay/detail.js";
import { testRatioOf, type Assessment, type ReplayEpoch, type SkySatellite } from "../replay/epoch.js";
import type { ReplaySource } from "../replay/input.js";
import { MOMENT_FORMS, parseMoment, timeOf, type Moment } from "../replay/moment.js";
import type { ReplayOptions } from "../replay/options.js";
import { replayOnce } from "../replay/replay.js";
import type { Observer, Run } from "../replay/run.js";
import type { ReplaySummary } from "../replay/summary.js";
import { formatDuration } from "../text/wording.js";

/** A time this near an end of the recording still means the epoch there: tags need not fall on the second. */
const END_SLACK_S = 1;
/** A time tag that leaps further beyond the time that is wanted may be false, so the search goes on. */
const MAX_TRUSTED_STEP_S = 30;
const SAME_LEVEL_M = 0.005;

type Case = GeometryRequest | MeasurementRequest;

/** Where a range's sigma for integrity comes from, in words. Their squares add up to its square. */
export const SIGMA_CAUSES = {
  orbitAndClock: "orbit, clock",
  troposphere: "troposphere",
  /** An aircraft's multipath and noise, raised while the smoothing settles. */
  noise: "noise",
  /** What the environment adds. */
  reflection: "reflection",
  /** What is left of it on one frequency, or between a rover and its base. */
  ionosphere: "ionosphere",
  /** The base's own errors, the correction's age, and the troposphere between the two ends. */
  base: "base",
};

export type SigmaCauses = { [Cause in keyof typeof SIGMA_CAUSES]: number };

export interface TrackedSignal {
  /** RINEX 3 band and attribute, such as "1C". */
  code: string;
  /** Null where the recording does not give it in dB-Hz. */
  cn0DbHz: number | null;
  /** Its frequency has a carrier phase, without which the range cannot be smoothed. */
  hasCarrier: boolean;
}

export interface ExplainedSatellite extends SkySatellite {
  signals: TrackedSignal[];
  /** Null where it has no sigma. */
  sigmas: SigmaCauses | null;
}

export interface ExplainedCondition extends Condition {
  met: boolean;
  /** Both are null where the epoch has no levels. */
  value: number | null;
  /** The value less the limit: above 0 it is missed. */
  excess: number | null;
}

export interface EpochExplanation extends Explanation {
  epoch: ReplayEpoch;
  satellites: ExplainedSatellite[];
  conditions: ExplainedCondition[];
  /** A request for `Core.solve` that gives this epoch's levels. */
  case: Case;
  /** Of the replay up to this epoch: its settings, inputs and assumptions. */
  summary: ReplaySummary;
  warnings: string[];
}

interface Nearest extends Assessment {
  run: Run;
  /** The parts of the variance that the front end added to each range. */
  added: CausesView;
}

/**
 * By satellite. `detailed` answers `request`, whose added variances `added` has in parts. The monitor adds two terms of
 * its own, so it is asked again without one of them.
 */
function causesOf(
  core: Core,
  request: MeasurementRequest,
  detailed: Result,
  added: CausesView,
): Map<string, SigmaCauses> {
  const satellites = request.satellites.map((satellite) => {
    const userModel = satellite.userModel === "none" ? "none" : "airborne";
    return { ...satellite, userModel, userVarianceScale: 0 } as const;
  });
  const asked = { ...request, satellites, maxWork: undefined, protect: undefined, estimator: "baseline" as const };
  const place = detailed.position?.ecef;
  const quiet = place && core.solve({ ...asked, kind: "prediction", place, exclusion: false, maskDeg: 0 }).detail;
  const root = (variance: number): number => Math.sqrt(Math.max(variance, 0));
  return new Map(
    request.satellites.flatMap(({ id, ura, addedVariance = 0 }, index): [string, SigmaCauses][] => {
      const [whole, withoutNoise] = [detailed.detail, quiet].map((detail) => detail?.satellites[index].varInt);
      if (!whole || !withoutNoise) return [];
      const { noiseM2, reflectionM2, ionosphereM2, baseM2 } = added.rows(index);
      const causes = {
        orbitAndClock: ura,
        troposphere: root(withoutNoise - ura * ura - addedVariance),
        noise: root(whole - withoutNoise + noiseM2),
        ...{ reflection: root(reflectionM2), ionosphere: root(ionosphereM2), base: root(baseM2) },
      };
      return [[id, causes]];
    }),
  );
}

function signalsOf({ satellites }: ObservationEpoch, id: string): TrackedSignal[] {
  const signals = satellites.find((each) => each.id === id)?.signals ?? [];
  const carried = signals.filter(({ carrierCycles }) => carrierCycles).map(({ code }) => code[0]);
  return signals
    .filter(({ pseudorangeM }) => pseudorangeM)
    .map(({ code, cn0DbHz }) => ({ code, cn0DbHz: cn0DbHz ?? null, hasCarrier: carried.includes(code[0]) }));
}

function conditionsOf({ result, failed }: ReplayEpoch, { conditions, budget }: Profile): ExplainedCondition[] {
  return conditions.map((condition) => {
    const value = conditionValue(condition.name, result, budget);
    const excess = value === null ? null : value - condition.limit;
    return { ...condition, met: !failed.includes(condition.name), value, excess };
  });
}

/** `detailed` answers `request`. The residuals and `protect` are from its position. Null where there is none. */
function geometryOf(
  request: MeasurementRequest,
  detailed: Result,
  sky: readonly SkySatellite[],
): GeometryRequest | null {
  const { detail, position } = detailed;
  if (!detail || !position) return null;
  const { convention, estimator, exclusion, maxIterations, maxWork, budget, protect, searchStart: start } = request;
  const { pConst, durationSatS, durationConstS } = request;
  const heard = detail.satellites.flatMap(({ varInt }, index) => (varInt > 0 ? index : []));
  const ofHeard = (values: readonly number[]): number[] => heard.map((index) => values[index]);
  return {
    ...{ convention, estimator, exclusion, maxIterations, maxWork, budget, pConst, durationSatS, durationConstS },
    ...{ addedHpl: request.addedHpl, addedVpl: request.addedVpl },
    protect: protect && enuOf(localFrameAt(position.ecef), protect),
    satellites: heard.map((index) => {
      const { id, pSat, biasInt, biasAcc } = request.satellites[index];
      const { los, varInt, varAcc } = detail.satellites[index];
      return {
        id,
        los,
        varInt,
        varAcc,
        biasInt,
        biasAcc,
        pSat,
        residual: sky.find((each) => each.id === id)?.residual ?? 0,
      };
    }),
    searchStart: start && { east: ofHeard(start.east), north: ofHeard(start.north), up: ofHeard(start.up) },
  };
}

function areAlike(first: Result, second: Result): boolean {
  const outcomeOf = ({ status, reasonCode, excluded }: Result): string => [status, reasonCode, excluded].join();
  const levelsOf = ({ vpl, hpl, own }: Result): number[] => [vpl ?? 0, hpl ?? 0, own?.vpl ?? 0, own?.hpl ?? 0];
  const hasLevels = levelsOf(first).every(
    (levelM, index) => Math.abs(levelM - levelsOf(second)[index]) <= SAME_LEVEL_M,
  );
  return hasLevels && outcomeOf(first) === outcomeOf(second);
}

/**
 * A ready geometry, which other ARAIM tools take too, wherever that comes out as the epoch did. It does not where the
 * position fix had a part: in large levels, gross faults, and a shortage of work. The case is then the request itself.
 */
function caseOf(core: Core, request: MeasurementRequest, detailed: Result, sky: readonly SkySatellite[]): Case {
  const geometry = geometryOf(request, detailed, sky);
  return geometry && areAlike(core.solve(geometry), detailed) ? geometry : request;
}

function momentOf(at: Moment | string): Moment {
  const moment = typeof at === "string" ? parseMoment(at.trim()) : at;
  if (moment && typeof moment === "object" && Number.isFinite(timeOf(moment, 0))) return moment;
  throw new UsageError(`--at must be ${MOMENT_FORMS}`);
}

/** The epochs before the time are solved too: an alert or a search carries over. Throws InputError for a time beyond them. */
async function replayTo(
  source: ReplaySource,
  at: Moment,
  options: ReplayOptions,
): Promise<Nearest & { wanted: GpsSeconds; summary: ReplaySummary }> {
  let wanted = NaN;
  let nearest = undefined as Nearest | undefined;
  let hasRanges = false;
  let hasPassed = false;
  const observer: Observer = (assessment, run) => {
    const { epoch, request } = assessment;
    wanted = timeOf(at, run.firstEpoch);
    // Stopped before a log's first ephemeris, the replay would refuse the log for having none.
    hasRanges ||= epoch.satellites.length > 0;
    hasPassed ||= epoch.time >= wanted && epoch.time < wanted + MAX_TRUSTED_STEP_S;
    if (hasPassed && hasRanges) run.isOver = true;
    if (nearest && Math.abs(nearest.epoch.time - wanted) <= Math.abs(epoch.time - wanted)) return;
    nearest = { ...assessment, run, request: new Uint8Array(request), added: run.frontEnd.causes() };
  };
  const summary = await replayOnce(source, options, { observer });
  const { sources, start, end } = summary;
  if (nearest && wanted >= start - END_SLACK_S && wanted <= end + END_SLACK_S) return { ...nearest, wanted, summary };
  const time = Math.abs(wanted) < 1e11 ? formatGpsTime(wanted) : `${wanted} s`;
  const where =
    wanted < start ? `before the first epoch, ${formatGpsTime(start)}` : `after the last epoch, ${formatGpsTime(end)}`;
  throw new InputError(sources.map(({ name }) => name).join(", "), undefined, `--at ${time} is ${where}`);
}

/** Explains the epoch nearest to `at`, in files or in records of the caller's own. The options are a replay's. */
export async function explain(
  source: ReplaySource,
  at: Moment | string,
  options: ReplayOptions = {},
): Promise<EpochExplanation> {
  const nearest = await replayTo(source, momentOf(at), options);
  const { observed, epoch, wanted, summary } = nearest;
  const { core, view } = nearest.run;
  const request = detailedRequest(core, nearest.request);
  const detailed = core.solve(request);
  const sky = view.satellitesOf(nearest, core);
  const causes = causesOf(core, request, detailed, nearest.added);
  const offS = Math.abs(epoch.time - wanted);
  const away = `no epoch is at ${formatGpsTime(wanted)}: this is the nearest, ${formatDuration(offS)} away`;
  const warnings = offS > TIME_TAG_SLACK_S ? [away] : [];
  for (const warning of warnings) options.warn?.(warning);
  return {
    epoch,
    satellites: sky.map((satellite) => ({
      ...satellite,
      signals: signalsOf(observed, satellite.id),
      sigmas: causes.get(satellite.id) ?? null,
    })),
    conditions: conditionsOf(epoch, summary.profile),
    ...core.explain(request),
    ...(epoch.result.vpl === null && { drivers: { vpl: [], hpl: [] } }),
    case: caseOf(core, request, detailed, sky),
    summary,
    warnings: [...summary.warnings, ...warnings],
  };
}

/** What `--format json` prints: the epoch's row, and then the reasons. */
export function explanationJson(explanation: EpochExplanation): Record<string, unknown> {
  const { epoch, summary, conditions, satellites, tests, drivers, unmonitored, warnings } = explanation;
  const { result } = epoch;
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  const hasTruth = summary.inputs.some(({ role }) => role === "truth");
  return {
    ...jsonRow(epoch, hasTruth),
    testRatio: testRatioOf(result),
    pNotMonitored: result.position ? result.pNotMonitored : null,
    integrityBudget: pHmiVert + pHmiHor,
    ...{ conditions, satellites, tests, drivers, unmonitored, warnings },
    assumptions: summary.assumptions,
  };
}

/** A line for `araim solve`. JSON has no infinity, and no level can tell this limit from none. */
export function caseLine(id: string, request: Case): string {
  return JSON.stringify({ id, ...request }, (_, value: unknown) => (value === Infinity ? 1e30 : value));
}
