/** The front end's tables of signals and pairs, made from the host's definitions so that the two cannot differ. */
import { STANDARD_NAMES, userModelOf } from "../../config/standards.js";
import { SIGNAL_NUMBERS, UBX_CODES } from "../../gnss/signal-numbers.js";
import { PAIRS, PAIRS_BY_NAME, RANGING_SIGNALS, SIGNAL_CHOICES, type SignalPair } from "../../gnss/signals.js";
import { MESSAGE_TABLE, SYSTEM_NAMES, SYSTEM_TABLE, SYSTEMS } from "../../gnss/systems.js";
import type { NavigationMessage, System } from "../../gnss/systems.js";
import { ENUMERATIONS } from "../constants.js";
import { columnsOf, type Constant, type Table } from "../schema.js";
import { NONE } from "./systems.js";

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

const pairs = Object.values(PAIRS_BY_NAME);
const messages = Object.keys(MESSAGE_TABLE) as NavigationMessage[];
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

const delayFactors = messages.flatMap((message) =>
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
  return messages.reduce((mask, message, bit) => mask | (Number(isMeant(message)) << bit), 0);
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
