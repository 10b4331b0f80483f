/** The guard's part of the front end's interface: the position to protect, and the messages for an autopilot. */
import { AXES, MAX_SATELLITES } from "../constants.js";
import { array, f64, field, u8, type Constant, type Enumeration, type Struct } from "../schema.js";
import { RECEPTION } from "./layout.js";

const OUTPUT_BYTES: Constant = { name: "MAX_OUTPUT_BYTES", value: 512, doc: "Holds the messages of any one epoch." };
const NAMED: Constant = {
  name: "MAX_NAMED",
  value: 4,
  doc: "Excluded satellites that a report names. Each takes a sentence, and the line must carry them in time.",
};

export const GUARD_CONSTANTS: Constant[] = [
  OUTPUT_BYTES,
  NAMED,
  { name: "SAME_INSTANT_MS", value: 15, doc: "A fix is of an epoch if it is this near its instant." },
  { name: "MAX_AGE_MS", value: 500, doc: "A fix is stale once the stream has spoken of a time this much later." },
  { name: "DEFAULT_MAX_LATE_MS", value: 250, doc: "The most lag that ArduPilot can allow for." },
  { name: "CRYSTAL_ERROR_PPM", value: 200, doc: "A crystal's error, over its life and range of temperature." },
  { name: "DEFAULT_HAL_M", value: 50, doc: "The guard's horizontal alert limit, unless it is given one." },
  { name: "DEFAULT_VAL_M", value: 100, doc: "And its vertical one." },
  { name: "DEFAULT_RATE_HZ", value: 5, doc: "What ArduPilot needs." },
  { name: "WORK_PER_S", value: 9_000_000, doc: "Of the monitor's units of work: what an STM32F405 has time for." },
  {
    name: "UBX_RECEIVER_BAUD",
    value: 460_800,
    doc: "At which an epoch's ranges take a quarter of the time to the next.",
  },
  { name: "UBX_AUTOPILOT_BAUD", value: 115_200, doc: "Both autopilots try it, and then name their own." },
  { name: "DEFAULT_SYSTEM_ID", value: 1, doc: "MAVLink's first vehicle." },
  { name: "DEFAULT_COMPONENT_ID", value: 220, doc: "MAV_COMP_ID_GPS." },
];

export const GUARD_ENUMERATIONS: Enumeration[] = [
  {
    name: "OutputFormat",
    doc: "What the autopilot hears.",
    members: {
      none: "",
      nmea: "",
      mavlink: "MAVLink 2",
      ubx: "The receiver's own frames, from `feed` and not `judge`",
    },
  },
  {
    name: "Position",
    doc: "Whose position is protected and passed on.",
    members: { monitor: "", receiver: "Its NAV-PVT; or with `addEpoch`, the fix block" },
  },
  {
    name: "Quality",
    doc: "How a position was made.",
    members: { none: "There is none", single: "", differential: "", rtkFloat: "", rtkFixed: "" },
  },
  {
    name: "Integrity",
    doc: "The guard's verdict on a position.",
    members: {
      unknown: "It has no level",
      protected: "Its levels are within the limits",
      failed: "The monitor gave an alert, the receiver reports spoofing, or a level is beyond its limit",
    },
  },
  {
    name: "FixCause",
    doc: "Why a fix is not protected. A board blinks its number.",
    members: {
      none: "",
      noReceiver: "No receiver is heard",
      noRanges: "The receiver gives no raw ranges",
      noFix: "The receiver has no fix",
      noLevel: "There are too few satellites or orbits for a level",
      limits: "A level is beyond its limit",
      fault: "The ranges show a fault",
      spoofing: "The receiver reports spoofing",
      late: "The fix is late, or its ranges were lost",
      otherPosition: "Another frame of the epoch has another position",
    },
  },
];

const clock: Struct = {
  name: "Clock",
  doc: "For live input: the caller's clock, by which an epoch's age is judged. All zero for a recording.",
  fields: [
    field("u32", "maxLateMs", "A fix may start out this long after it was due, and twice this after it was sent [ms]."),
    field("u32", "errorPpm", "The most that the clock runs fast or slow [1e-6]."),
    field("u32", "baud", "Of a wire that comes straight from the receiver, and so cannot run ahead of time; else 0."),
    field("u32", "nowMs", "Set it before each `feed` or `addEpoch`. It may wrap round [ms]."),
    field("u32", "busyMs", "The same: the time since the line last paused before these bytes; 0 if not known [ms]."),
    f64("spareMs", "Set with each request or `toAutopilot`: do not send that later than this after `nowMs` [ms]."),
  ],
};

const cable: Struct = {
  name: "Cable",
  doc: "For UBX: the state of the two lines.",
  fields: [
    field(
      "u32",
      "receiverBaud",
      "At `start`, the rate to move the receiver to. Then, the rate that its line must have now.",
    ),
    field(
      "u32",
      "autopilotBaud",
      "At `start`, the rate to listen at first. Then, the rate that its line must have now.",
    ),
    field("u32", "waitingBytes", "Set it before each `feed`: what has yet to go out to the autopilot."),
    field("u32", "capacityBytes", "The most that can wait so; 0 for no limit."),
    field("u32", "fixes", "How many have been passed on."),
    u8("isListening", "While this is 0, keep the autopilot's bytes back: the receiver could not answer them yet."),
    u8("cause", "The FixCause of the last report, in any output."),
  ],
};

const guard: Struct = {
  name: "Guard",
  doc: "Written before `start`. All zero for a front end that gives only verdicts.",
  fields: [
    u8("output", "An OutputFormat."),
    u8("position", "A Position. For the receiver's, a request waits for the NAV-PVT of its instant."),
    u8("reportOnly", "1 to pass on a fix that is not protected too, with its verdict beside it."),
    u8("systemId", "Of the MAVLink frames, from 1."),
    u8("componentId", "The same."),
    u8("gpsId", "Which of the autopilot's receivers this is, from 0. MAVLink only."),
    u8("isTwoWay", "For UBX: 1 where the receiver can be spoken to, and 0 for a recording or a pipe."),
    u8("takesBase", "1 if RTCM from the autopilot's line is the base station's."),
    f64("rateHz", "Epochs in a second, which limits the monitor's work unless the settings do; 0 for no limit [Hz]."),
    f64("halM", "A fix whose horizontal level is beyond this is withheld; 0 for the default, +infinity for none [m]."),
    f64("valM", "The same, vertically [m]."),
    field(clock, "clock", "It changes after `start`."),
    field(cable, "cable", "So does this."),
  ],
};

const fix: Struct = {
  name: "Fix",
  doc: "A position, as its maker states it. An accuracy or a dilution of 0 is not known.",
  fields: [
    f64("time", "[s]"),
    f64("latitudeDeg", "WGS 84 [degrees]."),
    f64("longitudeDeg", "WGS 84 [degrees]."),
    f64("heightM", "Above the ellipsoid [m]."),
    f64("geoidM", "Sea level above the ellipsoid [m]."),
    array(f64("velocityMS", "North, east, down [m/s]."), AXES),
    f64("horizontalAccuracyM", "Root of the sum of both axes' variances [m]."),
    f64("verticalAccuracyM", "Sigma [m]."),
    f64("speedAccuracyMS", "Sigma [m/s]."),
    f64("hdop", "Horizontal dilution of precision, or a bound on it [1]."),
    f64("vdop", "The same, vertically [1]."),
    u8("quality", "A Quality. With none, only the time and the satellites mean anything."),
    u8("hasVelocity", "1 if the velocity is set."),
    u8("satellites", "How many it was made from."),
  ],
};

const named: Struct = { name: "Named", doc: "A satellite.", fields: [u8("system", "A System."), u8("prn", "From 1.")] };

const report: Struct = {
  name: "Report",
  doc: "What the messages of one epoch say.",
  fields: [
    field(fix, "fix", "What is passed on."),
    f64("hplM", "Of the position, whether it is passed on or not; +infinity for none [m]."),
    f64("vplM", "The same [m]."),
    field("u32", "used", `For \`dilute\`. Bit k: satellite k of the request's ${MAX_SATELLITES.value} is in the fix.`),
    field(RECEPTION, "reception", "What the receiver said."),
    u8("integrity", "An Integrity."),
    u8("cause", "A FixCause."),
    field("u16", "count", "Satellites below."),
    array(field(named, "excluded", "The first of those that the monitor excluded."), NAMED),
  ],
};

const output: Struct = {
  name: "Output",
  doc: "The messages of one epoch, for the autopilot; or for UBX, the next bytes for either end.",
  fields: [
    field("u16", "count", "Bytes in use."),
    array(u8("bytes", "To be sent as they are."), OUTPUT_BYTES, "count"),
  ],
};

export const GUARD_STRUCTS: Struct[] = [clock, cable, guard, fix, named, report, output];
