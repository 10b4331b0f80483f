/** The front end's tables of signals and pairs, made from the host's definitions so that the two cannot differ. */
import { STANDARD_NAMES } from "../../config/standards.js";
import { userModelOf } from "../../config/user-model.js";
import { SIGNAL_NUMBERS } from "../../gnss/signal-numbers.js";
import { PAIRS, PAIRS_BY_NAME, RANGING_SIGNALS, SIGNAL_CHOICES, SYSTEMS, SYSTEM_NAMES } from "../../gnss/signals.js";
import { ENUMERATIONS } from "../constants.js";
import type { Constant, Table } from "../schema.js";

const NONE = 255;
const pairs = Object.values(PAIRS_BY_NAME);
const numbered = SYSTEMS.flatMap((system) => [...SIGNAL_NUMBERS[system]].map((entry) => ({ system, entry })));
const signalsPerSystem = 1 + Math.max(...numbered.map(({ entry: [number] }) => number));
const frequenciesHz = [...new Set(numbered.map(({ entry: [, { frequencyHz }] }) => frequencyHz))];
const pairsPerChoice = Math.max(...SYSTEMS.map((system) => PAIRS.auto[system].length));
const userModels = Object.keys(ENUMERATIONS.find(({ name }) => name === "UserModel")?.members ?? {});
const models = STANDARD_NAMES.flatMap((standard) => pairs.map((pair) => userModelOf(pair, standard)));

export const SIGNAL_CONSTANTS: Constant[] = numbered.map(({ system, entry: [value, { code }] }) => ({
  name: `SIGNAL_${SYSTEM_NAMES[system].toUpperCase()}_${code}`,
  value,
  doc: `RINEX's ${code}.`,
}));

export const TABLE_SIZES: Constant[] = [
  { name: "SIGNALS_PER_SYSTEM", value: signalsPerSystem, doc: "A signal's number is below this." },
  { name: "ROLES", value: RANGING_SIGNALS.G.length, doc: "The most ranging signals that a system has." },
  { name: "PAIRS", value: pairs.length, doc: "The members of Pair." },
  { name: "PAIRS_PER_CHOICE", value: pairsPerChoice, doc: "The most pairs that a system may choose among." },
  { name: "NONE", value: NONE, doc: "In a table of bytes: no entry." },
];

const bySignal = numberTable((system, number) => {
  const signal = SIGNAL_NUMBERS[system].get(number);
  const ranging = RANGING_SIGNALS[system];
  const role = ranging.findIndex(({ codes }) => codes.includes(signal?.code ?? ""));
  return {
    band: signal ? frequenciesHz.indexOf(signal.frequencyHz) : NONE,
    role: role < 0 ? NONE : role,
    rank: role < 0 ? NONE : ranging[role].codes.indexOf(signal?.code ?? ""),
  };
});

function numberTable<Row>(rowOf: (system: (typeof SYSTEMS)[number], number: number) => Row): Row[] {
  return SYSTEMS.flatMap((system) => Array.from({ length: signalsPerSystem }, (_, number) => rowOf(system, number)));
}

const choices = SIGNAL_CHOICES.flatMap((choice) =>
  SYSTEMS.flatMap((system) =>
    Array.from({ length: pairsPerChoice }, (_, rank) => pairs.indexOf(PAIRS[choice][system][rank]) & NONE),
  ),
);

const bytes = (name: string, doc: string, values: number[]): Table => ({ name, type: "u8", doc, values });
const doubles = (name: string, doc: string, values: number[]): Table => ({ name, type: "f64", doc, values });
const roleIn = (side: "first" | "second"): number[] =>
  pairs.map((pair) => RANGING_SIGNALS[pair.system].indexOf(pair[side]));

// prettier-ignore
export const SIGNAL_TABLES: Table[] = [
  doubles("bandFrequencyHz", "By band.", frequenciesHz),
  bytes("signalBand", "By system and signal.", bySignal.map(({ band }) => band)),
  bytes("signalRole", "The same: which ranging signal of its system. 0 is the open one.", bySignal.map(({ role }) => role)),
  bytes("signalRank", "The same: among the codes of that role, the least is best.", bySignal.map(({ rank }) => rank)),
  bytes("pairFirstRole", "By pair.", roleIn("first")),
  bytes("pairSecondRole", "By pair.", roleIn("second")),
  doubles("pairGamma", "By pair: (f1 / f2)^2.", pairs.map(({ gamma }) => gamma)),
  doubles("pairUncorrectedBiasM", "By pair: its bias with no corrections.", pairs.map((pair) => pair.uncorrectedBiasM)),
  bytes("pairChoices", "By choice, system and rank.", choices),
  bytes("pairUserModel", "By standard and pair.", models.map(({ userModel }) => userModels.indexOf(userModel))),
  doubles("pairVarianceScale", "The same.", models.map(({ userVarianceScale }) => userVarianceScale)),
];
