/** The front end's tables of systems and messages: a column for each property of the host's rows. */
import {
  MESSAGE_FORMATS,
  MESSAGE_TABLE,
  SYSTEM_TABLE,
  SYSTEMS,
  type MessageRow,
  type SystemRow,
} from "../../gnss/systems.js";
import { SECONDS_PER_WEEK } from "../../gnss/time.js";
import { MAX_CONSTELLATIONS } from "../constants.js";
import { columnsOf, type Constant, type Table } from "../schema.js";

export const NONE = 255;

if (SYSTEMS.length > MAX_CONSTELLATIONS.value) throw new Error("a request could have more systems than constellations");

const systems: readonly SystemRow[] = Object.values(SYSTEM_TABLE);
const MESSAGES: readonly MessageRow[] = Object.values(MESSAGE_TABLE);

const satellitesOf = (rows: readonly SystemRow[]): number => rows.reduce((sum, row) => sum + row.satellites, 0);
const systemsOf = (messages: readonly MessageRow[]): SystemRow[] => messages.map(({ system }) => SYSTEM_TABLE[system]);
const firstSatelliteOf = (row: SystemRow): number => satellitesOf(systems.slice(0, systems.indexOf(row)));

export const SATELLITE_COUNT = satellitesOf(systems);

const seconds = MESSAGES.filter(({ isSecond }) => isSecond);
const correcting = MESSAGES.filter(({ hasOrbit }) => !hasOrbit);
const satellitesBefore = (row: MessageRow, among: MessageRow[]): number =>
  satellitesOf(systemsOf(among.slice(0, among.indexOf(row))));

function messageOf(row: SystemRow, isSecond: boolean): number {
  return MESSAGES.findIndex((each) => SYSTEM_TABLE[each.system] === row && each.isSecond === isSecond) & NONE;
}

export const SYSTEM_SIZES: Constant[] = [
  { name: "NONE", value: NONE, doc: "In a table of bytes: no entry." },
  { name: "MESSAGES", value: MESSAGES.length, doc: "The members of Message." },
  { name: "MAX_PRN", value: Math.max(...systems.map((row) => row.satellites)), doc: "Of any system." },
  {
    name: "SATELLITE_MESSAGES",
    value: SATELLITE_COUNT + satellitesOf(systemsOf(seconds)),
    doc: "Every satellite's first message, and then the second ones.",
  },
  { name: "CORRECTED_SATELLITES", value: satellitesOf(systemsOf(correcting)), doc: "Those that send corrections." },
];

export const SYSTEM_TABLES: Table[] = [
  ...columnsOf("system", systems, {
    letter: ["u8", "its letter in RINEX", (row) => SYSTEMS[systems.indexOf(row)].charCodeAt(0)],
    satellites: ["u8", "the highest number of a satellite", (row) => row.satellites],
    firstSatellite: ["u8", "the index of its number 1 among all satellites", firstSatelliteOf],
    geostationaryUpTo: ["u8", "satellites up to this are geostationary", (row) => row.geostationary[0]],
    geostationaryFrom: ["u8", "and those from this on", (row) => row.geostationary[1]],
    ubxId: ["u8", "u-blox's gnssId", (row) => row.ids.ubx],
    msmType: ["u16", "its MSM1 is the next RTCM type", (row) => row.ids.msm],
    nmeaId: ["u8", "NMEA's system id", (row) => row.ids.nmea],
    origin: ["u32", "when its week 0 began", (row) => row.firstWeek * SECONDS_PER_WEEK + row.lagS],
    lagS: ["u8", "how long after GPS's its weeks begin", (row) => row.lagS],
    statesWholeWeek: ["u8", "0 where its week has rolled over", (row) => Number(row.statesWholeWeek)],
    sqrtGm: ["f64", "the root of its gravitational constant", (row) => Math.sqrt(row.gmM3PerS2)],
    earthRateRadS: ["f64", "its rate of the Earth's rotation", (row) => row.earthRateRadS],
    statesSisa: ["u8", "1 for a SISA, and 0 for a URA index", (row) => Number(row.statesSisa)],
    nominalAccuracyM: ["f64", "what its satellites usually broadcast", (row) => row.nominalAccuracyM],
    firstMessage: ["u8", "the Message that serves every signal", (row) => messageOf(row, false)],
    geostationaryMessage: [
      "u8",
      "what its geostationary satellites send in its place",
      (row) => MESSAGES.findLastIndex((each) => SYSTEM_TABLE[each.system] === row && !each.isSecond),
    ],
    secondMessage: ["u8", "its other Message, or NONE", (row) => messageOf(row, true)],
  }),
  {
    name: "systemInLetterOrder",
    type: "u8",
    doc: "The order of a request's constellations, which is the library's, so that both get the same bits.",
    values: SYSTEMS.toSorted().map((system) => SYSTEMS.indexOf(system)),
  },
  ...columnsOf("message", MESSAGES, {
    system: ["u8", "its System", (row) => SYSTEMS.indexOf(row.system)],
    format: ["u8", "its Format", (row) => MESSAGE_FORMATS.indexOf(row.format)],
    ubxSigIds: [
      "u16",
      "bit k: it comes with sigId k",
      (row) => row.ubxSigIds.reduce((bits, id) => bits | (1 << id), 0),
    ],
    firstIndex: [
      "u8",
      "the index of satellite 1's among SATELLITE_MESSAGES",
      (row) =>
        row.isSecond ? SATELLITE_COUNT + satellitesBefore(row, seconds) : firstSatelliteOf(SYSTEM_TABLE[row.system]),
    ],
    firstCorrected: [
      "u8",
      "the same among CORRECTED_SATELLITES; NONE for a message with an orbit",
      (row) => (row.hasOrbit ? NONE : satellitesBefore(row, correcting)),
    ],
    spanBeforeS: ["u32", "from how long before its toe it is used", (row) => row.spanS[0]],
    spanAfterS: ["u32", "until how long after", (row) => row.spanS[1]],
    rtcmType: ["u16", "the RTCM message that carries it, or 0", (row) => row.rtcmType],
    signalHealthBit: ["u8", "the health bit that withdraws only a signal", (row) => row.signalHealthBit],
    eitherHealthBits: ["u8", "the two that withdraw only together", (row) => row.eitherHealthBits],
  }),
];
