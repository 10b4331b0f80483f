/** The numbers by which the front end knows signals. Up to 32 they are those of an MSM's mask, from RTCM 10403.3. */
import { E5B_HZ, L1_HZ, L2_HZ, L5_HZ, SIGNALS, type System } from "./signals.js";

/** By the band's digit in RINEX 3. BeiDou has other frequencies in two of them. */
const BANDS_HZ = { 1: L1_HZ, 2: L2_HZ, 5: L5_HZ, 6: 1278.75e6, 7: E5B_HZ, 8: 1191.795e6 };
const BEIDOU_BANDS_HZ = { ...BANDS_HZ, 2: SIGNALS.b1I.frequencyHz, 6: SIGNALS.b3I.frequencyHz };

/** By number: RINEX 3's band and attribute, and the frequency. */
type NumberedSignals = ReadonlyMap<number, { code: string; frequencyHz: number }>;

/** The codes of each run have numbers that go on from its key. */
function numbered(runs: Record<number, string>, bandsHz: Record<string, number> = BANDS_HZ): NumberedSignals {
  const entries = Object.entries(runs).flatMap(([first, codes]) =>
    codes.split(" ").map((code, index) => [Number(first) + index, { code, frequencyHz: bandsHz[code[0]] }] as const),
  );
  return new Map(entries);
}

export const SIGNAL_NUMBERS: Readonly<Record<System, NumberedSignals>> = {
  G: numbered({ 2: "1C 1P 1W", 8: "2C 2P 2W", 15: "2S 2L 2X", 22: "5I 5Q 5X", 30: "1S 1L 1X 1Y", 34: "2Y 2D" }),
  E: numbered({ 2: "1C 1A 1B 1X 1Z", 8: "6C 6A 6B 6X 6Z", 14: "7I 7Q 7X", 18: "8I 8Q 8X", 22: "5I 5Q 5X" }),
  C: numbered({ 2: "2I 2Q 2X", 8: "6I 6Q 6X", 14: "7I 7Q 7X", 22: "5D 5P 5X 7D", 30: "1D 1P 1X" }, BEIDOU_BANDS_HZ),
  // RTCM has no number for L1 C/B, so it has a free one.
  J: numbered({ 2: "1C 1E", 9: "6S 6L 6X", 15: "2S 2L 2X", 22: "5I 5Q 5X", 30: "1S 1L 1X" }),
};

/** By u-blox's sigId. Receivers with one band leave that at 0, which is that band's signal in each system. */
export const UBX_CODES: Readonly<Record<System, Readonly<Partial<Record<number, string>>>>> = {
  G: { 0: "1C", 3: "2L", 4: "2S", 6: "5I", 7: "5Q" },
  E: { 0: "1C", 1: "1B", 3: "5I", 4: "5Q", 5: "7I", 6: "7Q", 8: "6B", 9: "6C", 10: "6A" },
  C: { 0: "2I", 1: "2I", 2: "7I", 3: "7I", 4: "6I", 5: "1P", 6: "1D", 7: "5P", 8: "5D", 10: "6I" },
  J: { 0: "1C", 4: "2S", 5: "2L", 8: "5I", 9: "5Q", 12: "1E" },
};
