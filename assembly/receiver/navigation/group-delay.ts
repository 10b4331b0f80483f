/** How much later a pair's combination leaves the satellite than the signal that the broadcast clock refers to. */
import { Message, Pair, pairGamma, SIGNAL_GPS_5I, System } from "../abi/generated";
import { Correction, correctionsOf } from "./corrections";
import { NavigationRecord } from "./record";

/** The ionosphere-free combination of a quantity measured on both signals of a pair. */
export function ionosphereFree(pair: Pair, first: f64, second: f64): f64 {
  return first + (first - second) / (pairGamma(pair) - 1);
}

/** For the pairs with L2C or L5. */
function secondCorrection(pair: Pair, secondSignal: i32): Correction {
  if (pair == Pair.L1caL2c) return Correction.L2C;
  return secondSignal == SIGNAL_GPS_5I ? Correction.L5I : Correction.L5Q;
}

/** Whether a GPS pair that is not the clock's own lacks an inter-signal correction. */
export function lacksCorrections(prn: i32, pair: Pair, secondSignal: i32, time: f64): bool {
  if (pair < Pair.L1caL2p || pair > Pair.L1caL5) return false;
  const corrections = correctionsOf(prn);
  if (!corrections.has(Correction.L1Ca, time)) return true;
  return pair != Pair.L1caL2p && !corrections.has(secondCorrection(pair, secondSignal), time);
}

function gpsDelayS(record: NavigationRecord, pair: Pair, secondSignal: i32, time: f64): f64 {
  if (pair == Pair.L1pL2p) return 0;
  const tgd = <f64>record.firstDelayS;
  const corrections = correctionsOf(record.prn);
  const second = secondCorrection(pair, secondSignal);
  // Without its own correction, L2C is taken to leave with the P(Y) code on the same carrier.
  const isLikeL2P = pair == Pair.L1caL2p || (pair == Pair.L1caL2c && !corrections.has(second, time));
  const secondS = isLikeL2P ? pairGamma(pair) * tgd : tgd - corrections.seconds(second, time);
  return ionosphereFree(pair, tgd - corrections.seconds(Correction.L1Ca, time), secondS);
}

export function groupDelayS(record: NavigationRecord, pair: Pair, secondSignal: i32, time: f64): f64 {
  if (record.system == System.Gps) return gpsDelayS(record, pair, secondSignal, time);
  if (record.system == System.Beidou) {
    return ionosphereFree(pair, record.firstDelayS, pair == Pair.B1iB2i ? record.secondDelayS : 0);
  }
  // The F/NAV clock refers to E1/E5a, and the I/NAV clock to E1/E5b.
  return pair == Pair.E1E5a && record.message == Message.INAV ? <f64>record.secondDelayS - record.firstDelayS : 0;
}
