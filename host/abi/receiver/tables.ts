/** The front end's tables: a column for each property of the host's systems, messages, signals and pairs. */
import { STANDARD_NAMES, userModelOf } from "../../config/standards.js";
import { SIGNAL_NUMBERS, UBX_CODES } from "../../gnss/signal-numbers.js";
import { PAIRS, PAIRS_BY_NAME, RANGING_SIGNALS, SIGNAL_CHOICES, type SignalPair } from "../../gnss/signals.js";
import {
  MESSAGE_FORMATS,
  MESSAGE_TABLE,
  SYSTEM_NAMES,
  SYSTEM_TABLE,
  SYSTEMS,
  type MessageRow,
  type NavigationMessage,
  type System,
  type SystemRow,
} from "../../gnss/systems.js";
import { SECONDS_PER_WEEK } from "../../gnss/time.js";
import { ENUMERATIONS, MAX_CONSTELLATIONS } from "../constants.js";
import { columnsOf, type Constant, type Table } from "../schema.js";

const NONE = 255;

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

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

const pairs = Object.values(PAIRS_BY_NAME);
const messageNames = Object.keys(MESSAGE_TABLE) as NavigationMessage[];
const numbered = SYSTEMS.flatMap((system) => [...SIGNAL_NUMBERS[system]].map((entry) => ({ system, entry })));
const signalsPerSystem = 1 + Math.max(...numbered.map(({ entry: [number] }) => number));
const frequenciesHz = [...new Set(numbered.map(({ entry: [, { frequencyHz }] }) => frequencyHz))];
const pairsPerChoice = Math.max(...SYSTEMS.map((system) => PAIRS.auto[system].length));
const roles = Math.max(...SYSTEMS.map((system) => RANGING_SIGNALS[system].length));
const sigIds = 1 + Math.max(...SYSTEMS.flatMap((system) => Object.keys(UBX_CODES[system]).map(Number)));
const userModels = Object.keys(ENUMERATIONS.find(({ name }) => name === "UserModel")?.members ?? {});
const models = STANDARD_NAMES.flatMap((standard) => pairs.map((pair) => userModelOf(pair, standard)));

export const SIGNAL_CONSTANTS: Constant[] = numbered.map(({ system, entry: [value, { code }] }) => ({
  name: `SIGNAL_${SYSTEM_NAMES[system].toUpperCase()}_${code}`,
  value,
  doc: `RINEX's ${code}.`,
}));

export const SIGNAL_SIZES: Constant[] = [
  { name: "SIGNALS_PER_SYSTEM", value: signalsPerSystem, doc: "A signal's number is below this." },
  { name: "UBX_SIG_IDS", value: sigIds, doc: "A sigId that is read is below this." },
  { name: "ROLES", value: roles, doc: "The most ranging signals that a system has." },
  { name: "PAIRS", value: pairs.length, doc: "The members of Pair." },
  { name: "PAIRS_PER_CHOICE", value: pairsPerChoice, doc: "The most pairs that a system may choose among." },
];

const signals = SYSTEMS.flatMap((system) =>
  upTo(signalsPerSystem).map((number) => {
    const { code = "", frequencyHz = 0 } = SIGNAL_NUMBERS[system].get(number) ?? {};
    const ranging = RANGING_SIGNALS[system].find(({ codes }) => codes.includes(code));
    const delays: readonly string[] = SYSTEM_TABLE[system].delays;
    return {
      band: frequenciesHz.indexOf(frequencyHz),
      role: ranging ? RANGING_SIGNALS[system].indexOf(ranging) : NONE,
      isProvisional: ranging?.isProvisional === true,
      rank: ranging?.codes.indexOf(code) ?? NONE,
      correction: delays.indexOf(ranging?.corrections?.[code] ?? ""),
    };
  }),
);

function numberOf(system: System, code: string | undefined): number {
  return [...SIGNAL_NUMBERS[system]].find(([, signal]) => signal.code === code)?.[0] ?? 0;
}

const delayFactors = messageNames.flatMap((message) =>
  upTo(roles).map((role) => RANGING_SIGNALS[MESSAGE_TABLE[message].system].at(role)?.delays[message] ?? [0, 0]),
);

const choices = SIGNAL_CHOICES.flatMap((choice) =>
  SYSTEMS.flatMap((system) => upTo(pairsPerChoice).map((rank) => pairs.indexOf(PAIRS[choice][system][rank]) & NONE)),
);

/** The messages with an orbit of the pair's system that have, or that lack, the group delays of both its signals. */
function messagesThat(serve: boolean, { system, first, second }: SignalPair): number {
  const isMeant = (message: NavigationMessage): boolean =>
    MESSAGE_TABLE[message].system === system &&
    MESSAGE_TABLE[message].hasOrbit &&
    (message in first.delays && message in second.delays) === serve;
  return messageNames.reduce((mask, message, bit) => mask | (Number(isMeant(message)) << bit), 0);
}

export const SIGNAL_TABLES: Table[] = [
  ...columnsOf("band", frequenciesHz, { frequencyHz: ["f64", "its carrier's", (hertz) => hertz] }),
  ...columnsOf(["signal", "system and signal"], signals, {
    band: ["u8", "its band, or NONE", ({ band }) => band & NONE],
    role: ["u8", "which ranging signal of its system it is, or NONE. 0 is the open one", ({ role }) => role],
    rank: ["u8", "among the codes of that role, the least is best", ({ rank }) => rank],
    isProvisional: ["u8", "1 if it is not yet operational", ({ isProvisional }) => Number(isProvisional)],
    correction: ["u8", "which of a record's delays corrects it, or NONE", ({ correction }) => correction & NONE],
  }),
  {
    name: "ubxSignal",
    type: "u8",
    doc: "By system and sigId: the signal; 0 for one that is not read.",
    values: SYSTEMS.flatMap((system) => upTo(sigIds).map((sigId) => numberOf(system, UBX_CODES[system][sigId]))),
  },
  ...columnsOf(["delay", "message and role"], delayFactors, {
    firstFactor: ["f64", "the signal's group delay is this times the record's first", ([first]) => first],
    secondFactor: ["f64", "plus this times its second", ([, second]) => second],
  }),
  ...columnsOf("pair", pairs, {
    firstRole: ["u8", "of its first signal", (pair) => RANGING_SIGNALS[pair.system].indexOf(pair.first)],
    secondRole: ["u8", "of its second", (pair) => RANGING_SIGNALS[pair.system].indexOf(pair.second)],
    gamma: ["f64", "(f1 / f2)^2", (pair) => pair.gamma],
    uncorrectedBiasM: ["f64", "its bias with no corrections", (pair) => pair.uncorrectedBiasM],
    isProvisional: ["u8", "1 if it is not yet operational", (pair) => Number(pair.second.isProvisional === true)],
    servedBy: ["u16", "bit k: Message k has its group delays", (pair) => messagesThat(true, pair)],
    unservedBy: ["u16", "bit k: Message k is of its system, and lacks them", (pair) => messagesThat(false, pair)],
  }),
  { name: "pairChoices", type: "u8", doc: "By choice, system and rank.", values: choices },
  ...columnsOf(["pair", "standard and pair"], models, {
    userModel: ["u8", "the monitor's UserModel", ({ userModel }) => userModels.indexOf(userModel)],
    varianceScale: ["f64", "the factor on it", ({ userVarianceScale }) => userVarianceScale],
  }),
];
