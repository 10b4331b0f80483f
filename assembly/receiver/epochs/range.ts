import { Corrections } from "../navigation/corrections";
import { OrbitState } from "../navigation/orbit";

/** One satellite in one epoch, as a pair, on one frequency, or corrected by a base. Each step fills in its part. */
@unmanaged
export class Range extends OrbitState {
  time: f64;
  system: i32;
  prn: i32;
  /** A RangeKind. */
  kind: i32;
  /** NONE but for a pair. */
  pair: i32;
  /** Null where its satellite has sent none. */
  corrections: Corrections | null;

  // chooseSignals
  /** The entries of its codes in the tables of signals. On one frequency they are the same. */
  firstSignal: i32;
  /** Raw at first, then smoothed, then corrected. */
  codeM: f64;
  /** NaN unless each frequency has a carrier. */
  carrierM: f64;
  /** Of a pair: one carrier less the other, which only the ionosphere and slips move; and its code less the first. */
  geometryFreeM: f64;
  pairGapM: f64;
  secondSignal: i32;
  /** How fast its Doppler says that the first carrier grows; NaN for none. */
  rateMPerS: f32;
  /** Of the open signal on the first frequency; 0 where the source gives no dB-Hz. */
  cn0DbHz: f32;
  /** The pair and the signals of its carriers, as one number. */
  carriers: u16;
  lossOfLock: bool;

  // smooth
  /** The variance of its multipath and noise, over that of settled code. */
  settling: f64;
  /** Of its unbroken smoothing. */
  ageS: f32;
  /** A Smoothing. */
  smoothing: i32;

  // correct, which also gives the satellite's position
  /** URA or SISA, as it is broadcast. */
  accuracyM: f64;
  /** Toward the satellite, and the least that its elevation can be. */
  east: f32;
  north: f32;
  up: f32;
  elevationDeg: f32;
  lacksCorrections: bool;

  // weigh: a sigma or a variance, and a bias, for each cause
  /** The monitor works out multipath and noise by this model, and the troposphere, at its own elevation. */
  noiseModel: i32;
  noiseScale: f64;
  orbitIntM: f64;
  orbitAccM: f64;
  /** With no such model: multipath and noise, as the front end has worked them out. */
  noiseM2: f32;
  reflectionM2: f32;
  ionosphereM2: f32;
  /** The base's own errors, the correction's age, and the troposphere between the two ends. */
  baseM2: f32;
  nominalBiasIntM: f64;
  nominalBiasAccM: f64;
  interSignalBiasM: f64;
  pSat: f64;

  get addedM2(): f64 {
    return <f64>this.noiseM2 + this.reflectionM2 + this.ionosphereM2 + this.baseM2;
  }
}

/** The one that is being worked on. */
export const range = changetype<Range>(memory.data(offsetof<Range>(), 8));
