/** From a satellite's observations to code and carrier: a pair's, which are free of the ionosphere, or the first frequency's. */
import {
  bandFrequencyHz,
  CN0_STEPS_PER_DB,
  Epoch,
  NONE,
  Observation,
  pairFirstRole,
  pairSecondRole,
  SIGNALS_PER_SYSTEM,
} from "../abi/generated";
import { SPEED_OF_LIGHT_M_S } from "../base/physics";
import { bandOf, entryOf, ionosphereFree } from "../base/signals";
import { Range } from "./range";
import { isGiven, OPEN_ROLE, Sighting } from "./sightings";

/** Any carrier of the band will do: some receivers give the P(Y) code on L1 without one of its own. */
function carrierOf(code: Observation, sighting: Sighting, epoch: Epoch): Observation {
  if (isGiven(code.carrierCycles)) return code;
  const open = sighting.code(OPEN_ROLE, epoch);
  if (sighting.has(OPEN_ROLE) && isGiven(open.carrierCycles) && bandOf(open) == bandOf(code)) return open;
  for (let index = 0; index < epoch.count; index++) {
    const other = epoch.observations(index);
    const isSibling = other.prn == code.prn && other.system == code.system && bandOf(other) == bandOf(code);
    if (isSibling && isGiven(other.carrierCycles)) return other;
  }
  return code;
}

function carrierMetres(carrier: Observation): f64 {
  if (!isGiven(carrier.carrierCycles)) return NaN;
  return (carrier.carrierCycles * SPEED_OF_LIGHT_M_S) / bandFrequencyHz(bandOf(carrier));
}

function rateMPerS(carrier: Observation): f32 {
  const wavelengthM = <f32>SPEED_OF_LIGHT_M_S / <f32>bandFrequencyHz(bandOf(carrier));
  return abs(carrier.dopplerHz) > 0 ? -carrier.dopplerHz * wavelengthM : NaN;
}

/** For a satellite that has the range's signals. */
export function chooseSignals(sighting: Sighting, epoch: Epoch, range: Range): void {
  const pair = range.pair;
  const first = sighting.code(pair == NONE ? OPEN_ROLE : pairFirstRole(pair), epoch);
  const firstCarrier = carrierOf(first, sighting, epoch);
  range.cn0DbHz = <f32>sighting.cn0(epoch) / <f32>CN0_STEPS_PER_DB;
  range.codeM = first.pseudorangeM;
  range.carrierM = carrierMetres(firstCarrier);
  range.firstSignal = range.secondSignal = entryOf(first);
  range.carriers = <u16>firstCarrier.signal;
  range.lossOfLock = firstCarrier.lossOfLock != 0;
  if (pair == NONE) {
    range.rateMPerS = rateMPerS(firstCarrier);
    return;
  }
  const second = sighting.code(pairSecondRole(pair), epoch);
  const secondCarrier = carrierOf(second, sighting, epoch);
  const secondM = carrierMetres(secondCarrier);
  range.geometryFreeM = range.carrierM - secondM;
  range.carrierM = ionosphereFree(pair, range.carrierM, secondM);
  range.codeM = ionosphereFree(pair, first.pseudorangeM, second.pseudorangeM);
  range.pairGapM = range.codeM - first.pseudorangeM;
  range.secondSignal = entryOf(second);
  range.carriers = <u16>((pair * SIGNALS_PER_SYSTEM + firstCarrier.signal) * SIGNALS_PER_SYSTEM + secondCarrier.signal);
  range.lossOfLock = range.lossOfLock || secondCarrier.lossOfLock != 0;
}
