import { Corrections } from "../navigation/corrections";
import { OrbitState } from "../navigation/orbit";

/** One satellite in one epoch. Each step of epoch.ts fills in its part. */
@unmanaged
export class Range extends OrbitState {
  time: f64;
  system: i32;
  prn: i32;
  pair: i32;
  /** Null where its satellite has sent none. */
  corrections: Corrections | null;

  // chooseSignals
  /** Free of the ionosphere. Raw at first, then smoothed, then free of the satellite's clock. */
  codeM: f64;
  /** NaN unless both carriers were tracked. */
  carrierM: f64;
  /** One carrier less the other: only the ionosphere and slips move it. */
  geometryFreeM: f64;
  /** The code less that of the first frequency alone. */
  pairGapM: f64;
  /** The first frequency's carrier, and how fast its Doppler says that it grows; NaN for none. */
  firstCarrierM: f64;
  rateMPerS: f32;
  /** Of the open signal on the first frequency; 0 where the source gives no dB-Hz. */
  cn0DbHz: f32;
  /** The entries of its two codes in the tables of signals. */
  firstSignal: i32;
  secondSignal: i32;
  /** The pair and the signals of its two carriers, as one number. */
  carriers: u16;
  lossOfLock: bool;

  // smooth
  /** The variance of its multipath and noise, over that of settled code. */
  settling: f64;
  /** Of its unbroken smoothing. */
  ageS: f32;
  /** How far pairGapM has moved since the epoch before; 0 where there was none. */
  pairGapStepM: f32;
  /** A Smoothing. */
  smoothing: i32;

  // correct, which also gives the satellite's position
  /** URA or SISA, as it is broadcast. */
  accuracyM: f64;
  lacksCorrections: bool;

  // weigh: a sigma or a variance, and a bias, for each cause
  /** The least that it can be. */
  elevationDeg: f32;
  orbitIntM: f64;
  orbitAccM: f64;
  /** The monitor works out multipath and noise by this model, and the troposphere, at its own elevation. */
  noiseModel: i32;
  noiseScale: f64;
  reflectionM2: f64;
  nominalBiasIntM: f64;
  nominalBiasAccM: f64;
  interSignalBiasM: f64;
  pSat: f64;
}
