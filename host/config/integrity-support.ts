/** Integrity support data: what is assumed of each constellation's errors and faults. Lengths are metres. */
import { DEFAULTS } from "../core/generated.js";
import { byConstellation, type RequestSettings } from "../core/request.js";
import { flag, number, object, optional, table, text, unless, type Rule, type Shaped } from "../core/shape.js";
import type { StandardName } from "./standards.js";

const sigma = unless((value) => value === "broadcast", number);

const SATELLITE = {
  /** "broadcast" takes the accuracy that the satellite's navigation record gives. */
  ura: sigma,
  ure: sigma,
  biasInt: number,
  biasAcc: optional(number),
  pSat: number,
};
const exception = object(
  Object.fromEntries(Object.entries<Rule>(SATELLITE).map(([key, rule]) => [key, optional(rule)])),
) as Rule<Partial<SatelliteSupport>>;

const CONSTELLATION = {
  ...SATELLITE,
  pConst: number,
  /** Mean fault durations. */
  durationSatS: optional(number),
  durationConstS: optional(number),
};

/** As a program passes it, beside any keys of its own. A file is held to schemas.ts, which also has its defaults. */
export const SUPPORT = {
  name: optional(text),
  /** Where the figures come from. Summaries and reports print it. */
  description: optional(text),
  /** By constellation letter. */
  constellations: byConstellation(optional(object<ConstellationSupport>(CONSTELLATION))),
  /** Exceptions by satellite, such as `{ G05: { ura: 3 } }`. */
  satellites: optional(table(/^[A-Z][0-9]{2}$/, "a satellite, such as G05", optional(exception))),
  /** A constellation that is used alone has no constellation fault, as in the paper. */
  trustsLoneConstellation: optional(flag),
  /** The version of the ADD that the figures were written for. It is the default where they are used. */
  standard: optional(text as Rule<StandardName>),
};

export type SatelliteSupport = Required<Shaped<typeof SATELLITE>>;
export type ConstellationSupport = Required<Shaped<typeof CONSTELLATION>>;
export type IntegritySupport = Shaped<typeof SUPPORT> & { name: string; description: string };

/** For support data that does not say what it is. */
export const CUSTOM_SUPPORT = { name: "custom", description: "the user's own figures" };

export const SUPPORT_PRESET_NAMES = ["committed", "study", "paper", "icao"] as const;
export type SupportPresetName = (typeof SUPPORT_PRESET_NAMES)[number];

const COMMON = {
  biasAcc: 0,
  pSat: 1e-5,
  durationSatS: DEFAULTS.faultDurationS,
  durationConstS: DEFAULTS.faultDurationS,
};
const STUDY = { ...COMMON, ura: 1.5, ure: 1, biasInt: 0.75, pConst: 1e-4 };
const ICAO_GPS = { ...COMMON, ura: "broadcast", ure: "broadcast", biasInt: 0, pConst: 1e-8 } as const;
const ICAO_GALILEO = {
  ...COMMON,
  ura: 6,
  ure: 4,
  biasInt: 0,
  pSat: 3e-5,
  pConst: 2e-4,
  durationSatS: 5400,
  durationConstS: 7200,
};
/** It bears on false alerts and accuracy alone. */
const MEASURED = { ure: 1 };

export const SUPPORT_PRESETS: Readonly<Record<SupportPresetName, IntegritySupport>> = {
  committed: {
    name: "committed",
    description:
      "the commitments for GPS and Galileo in ICAO's draft Annex 10, an assumption for other systems, and a URE that is measured and not promised",
    constellations: {
      G: { ...ICAO_GPS, ...MEASURED },
      E: { ...ICAO_GALILEO, ...MEASURED },
      C: { ...ICAO_GALILEO, ...MEASURED, ura: 7 },
      J: { ...ICAO_GALILEO, ...MEASURED, ura: 7 },
    },
    standard: "add4.2",
  },
  study: {
    name: "study",
    description: "an assumption for studies, which no service provider has committed to",
    constellations: { G: { ...STUDY, pConst: 1e-8 }, E: STUDY, C: STUDY, J: STUDY },
  },
  paper: {
    name: "paper",
    description: "the assumptions of Blanch, Walter and Enge",
    constellations: {
      G: { ...COMMON, ura: 0.75, ure: 0.5, biasInt: 0.75, pConst: 1e-4 },
      E: { ...COMMON, ura: 1, ure: 0.67, biasInt: 1, pConst: 1e-4 },
    },
    trustsLoneConstellation: true,
  },
  icao: {
    name: "icao",
    description: "MAAST's reading of the June 2024 draft of ICAO Annex 10",
    constellations: { G: ICAO_GPS, E: ICAO_GALILEO },
    standard: "add4.2",
  },
};

export function isSupportPreset(name: string): name is SupportPresetName {
  return Object.hasOwn(SUPPORT_PRESETS, name);
}

/** Undefined where `support` has no figures for the satellite's constellation. */
export function satelliteSupport(support: IntegritySupport, id: string): SatelliteSupport | undefined {
  const constellation = support.constellations[id[0]];
  const own = support.satellites?.[id];
  return constellation && own ? { ...constellation, ...own } : constellation;
}

/**
 * URA and URE for a satellite that broadcasts the accuracy `broadcastM`. The figures hold while that is nominal.
 * Beyond it, URA is raised to the broadcast value, and URE in proportion.
 */
export function rangeSigmas(
  support: SatelliteSupport,
  broadcastM: number,
  nominal = true,
): { ura: number; ure: number } {
  const ura = support.ura === "broadcast" ? broadcastM : support.ura;
  const ure = support.ure === "broadcast" ? broadcastM : support.ure;
  if (nominal || ura >= broadcastM) return { ura, ure };
  return { ura: broadcastM, ure: support.ure === "broadcast" ? ure : (ure * broadcastM) / ura };
}

/** The settings of a request that come from `support`, for a receiver that uses `systems`. */
export function constellationSettings(
  support: IntegritySupport,
  systems: readonly string[],
): Required<Pick<RequestSettings, "pConst" | "durationSatS" | "durationConstS">> {
  const bySystem = (key: "pConst" | "durationSatS" | "durationConstS"): Record<string, number | undefined> =>
    Object.fromEntries(systems.map((system) => [system, support.constellations[system]?.[key]]));
  return {
    pConst: support.trustsLoneConstellation && systems.length === 1 ? { [systems[0]]: 0 } : bySystem("pConst"),
    durationSatS: bySystem("durationSatS"),
    durationConstS: bySystem("durationConstS"),
  };
}
