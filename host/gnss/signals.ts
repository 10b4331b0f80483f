/** The signals that can be combined to remove the ionosphere. */
import type { NavigationMessage, System } from "./systems.js";

export { isSystem, SYSTEM_NAMES, SYSTEMS, type System } from "./systems.js";

/** One ranging code. Its RINEX 3 names, best first, share the delays of satellite and receiver. */
export interface Signal {
  name: string;
  frequencyHz: number;
  codes: readonly string[];
  /** By the messages that serve it: its group delay, in multiples of that message's first and second. */
  delays: Partial<Record<NavigationMessage, readonly [first: number, second: number]>>;
  /** By code: its inter-signal correction. Where that is known, its delay is the first one less the correction. */
  corrections?: Readonly<Partial<Record<string, string>>>;
  /** It is not yet operational, and its satellites call it unhealthy. */
  isProvisional?: boolean;
}

export const L1_HZ = 1575.42e6;
export const L2_HZ = 1227.6e6;
export const L5_HZ = 1176.45e6;
export const E5B_HZ = 1207.14e6;
const [L2_GAMMA, L5_GAMMA, E5B_GAMMA] = [L2_HZ, L5_HZ, E5B_HZ].map((hertz) => (L1_HZ / hertz) ** 2);

const L5_BAND = { frequencyHz: L5_HZ, codes: ["5Q", "5X", "5I"] };
const L5 = { ...L5_BAND, name: "L5", corrections: { "5Q": "iscL5Q", "5X": "iscL5Q", "5I": "iscL5I" } };
const L1_CA = { name: "L1 C/A", frequencyHz: L1_HZ };

const beidouDelays = (first: number, second: number): Signal["delays"] => ({
  D1: [first, second],
  D2: [first, second],
});

/** The F/NAV clock refers to E1 with E5a, I/NAV's to E1 with E5b, BeiDou's to B3I, and QZSS's to L1 with L2C. */
export const SIGNALS = {
  l1P: { name: "L1 P(Y)", frequencyHz: L1_HZ, codes: ["1W", "1P", "1Y"], delays: { LNAV: [1, 0] } },
  l1Ca: { ...L1_CA, codes: ["1C"], delays: { LNAV: [1, 0] }, corrections: { "1C": "iscL1Ca" } },
  l2P: { name: "L2 P(Y)", frequencyHz: L2_HZ, codes: ["2W", "2P", "2Y", "2D"], delays: { LNAV: [L2_GAMMA, 0] } },
  l2C: {
    name: "L2C",
    frequencyHz: L2_HZ,
    codes: ["2L", "2X", "2S", "2C"],
    // Without its correction, it is taken to leave with the P(Y) code on the same carrier.
    delays: { LNAV: [L2_GAMMA, 0] },
    corrections: { "2L": "iscL2C", "2X": "iscL2C", "2S": "iscL2C", "2C": "iscL2C" },
  },
  l5: { ...L5, delays: { LNAV: [1, 0] }, isProvisional: true },
  e1: { name: "E1", frequencyHz: L1_HZ, codes: ["1C", "1X", "1B"], delays: { INAV: [0, 1], FNAV: [1, 0] } },
  e5a: { ...L5_BAND, name: "E5a", delays: { INAV: [L5_GAMMA - 1, 1], FNAV: [L5_GAMMA, 0] } },
  e5b: { name: "E5b", frequencyHz: E5B_HZ, codes: ["7Q", "7X", "7I"], delays: { INAV: [0, E5B_GAMMA] } },
  b1I: { name: "B1I", frequencyHz: 1561.098e6, codes: ["2I", "2X", "2Q"], delays: beidouDelays(1, 0) },
  b2I: { name: "B2I", frequencyHz: E5B_HZ, codes: ["7I", "7X", "7Q"], delays: beidouDelays(0, 1) },
  b3I: { name: "B3I", frequencyHz: 1268.52e6, codes: ["6I", "6X", "6Q"], delays: beidouDelays(0, 0) },
  // A satellite sends either C/A or C/B, which is the same code on a subcarrier.
  qzssL1: { ...L1_CA, codes: ["1C", "1E"], delays: { JLNAV: [1, 0] } },
  qzssL2C: { name: "L2C", frequencyHz: L2_HZ, codes: ["2L", "2X", "2S"], delays: { JLNAV: [L2_GAMMA, 0] } },
  qzssL5: { ...L5, delays: { JLNAV: [L5_GAMMA, 0] } },
} as const satisfies Record<string, Signal>;

/** Each system's signals, the open one of the first frequency first. */
export const RANGING_SIGNALS: Readonly<Record<System, readonly Signal[]>> = {
  G: [SIGNALS.l1Ca, SIGNALS.l1P, SIGNALS.l2P, SIGNALS.l2C, SIGNALS.l5],
  E: [SIGNALS.e1, SIGNALS.e5a, SIGNALS.e5b],
  C: [SIGNALS.b1I, SIGNALS.b2I, SIGNALS.b3I],
  J: [SIGNALS.qzssL1, SIGNALS.qzssL2C, SIGNALS.qzssL5],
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
 * GPS's broadcast clock refers to the first. The biases of its other pairs lie above the largest inter-signal corrections
 * heard from 2022 to 2025, as they enter the combination: 1.55, 1.10 and 4.72 m. QZSS's was 1.1 m.
 */
export const PAIRS_BY_NAME = {
  l1pL2p: pair("G", SIGNALS.l1P, SIGNALS.l2P),
  l1caL2p: pair("G", SIGNALS.l1Ca, SIGNALS.l2P, 1.6),
  l1caL2c: pair("G", SIGNALS.l1Ca, SIGNALS.l2C, 1.4),
  l1caL5: pair("G", SIGNALS.l1Ca, SIGNALS.l5, 6),
  e1E5a: pair("E", SIGNALS.e1, SIGNALS.e5a),
  e1E5b: pair("E", SIGNALS.e1, SIGNALS.e5b),
  b1iB3i: pair("C", SIGNALS.b1I, SIGNALS.b3I),
  b1iB2i: pair("C", SIGNALS.b1I, SIGNALS.b2I),
  qzssL1L2c: pair("J", SIGNALS.qzssL1, SIGNALS.qzssL2C),
  qzssL1L5: pair("J", SIGNALS.qzssL1, SIGNALS.qzssL5, 2),
};

export const {
  l1caL5: GPS_L1_L5,
  e1E5a: GALILEO_E1_E5A,
  e1E5b: GALILEO_E1_E5B,
  b1iB3i: BEIDOU_B1I_B3I,
} = PAIRS_BY_NAME;
const GPS_L1_L2 = [PAIRS_BY_NAME.l1pL2p, PAIRS_BY_NAME.l1caL2p, PAIRS_BY_NAME.l1caL2c];
const BEIDOU = [BEIDOU_B1I_B3I, PAIRS_BY_NAME.b1iB2i];
const { qzssL1L2c, qzssL1L5 } = PAIRS_BY_NAME;

export const SIGNAL_CHOICES = ["auto", "l1l5", "l1l2", "l1"] as const;
export type SignalChoice = (typeof SIGNAL_CHOICES)[number];

/** The pairs that each choice allows, best first. */
export const PAIRS: Readonly<Record<SignalChoice, Readonly<Record<System, readonly SignalPair[]>>>> = {
  auto: { G: [...GPS_L1_L2, GPS_L1_L5], E: [GALILEO_E1_E5A, GALILEO_E1_E5B], C: BEIDOU, J: [qzssL1L2c, qzssL1L5] },
  l1l5: { G: [GPS_L1_L5], E: [GALILEO_E1_E5A], C: BEIDOU, J: [qzssL1L5] },
  l1l2: { G: GPS_L1_L2, E: [GALILEO_E1_E5B, GALILEO_E1_E5A], C: BEIDOU, J: [qzssL1L2c] },
  l1: { G: [], E: [], C: [], J: [] },
};

/** The RINEX 3 codes on the frequencies that `choice` can use, by system: what to ask of a reader. */
export function codesFor(choice: SignalChoice, systems: readonly System[]): Record<string, string[]> {
  const codesOf = (system: System): string[] => {
    const bands = PAIRS[choice][system].flatMap(({ first, second }) => [first.frequencyHz, second.frequencyHz]);
    bands.push(RANGING_SIGNALS[system][0].frequencyHz);
    return RANGING_SIGNALS[system].flatMap(({ frequencyHz, codes }) => (bands.includes(frequencyHz) ? codes : []));
  };
  return Object.fromEntries(systems.map((system) => [system, codesOf(system)]));
}
