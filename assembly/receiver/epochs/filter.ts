/** Carrier smoothing of one satellite's ionosphere-free code. Both are free of ionosphere, so it does not diverge. */
import { exp, larger } from "../../math/elementary";
import { SMOOTHING_TIME_S } from "../abi/generated";
import { Combination } from "./combination";

/** The geometry-free carrier may move this much, plus what a disturbed ionosphere adds in the interval. */
const SLIP_FLOOR_M = 0.05;
const SLIP_RATE_M_S = 0.015;
/** Code this far from where the carrier puts it is a slip that the other tests missed, or a fault: never hide it. */
const MAX_INNOVATION_M = 10;
/** The variance of raw code over that of settled code. The excess decays with the time below. */
const RAW_VARIANCE = 9;
const SETTLING_TIME_S = 50;

/** When a filter last had an observation. */
export const enum Recency {
  Idle,
  EpochBefore,
  ThisEpoch,
}


@unmanaged
export class Filter {
  /** Raw after `observe`, and smoothed after `update`. */
  codeM: f64;
  private carrierM: f64;
  private geometryFreeM: f64;
  /** How far the new code lies from where the carrier puts it; NaN where the carrier is broken. */
  innovationM: f64;
  private ageS: f32;
  /** What is left of the variance of raw code, if its noise is independent from epoch to epoch. */
  private noiseShare: f32;
  private carriers: u16;
  private steps: u16;
  /** Its index among all satellites. */
  satellite: u8;
  /** A Recency. */
  recency: u8;
  secondSignal: u8;
  /** The satellite has a navigation record to go with it. */
  isWanted: bool;

  /** The factor on the variance of multipath and noise. */
  get varianceFactor(): f64 {
    const settling = 1 + (RAW_VARIANCE - 1) * exp(<f64>this.ageS * (-1.0 / SETTLING_TIME_S));
    return larger(settling, RAW_VARIANCE * <f64>this.noiseShare);
  }

  /** `goesOn` says that the last observation was of the epoch before, with no gap. */
  observe(now: Combination, goesOn: bool, intervalS: f64): void {
    const isUnbroken =
      goesOn &&
      !now.lossOfLock &&
      now.carriers == this.carriers &&
      abs(now.geometryFreeM - this.geometryFreeM) <= SLIP_FLOOR_M + SLIP_RATE_M_S * intervalS;
    this.innovationM = isUnbroken ? now.codeM - (this.codeM + (now.carrierM - this.carrierM)) : NaN;
    this.codeM = now.codeM;
    this.carrierM = now.carrierM;
    this.geometryFreeM = now.geometryFreeM;
    this.carriers = now.carriers;
    this.secondSignal = now.secondSignal;
  }

  update(intervalS: f64, clockJumpM: f64): void {
    const innovationM = this.innovationM - clockJumpM;
    if (!(abs(innovationM) <= MAX_INNOVATION_M)) {
      this.steps = 1;
      this.ageS = 0;
      this.noiseShare = 1;
      return;
    }
    if (this.steps < u16.MAX_VALUE) this.steps++;
    this.ageS += <f32>intervalS;
    // A plain average at first, then a constant weight.
    const weight = larger(1.0 / this.steps, intervalS * (1.0 / SMOOTHING_TIME_S));
    this.codeM -= (1 - weight) * innovationM;
    // With epochs far apart, age says nothing: the share never falls below w / (2 - w). It is rounded up.
    const w = <f32>weight;
    this.noiseShare = max<f32>((1 - w) * (1 - w) * this.noiseShare + w * w, (w / (2 - w)) * 1.000001);
  }
}
