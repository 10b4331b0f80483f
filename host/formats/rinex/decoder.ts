import type { AnyRecord } from "../../gnss/records.js";
import { InputError } from "../../input/errors.js";
import { quoted } from "../../text/printable.js";
import type { ReadOptions, RecordDecoder, SourceLog } from "../reader.js";
import { CompactObservations } from "./hatanaka.js";
import {
  CUT_SHORT,
  lineOpensFile,
  NAVIGATION_TYPES,
  parseFileType,
  parseHeaderRecord,
  type BodyContext,
  type BodyReader,
  type FileType,
} from "./header.js";
import { LineSplitter, type Line } from "./lines.js";
import { IonosphereReader, NavigationReader } from "./navigation.js";
import { ObservationHeader } from "./observation-header.js";
import { Rinex2Observations, Rinex3Observations } from "./observations.js";

const MAX_HEADER_LINES = 20_000;

/** The header being read. */
interface OpenHeader {
  lines: number;
  hatanakaVersion?: number;
  file?: FileType;
  observations?: ObservationHeader;
  ionosphere?: IonosphereReader;
}

/** RINEX 2, 3 and 4, observations or navigation, plain or Hatanaka. Files joined end to end are read in turn. */
export class RinexDecoder implements RecordDecoder, BodyContext {
  readonly records: AnyRecord[] = [];
  private readonly lines: LineSplitter;
  private readonly formats = new Set<string>();
  private header: OpenHeader = { lines: 0 };
  private body: BodyReader | undefined;
  private bodies = 0;
  /** Thrown once the records before it have been handed over. */
  private failure: InputError | undefined;

  /** With `live`, an epoch is handed over with its last line, at the price of one check for lost lines. */
  constructor(
    readonly log: SourceLog,
    readonly options: ReadOptions = {},
    readonly live = false,
  ) {
    log.info.format = "RINEX";
    this.lines = new LineSplitter(log, (line) => this.read(line));
  }

  push(bytes: Uint8Array): AnyRecord[] {
    if (this.failure) throw this.failure;
    try {
      this.lines.push(bytes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.body?.end("reading stops here");
      if (this.records.length === 0) throw error;
      this.failure = error;
    }
    return this.records.splice(0);
  }

  end(): AnyRecord[] {
    if (this.failure) throw this.failure;
    this.lines.end();
    if (this.body) this.body.end(CUT_SHORT);
    else if (this.bodies > 0) this.log.warn("at its end", "the file is cut short within a header");
    else throw this.log.refusal("at its end", "there is no END OF HEADER: the file is cut short");
    return this.records.splice(0);
  }

  private read(line: Line): void {
    if (this.body && lineOpensFile(line) && !this.body.withinEvent) {
      this.body.end(CUT_SHORT);
      this.body = undefined;
      this.header = { lines: 0 };
    }
    if (this.body) this.body.read(line);
    else this.readHeader(line);
  }

  private readHeader(line: Line): void {
    const { header } = this;
    if (++header.lines > MAX_HEADER_LINES) {
      throw this.log.refusal(line.place, `there is no END OF HEADER within ${MAX_HEADER_LINES} lines`);
    }
    const record = parseHeaderRecord(line.text());
    if (!record) return;
    switch (record.label) {
      case "CRINEX VERS   / TYPE":
        header.hatanakaVersion = Math.trunc(Number(record.content.slice(0, 9)));
        return;
      case "RINEX VERSION / TYPE":
        return this.identify(record.content, line.place);
      case "COMMENT":
        if (record.content.includes("SIMULATED")) this.log.info.simulated = true;
        return;
      case "END OF HEADER":
        this.body = this.openBody(line.place);
        this.bodies++;
        return;
      default:
        header.observations?.apply(record, line.place);
        header.ionosphere?.readHeader(record);
    }
  }

  private identify(content: string, place: string): void {
    const { header } = this;
    const { hatanakaVersion } = header;
    const file = (header.file = parseFileType(content));
    if (!(file.version >= 2 && file.version < 5)) {
      throw this.log.refusal(place, `RINEX version ${quoted(content.slice(0, 9))} is not read, only 2, 3 and 4`);
    }
    if (file.type === "O") header.observations = new ObservationHeader(file, this.options, this.log);
    else if (!NAVIGATION_TYPES[file.type]) {
      throw this.log.refusal(place, `${quoted(content.slice(20, 40))} is neither observation nor navigation data`);
    } else if (this.options.ionosphere) header.ionosphere = new IonosphereReader(file, this);
    if (hatanakaVersion !== undefined && hatanakaVersion !== (file.version < 3 ? 1 : 3)) {
      throw this.log.refusal(place, `Hatanaka version ${hatanakaVersion} cannot hold RINEX ${file.version}`);
    }
    const kind = header.observations ? "observation" : "navigation";
    const compact = hatanakaVersion === undefined ? "" : ` (Hatanaka ${hatanakaVersion})`;
    this.formats.add(`RINEX ${file.version.toFixed(2)} ${kind}${compact}`);
    this.log.info.format = [...this.formats].join(" and ");
  }

  private openBody(place: string): BodyReader {
    const { file, observations, ionosphere, hatanakaVersion } = this.header;
    if (!file) throw this.log.refusal(place, "the header has no RINEX VERSION / TYPE");
    if (!observations) return new NavigationReader(file, this, ionosphere);
    observations.verify(place);
    if (hatanakaVersion !== undefined) return new CompactObservations(observations, this);
    return new (file.version < 3 ? Rinex2Observations : Rinex3Observations)(observations, this);
  }
}
