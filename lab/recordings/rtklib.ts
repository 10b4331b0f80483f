/** RTKLIB's `rnx2rtkp`, set to a replay's systems and mask, and a recording in the form that it reads. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { isInstalled, MissingTools } from "../../host/engines/board/targets.js";
import { patchText, SatelliteArcs } from "../../host/formats/rinex/hatanaka.js";
import { Line, SPACE } from "../../host/formats/rinex/lines.js";
import type { Vector3 } from "../../host/gnss/geodesy.js";
import { recordingSet } from "./sets.js";

const COMPACT_HEADER_LINES = 2;
const LIST_COLUMN = 41;
const MAX_EPOCH_LINE_BYTES = 1024;

/** RTKLIB has a bit for each system. */
export const NAVSYS = { gpsAndGalileo: 9, withBeidouAndQzss: 57 };

export interface Base {
  file: string;
  position: Vector3;
}

export interface RtklibOptions {
  /** The ionosphere-free pair, in place of the first frequency with the broadcast model. */
  isPair?: boolean;
  navsys?: number;
  base?: Base;
}

export function baseOfDrive(): Base {
  const { files, options } = recordingSet("base-2021-265");
  return { file: files[0], position: options.truth as Vector3 };
}

function lineOf(text: string): Line {
  return Object.assign(new Line(), { bytes: Buffer.from(text, "latin1"), length: text.length });
}

function typeCounts(header: readonly string[]): Map<string, number> {
  const firstLines = header.filter((line) => line.includes("SYS / # / OBS TYPES") && line[0] !== " ");
  return new Map(firstLines.map((line) => [line[0], Number(line.slice(3, 6))]));
}

function satelliteText(id: string, arcs: SatelliteArcs, differences: string): string {
  const thousandths = new Float64Array(arcs.flags.length / 2);
  if (!arcs.advance(lineOf(differences), thousandths)) throw new Error(`the differences of ${id} are unreadable`);
  const fields = Array.from(thousandths, (value, type) => {
    const flags = String.fromCharCode(arcs.flags[2 * type], arcs.flags[2 * type + 1]);
    return (value === 0 ? "" : (value / 1000).toFixed(3) + flags).padStart(16);
  });
  return id + fields.join("").trimEnd();
}

/** Compact RINEX 3 as plain text, with every observable. For a sound file without events. */
function expandCompactRinex(text: string): string {
  const lines = text.trimEnd().split(/\r?\n/);
  let next = lines.findIndex((line) => line.includes("END OF HEADER")) + 1;
  const plain = lines.slice(COMPACT_HEADER_LINES, next);
  const counts = typeCounts(plain);
  const epochLine = Buffer.alloc(MAX_EPOCH_LINE_BYTES, SPACE);
  let inView = new Map<string, SatelliteArcs>();
  while (next < lines.length) {
    const before = lines[next][0] === ">" ? new Map() : inView;
    if (lines[next][0] === ">") epochLine.fill(SPACE);
    patchText(epochLine, lineOf(lines[next]), 0);
    // The line after it holds the receiver's clock.
    next += 2;
    plain.push(epochLine.toString("latin1", 0, LIST_COLUMN).trimEnd());
    inView = new Map();
    for (const id of epochLine.toString("latin1", LIST_COLUMN).match(/[A-Z]../g) ?? []) {
      const arcs = before.get(id) ?? new SatelliteArcs(counts.get(id[0]) ?? 0, false);
      inView.set(id, arcs);
      plain.push(satelliteText(id, arcs, lines[next++] ?? ""));
    }
  }
  return `${plain.join("\n")}\n`;
}

/** Writes a set's files into `folder`. The observations come first, as RTKLIB needs. */
export function uncompressed(name: string, folder: string): string[] {
  const plain: string[] = [];
  for (const file of recordingSet(name).files) {
    const text = (file.endsWith(".gz") ? gunzipSync(readFileSync(file)) : readFileSync(file)).toString("latin1");
    const isCompact = text.slice(0, 80).includes("CRINEX");
    const path = join(folder, `${basename(file)}.rnx`);
    writeFileSync(path, isCompact ? expandCompactRinex(text) : text, "latin1");
    if (isCompact || text[20] === "O") plain.unshift(path);
    else plain.push(path);
  }
  return plain;
}

/** It prints its positions. Its settings go into `folder`. */
export function rtklibCommand(files: readonly string[], folder: string, options: RtklibOptions): string[] {
  if (!isInstalled("rnx2rtkp")) throw new MissingTools("the comparison with RTKLIB", ["rtklib"]);
  const { isPair, navsys = NAVSYS.gpsAndGalileo, base } = options;
  const [observations, ...navigation] = files;
  const ranges = isPair ? ["frequency=l1+l2", "ionoopt=dual-freq"] : ["frequency=l1", "ionoopt=brdc"];
  const settings = ["tropopt=saas", "sateph=brdc", `navsys=${navsys}`, ...ranges];
  const file = join(folder, "rtklib.conf");
  writeFileSync(file, settings.map((setting) => `pos1-${setting}\n`).join(""));
  const mode = base
    ? ["-p", "1", "-r", ...base.position.map(String), observations, base.file]
    : ["-p", "0", observations];
  return ["rnx2rtkp", "-k", file, "-m", "5", "-e", ...mode, ...navigation];
}
