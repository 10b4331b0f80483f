/** The body of a navigation file. */
import { startOfDay } from "../../gnss/calendar.js";
import { couldBeBroadcast, type Ephemeris, type Ionosphere, type NavigationMessage } from "../../gnss/records.js";
import { MESSAGE_TABLE } from "../../gnss/systems.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { printable, quoted } from "../../text/printable.js";
import { MAX_HELD_EPHEMERIDES, systemName } from "../reader.js";
import { FIELDS_PER_LINE, linesOf, RecordDamage, scaleUras, toEphemeris, type NavigationRecord } from "./ephemeris.js";
import {
  isWanted,
  readDate,
  readReal,
  readSatellite,
  satelliteOf,
  skipLabel,
  UNREADABLE,
  type DateColumns,
  type Satellite,
} from "./fields.js";
import {
  checkUnreadableRun,
  CUT_SHORT,
  NAVIGATION_TYPES,
  type BodyContext,
  type BodyReader,
  type FileType,
  type HeaderRecord,
} from "./header.js";
import { MINUS, RECORD_MARKER, type Line } from "./lines.js";

const FIELD_WIDTH = 19;
const MOST_LINES = linesOf("CNAV");
const RINEX_2_DATE: DateColumns = { year: 3, yearDigits: 2, secondsWidth: 5 };
const RINEX_3_DATE: DateColumns = { year: 4, yearDigits: 4, secondsWidth: 3 };
const MESSAGES = Object.keys(MESSAGE_TABLE) as NavigationMessage[];
const OTHER_RECORDS: Record<string, string | undefined> = {
  STO: "time offset records",
  EOP: "Earth orientation records",
  ION: "ionosphere records",
};

const TERMS = 4;
const SETS = { G: ["GPSA", "GPSB"], J: ["QZSA", "QZSB"] } as const;
/** They hold the set of the file's own system. */
const RINEX_2_LABELS = ["ION ALPHA", "ION BETA"];
/** QZSS also sends a set for Japan alone, which says so here or by a ninth figure. */
const ION_OPENING = /^> ION ([GJ])[ \d]{2} (LNAV|CNVX) *(WIDE)? *$/;

/** A minus sign may touch the figure before it. */
function figuresIn(text: string): number[] {
  const figures = text.match(/[-+]?\d*\.\d+([DE][-+]?\d+)?/gi) ?? [];
  return figures.map((figure) => Number(figure.replace(/D/i, "E")));
}

/** The coefficients of the broadcast ionosphere: in the header up to RINEX 3, and in ION records since. */
export class IonosphereReader {
  private readonly header = new Map<string, number[]>();
  private readonly dates: GpsSeconds[] = [];
  private open: { system: Ionosphere["system"]; time: GpsSeconds; figures: number[] } | undefined;

  constructor(
    private readonly file: FileType,
    private readonly context: BodyContext,
  ) {}

  get isWithinRecord(): boolean {
    return this.open !== undefined;
  }

  readHeader({ label, content }: HeaderRecord): void {
    const { type, system } = this.file;
    const own = type === "J" || system === "J" ? SETS.J : type === "N" && " GM".includes(system) ? SETS.G : [];
    const name = label === "IONOSPHERIC CORR" ? content.slice(0, 4) : own[RINEX_2_LABELS.indexOf(label)];
    if (name) this.header.set(name, figuresIn(content));
  }

  /** Of a navigation record of any system. These date the header's coefficients. */
  addDate(time: GpsSeconds): void {
    if (this.header.size > 0 && time > 0) this.dates.push(time);
  }

  /** False for a record of another model. */
  begin(line: Line): boolean {
    const system = ION_OPENING.exec(line.text())?.[1] as Ionosphere["system"] | undefined;
    this.open = system && { system, time: NaN, figures: [] };
    return this.isWithinRecord;
  }

  read(line: Line): void {
    if (!this.open || !line.terminated) return;
    if (this.open.figures.length === 0) this.open.time = readDate(line, RINEX_3_DATE);
    this.open.figures.push(...figuresIn(line.text()));
    if (this.open.figures.length > 2 * TERMS + 1) this.finish();
  }

  finish(): void {
    const { open } = this;
    this.open = undefined;
    if (!open || (open.system === "J" && open.figures[2 * TERMS] === 1)) return;
    this.give(open.system, open.time, open.figures.slice(0, TERMS), open.figures.slice(TERMS, 2 * TERMS));
  }

  /** A day's file also has a few records of the days before it. */
  end(): void {
    this.finish();
    const dates = Float64Array.from(this.dates).sort();
    if (dates.length === 0) return;
    const time = Math.max(dates[0], startOfDay(dates[(dates.length - 1) >> 1]));
    for (const system of ["G", "J"] as const) {
      const [alpha, beta] = SETS[system].map((name) => this.header.get(name));
      if (alpha ?? beta) this.give(system, time, alpha ?? [], beta ?? []);
    }
  }

  private give(system: Ionosphere["system"], time: GpsSeconds, alpha: number[], beta: number[]): void {
    const isSound = time > 0 && alpha.length === TERMS && beta.length === TERMS && couldBeBroadcast({ alpha, beta });
    if (isSound) this.context.records.push({ kind: "ionosphere", system, time, alpha, beta });
    else this.context.log.skip("empty or damaged sets of ionosphere coefficients");
  }
}

/**
 * Navigation files of RINEX 2, 3 and 4. A record runs until the next one starts, so neither an unknown kind of record
 * nor a damaged one can put the reader out of step.
 */
export class NavigationReader implements BodyReader {
  readonly withinEvent = false;
  /** The columns that are blank in all but a record's first line. */
  private indent: number;
  private readonly fields = new Float64Array(MOST_LINES * FIELDS_PER_LINE);
  /** Until the end of the file, which settles the unit of their URAs. */
  private readonly held: Ephemeris[] = [];
  private record: NavigationRecord | undefined;
  private recordPlace = 0;
  private lastGoodLine = 0;
  private lines = 0;
  private blankEnd = false;
  private cut = false;
  /** Within a record that is passed over. */
  private skipping = false;
  /** From a RINEX 4 record's opening line, until the line with the date. */
  private announced: { satellite: Satellite; message: NavigationMessage } | undefined;

  constructor(
    private readonly file: FileType,
    private readonly context: BodyContext,
    /** Where its coefficients are wanted. */
    private readonly ionosphere?: IonosphereReader,
  ) {
    this.indent = file.version < 3 ? 3 : 4;
  }

  read(line: Line): void {
    this.cut = !line.terminated;
    this.lastGoodLine ||= line.number;
    checkUnreadableRun(this.context.log, line, this.lastGoodLine);
    if (line.length === 0) {
      // The last line holds nothing that is required, so it may be all blank.
      if (this.record && this.lines === linesOf(this.record.message) - 1) this.blankEnd = true;
    } else if (line.at(0) === RECORD_MARKER) this.announce(line);
    else if (this.ionosphere?.isWithinRecord) this.ionosphere.read(line);
    else if (!line.isBlank(0, this.indent - 1)) this.begin(line);
    else if (this.record) this.readFields(line, 0);
    else this.passOver(line);
    if (this.cut && (line.length - this.indent) % FIELD_WIDTH !== 0) this.context.log.warn(line.place, CUT_SHORT);
  }

  end(cause: string): void {
    if (this.announced) this.reject(this.announced.satellite, cause);
    this.finish(cause);
    this.release();
    this.ionosphere?.end();
  }

  private release(): void {
    scaleUras(this.held, this.file.version);
    for (const record of this.held.splice(0)) this.context.records.push(record);
  }

  private announce(line: Line): void {
    this.finish();
    if (this.announced) this.reject(this.announced.satellite, "it has no lines");
    this.recordPlace = line.number;
    this.ionosphere?.finish();
    if (this.ionosphere?.begin(line)) return;
    const other = OTHER_RECORDS[line.text(2, 5)];
    const satellite = line.text(2, 5) === "EPH" ? readSatellite(line, 6) : undefined;
    if (other !== undefined) return this.skip(other);
    if (!satellite || this.cut) return this.passOver(line);
    if (!this.admit(satellite)) return;
    const name = line.text(10, 14).trim();
    const message = MESSAGES.find(
      (known) => MESSAGE_TABLE[known].system === satellite.system && MESSAGE_TABLE[known].format === name,
    );
    if (message) this.announced = { satellite, message };
    else this.skip(`${systemName(satellite.system)} ${printable(name)} ephemerides`);
  }

  private begin(line: Line): void {
    const { announced, file } = this;
    // In RINEX 4 only the opening line tells LNAV from CNAV.
    if (file.version >= 4 && !announced) {
      if (this.record) this.finish();
      return this.passOver(line);
    }
    this.announced = undefined;
    this.finish();
    this.recordPlace = line.number;
    // In RINEX 2, a name of three characters, which QZSS's have, moves all of its record by a column.
    if (file.version < 3) this.indent = line.isBlank(2, 3) ? 3 : 4;
    const satellite = this.indent === 3 ? this.rinex2Satellite(line) : readSatellite(line, 0);
    if (!satellite || (announced && announced.satellite !== satellite)) return this.passOver(line);
    const toc = readDate(line, file.version < 3 ? { ...RINEX_2_DATE, year: this.indent } : RINEX_3_DATE);
    this.ionosphere?.addDate(toc);
    if (!this.admit(satellite)) return;
    if (Number.isNaN(toc)) return this.reject(satellite, this.cut ? CUT_SHORT : "its date is unreadable");
    this.record = { satellite, message: announced?.message, toc, fields: this.fields.fill(NaN) };
    this.lines = 0;
    this.readFields(line, 1);
  }

  /** Some writers of RINEX 2 put Galileo or BeiDou in a file of type N, and say so in the column for the system. */
  private rinex2Satellite(line: Line): Satellite | undefined {
    const { type, system } = this.file;
    const letter = type === "N" && "ECJ".includes(system) ? system : (NAVIGATION_TYPES[type] ?? "G");
    return satelliteOf(letter.charCodeAt(0), line.integer(0, 2));
  }

  private admit({ system }: Satellite): boolean {
    this.lastGoodLine = this.recordPlace;
    if (isWanted(system, this.context.options)) return true;
    this.skip(skipLabel(system, "ephemerides"));
    return false;
  }

  private readFields(line: Line, first: number): void {
    const row = this.lines++;
    this.blankEnd = false;
    for (let place = first; place < FIELDS_PER_LINE && row < MOST_LINES; place++) {
      const column = this.indent + place * FIELD_WIDTH;
      // A line that has slipped to the left leaves a sign behind.
      const value = line.at(column - 1) === MINUS ? UNREADABLE : readReal(line, column, FIELD_WIDTH);
      this.fields[row * FIELDS_PER_LINE + place] = value;
    }
  }

  private finish(endCause?: string): void {
    const { record, blankEnd } = this;
    this.record = undefined;
    this.blankEnd = false;
    this.skipping = false;
    if (!record) return;
    const lines = this.lines + (blankEnd ? 1 : 0);
    const expected = linesOf(record.message);
    try {
      if (endCause !== undefined && lines < expected) throw new RecordDamage(endCause);
      if (lines !== expected) throw new RecordDamage(`it has ${lines} lines, not ${expected}`);
      if (this.held.push(toEphemeris(record)) > MAX_HELD_EPHEMERIDES) this.release();
    } catch (error) {
      if (!(error instanceof RecordDamage)) throw error;
      this.reject(record.satellite, error.message);
      this.skipping = false;
    }
  }

  private skip(label: string | undefined): void {
    if (label !== undefined) this.context.log.skip(label);
    this.skipping = true;
  }

  private reject(satellite: Satellite, cause: string): void {
    this.announced = undefined;
    this.skip("damaged ephemerides");
    this.context.log.warn(`line ${this.recordPlace}`, `the record of ${satellite.id} is left out: ${cause}`);
  }

  private passOver(line: Line): void {
    if (this.skipping) return;
    this.announced = undefined;
    this.skip("unreadable records");
    const skipping = `expected a record, found ${quoted(line.text())}; skipping to the next one`;
    this.context.log.warn(line.place, this.cut ? CUT_SHORT : skipping);
  }
}
