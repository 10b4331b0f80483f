import {
  Ephemeris,
  messageSpanAfterS,
  messageSpanBeforeS,
  System,
  systemStatesSisa,
  uraBoundM,
} from "../abi/generated";
import { systemOf } from "../base/satellites";

const URA_INDICES = 15;
/** The index that means "no prediction", which some files give in place of metres. */
const NO_SISA = 255;
/** Files round their figures, and some pass them through single precision. */
export const ACCURACY_ROUNDING_M = 0.005;
export const NO_ACCURACY = -1;

/** A SISA in centimetres, or the index of a URA. */
export function accuracyCodeOf(given: Ephemeris): i32 {
  const accuracyM = given.accuracyM;
  if (!(accuracyM > 0)) return NO_ACCURACY;
  if (systemStatesSisa(given.system))
    return accuracyM < NO_SISA ? <i32>ceil(100 * accuracyM * (1 - 1e-6)) : NO_ACCURACY;
  for (let index = 0; index < URA_INDICES; index++)
    if (accuracyM <= uraBoundM(index) + ACCURACY_ROUNDING_M) return index;
  return NO_ACCURACY;
}

export function spans(message: i32, toe: f64, time: f64): bool {
  return time >= toe - messageSpanBeforeS(message) && time <= toe + messageSpanAfterS(message);
}

/** A healthy ephemeris as it is kept. Single precision moves a satellite by under 0.2 mm within its span. */
@unmanaged
export class NavigationRecord {
  toe: f64;
  /** The clock's polynomial is taken about toe. */
  af0: f64;
  sqrtA: f64;
  eccentricity: f64;
  m0: f64;
  omega0: f64;
  perigee: f64;
  i0: f64;
  af1: f32;
  af2: f32;
  deltaN: f32;
  omegaDot: f32;
  iDot: f32;
  cuc: f32;
  cus: f32;
  crc: f32;
  crs: f32;
  cic: f32;
  cis: f32;
  /** TGD; BGD E5a and E5b; or TGD1 and TGD2. */
  firstDelayS: f32;
  secondDelayS: f32;
  private accuracyCode: u16;
  message: u8;
  /** 0 while it is free. */
  prn: u8;

  get system(): System {
    return systemOf(this.message);
  }

  /** URA at the upper end of its index, or SISA. */
  get accuracyM(): f64 {
    return systemStatesSisa(this.system) ? <f64>this.accuracyCode / 100 : uraBoundM(this.accuracyCode);
  }

  covers(time: f64): bool {
    return spans(this.message, this.toe, time);
  }

  take(given: Ephemeris): void {
    this.message = <u8>given.message;
    this.prn = <u8>given.prn;
    this.accuracyCode = <u16>accuracyCodeOf(given);
    this.toe = given.toe;
    this.sqrtA = given.sqrtA;
    this.eccentricity = given.eccentricity;
    this.m0 = given.m0;
    this.omega0 = given.omega0;
    this.perigee = given.perigee;
    this.i0 = given.i0;
    const sinceTocS = given.toe - given.toc;
    this.af0 = given.af0 + (given.af1 + given.af2 * sinceTocS) * sinceTocS;
    this.af1 = <f32>(given.af1 + 2 * given.af2 * sinceTocS);
    this.af2 = <f32>given.af2;
    this.deltaN = <f32>given.deltaN;
    this.omegaDot = <f32>given.omegaDot;
    this.iDot = <f32>given.iDot;
    this.cuc = <f32>given.cuc;
    this.cus = <f32>given.cus;
    this.crc = <f32>given.crc;
    this.crs = <f32>given.crs;
    this.cic = <f32>given.cic;
    this.cis = <f32>given.cis;
    this.firstDelayS = <f32>given.delaysS(0);
    this.secondDelayS = <f32>given.delaysS(1);
  }
}
