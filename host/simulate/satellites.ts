/** Simulated satellites: the design constellations, with clocks and group delays drawn from a seed. */
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { NOMINAL_CONSTELLATIONS, walkerOrbits, type NominalOrbit } from "../gnss/constellations.js";
import type { Ephemeris } from "../gnss/records.js";
import { restated } from "../gnss/orbit.js";
import { SIGNALS, type Signal, type System } from "../gnss/signals.js";
import { BEIDOU_LAG_S, SECONDS_PER_WEEK, type GpsSeconds } from "../gnss/time.js";
import type { Random } from "./random.js";

type Orbit = NominalOrbit & Partial<Pick<Ephemeris, "eccentricity" | "perigee">>;

const GPS = { system: "G", planes: 6, phasing: 1, inclinationDeg: 55, semiMajorAxisM: 26_559_700 };
const BEIDOU = { system: "C", planes: 3, phasing: 1, inclinationDeg: 55, semiMajorAxisM: 27_906_100, nodeDeg: 40 };

/** BeiDou's medium orbits, numbered clear of its geostationary satellites. */
const beidou = (satellites: number): NominalOrbit[] =>
  walkerOrbits({ ...BEIDOU, satellites }).map((orbit, index) => ({ ...orbit, id: `C${19 + index}` }));

/** Three that follow each other round one figure of eight over 139° east, and one that stands over 127° east. */
const QZSS: Orbit[] = [
  ...[0, 120, 240].map((lagDeg, index) => ({
    ...{ id: `J0${2 + index}`, i0: 41 * RADIANS_PER_DEGREE, eccentricity: 0.075, perigee: -Math.PI / 2 },
    ...{ omega0: (139 + 90 + lagDeg) * RADIANS_PER_DEGREE, m0: -lagDeg * RADIANS_PER_DEGREE },
  })),
  { id: "J07", i0: 0, omega0: 127 * RADIANS_PER_DEGREE, m0: 0 },
].map((orbit) => ({ ...orbit, sqrtA: Math.sqrt(42_164_170), toeOfWeekS: 0 }));

export const SKY_NAMES = ["design", "today"] as const;
export type SkyName = (typeof SKY_NAMES)[number];

export const SIGNAL_SETS = ["all", "l1"] as const;
export type SignalSet = (typeof SIGNAL_SETS)[number];

/** Of what stands for each of a design's signals. */
export function trackedOf<Each>(all: readonly Each[], set: SignalSet = "all"): Each[] {
  return all.slice(0, set === "l1" ? 1 : undefined);
}

interface Design {
  orbits: Readonly<Record<SkyName, readonly Orbit[]>>;
  signals: readonly Signal[];
  maxEccentricity: number;
  accuracyM: number;
  /** Records are this far apart, and each goes on the air `leadS` before its toe. */
  updateS: number;
  leadS: number;
}

export const DESIGNS: Readonly<Record<System, Design>> = {
  G: {
    orbits: { design: NOMINAL_CONSTELLATIONS.gps24, today: walkerOrbits({ ...GPS, satellites: 30 }) },
    signals: [SIGNALS.l1Ca, SIGNALS.l2P, SIGNALS.l5],
    ...{ maxEccentricity: 0.01, accuracyM: 2, updateS: 7200, leadS: 7200 },
  },
  E: {
    orbits: { design: NOMINAL_CONSTELLATIONS.galileo24, today: NOMINAL_CONSTELLATIONS.galileo27 },
    signals: [SIGNALS.e1, SIGNALS.e5a, SIGNALS.e5b],
    ...{ maxEccentricity: 0.0005, accuracyM: 3.12, updateS: 3600, leadS: 0 },
  },
  C: {
    orbits: { design: beidou(24), today: beidou(27) },
    signals: [SIGNALS.b1I, SIGNALS.b3I],
    ...{ maxEccentricity: 0.001, accuracyM: 2, updateS: 3600, leadS: 0 },
  },
  J: {
    orbits: { design: QZSS, today: QZSS },
    signals: [SIGNALS.qzssL1, SIGNALS.qzssL2C, SIGNALS.qzssL5],
    ...{ maxEccentricity: 0.0002, accuracyM: 2.8, updateS: 3600, leadS: 3600 },
  },
};

const MAX_CLOCK_OFFSET_S = 5e-4;
const MAX_CLOCK_DRIFT = 1e-11;
const MAX_GROUP_DELAY_S = 1e-8;
/** F/NAV is the slower of Galileo's two messages. */
const FNAV_LATER_S = 20;
const MESSAGES = { G: "LNAV", E: "FNAV", C: "D1", J: "JLNAV" } as const;

/** A record of zeros, for a design's or an almanac's elements. Almanacs of every system follow the equations of GPS. */
export const PLAIN_ORBIT: Ephemeris = {
  kind: "ephemeris",
  id: "G01",
  message: "LNAV",
  transmitted: undefined,
  accuracyM: undefined,
  fitIntervalS: undefined,
  delays: {},
  ...{ toc: 0, toe: 0, issueOfData: 0, health: 0, af0: 0, af1: 0, af2: 0 },
  ...{ sqrtA: 0, eccentricity: 0, m0: 0, deltaN: 0, omega0: 0, omegaDot: 0, perigee: 0, i0: 0, iDot: 0 },
  ...{ cuc: 0, cus: 0, crc: 0, crs: 0, cic: 0, cis: 0 },
};

/** A satellite's true orbit and clock, as a record that is exact at any time. */
export function trueRecord(orbit: Orbit, start: GpsSeconds, random: Random): Ephemeris {
  const { id, sqrtA, i0, omega0, m0, perigee = 0 } = orbit;
  const system = id[0] as System;
  const { accuracyM, maxEccentricity } = DESIGNS[system];
  const within = (limit: number): number => random.between(-limit, limit);
  const [first, second] = [within(MAX_GROUP_DELAY_S), within(MAX_GROUP_DELAY_S)];
  const toe = start - (start % SECONDS_PER_WEEK) + orbit.toeOfWeekS + (system === "C" ? BEIDOU_LAG_S : 0);
  return {
    ...PLAIN_ORBIT,
    ...{ id, message: MESSAGES[system], toe, toc: toe, accuracyM, sqrtA, i0, omega0, m0, perigee },
    ...{ af0: within(MAX_CLOCK_OFFSET_S), af1: within(MAX_CLOCK_DRIFT) },
    eccentricity: orbit.eccentricity ?? random.between(0, maxEccentricity),
    delays: {
      G: { tgd: first },
      E: { bgdE5a: first, bgdE5b: first + second / 10 },
      C: { tgd1: first, tgd2: 0 },
      J: { tgd: first },
    }[system],
  };
}

/** How much later a signal leaves the satellite than the true record's clock says. */
export function signalDelayS({ id, delays }: Ephemeris, signal: Signal): number {
  const { tgd = 0, bgdE5a = 0, bgdE5b = 0, tgd1 = 0 } = delays;
  const gamma = (SIGNALS.e1.frequencyHz / signal.frequencyHz) ** 2;
  if (id[0] === "G") return signal === SIGNALS.l2P ? gamma * tgd : tgd;
  if (id[0] === "J") return gamma * tgd;
  if (id[0] === "C") return signal === SIGNALS.b1I ? tgd1 : 0;
  return bgdE5a + (gamma - 1) * (signal === SIGNALS.e5b ? bgdE5b : bgdE5a);
}

/** What the satellite broadcasts from `aired` until its next update. Galileo sends two messages. */
export function broadcastRecords(truth: Ephemeris, aired: GpsSeconds): Ephemeris[] {
  const { updateS, leadS } = DESIGNS[truth.id[0] as System];
  const toe = aired + leadS + (truth.id[0] === "C" ? BEIDOU_LAG_S : 0);
  const record = { ...restated(truth, toe), transmitted: toe - leadS, issueOfData: Math.floor(toe / updateS) % 32 };
  if (truth.id[0] !== "E") return [record];
  const { bgdE5a = 0, bgdE5b = 0 } = truth.delays;
  return [
    { ...record, message: "INAV", af0: record.af0 - bgdE5a + bgdE5b },
    { ...record, transmitted: record.transmitted + FNAV_LATER_S, delays: { bgdE5a } },
  ];
}
