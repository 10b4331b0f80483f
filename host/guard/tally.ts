/** Counts the guard's reports, and says why it passes nothing on. */
import { STATUS_NAMES } from "../core/generated.js";
import { isUsable } from "../core/index.js";
import { INTEGRITY_NAMES, PROTOCOL_NAMES, QUALITY_NAMES } from "../receiver/generated.js";
import {
  RETURN_S,
  SATELLITE_STATE_NAMES,
  WITHHELD_NAMES,
  type NoteCode,
  type VerdictView,
} from "../receiver/generated.js";
import { ADVICE, hasNoted, unheardWarning, WAITING_FOR_WEEK, WEEK_PATIENCE_S } from "../receiver/notes.js";
import { idOf } from "../receiver/satellites.js";
import type { GuardFilter } from "./filter.js";

export interface GuardSummary {
  /** Epochs of measurements, each of which had a report. */
  epochs: number;
  /** The reports that held a fix. */
  fixes: number;
  /** The reports by their verdict. These three add up to `epochs`. */
  protected: number;
  failed: number;
  unknown: number;
}

/** Someone who watches a live stream should not have to wait for its end to hear of a wrong setting. */
const PATIENCE_EPOCHS = 50;
const NO_NAV_PVT = "no epoch has a NAV-PVT of its own instant: enable it on the receiver, or use --position monitor";
const WENT_BACK = `time has gone back: fixes are withheld until it has caught up, or after a leap ahead, for ${RETURN_S} s`;
/** Each of these is why there are no fixes, where there are none. */
const CAUSES: readonly string[] = [
  "partialMsm",
  "spoofing",
  "lateFixes",
  "strayFixes",
  "fixOfAnotherInstant",
] satisfies NoteCode[];

function unheardIn(verdict: VerdictView): string[] {
  const satellites = Array.from({ length: verdict.count }, (_, index) => verdict.satellites(index));
  return satellites
    .filter(({ state }) => SATELLITE_STATE_NAMES[state] === "unheard")
    .map(({ system, prn }) => idOf(system, prn));
}

export class Tally {
  readonly summary: GuardSummary = { epochs: 0, fixes: 0, protected: 0, failed: 0, unknown: 0 };
  private usable = 0;
  private hasNavPvt = false;
  private hasWarned = false;
  private readonly said = new Set<string>();

  constructor(
    private readonly needsNavPvt: boolean,
    private readonly warn: (message: string) => void,
  ) {}

  add(filter: GuardFilter): void {
    const { report, verdict } = filter;
    const { summary } = this;
    summary.epochs++;
    summary[INTEGRITY_NAMES[report.integrity]]++;
    if (QUALITY_NAMES[report.fix.quality] !== "none") summary.fixes++;
    if (isUsable(STATUS_NAMES[verdict.status])) this.usable++;
    this.hasNavPvt ||= report.fix.hasVelocity === 1;
    this.advise(filter);
    if (WITHHELD_NAMES[verdict.withheld] === "timeWentBack") this.say("wentBack", WENT_BACK);
    const unheard = this.said.has("unheard") ? undefined : unheardWarning(unheardIn(verdict));
    if (unheard) this.say("unheard", unheard);
    if (this.usable === PATIENCE_EPOCHS && this.lacksNavPvt) this.warnOnce(NO_NAV_PVT);
  }

  /** Passes on what the decoders have found, whether there has been an epoch or not. */
  advise({ decoding }: GuardFilter): void {
    for (const code of Object.keys(ADVICE) as (keyof typeof ADVICE)[])
      if (hasNoted(decoding, code)) this.say(code, ADVICE[code]);
    if (!decoding.isDated && decoding.undatedS > WEEK_PATIENCE_S) this.say("undated", WAITING_FOR_WEEK);
  }

  finish({ decoding }: GuardFilter): void {
    if (this.summary.fixes === 0) this.warnOnce(`no fix was passed on: ${this.cause(decoding.measuredBy)}`);
  }

  private get lacksNavPvt(): boolean {
    return this.needsNavPvt && !this.hasNavPvt;
  }

  private cause(measuredBy: number): string {
    const { epochs, failed } = this.summary;
    if (epochs === 0 && PROTOCOL_NAMES[measuredBy] === "rtcm") {
      return "the RTCM stream has no whole epoch, or does not say its week: give its day with --date YYYY-MM-DD";
    }
    if (epochs === 0) return "the input has no epoch of measurements: it needs UBX RXM-RAWX or RTCM 3 MSM";
    if (this.lacksNavPvt) return NO_NAV_PVT;
    if (this.usable === 0) return `none of the ${epochs} epochs was usable; \`araim replay\` says why`;
    return failed > 0 ? "each was beyond --hal or --val, or had no level" : "each was invalid, or came too late";
  }

  private say(kind: string, message: string): void {
    if (!this.said.has(kind)) this.warn(message);
    this.said.add(kind);
    this.hasWarned ||= CAUSES.includes(kind);
  }

  private warnOnce(message: string): void {
    if (!this.hasWarned) this.warn(message);
    this.hasWarned = true;
  }
}
