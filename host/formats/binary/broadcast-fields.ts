/**
 * The widths and scales of broadcast parameters, from IS-GPS-200, the Galileo OS SIS ICD and the BeiDou B1I ICD.
 * RTCM passes them on unchanged in another order, so a message is described by its list of names alone.
 */
import type { System } from "../../gnss/signals.js";
import type { BitReader } from "./bits.js";

interface FieldFormat {
  bits: number;
  signed: boolean;
  scale: number;
}

const unsigned = (bits: number, scale = 1): FieldFormat => ({ bits, signed: false, scale });
const signed = (bits: number, scale: number): FieldFormat => ({ bits, signed: true, scale });
const semicircles = (bits: number, scale: number): FieldFormat => signed(bits, scale * Math.PI);

function orbit(harmonicBits: number, angleScale: number, radiusScale: number): Record<OrbitField, FieldFormat> {
  return {
    sqrtA: unsigned(32, 2 ** -19),
    eccentricity: unsigned(32, 2 ** -33),
    m0: semicircles(32, 2 ** -31),
    deltaN: semicircles(16, 2 ** -43),
    omega0: semicircles(32, 2 ** -31),
    omegaDot: semicircles(24, 2 ** -43),
    perigee: semicircles(32, 2 ** -31),
    i0: semicircles(32, 2 ** -31),
    iDot: semicircles(14, 2 ** -43),
    cuc: signed(harmonicBits, angleScale),
    cus: signed(harmonicBits, angleScale),
    cic: signed(harmonicBits, angleScale),
    cis: signed(harmonicBits, angleScale),
    crc: signed(harmonicBits, radiusScale),
    crs: signed(harmonicBits, radiusScale),
  };
}

// prettier-ignore
type OrbitField =
  | "sqrtA" | "eccentricity" | "m0" | "deltaN" | "omega0" | "omegaDot" | "perigee" | "i0" | "iDot"
  | "cuc" | "cus" | "cic" | "cis" | "crc" | "crs";

const GPS = {
  ...orbit(16, 2 ** -29, 2 ** -5),
  prn: unsigned(6),
  week: unsigned(10),
  tow: unsigned(17, 6),
  alert: unsigned(1),
  issueOfData: unsigned(8),
  toc: unsigned(16, 16),
  toe: unsigned(16, 16),
  af0: signed(22, 2 ** -31),
  af1: signed(16, 2 ** -43),
  af2: signed(8, 2 ** -55),
  tgd: signed(8, 2 ** -31),
  accuracyIndex: unsigned(4),
  health: unsigned(6),
  longFit: unsigned(1),
};

const GALILEO = {
  ...orbit(16, 2 ** -29, 2 ** -5),
  prn: unsigned(6),
  week: unsigned(12),
  tow: unsigned(20),
  issueOfData: unsigned(10),
  toc: unsigned(14, 60),
  toe: unsigned(14, 60),
  af0: signed(31, 2 ** -34),
  af1: signed(21, 2 ** -46),
  af2: signed(6, 2 ** -59),
  bgdE5a: signed(10, 2 ** -32),
  bgdE5b: signed(10, 2 ** -32),
  accuracyIndex: unsigned(8),
  // Each of these is scaled to its place in RINEX's health word.
  e1Validity: unsigned(1, 1),
  e1Health: unsigned(2, 1 << 1),
  e5aValidity: unsigned(1, 1 << 3),
  e5aHealth: unsigned(2, 1 << 4),
  e5bValidity: unsigned(1, 1 << 6),
  e5bHealth: unsigned(2, 1 << 7),
};

const BEIDOU = {
  ...orbit(18, 2 ** -31, 2 ** -6),
  prn: unsigned(6),
  week: unsigned(13),
  tow: unsigned(20),
  issueOfData: unsigned(5),
  toc: unsigned(17, 8),
  toe: unsigned(17, 8),
  // D1 splits toe between two subframes.
  toeHigh: unsigned(2, 8 << 15),
  toeLow: unsigned(15, 8),
  af0: signed(24, 2 ** -33),
  af1: signed(22, 2 ** -50),
  af2: signed(11, 2 ** -66),
  tgd1: signed(10, 1e-10),
  tgd2: signed(10, 1e-10),
  accuracyIndex: unsigned(4),
  health: unsigned(1),
};

const FORMATS = { G: GPS, E: GALILEO, C: BEIDOU };

/** The fields of a message in order. A number is that many bits to pass over. */
export type Layout<S extends System> = readonly (keyof (typeof FORMATS)[S] | number)[];

/** Values in seconds, metres and radians; times are of the system's own week. */
export type BroadcastFields = Record<keyof (typeof GPS & typeof GALILEO & typeof BEIDOU), number>;

/** Only the fields that `layout` names are present in the result. */
export function readFields<S extends System>(bits: BitReader, system: S, layout: Layout<S>): BroadcastFields {
  const fields: Partial<Record<PropertyKey, number>> = {};
  for (const name of layout) {
    if (typeof name === "number") {
      bits.skip(name);
      continue;
    }
    const format = FORMATS[system][name] as FieldFormat;
    fields[name] = format.scale * (format.signed ? bits.signed(format.bits) : bits.unsigned(format.bits));
  }
  return fields as BroadcastFields;
}
