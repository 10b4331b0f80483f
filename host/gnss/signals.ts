/** The signals that can be combined to remove the ionosphere. */

export const SYSTEM_NAMES = { G: "GPS", E: "Galileo", C: "BeiDou" } as const;
export type System = keyof typeof SYSTEM_NAMES;

/** In the order of the front end's System. */
export const SYSTEMS = Object.keys(SYSTEM_NAMES) as readonly System[];

export function isSystem(letter: string): letter is System {
  return Object.hasOwn(SYSTEM_NAMES, letter);
}

/** One ranging code. Its RINEX 3 names, best first, share the delays of satellite and receiver. */
export interface Signal {
  name: string;
  frequencyHz: number;
  codes: readonly string[];
}

const L1_HZ = 1575.42e6;
const L2_HZ = 1227.6e6;
const L5_HZ = 1176.45e6;
const E5B_HZ = 1207.14e6;

export const SIGNALS = {
  l1P: { name: "L1 P(Y)", frequencyHz: L1_HZ, codes: ["1W", "1P", "1Y"] },
  l1Ca: { name: "L1 C/A", frequencyHz: L1_HZ, codes: ["1C"] },
  l2P: { name: "L2 P(Y)", frequencyHz: L2_HZ, codes: ["2W", "2P", "2Y", "2D"] },
  l2C: { name: "L2C", frequencyHz: L2_HZ, codes: ["2L", "2X", "2S", "2C"] },
  l5: { name: "L5", frequencyHz: L5_HZ, codes: ["5Q", "5X", "5I"] },
  e1: { name: "E1", frequencyHz: L1_HZ, codes: ["1C", "1X", "1B"] },
  e5a: { name: "E5a", frequencyHz: L5_HZ, codes: ["5Q", "5X", "5I"] },
  e5b: { name: "E5b", frequencyHz: E5B_HZ, codes: ["7Q", "7X", "7I"] },
  b1I: { name: "B1I", frequencyHz: 1561.098e6, codes: ["2I", "2X", "2Q"] },
  b2I: { name: "B2I", frequencyHz: E5B_HZ, codes: ["7I", "7X", "7Q"] },
  b3I: { name: "B3I", frequencyHz: 1268.52e6, codes: ["6I", "6X", "6Q"] },
} as const satisfies Record<string, Signal>;

/** Each system's signals, the open one of the first frequency first. */
export const RANGING_SIGNALS: Readonly<Record<System, readonly Signal[]>> = {
  G: [SIGNALS.l1Ca, SIGNALS.l1P, SIGNALS.l2P, SIGNALS.l2C, SIGNALS.l5],
  E: [SIGNALS.e1, SIGNALS.e5a, SIGNALS.e5b],
  C: [SIGNALS.b1I, SIGNALS.b2I, SIGNALS.b3I],
};

export interface SignalPair {
  system: System;
  /** Such as "L1 C/A + L5". */
  name: string;
  first: Signal;
  second: Signal;
  /** (f1 / f2)^2. */
  gamma: number;
  /** The g of the error models: how much the combination multiplies the variance of one signal. */
  gain: number;
  /** How far the combination may lie from the broadcast clock where CNAV has not corrected it. */
  uncorrectedBiasM: number;
}

function pair(system: System, first: Signal, second: Signal, uncorrectedBiasM = 0): SignalPair {
  const gamma = (first.frequencyHz / second.frequencyHz) ** 2;
  const gain = (gamma * gamma + 1) / (gamma - 1) ** 2;
  return { system, name: `${first.name} + ${second.name}`, first, second, gamma, gain, uncorrectedBiasM };
}

/**
 * GPS's broadcast clock refers to the first. The biases of its other pairs are the largest inter-signal corrections
 * that any satellite broadcast on 1 January 2022, as they enter the combination, rounded up.
 */
export const PAIRS_BY_NAME = {
  l1pL2p: pair("G", SIGNALS.l1P, SIGNALS.l2P),
  l1caL2p: pair("G", SIGNALS.l1Ca, SIGNALS.l2P, 1.6),
  l1caL2c: pair("G", SIGNALS.l1Ca, SIGNALS.l2C, 1.1),
  l1caL5: pair("G", SIGNALS.l1Ca, SIGNALS.l5, 4.6),
  e1E5a: pair("E", SIGNALS.e1, SIGNALS.e5a),
  e1E5b: pair("E", SIGNALS.e1, SIGNALS.e5b),
  b1iB3i: pair("C", SIGNALS.b1I, SIGNALS.b3I),
  b1iB2i: pair("C", SIGNALS.b1I, SIGNALS.b2I),
};

export const {
  l1caL5: GPS_L1_L5,
  e1E5a: GALILEO_E1_E5A,
  e1E5b: GALILEO_E1_E5B,
  b1iB3i: BEIDOU_B1I_B3I,
} = PAIRS_BY_NAME;
const GPS_L1_L2 = [PAIRS_BY_NAME.l1pL2p, PAIRS_BY_NAME.l1caL2p, PAIRS_BY_NAME.l1caL2c];
const BEIDOU = [BEIDOU_B1I_B3I, PAIRS_BY_NAME.b1iB2i];

export const SIGNAL_CHOICES = ["auto", "l1l5", "l1l2"] as const;
export type SignalChoice = (typeof SIGNAL_CHOICES)[number];

/** The pairs that each choice allows, best first. */
export const PAIRS: Readonly<Record<SignalChoice, Readonly<Record<System, readonly SignalPair[]>>>> = {
  auto: { G: [...GPS_L1_L2, GPS_L1_L5], E: [GALILEO_E1_E5A, GALILEO_E1_E5B], C: BEIDOU },
  l1l5: { G: [GPS_L1_L5], E: [GALILEO_E1_E5A], C: BEIDOU },
  l1l2: { G: GPS_L1_L2, E: [GALILEO_E1_E5B, GALILEO_E1_E5A], C: BEIDOU },
};

/** The RINEX 3 codes on the frequencies that `choice` can use, by system: what to ask of a reader. */
export function codesFor(choice: SignalChoice, systems: readonly System[]): Record<string, string[]> {
  const codesOf = (system: System): string[] => {
    const bands = PAIRS[choice][system].flatMap(({ first, second }) => [first.frequencyHz, second.frequencyHz]);
    return RANGING_SIGNALS[system].flatMap(({ frequencyHz, codes }) => (bands.includes(frequencyHz) ? codes : []));
  };
  return Object.fromEntries(systems.map((system) => [system, codesOf(system)]));
}
