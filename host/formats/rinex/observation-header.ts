/** What an observation file's header says of its signals and their columns, under RINEX 3.04's codes. */
import { BEIDOU_LAG_S, calendarOf, gpsSecondsOfDate, leapSecondsAtUtc, type GpsSeconds } from "../../gnss/time.js";
import type { ObservationEpoch } from "../../gnss/records.js";
import { isSystem, RANGING_SIGNALS } from "../../gnss/signals.js";
import { quoted } from "../../text/printable.js";
import type { ReadOptions, SourceLog } from "../reader.js";
import { isWanted, skipLabel } from "./fields.js";
import type { FileType, HeaderRecord } from "./header.js";

interface SignalColumns {
  code: string;
  /** Indices into the observation types, or ABSENT. */
  pseudorange: number;
  carrier: number;
  doppler: number;
  strength: number;
}

export const ABSENT = -1;
export const MAX_OBSERVATION_TYPES = 256;

/** By system and RINEX 2 pseudorange type: the code, and the type of its carrier. CA to CC are RINEX 2.12's. */
const RINEX_2_SIGNALS: Record<string, Record<string, [code: string, carrier: string] | undefined> | undefined> = {
  G: {
    C1: ["1C", "L1"],
    P1: ["1W", "L1"],
    C2: ["2X", "L2"],
    P2: ["2W", "L2"],
    C5: ["5X", "L5"],
    CA: ["1C", "LA"],
    CB: ["1X", "LB"],
    CC: ["2X", "LC"],
  },
  E: { C1: ["1X", "L1"], C5: ["5X", "L5"], C6: ["6X", "L6"], C7: ["7X", "L7"], C8: ["8X", "L8"] },
  C: { C1: ["1X", "L1"], C2: ["2I", "L2"], C5: ["5X", "L5"], C6: ["6I", "L6"], C7: ["7I", "L7"] },
  J: { C1: ["1C", "L1"], C2: ["2X", "L2"], C5: ["5X", "L5"], CA: ["1C", "LA"], CB: ["1X", "LB"], CC: ["2X", "LC"] },
};

/** RINEX 2 leaves the unit of a strength to the receiver, so none is read. */
function rinex2Columns(system: string, types: readonly string[], version: number): SignalColumns[] {
  const signals: SignalColumns[] = [];
  types.forEach((type, pseudorange) => {
    const signal = RINEX_2_SIGNALS[system]?.[type];
    if (!signal) return;
    // RINEX 2.12 moved L2C to CC, and gave C2 to the codeless range.
    const code = system === "G" && type === "C2" && version >= 2.12 && types.includes("CC") ? "2D" : signal[0];
    const carrier = types.includes(signal[1]) ? signal[1] : `L${code[0]}`;
    if (!signals.some((other) => other.code === code)) {
      const doppler = types.indexOf(`D${carrier[1]}`);
      signals.push({ code, pseudorange, carrier: types.indexOf(carrier), doppler, strength: ABSENT });
    }
  });
  return signals;
}

/** RINEX 3.02 alone put BeiDou B1I in band 1, which 3.04 gave to B1C. B1C has no I or Q, but it has an X. */
function modernBeidouCode(code: string, types: readonly string[], version: number): string {
  const meansB1I = code === "1I" || code === "1Q" || (code === "1X" && version < 3.04);
  return meansB1I && !types.some((type) => type[1] === "2") ? `2${code[1]}` : code;
}

function rinex3Columns(system: string, types: readonly string[], version: number): SignalColumns[] {
  const codes = new Set(types.filter((type) => /^[CL]\d[A-Z]$/.test(type)).map((type) => type.slice(1)));
  return [...codes].map((code) => ({
    code: system === "C" ? modernBeidouCode(code, types, version) : code,
    pseudorange: types.indexOf(`C${code}`),
    carrier: types.indexOf(`L${code}`),
    doppler: types.indexOf(`D${code}`),
    strength: types.indexOf(`S${code}`),
  }));
}

const DB_HZ = "DBHZ";
/** In dB-Hz, the strongest signal of a sky lies within these. The older scales end at 9 or about 20, or run to hundreds. */
const STRONGEST_DB_HZ = [25, 65];

/** Only the open signal of the first frequency is screened. `unit` is undefined where the file does not name it. */
function readsStrength(system: string, code: string, unit: string | undefined): boolean {
  return (unit ?? DB_HZ) === DB_HZ && isSystem(system) && RANGING_SIGNALS[system][0].codes.includes(code);
}

/** For a file that has not shown the unit of its strengths: DB_HZ where this epoch does, and else they are forgotten. */
export function inferStrengthUnit({ satellites }: ObservationEpoch): string | undefined {
  const signals = satellites.flatMap((satellite) => satellite.signals);
  const strongest = signals.reduce((most, { cn0DbHz = 0 }) => Math.max(most, cn0DbHz), 0);
  if (strongest >= STRONGEST_DB_HZ[0] && strongest <= STRONGEST_DB_HZ[1]) return DB_HZ;
  for (const signal of signals) signal.cn0DbHz = undefined;
  return undefined;
}

/** How to read one system's observations. */
export interface SystemLayout {
  types: readonly string[];
  /** Only the signals that were asked for; empty for a system that was not. */
  signals: SignalColumns[];
  /** Indices of the types that those signals need, ascending. */
  needed: number[];
  /** By type: what a value in thousandths is divided by. */
  divisors: number[];
  skipLabel: string | undefined;
}

interface TypeList {
  count: number;
  types: string[];
}

/** RINEX 2 has one list of types, and one of scale factors, for all systems. */
const ALL_SYSTEMS = "*";
const ALL_TYPES = "*";
const SCALE_FACTORS = [1, 10, 100, 1000];
const TIME_SYSTEMS = ["GPS", "GAL", "QZS", "IRN", "BDT", "BDS", "GLO", "UTC"];
const DEFAULT_TIME_SYSTEMS: Record<string, string | undefined> = { C: "BDT", R: "GLO" };

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

/** `order` gives the place of each axis among the figures. Zeros stand for a vector that is not known. */
function vectorIn(text: string, order = [0, 1, 2]): [number, number, number] | undefined {
  const [x, y, z] = order.map((place) => Number(text.match(/-?[\d.]+/g)?.[place]));
  return Math.hypot(x, y, z) > 0 ? [x, y, z] : undefined;
}

function tagIn(text: string): number {
  const [year, month, day, hour, minute, second] = words(text).map(Number);
  const tag = gpsSecondsOfDate(year, month, day, hour * 3600 + minute * 60 + second);
  return Number.isNaN(calendarOf(tag).getTime()) ? NaN : tag;
}

/** The header of an observation file. Events in mid-file change it. */
export class ObservationHeader {
  /** Undefined where the header does not say. */
  strengthUnit: string | undefined;
  private readonly typeLists = new Map<string, TypeList>();
  private readonly scales = new Map<string, Map<string, number>>();
  private readonly layouts = new Map<string, SystemLayout>();
  private continuedTypes: TypeList | undefined;
  private continuedScale: ((type: string) => void) | undefined;
  private timeSystem: string;
  private leapSeconds = 0;
  private lastTag = NaN;

  constructor(
    readonly file: FileType,
    private readonly options: ReadOptions,
    private readonly log: SourceLog,
  ) {
    this.timeSystem = DEFAULT_TIME_SYSTEMS[file.system] ?? "GPS";
  }

  /** NaN where the header does not say. */
  get statedLastTime(): GpsSeconds {
    return this.gpsTimeOf(this.lastTag);
  }

  apply({ label, content }: HeaderRecord, place: string): void {
    switch (label) {
      case "# / TYPES OF OBSERV":
        return this.listTypes(ALL_SYSTEMS, content.slice(0, 6), content.slice(6), place);
      case "SYS / # / OBS TYPES":
        return this.listTypes(content[0], content.slice(1, 6), content.slice(6), place);
      case "OBS SCALE FACTOR":
        return this.scale(ALL_SYSTEMS, content.slice(0, 6), content.slice(12), place);
      case "SYS / SCALE FACTOR":
        return this.scale(content[0], content.slice(1, 6), content.slice(10), place);
      case "TIME OF FIRST OBS":
        this.timeSystem = /[A-Z]+/.exec(content.slice(43).toUpperCase())?.[0] ?? this.timeSystem;
        if (TIME_SYSTEMS.includes(this.timeSystem)) return;
        throw this.log.refusal(place, `unknown time system ${quoted(this.timeSystem)}`);
      case "TIME OF LAST OBS":
        this.lastTag = tagIn(content);
        return;
      case "LEAP SECONDS":
        this.leapSeconds = (Number(content.slice(0, 6)) || 0) + (content.includes("BD") ? BEIDOU_LAG_S : 0);
        return;
      case "SIGNAL STRENGTH UNIT":
        this.strengthUnit = content.toUpperCase().replace(/[^A-Z]/g, "") || undefined;
        return this.layouts.clear();
      case "APPROX POSITION XYZ":
        this.log.info.approximateEcefM ??= vectorIn(content);
        return;
      case "ANTENNA: DELTA H/E/N":
        this.log.info.antennaOffsetM ??= vectorIn(content, [1, 2, 0]);
    }
  }

  /** Call before reading observations. A list that lacks a type would put every later value in the wrong column. */
  verify(place: string): void {
    if (this.typeLists.size === 0) throw this.log.refusal(place, "the header lists no observation types");
    for (const [system, { count, types }] of this.typeLists) {
      if (types.length === count) continue;
      const of = system === ALL_SYSTEMS ? "" : ` for system ${quoted(system)}`;
      throw this.log.refusal(place, `the header announces ${count} observation types${of}, and lists ${types.length}`);
    }
  }

  /** Undefined where the header lists no types for the system. */
  layoutOf(system: string): SystemLayout | undefined {
    return this.layouts.get(system) ?? this.layOut(system);
  }

  gpsTimeOf(tag: number): GpsSeconds {
    if (this.timeSystem === "BDT" || this.timeSystem === "BDS") return tag + BEIDOU_LAG_S;
    // Headers are often behind the table, and ahead of it only after a new leap second.
    if (this.timeSystem === "GLO" || this.timeSystem === "UTC") {
      const known = leapSecondsAtUtc(tag);
      return tag + (known === leapSecondsAtUtc(Infinity) ? Math.max(known, this.leapSeconds) : known);
    }
    return tag;
  }

  private listTypes(system: string, countText: string, typesText: string, place: string): void {
    if (countText.trim() !== "") {
      const count = Number(countText);
      if (!(Number.isInteger(count) && count >= 0 && count <= MAX_OBSERVATION_TYPES)) {
        throw this.log.refusal(place, `${quoted(countText)} observation types; the limit is ${MAX_OBSERVATION_TYPES}`);
      }
      this.continuedTypes = { count, types: [] };
      this.typeLists.set(system, this.continuedTypes);
    }
    const list = this.continuedTypes;
    if (!list) throw this.log.refusal(place, "the header lists observation types without their number");
    list.types.push(...words(typesText));
    // The count sets the layout of the lines, so it is what holds.
    const surplus = list.types.splice(list.count);
    if (surplus.length > 0) {
      this.log.warn(
        place,
        `the header lists more observation types than it announces; ${quoted(surplus.join(" "))} is not read`,
      );
    }
    this.layouts.clear();
  }

  private scale(system: string, factorText: string, typesText: string, place: string): void {
    const types = words(typesText);
    if (factorText.trim() !== "") {
      const factor = Number(factorText);
      if (!SCALE_FACTORS.includes(factor)) {
        throw this.log.refusal(place, `the scale factor ${quoted(factorText)} is not 1, 10, 100 or 1000`);
      }
      // A record that names no types applies to all, and so replaces what came before.
      const factors = (types.length > 0 && this.scales.get(system)) || new Map<string, number>();
      this.scales.set(system, factors);
      this.continuedScale = (type) => factors.set(type, factor);
      if (types.length === 0) types.push(ALL_TYPES);
    }
    for (const type of types) this.continuedScale?.(type);
    this.layouts.clear();
  }

  private layOut(system: string): SystemLayout | undefined {
    const key = this.file.version < 3 ? ALL_SYSTEMS : system;
    const types = this.typeLists.get(key)?.types;
    if (!types) return undefined;
    const wantedCodes = this.options.signals?.[system];
    const columnsOf = this.file.version < 3 ? rinex2Columns : rinex3Columns;
    const offered = isWanted(system, this.options) ? columnsOf(system, types, this.file.version) : [];
    const signals = offered.filter(({ code }) => wantedCodes?.includes(code) ?? true);
    for (const signal of signals) if (!readsStrength(system, signal.code, this.strengthUnit)) signal.strength = ABSENT;
    const used = signals.flatMap((signal) => [signal.pseudorange, signal.carrier, signal.doppler, signal.strength]);
    const factors = this.scales.get(key);
    const layout = {
      types,
      signals,
      needed: [...types.keys()].filter((type) => used.includes(type)),
      divisors: types.map((type) => 1000 * (factors?.get(type) ?? factors?.get(ALL_TYPES) ?? 1)),
      skipLabel: skipLabel(system, "observations"),
    };
    this.layouts.set(system, layout);
    return layout;
  }
}
