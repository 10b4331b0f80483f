/** The numbers by which the front end knows signals. Up to 32 they are those of an MSM's mask, from RTCM 10403.3. */
import { SIGNALS, type System } from "./signals.js";

export interface NumberedSignal {
  /** RINEX 3 band and attribute. */
  code: string;
  frequencyHz: number;
}

const E6_HZ = 1278.75e6;
const E5_HZ = 1191.795e6;

/** Signals of one band, with numbers that run on from `first`. */
function band(first: number, frequencyHz: number, codes: string): [number, NumberedSignal][] {
  return codes.split(" ").map((code, index) => [first + index, { code, frequencyHz }]);
}

export const SIGNAL_NUMBERS: Readonly<Record<System, ReadonlyMap<number, NumberedSignal>>> = {
  G: new Map([
    ...band(2, SIGNALS.l1Ca.frequencyHz, "1C 1P 1W"),
    ...band(8, SIGNALS.l2P.frequencyHz, "2C 2P 2W"),
    ...band(15, SIGNALS.l2C.frequencyHz, "2S 2L 2X"),
    ...band(22, SIGNALS.l5.frequencyHz, "5I 5Q 5X"),
    ...band(30, SIGNALS.l1Ca.frequencyHz, "1S 1L 1X 1Y"),
    ...band(34, SIGNALS.l2P.frequencyHz, "2Y 2D"),
  ]),
  E: new Map([
    ...band(2, SIGNALS.e1.frequencyHz, "1C 1A 1B 1X 1Z"),
    ...band(8, E6_HZ, "6C 6A 6B 6X 6Z"),
    ...band(14, SIGNALS.e5b.frequencyHz, "7I 7Q 7X"),
    ...band(18, E5_HZ, "8I 8Q 8X"),
    ...band(22, SIGNALS.e5a.frequencyHz, "5I 5Q 5X"),
  ]),
  C: new Map([
    ...band(2, SIGNALS.b1I.frequencyHz, "2I 2Q 2X"),
    ...band(8, SIGNALS.b3I.frequencyHz, "6I 6Q 6X"),
    ...band(14, SIGNALS.b2I.frequencyHz, "7I 7Q 7X"),
    ...band(22, SIGNALS.l5.frequencyHz, "5D 5P 5X"),
    ...band(25, SIGNALS.b2I.frequencyHz, "7D"),
    ...band(30, SIGNALS.l1Ca.frequencyHz, "1D 1P 1X"),
  ]),
  J: new Map([
    // RTCM has no number for L1 C/B, so it has a free one.
    ...band(2, SIGNALS.qzssL1.frequencyHz, "1C 1E"),
    ...band(9, E6_HZ, "6S 6L 6X"),
    ...band(15, SIGNALS.qzssL2C.frequencyHz, "2S 2L 2X"),
    ...band(22, SIGNALS.qzssL5.frequencyHz, "5I 5Q 5X"),
    ...band(30, SIGNALS.qzssL1.frequencyHz, "1S 1L 1X"),
  ]),
};

/** By u-blox's sigId. Receivers with one band leave that at 0, which is that band's signal in each system. */
export const UBX_CODES: Readonly<Record<System, Readonly<Partial<Record<number, string>>>>> = {
  G: { 0: "1C", 3: "2L", 4: "2S", 6: "5I", 7: "5Q" },
  E: { 0: "1C", 1: "1B", 3: "5I", 4: "5Q", 5: "7I", 6: "7Q", 8: "6B", 9: "6C", 10: "6A" },
  C: { 0: "2I", 1: "2I", 2: "7I", 3: "7I", 4: "6I", 5: "1P", 6: "1D", 7: "5P", 8: "5D", 10: "6I" },
  J: { 0: "1C", 4: "2S", 5: "2L", 8: "5I", 9: "5Q", 12: "1E" },
};
