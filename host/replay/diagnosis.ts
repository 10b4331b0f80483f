/** Says why a recording gave no ranges at all. */
import type { Ephemeris, ObservationEpoch } from "../gnss/records.js";
import { LEFT_OUT_REASONS, type LeftOutReason, type Sky } from "../receiver/verdict.js";
import { PAIRS, RANGING_SIGNALS, SYSTEM_NAMES, type SignalChoice, type System } from "../gnss/signals.js";
import { MESSAGE_TABLE } from "../gnss/systems.js";
import { formatGpsTime, SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";

export const NOT_OPERATIONAL =
  "GPS's only second signal is L5, which its satellites flag unhealthy: --signals l1l5 uses it all the same";

export const LACKS_SIGNALS: readonly string[] = ["noPair", "noFirstSignal"];

class Span {
  first = Infinity;
  last = -Infinity;

  add(time: GpsSeconds): void {
    this.first = Math.min(this.first, time);
    this.last = Math.max(this.last, time);
  }

  get isEmpty(): boolean {
    return this.first > this.last;
  }

  toString(): string {
    return `${formatGpsTime(Math.round(this.first))} to ${formatGpsTime(Math.round(this.last))}`;
  }
}

export class Diagnosis {
  readonly observed = new Span();
  private readonly navigation = new Span();
  private readonly codes = new Map<string, Set<string>>();
  private readonly reasons = new Set<LeftOutReason>();
  /** The systems of the satellites that had a pair of signals. */
  private readonly paired = new Set<string>();
  private hasRanges = false;

  constructor(
    private readonly systems: readonly System[],
    private readonly signals: SignalChoice,
  ) {}

  addEphemeris({ id, toe, message }: Ephemeris): void {
    if (MESSAGE_TABLE[message].hasOrbit && toe > 0 && this.systems.includes(id[0] as System)) this.navigation.add(toe);
  }

  addEpoch({ time, satellites }: ObservationEpoch, { ranged, leftOut }: Sky): void {
    this.observed.add(time);
    this.hasRanges ||= ranged.length > 0;
    if (this.hasRanges) return;
    for (const { id, reason } of leftOut.filter((each) => !LACKS_SIGNALS.includes(each.reason))) {
      this.reasons.add(reason);
      this.paired.add(id[0]);
    }
    for (const { id, signals } of satellites) {
      const codes = this.codes.get(id[0]) ?? new Set();
      for (const { code, pseudorangeM } of signals) if (pseudorangeM) this.codes.set(id[0], codes.add(`C${code}`));
    }
  }

  /** Undefined if any epoch had a range. `partial` says that the recording may go on beyond what was read. */
  problem(partial = false): string | undefined {
    if (this.hasRanges) return undefined;
    return partial ? `in the span that was asked for, ${this.cause()}` : this.cause();
  }

  private cause(): string {
    if (this.observed.isEmpty) return "there are no observations; give an observation file or a receiver's log too";
    if (this.paired.size === 0) return this.signalProblem();
    if ([...this.reasons].join() === "notOperational") return NOT_OPERATIONAL;
    const wanted = this.namesOf(this.systems.filter((system) => this.paired.has(system)));
    const reasons = [...this.reasons];
    if (this.navigation.isEmpty && reasons.includes("noEphemeris"))
      return `there is no navigation data for ${wanted}; give a navigation file too`;
    const { navigation, observed } = this;
    const apart = Math.max(navigation.first - observed.last, observed.first - navigation.last) > SECONDS_PER_DAY / 2;
    if ((apart || reasons.includes("staleEphemeris")) && reasons.every((each) => each.endsWith("Ephemeris"))) {
      return `the navigation data is of another day or time: it covers ${navigation}, and the observations ${observed}`;
    }
    if (reasons.join() === "noEphemeris")
      return `the navigation data has no record of the ${wanted} satellites tracked`;
    return `every satellite was left out: ${reasons.map((reason) => LEFT_OUT_REASONS[reason]).join("; ")}`;
  }

  private signalProblem(): string {
    const tracked = this.systems.filter((system) => this.codes.has(system));
    if (tracked.length === 0) return `there are no usable pseudoranges of ${this.namesOf(this.systems)}; see --systems`;
    const details = tracked.map((system) => {
      const needed =
        PAIRS[this.signals][system].map(({ name }) => name).join(" or ") || RANGING_SIGNALS[system][0].name;
      return `${SYSTEM_NAMES[system]} has ${[...(this.codes.get(system) ?? [])].sort().join(" ")} and needs ${needed}`;
    });
    const under = this.signals === "auto" ? "" : ` under --signals ${this.signals}`;
    const bandsOf = (codes: Set<string>): number => new Set([...codes].map((code) => code[1])).size;
    const cause =
      this.signals !== "l1" && tracked.every((system) => bandsOf(this.codes.get(system) ?? new Set()) === 1)
        ? `one frequency only${under}, and this operation takes two unless --signals l1 is given`
        : `no satellite has a pair of signals that can be used${under}`;
    return `${cause} (${details.join("; ")})`;
  }

  private namesOf(systems: readonly System[]): string {
    return systems.map((system) => SYSTEM_NAMES[system]).join(" or ");
  }
}
