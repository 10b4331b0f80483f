/** Carrier smoothing of one code. On one frequency the ionosphere parts the two, by twice what it changes in the lag. */
import { exp, larger } from "../../math/elementary";
import { Smoothing, SMOOTHING_TIME_S } from "../abi/generated";
import { Range } from "./range";

/** Code this far from where the carrier puts it is a slip that the other tests missed, or a fault: never hide it. */
const MAX_INNOVATION_M = 10;
/** The variance of raw code over that of settled code. The excess decays with the time below. */
const RAW_VARIANCE = 9;
const SETTLING_TIME_S = 50;
/** From this age on the excess is lost in rounding. */
const SETTLED_S: f32 = 2000;

let lastAgeS: f32 = -1;
let lastSettling: f64 = 0;

/** Most filters have settled, or began together, so the exponential seldom has to be worked out. */
function settlingAt(ageS: f32): f64 {
  if (ageS != lastAgeS) lastSettling = 1 + (RAW_VARIANCE - 1) * exp(<f64>ageS * (-1.0 / SETTLING_TIME_S));
  lastAgeS = ageS;
  return lastSettling;
}


@unmanaged
export class Filter {
  private codeM: f64;
  carrierM: f64;
  ageS: f32;
  /** What is left of the variance of raw code, if its noise is independent from epoch to epoch. */
  private noiseShare: f32;
  private carriers: u16;
  /** 0 where it had no range in the latest epoch. */
  steps: u16;
  private firstSignal: u8;
  private secondSignal: u8;
  private smoothing: u8;
  /** A SatelliteState: why it gives no range in the latest epoch; or requested, where it does. */
  state: u8;

  /** It has begun anew for a slip that only its values show, and not the receiver's flags. */
  get hasSlipped(): bool {
    return this.steps == 1 && this.smoothing == Smoothing.Slip;
  }

  /** Whether the range has the signals that the last one had. */
  follows(range: Range): bool {
    return this.steps != 0 && range.carriers == this.carriers;
  }

  /** What the range itself shows to have broken its carriers; or settling, where nothing has. */
  breakOf(isAfterGap: bool, range: Range): Smoothing {
    if (isNaN(range.carrierM)) return Smoothing.NoCarrier;
    if (isAfterGap || !this.follows(range)) return Smoothing.Gap;
    return range.lossOfLock ? Smoothing.LossOfLock : Smoothing.Settling;
  }

  /** How far the raw code lies from where the carrier puts it. */
  innovationM(range: Range): f64 {
    return range.codeM - (this.codeM + (range.carrierM - this.carrierM));
  }

  /** `state` is what has broken the carriers, or settling. */
  smooth(state: Smoothing, clockJumpM: f64, intervalS: f64, range: Range): void {
    const innovationM = this.innovationM(range) - clockJumpM;
    if (state == Smoothing.Settling && !(abs(innovationM) <= MAX_INNOVATION_M)) state = Smoothing.Diverged;
    this.codeM = range.codeM;
    if (state == Smoothing.Settling) this.codeM -= (1 - this.advance(intervalS)) * innovationM;
    else this.restart();
    this.smoothing = <u8>(this.ageS >= <f32>SMOOTHING_TIME_S ? Smoothing.Settled : state);
    this.carrierM = range.carrierM;
    this.carriers = range.carriers;
    this.firstSignal = <u8>range.firstSignal;
    this.secondSignal = <u8>range.secondSignal;
  }

  /** Gives a range the smoothed code of the latest epoch. */
  recall(range: Range): void {
    const byAge = settlingAt(this.ageS < SETTLED_S ? this.ageS : SETTLED_S);
    range.settling = larger(byAge, RAW_VARIANCE * <f64>this.noiseShare);
    range.codeM = this.codeM;
    range.ageS = this.ageS;
    range.smoothing = this.smoothing;
    range.firstSignal = this.firstSignal;
    range.secondSignal = this.secondSignal;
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
