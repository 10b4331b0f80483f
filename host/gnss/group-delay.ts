/** How much later a pair's combination leaves the satellite than the signal that the broadcast clock refers to. */
import type { Ephemeris, GroupDelays } from "./records.js";
import { GALILEO_E1_E5A, ionosphereFree, SIGNALS, type Signal, type SignalPair } from "./signals.js";

const GAMMA_L1_L2 = (SIGNALS.l1P.frequencyHz / SIGNALS.l2P.frequencyHz) ** 2;

function gpsDelayS(signal: Signal, code: string, tgd: number, cnav: GroupDelays | undefined): number {
  if (signal === SIGNALS.l1P) return tgd;
  if (signal === SIGNALS.l1Ca) return tgd - (cnav?.iscL1Ca ?? 0);
  if (signal === SIGNALS.l5) return tgd - ((code === "5I" ? cnav?.iscL5I : cnav?.iscL5Q) ?? 0);
  // Without its own correction, L2C is taken to leave with the P(Y) code on the same carrier.
  return signal === SIGNALS.l2C && cnav?.iscL2C !== undefined ? tgd - cnav.iscL2C : GAMMA_L1_L2 * tgd;
}

/** `secondCode` is the RINEX code of the pair's second signal. `cnav` holds GPS inter-signal corrections. */
export function groupDelayS(pair: SignalPair, secondCode: string, record: Ephemeris, cnav?: GroupDelays): number {
  const { tgd = 0, bgdE5a = 0, bgdE5b = 0, tgd1 = 0, tgd2 = 0 } = record.delays;
  switch (pair.system) {
    case "G":
      return ionosphereFree(pair, gpsDelayS(pair.first, "", tgd, cnav), gpsDelayS(pair.second, secondCode, tgd, cnav));
    case "E":
      // The F/NAV clock refers to E1/E5a, and the I/NAV clock to E1/E5b.
      return pair === GALILEO_E1_E5A && record.message === "INAV" ? bgdE5b - bgdE5a : 0;
    case "C":
      return ionosphereFree(pair, tgd1, pair.second === SIGNALS.b2I ? tgd2 : 0);
  }
}
