/** Counts the guard's reports, and says why it passes nothing on. */
import { STATUS_NAMES } from "../core/generated.js";
import { isUsable } from "../core/index.js";
import { INTEGRITY_NAMES, PROTOCOL_NAMES, QUALITY_NAMES } from "../receiver/generated.js";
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

export class Tally {
  readonly summary: GuardSummary = { epochs: 0, fixes: 0, protected: 0, failed: 0, unknown: 0 };
  private usable = 0;
  private hasNavPvt = false;
  private hasWarned = false;

  constructor(
    private readonly needsNavPvt: boolean,
    private readonly warn: (message: string) => void,
  ) {}

  add({ report, verdict }: GuardFilter): void {
    const { summary } = this;
    summary.epochs++;
    summary[INTEGRITY_NAMES[report.integrity]]++;
    if (QUALITY_NAMES[report.fix.quality] !== "none") summary.fixes++;
    if (isUsable(STATUS_NAMES[verdict.status])) this.usable++;
    this.hasNavPvt ||= report.fix.hasVelocity === 1;
    if (this.usable === PATIENCE_EPOCHS && this.lacksNavPvt) this.warnOnce(NO_NAV_PVT);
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

  private warnOnce(message: string): void {
    if (!this.hasWarned) this.warn(message);
    this.hasWarned = true;
  }
}
