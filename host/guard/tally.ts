/** Counts the guard's reports, and says why it passes nothing on. */
import { STATUS_NAMES } from "../core/generated.js";
import { isUsable } from "../core/index.js";
import { INTEGRITY_NAMES, PROTOCOL_NAMES, QUALITY_NAMES, RETURN_S, WITHHELD_NAMES } from "../receiver/generated.js";
import { FIX_CAUSE_NAMES, type FixCause, type NoteCode } from "../receiver/generated.js";
import { ADVICE, hasNoted, unheardWarning, WAITING_FOR_WEEK, WEEK_PATIENCE_S } from "../receiver/notes.js";
import { readSky, type Sky } from "../receiver/verdict.js";
import { NOT_OPERATIONAL } from "../replay/diagnosis.js";
import type { ReplaySettings } from "../replay/settings.js";
import { Tracking } from "../replay/tracking.js";
import type { GuardFilter } from "./filter.js";

export interface GuardSummary {
  /** Epochs of measurements, each of which had a report. */
  epochs: number;
  /** The reports that went out with a fix. */
  fixes: number;
  /** The reports by their verdict. These three add up to `epochs`. */
  protected: number;
  failed: number;
  unknown: number;
}

/** Someone who watches a live stream should not have to wait for its end to hear of a wrong setting. */
const PATIENCE_EPOCHS = 50;
const SETTLED_EPOCHS = 500;
const NO_NAV_PVT = "no epoch has a NAV-PVT of its own instant: enable it on the receiver, or use --position monitor";
const WENT_BACK = `time has gone back: fixes are withheld until it has caught up, or after a leap ahead, for ${RETURN_S} s`;
const LATE =
  "fixes that come too late are withheld: the input or the output has stalled, or lags. " +
  "See --max-age; or for a recording, name its file in place of a pipe";
const FULL =
  "the receiver's line never pauses, so its fixes wait and are withheld: raise its baud rate, or have it send less";
const NO_IONOSPHERE = "its coefficients come only in UBX RXM-SFRBX, every 12.5 minutes";
const MISFIT = "the ranges do not fit the error model, so fixes are withheld";
/** Each of these is why there are no fixes, where there are none. */
const CAUSES: readonly string[] = [
  "partialMsm",
  "spoofing",
  "lateFixes",
  "strayFixes",
  "fixOfAnotherInstant",
  "noReceiver",
  "noRanges",
  "otherPosition",
] satisfies (NoteCode | FixCause)[];
/** What only the guard in a cable finds. */
const OF_CABLE: Partial<Record<FixCause, string>> = {
  noReceiver: "no u-blox receiver answers, at any baud rate: check its power, and both of its wires",
  noRanges:
    "the receiver gives no raw ranges (RXM-RAWX), so every fix is withheld: a ZED-F9P, X20, M8P or M8T has them",
  otherPosition: "frames of one epoch give different positions, so its fix is withheld",
};

export class Tally {
  readonly summary: GuardSummary = { epochs: 0, fixes: 0, protected: 0, failed: 0, unknown: 0 };
  private usable = 0;
  private dropped = 0;
  private hasNavPvt = false;
  private hasWarned = false;
  private readonly said = new Set<string>();
  private tracking = new Tracking();
  private hasBaseCome = false;

  constructor(
    private readonly settings: ReplaySettings,
    private readonly needsNavPvt: boolean,
    private readonly warn: (message: string) => void,
  ) {}

  add(filter: GuardFilter): void {
    const { report, verdict, clock } = filter;
    const { summary } = this;
    summary.epochs++;
    summary[INTEGRITY_NAMES[report.integrity]]++;
    if (QUALITY_NAMES[report.fix.quality] !== "none") summary.fixes++;
    if (isUsable(STATUS_NAMES[verdict.status])) this.usable++;
    this.hasNavPvt ||= report.fix.hasVelocity === 1;
    this.advise(filter);
    if (WITHHELD_NAMES[verdict.withheld] === "timeWentBack") this.say("wentBack", WENT_BACK);
    if (WITHHELD_NAMES[verdict.withheld] === "misfit") this.say("misfit", MISFIT);
    if (clock.spareMs < 0) this.say("late", clock.busyMs > 2 * clock.maxLateMs ? FULL : LATE);
    this.addSky(readSky(verdict));
    if (this.usable === PATIENCE_EPOCHS && this.lacksNavPvt) this.warnOnce(NO_NAV_PVT);
  }

  /** A report with a fix has been counted, and can no longer go out in time. */
  dropFix(): void {
    this.dropped++;
    this.say("late", LATE);
  }

  /** Passes on what the decoders have found, whether there has been an epoch or not. */
  advise({ decoding, cable }: GuardFilter): void {
    const cause = FIX_CAUSE_NAMES[cable.cause];
    if (OF_CABLE[cause]) this.say(cause, OF_CABLE[cause]);
    for (const code of Object.keys(ADVICE) as (keyof typeof ADVICE)[])
      if (hasNoted(decoding, code)) this.say(code, ADVICE[code]);
    if (!decoding.isDated && decoding.undatedS > WEEK_PATIENCE_S) this.say("undated", WAITING_FOR_WEEK);
  }

  finish({ decoding, cable, speaksUbx }: GuardFilter): void {
    this.summary.fixes = Math.max(0, (speaksUbx ? cable.fixes : this.summary.fixes) - this.dropped);
    this.sayTracking();
    if (this.summary.fixes === 0) this.warnOnce(`no fix was passed on: ${this.cause(decoding.measuredBy)}`);
  }

  private addSky(sky: Sky): void {
    const leftOut = (cause: string): string[] =>
      sky.leftOut.filter(({ reason }) => reason === cause).map(({ id }) => id);
    const unheard = unheardWarning(leftOut("unheard"));
    if (unheard) this.say("unheard", unheard);
    if (leftOut("notOperational").length > 0 && !sky.ranged.some(({ id }) => id.startsWith("G")))
      this.say("l5", NOT_OPERATIONAL);
    if (!this.hasBaseCome && sky.base.state !== "none") {
      this.hasBaseCome = true;
      // A base is first read after the rover's first epoch, and those few without it are not worth a word.
      if (this.summary.epochs <= PATIENCE_EPOCHS) this.tracking = new Tracking();
    }
    this.tracking.add(sky);
    if (this.summary.epochs % SETTLED_EPOCHS === 0) this.sayTracking();
  }

  private sayTracking(): void {
    // Their figures change from one time to the next.
    for (const warning of this.tracking.warnings(this.settings, NO_IONOSPHERE))
      this.say(warning.replace(/\d+/g, ""), warning);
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
