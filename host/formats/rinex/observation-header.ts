import { BEIDOU_LAG_S, calendarOf, gpsSecondsOfDate, type GpsSeconds } from "../../gnss/time.js";
import { leapSecondsAtUtc } from "../../gnss/leap-seconds.js";
import { MAX_OBSERVATION_TYPES } from "../limits.js";
import type { ReadOptions } from "../reader.js";
import type { SourceLog } from "../source-log.js";
import { quoted } from "../../text/printable.js";
import type { FileType, HeaderRecord } from "./header.js";
import { isWanted, skipLabel } from "./satellites.js";
import { ABSENT, signalColumns, type SignalColumns } from "./signal-columns.js";
import { readsStrength } from "./strength.js";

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
        return this.setTimeSystem(/[A-Z]+/.exec(content.slice(43).toUpperCase())?.[0], place);
      case "TIME OF LAST OBS":
        return this.setLastTag(content);
      case "LEAP SECONDS":
        this.leapSeconds = (Number(content.slice(0, 6)) || 0) + (content.includes("BD") ? BEIDOU_LAG_S : 0);
        return;
      case "SIGNAL STRENGTH UNIT":
        this.strengthUnit = content.toUpperCase().replace(/[^A-Z]/g, "") || undefined;
        return this.layouts.clear();
      case "APPROX POSITION XYZ":
        return this.setPosition(content);
      case "ANTENNA: DELTA H/E/N":
        return this.setAntenna(content);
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

  private setTimeSystem(name: string | undefined, place: string): void {
    if (name === undefined) return;
    if (!TIME_SYSTEMS.includes(name)) throw this.log.refusal(place, `unknown time system ${quoted(name)}`);
    this.timeSystem = name;
  }

  private setLastTag(content: string): void {
    const [year, month, day, hour, minute, second] = words(content).map(Number);
    const tag = gpsSecondsOfDate(year, month, day, hour * 3600 + minute * 60 + second);
    this.lastTag = Number.isNaN(calendarOf(tag).getTime()) ? NaN : tag;
  }

  private setAntenna(content: string): void {
    const [up, east, north] = (content.match(/-?[\d.]+/g) ?? []).map(Number);
    if (Math.hypot(up, east, north) > 0) this.log.info.antennaOffsetM ??= [east, north, up];
  }

  private setPosition(content: string): void {
    const [x, y, z] = (content.match(/-?[\d.]+/g) ?? []).map(Number);
    // Zeros stand for an unknown position.
    if (Math.hypot(x, y, z) > 0) this.log.info.approximateEcefM ??= [x, y, z];
  }

  private layOut(system: string): SystemLayout | undefined {
    const key = this.file.version < 3 ? ALL_SYSTEMS : system;
    const types = this.typeLists.get(key)?.types;
    if (!types) return undefined;
    const wantedCodes = this.options.signals?.[system];
    const offered = isWanted(system, this.options) ? signalColumns(system, types, this.file.version) : [];
    const signals = offered.filter(({ code }) => wantedCodes?.includes(code) ?? true);
    for (const signal of signals) if (!readsStrength(system, signal.code, this.strengthUnit)) signal.strength = ABSENT;
    const needed = new Set(
      signals.flatMap(({ pseudorange, carrier, doppler, strength }) => [pseudorange, carrier, doppler, strength]),
    );
    needed.delete(ABSENT);
    const factors = this.scales.get(key);
    const layout = {
      types,
      signals,
      needed: [...needed].sort((a, b) => a - b),
      divisors: types.map((type) => 1000 * (factors?.get(type) ?? factors?.get(ALL_TYPES) ?? 1)),
      skipLabel: skipLabel(system, "observations"),
    };
    this.layouts.set(system, layout);
    return layout;
  }
}
