/** Replays up to one epoch, and asks the monitor why that came out as it did. */
import { conditionValue, type Profile } from "../config/profiles.js";
import { loadCore } from "../engines/node.js";
import type { Ephemeris, ObservationEpoch } from "../gnss/records.js";
import { formatGpsTime, type GpsSeconds, TIME_TAG_SLACK_S } from "../gnss/time.js";
import { InputError, UsageError } from "../input/errors.js";
import type { CausesView } from "../receiver/generated.js";
import type { ReplayEpoch } from "../replay/epoch.js";
import { MOMENT_FORMS, parseMoment, timeOf, type Moment } from "../replay/moment.js";
import type { Assessment } from "../replay/monitor.js";
import type { ReplayOptions } from "../replay/options.js";
import { fileRecords, givenRecords, replayOnce, type RecordSource } from "../replay/replay.js";
import type { Observer } from "../replay/run.js";
import { detailedRequest } from "../replay/request.js";
import type { Run } from "../replay/run.js";
import { SkyView } from "../replay/sky.js";
import type { ReplaySummary } from "../replay/summary.js";
import { formatDuration } from "../text/wording.js";
import { caseOf } from "./case.js";
import { causesOf } from "./causes.js";
import type { EpochExplanation, ExplainedCondition, TrackedSignal } from "./explanation.js";

/** A time this near an end of the recording still means the epoch there: tags need not fall on the second. */
const END_SLACK_S = 1;
/** A time tag that leaps further beyond the time that is wanted may be false, so the search goes on. */
const MAX_TRUSTED_STEP_S = 30;

/** Keeps the epoch nearest to a time. Those before it are solved too: an alert or a search carries over. */
class NearestEpoch implements Observer {
  readonly stopsEarly = true;
  readonly view = new SkyView();
  wanted: GpsSeconds = NaN;
  nearest: (Assessment & { added: CausesView }) | undefined;
  private hasRanges = false;
  private hasPassed = false;

  constructor(private readonly at: Moment) {}

  addEphemeris(record: Ephemeris): void {
    this.view.addEphemeris(record);
  }

  async addEpoch(assessment: Assessment, run: Run): Promise<void> {
    const { epoch, request } = assessment;
    const wanted = (this.wanted = timeOf(this.at, run.firstEpoch));
    // Stopped before a log's first ephemeris, the replay would refuse the log for having none.
    this.hasRanges ||= epoch.satellites.length > 0;
    this.hasPassed ||= epoch.time >= wanted && epoch.time < wanted + MAX_TRUSTED_STEP_S;
    if (this.hasPassed && this.hasRanges) run.isOver = true;
    if (this.nearest && Math.abs(this.nearest.epoch.time - wanted) <= Math.abs(epoch.time - wanted)) return;
    this.nearest = { ...assessment, request: new Uint8Array(request), added: await run.frontEnd.causes() };
    this.view.addEpoch(epoch);
  }

  /** Throws InputError where the time is not among the epochs. */
  within({ sources, start, end }: ReplaySummary): Assessment & { added: CausesView } {
    const { wanted, nearest } = this;
    if (nearest && wanted >= start - END_SLACK_S && wanted <= end + END_SLACK_S) return nearest;
    const where =
      wanted < start
        ? `before the first epoch, ${formatGpsTime(start)}`
        : `after the last epoch, ${formatGpsTime(end)}`;
    throw new InputError(sources.map(({ name }) => name).join(", "), undefined, `--at ${timeText(wanted)} is ${where}`);
  }
}

function timeText(time: GpsSeconds): string {
  return Math.abs(time) < 1e11 ? formatGpsTime(time) : `${time} s`;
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
    return {
      ...condition,
      met: !failed.includes(condition.name),
      value,
      excess: value === null ? null : value - condition.limit,
    };
  });
}

function momentOf(at: Moment | string): Moment {
  const moment = typeof at === "string" ? parseMoment(at.trim()) : at;
  if (moment && typeof moment === "object" && Number.isFinite(timeOf(moment, 0))) return moment;
  throw new UsageError(`--at must be ${MOMENT_FORMS}`);
}

/** Explains the epoch nearest to `at`, in files or in records of the caller's own. The options are a replay's. */
export async function explain(
  recording: readonly string[] | RecordSource,
  at: Moment | string,
  options: ReplayOptions = {},
): Promise<EpochExplanation> {
  const finder = new NearestEpoch(momentOf(at));
  const summary = await replayOnce(
    "batches" in recording ? givenRecords(recording) : fileRecords(recording),
    options,
    finder,
  );
  const assessment = finder.within(summary);
  const { observed, epoch, request: packed, added } = assessment;

  const core = await loadCore();
  const request = detailedRequest(core, packed);
  const detailed = core.solve(request);
  const sky = finder.view.satellitesOf(assessment, core);
  const causes = causesOf(core, request, detailed, added);
  const offS = Math.abs(epoch.time - finder.wanted);
  const nearest = `no epoch is at ${formatGpsTime(finder.wanted)}: this is the nearest, ${formatDuration(offS)} away`;
  const warnings = offS > TIME_TAG_SLACK_S ? [nearest] : [];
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
