/** From a satellite's observations to ionosphere-free code and carrier. */
import type { SatelliteObservation, SignalObservation } from "./records.js";
import { SPEED_OF_LIGHT_M_S } from "./constants.js";
import { ionosphereFree, type Signal, type SignalPair } from "./signals.js";

export interface Combination {
  id: string;
  pair: SignalPair;
  /** The RINEX code that gave the pair's second pseudorange. */
  secondCode: string;
  codeM: number;
  /** NaN unless both carriers were tracked. */
  carrierM: number;
  /** One carrier less the other: only the ionosphere and slips move it. */
  geometryFreeM: number;
  /** The RINEX codes of the two carriers. */
  firstCarrier: string | undefined;
  secondCarrier: string | undefined;
  lossOfLock: boolean;
}

/** A pair is taken when it has this share of the satellites that the best-supplied pair has. */
const SHARE_TO_TAKE = 0.75;
/** It is then kept down to this share, because a change restarts the smoothing of the whole constellation. */
const SHARE_TO_KEEP = 0.5;

function codeOf(signals: readonly SignalObservation[], { codes }: Signal): SignalObservation | undefined {
  for (let rank = 0; rank < codes.length; rank++) {
    for (let index = 0; index < signals.length; index++) {
      if (signals[index].code === codes[rank] && signals[index].pseudorangeM) return signals[index];
    }
  }
  return undefined;
}

/** Any carrier of the band will do: some receivers give the P(Y) code on L1 without one of its own. */
function carrierOf(signals: readonly SignalObservation[], code: SignalObservation): SignalObservation | undefined {
  if (code.carrierCycles) return code;
  for (let index = 0; index < signals.length; index++) {
    if (signals[index].carrierCycles && signals[index].code[0] === code.code[0]) return signals[index];
  }
  return undefined;
}

function carrierMetres(carrier: SignalObservation | undefined, { frequencyHz }: Signal): number {
  return ((carrier?.carrierCycles ?? NaN) * SPEED_OF_LIGHT_M_S) / frequencyHz;
}

/** Undefined where the satellite lacks a pseudorange of the pair. */
function combine({ id, signals }: SatelliteObservation, pair: SignalPair): Combination | undefined {
  const first = codeOf(signals, pair.first);
  const second = codeOf(signals, pair.second);
  if (!first || !second) return undefined;
  const firstCarrier = carrierOf(signals, first);
  const secondCarrier = carrierOf(signals, second);
  const firstM = carrierMetres(firstCarrier, pair.first);
  const secondM = carrierMetres(secondCarrier, pair.second);
  return {
    id,
    pair,
    secondCode: second.code,
    codeM: ionosphereFree(pair, first.pseudorangeM ?? NaN, second.pseudorangeM ?? NaN),
    carrierM: ionosphereFree(pair, firstM, secondM),
    geometryFreeM: firstM - secondM,
    firstCarrier: firstCarrier?.code,
    secondCarrier: secondCarrier?.code,
    lossOfLock: firstCarrier?.lossOfLock === true || secondCarrier?.lossOfLock === true,
  };
}

/** Counting stops once fewer than `needed` can hold the pair. */
function countHolding(satellites: readonly SatelliteObservation[], pair: SignalPair, needed = 0): number {
  let count = satellites.length;
  for (let index = 0; index < satellites.length && count >= needed; index++) {
    const { signals } = satellites[index];
    if (!codeOf(signals, pair.first) || !codeOf(signals, pair.second)) count--;
  }
  return count;
}

/**
 * The one pair that all of a constellation's satellites use in an epoch. The receiver delays each pair differently,
 * and the constellation's clock takes up only what they all share. `pairs` is best first, and `current` was used last
 * and is now held by `held` of the satellites. A better pair takes over when it has as many, and a worse one only when
 * it has far more.
 */
export function choosePair(
  pairs: readonly SignalPair[],
  satellites: readonly SatelliteObservation[],
  current: SignalPair | undefined,
  held: number,
): SignalPair {
  if (current && held > SHARE_TO_KEEP * satellites.length) {
    return pairs.find((pair) => pair === current || countHolding(satellites, pair, held) >= held) ?? current;
  }
  const counts = pairs.map((pair) => countHolding(satellites, pair));
  const most = Math.max(...counts);
  if (current && (most === 0 || held > SHARE_TO_KEEP * most)) return current;
  return pairs[counts.findIndex((count) => count >= SHARE_TO_TAKE * most)];
}

/** The combinations of the satellites that hold the pair. */
export function combineAll(satellites: readonly SatelliteObservation[], pair: SignalPair): Combination[] {
  const combinations: Combination[] = [];
  for (let index = 0; index < satellites.length; index++) {
    const combination = combine(satellites[index], pair);
    if (combination) combinations.push(combination);
  }
  return combinations;
}
