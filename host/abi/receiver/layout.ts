/** The front end's blocks, written once. Times are seconds of GPS time since 1980-01-06, and 0 is "not known". */
import { ENVIRONMENT_KEYS, type EnvironmentFigures } from "../../config/environments.js";
import { AXES, MAX_SATELLITES } from "../constants.js";
import { BUDGET, CONSTELLATION, LEVELS } from "../layout.js";
import { array, f64, field, u8, type Field, type Struct } from "../schema.js";
import {
  CONDITIONS,
  DELAYS,
  INPUT_BYTES,
  IONOSPHERE_TERMS,
  MAX_NOTES,
  MAX_OBSERVATIONS,
  NOTED_BYTES,
  SATELLITES,
  SYSTEMS,
} from "./constants.js";

const u16 = (name: string, doc: string): Field => field("u16", name, doc);
const u32 = (name: string, doc: string): Field => field("u32", name, doc);
const satellite = [u8("system", "A System."), u8("prn", "From 1.")];

const support: Struct = {
  name: "Support",
  doc: "Integrity support data of a satellite. Where it broadcasts more than a nominal accuracy, the sigmas are raised.",
  fields: [
    f64("uraM", "Orbit and clock sigma for integrity, above 0; or BROADCAST [m]."),
    f64("ureM", "The same for accuracy and continuity [m]."),
    f64("biasIntM", "Largest nominal bias, for integrity [m]."),
    f64("biasAccM", "Largest nominal bias, for accuracy and continuity [m]."),
    f64("pSat", "Prior of a fault of the satellite [probability]."),
  ],
};

const ENVIRONMENT_DOCS: Record<keyof EnvironmentFigures, string> = {
  weakM: "Sigma of a weak signal at the horizon; 0 for no such term [m].",
  weakElevationDeg: "It falls by a factor of e with this much elevation [degrees].",
  kneeDbHz: "A new carrier counts as half weak at this strength [dB-Hz].",
  heldKneeDbHz: "And one that has been held for kneeS [dB-Hz].",
  kneeS: "[s]",
  weakDecadeDb: "Above the knee, the sigma falls tenfold with this much strength [dB].",
  freshM: "Sigma of a new carrier at the horizon, freshBelowPeakDb under the strongest; 0 for no such term [m].",
  freshElevationDeg: "[degrees]",
  freshBelowPeakDb: "[dB]",
  freshDecadeDb: "[dB]",
  freshS: "It falls by a factor of e with this much unbroken smoothing [s].",
  peakDecayDbPerS: "How fast the strongest signal is forgotten [dB/s].",
  maxPairGapM: "A pair that is further from its first range is left out; +infinity for no screen [m].",
  maxDopplerGapM: "A carrier that is further from its Doppler in a second has slipped; +infinity for no test [m].",
};

const environment: Struct = {
  name: "Environment",
  doc: "What the antenna's surroundings add to an aircraft's errors. Start from an ARAIM_ENVIRONMENT_ initialiser.",
  fields: ENVIRONMENT_KEYS.map((key) => f64(key, ENVIRONMENT_DOCS[key])),
};

const settings: Struct = {
  name: "Settings",
  doc: "Written before `start`. What is the monitor's goes into each request, and the monitor checks it.",
  fields: [
    u32("abiVersion", "ABI_VERSION of the front end."),
    u8("protocol", "A Protocol."),
    u8("systems", "Bit k: System k is used."),
    u8("signals", "A SignalChoice."),
    u8("takesOneFrequency", "1 if `auto` may take the first frequency alone, where that gives the lower level."),
    u8("standard", "A Standard. The budget below should be of the same version."),
    u8("convention", "The monitor's Convention."),
    u8("estimator", "The monitor's Estimator."),
    u8("exclusion", "1 to try exclusion after a detection."),
    u8(
      "wantDetail",
      "1 to have the monitor fill in its result's satellites and faults. It then gives no search start.",
    ),
    u8("maxIterations", "Cap on the optimiser's iterations per axis."),
    u32("maxWork", "The monitor's limit on the work of an epoch; 0 for none [M7 instructions]."),
    f64("maskDeg", "Satellites below this elevation are not used [degrees]."),
    f64("minCn0DbHz", "Nor are those whose open signal on the first frequency is weaker; 0 for no mask [dB-Hz]."),
    f64("approximateTime", "Within three days of the stream. RTCM needs it, and it may be given after `start` [s]."),
    array(
      f64("baseEcefM", "A base's antenna; zeros for what its stream states. It may be given after `start` [m]."),
      AXES,
    ),
    f64("baseErrorM", "How far that position may be off. It is added to the levels [m]."),
    field(environment, "environment", "Of the antenna."),
    field(BUDGET, "budget", "Of the operation."),
    array(f64("limits", "Of the operation, by Condition; +infinity where it has none."), CONDITIONS),
    array(field(support, "support", "By System."), SYSTEMS),
    array(field(CONSTELLATION, "constellations", "By System."), SYSTEMS),
  ],
};

const exception: Struct = {
  name: "Exception",
  doc: "A satellite with figures of its own.",
  fields: [...satellite, field(support, "support", "In place of its system's.")],
};

const exceptions: Struct = {
  name: "Exceptions",
  doc: "Written before `start`.",
  fields: [u16("count", "Entries in use."), array(field(exception, "entries", "In any order."), SATELLITES, "count")],
};

const input: Struct = {
  name: "Input",
  doc: "The next piece of a stream. It may end anywhere.",
  fields: [
    u16("count", "Bytes in use."),
    u16("taken", "Set it to 0 with each piece; the module counts it up."),
    u8("isLast", "1 if the stream ends with this piece."),
    array(u8("bytes", "As the receiver sent them."), INPUT_BYTES, "count"),
  ],
};

/** Named as in the interface documents. */
const ORBIT_AND_CLOCK = {
  af0: "s",
  af1: "s/s",
  af2: "s/s^2",
  sqrtA: "m^0.5",
  eccentricity: "1",
  m0: "rad",
  deltaN: "rad/s",
  omega0: "rad",
  omegaDot: "rad/s",
  perigee: "rad",
  i0: "rad",
  iDot: "rad/s",
  cuc: "rad",
  cus: "rad",
  crc: "m",
  crs: "m",
  cic: "rad",
  cis: "rad",
};

const ephemeris: Struct = {
  name: "Ephemeris",
  doc: "A navigation record. One that is unhealthy or predicts no accuracy withdraws its satellite, and needs no orbit.",
  fields: [
    ...satellite,
    u8("message", "A Message. Of CNAV only the health, the times and the delays are read."),
    u8("origin", "An Origin."),
    u8("isStandIn", "1 if it is not on the air now, and only fills a gap: it then restores no satellite."),
    u8("hasLongFit", "LNAV's flag. It is not used."),
    u8("delaysGiven", "Bit k: delaysS[k] is known."),
    u16("health", "As RINEX writes it; 0 when healthy."),
    u16("issueOfData", "It is not used."),
    f64("accuracyM", "URA or SISA; 0 for no prediction [m]."),
    f64("transmitted", "When the satellite sent it, where that is known [s]."),
    f64("heard", "The receiver's time now; 0 for that of the last epoch [s]."),
    f64("toe", "[s]"),
    f64("toc", "[s]"),
    ...Object.entries(ORBIT_AND_CLOCK).map(([name, unit]) => f64(name, `[${unit}]`)),
    array(
      f64("delaysS", "GPS, QZSS: TGD, then ISC L1CA, L2C, L5I, L5Q. Galileo: BGD E5a, E5b. BeiDou: TGD1, 2 [s]."),
      DELAYS,
    ),
  ],
};

const ionosphere: Struct = {
  name: "Ionosphere",
  doc: "The coefficients of GPS's broadcast (Klobuchar) model that are in force.",
  fields: [
    f64("time", "When they were sent or heard; 0 while there are none [s]."),
    array(f64("alpha", "Of the amplitude [s / semicircle^k]."), IONOSPHERE_TERMS),
    array(f64("beta", "Of the period [s / semicircle^k]."), IONOSPHERE_TERMS),
  ],
};

export const RECEPTION: Struct = {
  name: "Reception",
  doc: "What a receiver says beside its measurements. All zero where it says nothing.",
  fields: [
    u8("leapSeconds", "GPS time less UTC. It is used only where it is more than the module knows of [s]."),
    u8("spoofing", "A Threat. While it is detected, no epoch is usable."),
    u8("jamming", "A Threat. It is only passed on."),
  ],
};

const observation: Struct = {
  name: "Observation",
  doc: "One signal of one satellite.",
  fields: [
    f64("pseudorangeM", "0 for none [m]."),
    f64("carrierCycles", "0 for none [cycles]."),
    field("f32", "dopplerHz", "Positive while the satellite comes nearer; 0 for none [Hz]."),
    ...satellite,
    u8("signal", "A SIGNAL_ constant of its system; 0 for any other signal."),
    u8("lossOfLock", "1 if the carrier may have slipped since the epoch before."),
    u8("cn0", "Carrier to noise density; 0 where the source does not give dB-Hz [1 / CN0_STEPS_PER_DB dB-Hz]."),
    u8("isUnheard", "1 if its satellite's navigation pages have stopped. Only a navigation file then lets it be used."),
    u8("halfCycle", "The decoder's own; not read from a caller."),
    u16("lock", "The same."),
  ],
};

const epoch: Struct = {
  name: "Epoch",
  doc: "The measurements of one instant. The decoders work in this block, so a stream and a caller cannot share it.",
  fields: [
    f64("time", "The receiver's time tag [s]."),
    u16("count", "Observations in use."),
    u8("restarted", "1 if every carrier restarts here."),
    field(RECEPTION, "reception", "At this epoch."),
    array(field(observation, "observations", "In any order."), MAX_OBSERVATIONS, "count"),
  ],
};

const weighting: Struct = {
  name: "Weighting",
  doc: "Of one satellite.",
  fields: [array(field("f32", "coefficients", "The monitor's result's, rounded [east, north, up]."), AXES)],
};

const searchStart: Struct = {
  name: "SearchStart",
  doc: "The coefficients of a result whose request had wantStart. Later requests start from them, so they must stay.",
  fields: [
    u16("count", "The result's satelliteCount."),
    array(field(weighting, "satellites", "In the result's order."), MAX_SATELLITES, "count"),
  ],
};

const cause: Struct = {
  name: "Cause",
  doc: "The parts of a measurement's addedVarianceM2.",
  fields: [
    field("f32", "noiseM2", "Multipath and noise, where the monitor adds none [m^2]."),
    field("f32", "reflectionM2", "The environment's [m^2]."),
    field("f32", "ionosphereM2", "[m^2]"),
    field("f32", "baseM2", "The base's own errors, the correction's age, and the troposphere between the ends [m^2]."),
  ],
};

const causes: Struct = {
  name: "Causes",
  doc: "Written with the request, to explain it.",
  fields: [array(field(cause, "rows", "In the request's order."), MAX_SATELLITES)],
};

const tracked: Struct = {
  name: "Tracked",
  doc: "What became of one satellite. Those that are in the request stand in its order.",
  fields: [
    ...satellite,
    u8("state", "A SatelliteState."),
    u8("lacksCorrections", "1 if its bias was widened, for want of CNAV's inter-signal corrections."),
    u8("codes", "A Codes, if it is in the request."),
    u8("lacksStrength", "1 if it is in the request with no C/N0 in dB-Hz."),
    u8("smoothing", "A Smoothing, if it is in the request."),
    u8("isOverridden", "1 if its L5 is in the request although CNAV calls that unhealthy."),
  ],
};

const verdict: Struct = {
  name: "Verdict",
  doc: "Begun with the request, and completed by `judge`. Fly on this, and not on the monitor's result.",
  fields: [
    f64("time", "The epoch's time tag [s]."),
    f64("instant", "From `judge`: the tag less the receiver's clock. The position is of this time [s]."),
    field(RECEPTION, "reception", "The epoch's. The guard fails a fix while the receiver reports spoofing."),
    u8("status", "The monitor's Status; but unavailable while it is withheld, and before `judge`."),
    u8("reason", "The monitor's Reason."),
    u8("withheld", "A Withheld: why a usable result gives no levels."),
    u8("isAvailable", "1 if the epoch is usable and meets every limit."),
    u8("failed", "Bit k: Condition k is not met. All are set where the epoch is not usable."),
    u8("kind", "A RangeKind."),
    u8("base", "A BaseState."),
    u8("hasIonosphere", "1 if the broadcast ionosphere is known."),
    array(
      u8("pairs", "Where the ranges are pairs: the Pair of each System that has a satellite in the request."),
      SYSTEMS,
    ),
    f64("baseAgeS", "Of the base's latest epoch; 0 where none has come [s]."),
    f64("baseHorizontalM", "What the base's position adds to the HPL of differential ranges [m]."),
    f64("baseVerticalM", "And to the VPL [m]."),
    field(LEVELS, "levels", "Of the result's position."),
    u16("count", "Satellites below."),
    array(field(tracked, "satellites", "Every tracked satellite of the systems in use."), SATELLITES, "count"),
  ],
};

const note: Struct = {
  name: "Note",
  doc: "A remark on a frame.",
  fields: [u16("code", "A NoteCode."), u16("detail", "As the code says."), u32("count", "How many.")],
};

const decoding: Struct = {
  name: "Decoding",
  doc: "What the last `decode` has to say beside its record.",
  fields: [
    u32("frameOffset", "Where its frame begins in the stream, modulo 2^32 [bytes]."),
    u8("hasFrames", "1 once a frame has passed its checksum."),
    u8("measuredBy", "The Protocol that has brought measurements; auto until one has."),
    u8("isDated", "1 once an RTCM stream that was given no date has named its week."),
    field(RECEPTION, "reception", "Since the last epoch."),
    array(u8("noted", "Bit k: there has been a note of code k since `start`."), NOTED_BYTES),
    u16("count", "Notes in use."),
    f64("startTime", "Of such a stream's first measurements, by the best evidence so far; or 0 [s]."),
    f64("undatedS", "From those to the last that came with the week unknown [s]."),
    f64("statedTime", "As the note says [s]."),
    f64("streamTime", "The time as which an RTCM stream is being read [s]."),
    array(f64("stationEcefM", "From messages 1005 and 1006 [m]."), AXES),
    array(field(note, "notes", "Each kind once."), MAX_NOTES, "count"),
  ],
};

const drops: Struct = {
  name: "Drops",
  doc: "Entries given up since `start`, because a table was full.",
  fields: [
    u32("records", "Navigation records."),
    u32("filters", "Smoothing filters."),
    u32("pages", "Sets of pages of a navigation message."),
    u32("locks", "Lock times."),
    u32("observations", "Observations of RTCM epochs."),
  ],
};

/** Every struct, each after those that it contains. */
export const STRUCTS: Struct[] = [
  ...[support, environment, settings, exception, exceptions, input, ephemeris, RECEPTION, observation, epoch],
  ...[weighting, searchStart, tracked, verdict, note, decoding, drops, ionosphere, cause, causes],
];
