/** The coefficients of the broadcast ionosphere: in the header up to RINEX 3, and in ION records since. */
import { startOfDay } from "../../gnss/calendar.js";
import { couldBeBroadcast } from "../../gnss/ionosphere.js";
import type { Ionosphere } from "../../gnss/records.js";
import type { GpsSeconds } from "../../gnss/time.js";
import type { Line } from "../text/line.js";
import type { BodyContext } from "./body.js";
import type { FileType, HeaderRecord } from "./header.js";

const TERMS = 4;
const SETS = { G: ["GPSA", "GPSB"], J: ["QZSA", "QZSB"] } as const;
/** They hold the set of the file's own system. */
const RINEX_2_LABELS = ["ION ALPHA", "ION BETA"];
/** QZSS also sends a set for Japan alone, which says so here or by a ninth figure. */
const OPENING = /^> ION ([GJ])[ \d]{2} (LNAV|CNVX) *(WIDE)? *$/;

/** A minus sign may touch the figure before it. */
function figuresIn(text: string): number[] {
  const figures = text.match(/[-+]?\d*\.\d+([DE][-+]?\d+)?/gi) ?? [];
  return figures.map((figure) => Number(figure.replace(/D/i, "E")));
}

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
    const system = OPENING.exec(line.text())?.[1] as Ionosphere["system"] | undefined;
    this.open = system && { system, time: NaN, figures: [] };
    return this.isWithinRecord;
  }

  /** `dateOf` reads the first line. */
  read(line: Line, dateOf: (line: Line) => GpsSeconds): void {
    if (!this.open || !line.terminated) return;
    if (this.open.figures.length === 0) this.open.time = dateOf(line);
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
    if (isSound) this.context.emit({ kind: "ionosphere", system, time, alpha, beta });
    else this.context.log.skip("empty or damaged sets of ionosphere coefficients");
  }
}
