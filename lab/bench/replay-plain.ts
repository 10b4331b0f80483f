/** Compact RINEX 3 back to plain text, with every observable: RTKLIB cannot read the compact form by itself. */
import { patchText, SatelliteArcs } from "../../host/formats/rinex/hatanaka-arcs.js";
import { Line, SPACE } from "../../host/formats/text/line.js";

const COMPACT_HEADER_LINES = 2;
const LIST_COLUMN = 41;
const MAX_EPOCH_LINE_BYTES = 1024;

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

/** For a sound file without events. */
export function expandCompactRinex(text: string): string {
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
