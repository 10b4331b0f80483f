/** Drives receiver.wasm with a recording's records. */
import type { ConditionName } from "../config/profiles.js";
import type { Vector3 } from "../gnss/geodesy.js";
import type { Ephemeris, Ionosphere, ObservationEpoch } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";
import { UsageError } from "../input/errors.js";
import { CONDITION_NAMES, EPHEMERIS_LAYOUT, EphemerisView, VERDICT_LAYOUT, VerdictView } from "./generated.js";
import { CAUSES_LAYOUT, CausesView, MAX_BASE_OBSERVATIONS, WITHHELD_NAMES, type Withheld } from "./generated.js";
import { AnswerWriter, Draft, type DirectPort } from "./port.js";
import { EpochWriter, writeEphemeris } from "./records.js";
import { satelliteOf } from "./satellites.js";
import { encodeExceptions, encodeSettings, type ReceiverSettings } from "./settings.js";
import { IonosphereTimetable, Timetable, type Offer } from "./timetable.js";
import { readSky, type Sky } from "./verdict.js";

export interface Verdict {
  sky: Sky;
  /** The time tag less the receiver's clock. */
  instant: GpsSeconds;
  /** Why a usable result gives no levels. */
  withheld: Withheld;
  /** Those of the profile's conditions that are not met. */
  failed: ConditionName[];
}

/** Each epoch is `request`, and then `judge` or `pass`. */
export class FrontEnd {
  private readonly timetable = new Timetable();
  private readonly ionosphere = new IonosphereTimetable();
  private readonly ephemeris = new Draft(EphemerisView, EPHEMERIS_LAYOUT);
  private readonly epoch: EpochWriter;
  private readonly answer = new AnswerWriter();
  private readonly verdict = new Draft(VerdictView, VERDICT_LAYOUT);
  /** Offers wait for the next epoch, so that adding a record needs no call. */
  private offers: Offer[] = [];
  private baseEpoch: EpochWriter | undefined;
  private basePosition: Vector3 | undefined;
  private lastTime: GpsSeconds | undefined;

  private constructor(
    private readonly port: DirectPort,
    private readonly settings: ReceiverSettings,
  ) {
    this.epoch = new EpochWriter(settings.systems);
  }

  static start(port: DirectPort, settings: ReceiverSettings): FrontEnd {
    port.write("settings", encodeSettings(settings));
    port.write("exceptions", encodeExceptions(settings.support));
    if (port.run("start") === "done") return new FrontEnd(port, settings);
    throw new UsageError(
      "each URA and URE must be above 0, no bias or C/N0 mask may be negative, and an environment's figures must be in range",
    );
  }

  addEphemeris(record: Ephemeris): void {
    if (!satelliteOf(record.id) || !this.settings.systems.some((system) => system === record.id[0])) return;
    if (this.timetable.add(record, this.lastTime)) this.offers.push({ record, isStandIn: false });
  }

  addIonosphere(record: Ionosphere): void {
    this.ionosphere.add(record);
  }

  /** Before the rover's epoch that it is to serve. `position` is the base's, where that is known. */
  addBaseEpoch(epoch: ObservationEpoch, position: Vector3 | undefined): void {
    const { port, settings } = this;
    if (String(position) !== String(this.basePosition)) {
      port.write("settings", encodeSettings({ ...settings, basePosition: (this.basePosition = position) }));
    }
    this.baseEpoch ??= new EpochWriter(settings.systems, MAX_BASE_OBSERVATIONS);
    port.write("baseEpoch", this.baseEpoch.write(epoch));
    port.run("addBaseEpoch");
  }

  /** The parts of the variance that the last request adds to each of its satellites. */
  causes(): CausesView {
    return new Draft(CausesView, CAUSES_LAYOUT).load(this.port.read("causes"));
  }

  /** The monitor's request, packed. It is valid until the next call, and undefined for an epoch with no time. */
  request(epoch: ObservationEpoch): Uint8Array | undefined {
    const { port, offers } = this;
    const { time } = epoch;
    this.timetable.offer(epoch, offers);
    if (offers.length > 0) for (const offer of offers.splice(0)) this.give(offer, time);
    const coefficients = this.ionosphere.dueAt(time);
    if (coefficients) {
      port.write("ionosphere", coefficients);
      port.run("addIonosphere");
    }
    this.lastTime = time;
    port.write("epoch", this.epoch.write(epoch));
    return port.run("addEpoch") === "request" ? port.read("request") : undefined;
  }

  /** `result` is the monitor's, packed. */
  judge(result: Uint8Array): Verdict {
    for (const [block, bytes] of this.answer.blocksOf(result)) this.port.write(block, bytes);
    this.port.run("judge");
    const sky = this.pass();
    const { instant, withheld, failed } = this.verdict.view;
    const unmet: ConditionName[] = [];
    for (const { name } of this.settings.profile.conditions) {
      const condition = CONDITION_NAMES.indexOf(name);
      if (condition < 0 || (failed >> condition) & 1) unmet.push(name);
    }
    return { sky, instant, withheld: WITHHELD_NAMES[withheld], failed: unmet };
  }

  /** Leaves the request unanswered. */
  pass(): Sky {
    const sky = readSky(this.verdict.load(this.port.read("verdict")));
    for (const id of this.epoch.unwritten) {
      if (satelliteOf(id)) sky.dropped.push(id);
      else sky.leftOut.push({ id, reason: "noEphemeris" });
    }
    for (const { id, reason } of sky.leftOut) if (reason === "noEphemeris") this.timetable.markLost(id);
    return sky;
  }

  private give({ record, isStandIn }: Offer, heard: GpsSeconds): void {
    const satellite = satelliteOf(record.id);
    if (!satellite) return;
    const { view, used } = this.ephemeris;
    writeEphemeris(view, record, satellite);
    view.heard = heard;
    view.isStandIn = isStandIn ? 1 : 0;
    this.port.write("ephemeris", used);
    this.port.run("addEphemeris");
  }
}
