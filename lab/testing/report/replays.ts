/** Made-up replays, so that a test can say what happens in each epoch. */
import { SUPPORT_PRESETS } from "../../../host/config/integrity-support.js";
import { failedConditions, PROFILES, type Profile } from "../../../host/config/profiles.js";
import { isUsable, type Status, type Vector3 } from "../../../host/core/index.js";
import { invalidResult } from "../../../host/core/result.js";
import { ecefOf } from "../../../host/gnss/geodesy.js";
import { gpsSecondsOfDate } from "../../../host/gnss/time.js";
import type { ReplayEpoch, SkySatellite } from "../../../host/replay/epoch.js";
import { Tally, type ReplaySummary } from "../../../host/replay/summary.js";
import { renderReplayReport, ReplayCollector } from "../../../host/report/replay/index.js";

export const START = gpsSecondsOfDate(2024, 5, 3);
const SKY = ["E02", "E11", "E24", "E30", "G05", "G13", "G15", "G20"];

export interface Moment {
  /** Seconds from START. */
  at: number;
  status?: Status;
  vpl?: number;
  hpl?: number;
  error?: Vector3 | null;
  excluded?: string[];
  injected?: string[];
  instructions?: number;
  cycles?: number;
  emt?: number;
  sigmaAcc?: number;
  testRatio?: number;
  place?: { lat: number; lon: number };
  /** Gives the epoch a sky, in which these satellites differ from the usual. */
  sky?: Record<string, Partial<SkySatellite> | null>;
  suspects?: string[];
  own?: { vpl: number; hpl: number; error: Vector3 };
}

/** Each satellite is 45° further round than the one before, and 10° higher. Null takes one out. */
function skyOf({ sky, excluded = [] }: Moment): SkySatellite[] {
  return SKY.flatMap((id, index) => {
    if (sky?.[id] === null) return [];
    const state = excluded.includes(id) ? "excluded" : "used";
    return {
      id,
      state,
      azimuthDeg: 45 * index,
      elevationDeg: 10 * (index + 1),
      residual: 0.5,
      sigma: 2,
      cn0DbHz: 38 + index,
      ...sky?.[id],
    };
  });
}

function epochOf(moment: Moment, profile: Profile, gain: number): ReplayEpoch {
  const { at, status = "ok", excluded = [], injected = [], instructions, cycles } = moment;
  const { vpl = 16 + 3 * Math.sin(at / 900), hpl = 12 + 2 * Math.cos(at / 700) } = moment;
  const { error = [0.4 * Math.sin(at), 0.3, Math.sin(at * 1.7)] } = moment;
  const { emt = 7, sigmaAcc = 1.2, testRatio = 0, place, suspects, own } = moment;
  const sky = moment.sky && skyOf(moment);
  const used =
    sky?.flatMap(({ id, state }) => (state === "used" ? id : [])) ?? SKY.filter((id) => !excluded.includes(id));
  const result = invalidResult(status === "alert" ? "a separation test failed" : "too few satellites");
  // Set one by one, since spreading would take most of the time of a long replay.
  [result.status, result.used, result.excluded, result.testRatio] = [status, used, excluded, testRatio];
  [result.instructions, result.cycles, result.own] = [instructions, cycles, own];
  if (place) result.position = { ...place, height: 0, ecef: ecefOf({ ...place, height: 0 }) };
  if (isUsable(status)) {
    [result.vpl, result.hpl, result.emt, result.sigmaAcc, result.reason] = [vpl, hpl, emt, sigmaAcc, null];
    result.baseline = { vpl: vpl * gain, hpl, emt, sigmaAcc };
  }
  const failed = failedConditions(profile, result);
  return {
    time: START + at,
    result,
    available: failed.length === 0 && isUsable(status),
    failed,
    error,
    satellites: [],
    leftOut: [],
    injected,
    uncorrected: [],
    overridden: [],
    sky,
    suspects,
    own: own && { ecef: [0, 0, 0], error: own.error },
  };
}

/** `count` epochs a second apart. `special` changes some of them, and drops those for which it gives null. */
export function* seconds(count: number, special: (at: number) => Partial<Moment> | null | undefined = () => ({})) {
  for (let at = 0; at < count; at++) {
    const change = special(at);
    if (change !== null) yield { at, ...change };
  }
}

export function replayRun(moments: Iterable<Moment>, given: Partial<ReplaySummary> = {}) {
  const { profile = PROFILES.lpv200, estimator = "optimal" } = given;
  const tally = new Tally(profile);
  const collector = new ReplayCollector(profile);
  for (const moment of moments) {
    const epoch = epochOf(moment, profile, estimator === "optimal" ? 1.2 : 1);
    tally.add(epoch);
    collector.add(epoch);
  }
  const summary: ReplaySummary = {
    inputs: [],
    warnings: [],
    gates: [],
    interrupted: false,
    sources: [{ name: "station.rnx", format: "RINEX 3.04 observation", skipped: new Map() }],
    simulated: false,
    profile,
    support: SUPPORT_PRESETS.study,
    standard: "add3",
    estimator,
    convention: "add",
    exclusion: true,
    systems: ["G", "E"],
    engine: "node",
    signals: ["GPS L1 C/A + L5"],
    assumptions: ["A 5° mask."],
    ...tally.figures(),
    ...given,
  };
  return { collector, summary };
}

export function replayPage(moments: Iterable<Moment>, given: Partial<ReplaySummary> = {}) {
  const { collector, summary } = replayRun(moments, given);
  return renderReplayReport(collector, summary);
}
