/** Carrier smoothing of one satellite's ionosphere-free code. Both are free of ionosphere, so it does not diverge. */
import { exp, larger } from "../../math/elementary";
import { Smoothing, SMOOTHING_TIME_S } from "../abi/generated";
import { Range } from "./range";

/** The geometry-free carrier may move this much, plus what a disturbed ionosphere adds in the interval. */
const SLIP_FLOOR_M = 0.05;
const SLIP_RATE_M_S = 0.015;
/** Code this far from where the carrier puts it is a slip that the other tests missed, or a fault: never hide it. */
const MAX_INNOVATION_M = 10;
/** The variance of raw code over that of settled code. The excess decays with the time below. */
const RAW_VARIANCE = 9;
const SETTLING_TIME_S = 50;

/** What all filters share in an epoch. */
@unmanaged
export class Pace {
  /** Of the latest epoch; 0 before the first. */
  time: f64;
  intervalS: f64;
  /** How far the receiver's clock has stepped in the code of the system in hand, and not in its carriers. */
  clockJumpM: f64;
  /** The same for its carriers, against their Doppler. */
  carrierJumpM: f64;
  /** A carrier that is further than this from its Doppler has slipped. */
  maxDopplerGapM: f64;
  /** Every filter starts again. */
  isBroken: bool;
}

/** When a filter last had a range. */
export const enum Recency {
  Idle,
  EpochBefore,
  ThisEpoch,
}


@unmanaged
export class Filter {
  private codeM: f64;
  private carrierM: f64;
  private geometryFreeM: f64;
  private firstCarrierM: f64;
  private rateMPerS: f32;
  private pairGapM: f32;
  private ageS: f32;
  /** What is left of the variance of raw code, if its noise is independent from epoch to epoch. */
  private noiseShare: f32;
  private carriers: u16;
  private steps: u16;
  /** Its index among all satellites. */
  satellite: u8;
  /** A Recency. */
  recency: u8;
  /** The satellite has a navigation record to go with it. */
  isWanted: bool;
  private padding: u8;

  /** What has broken the carriers since the epoch before; or settling, where nothing has. */
  breakOf(pace: Pace, range: Range): Smoothing {
    if (isNaN(range.carrierM)) return Smoothing.NoCarrier;
    if (this.recency != Recency.EpochBefore || pace.isBroken || range.carriers != this.carriers) return Smoothing.Gap;
    if (range.lossOfLock) return Smoothing.LossOfLock;
    const isSteady = abs(range.geometryFreeM - this.geometryFreeM) <= SLIP_FLOOR_M + SLIP_RATE_M_S * pace.intervalS;
    return isSteady ? Smoothing.Settling : Smoothing.Slip;
  }

  /** How far the raw code lies from where the carrier puts it. */
  innovationM(range: Range): f64 {
    return range.codeM - (this.codeM + (range.carrierM - this.carrierM));
  }

  /** How far the first carrier lies from where its Doppler puts it; NaN without one. */
  dopplerGapM(pace: Pace, range: Range): f64 {
    return range.firstCarrierM - this.firstCarrierM - 0.5 * <f64>(range.rateMPerS + this.rateMPerS) * pace.intervalS;
  }

  smooth(pace: Pace, range: Range): void {
    const goesOn = this.recency == Recency.EpochBefore && !pace.isBroken && range.carriers == this.carriers;
    range.pairGapStepM = goesOn ? <f32>range.pairGapM - this.pairGapM : 0;
    this.pairGapM = <f32>range.pairGapM;
    let state = this.breakOf(pace, range);
    const innovationM = this.innovationM(range) - pace.clockJumpM;
    if (state == Smoothing.Settling) {
      if (abs(this.dopplerGapM(pace, range) - pace.carrierJumpM) > pace.maxDopplerGapM) state = Smoothing.Slip;
      else if (!(abs(innovationM) <= MAX_INNOVATION_M)) state = Smoothing.Diverged;
    }
    if (state == Smoothing.Settling) range.codeM -= (1 - this.advance(pace.intervalS)) * innovationM;
    else this.restart();
    range.smoothing = this.ageS >= <f32>SMOOTHING_TIME_S ? Smoothing.Settled : state;
    range.ageS = this.ageS;
    this.firstCarrierM = range.firstCarrierM;
    this.rateMPerS = range.rateMPerS;
    this.recency = <u8>Recency.ThisEpoch;
    this.codeM = range.codeM;
    this.carrierM = range.carrierM;
    this.geometryFreeM = range.geometryFreeM;
    this.carriers = range.carriers;
    const byAge = 1 + (RAW_VARIANCE - 1) * exp(<f64>this.ageS * (-1.0 / SETTLING_TIME_S));
    range.settling = larger(byAge, RAW_VARIANCE * <f64>this.noiseShare);
  }

  private restart(): void {
    this.steps = 1;
    this.ageS = 0;
    this.noiseShare = 1;
  }

  /** Returns the weight of the new code: that of a plain average at first, and then a constant one. */
  private advance(intervalS: f64): f64 {
    if (this.steps < u16.MAX_VALUE) this.steps++;
    this.ageS += <f32>intervalS;
    const weight = larger(1.0 / this.steps, intervalS * (1.0 / SMOOTHING_TIME_S));
    // With epochs far apart, age says nothing: the share never falls below w / (2 - w). It is rounded up.
    const w = <f32>weight;
    this.noiseShare = max<f32>((1 - w) * (1 - w) * this.noiseShare + w * w, (w / (2 - w)) * 1.000001);
    return weight;
  }
}
