/** RTKLIB's solution files (.pos). A line of headings gives the time scale and the form of the positions. */
import { counted } from "../text/wording.js";
import type { TrajectoryReading } from "./reading.js";
import { refuse, type Clock, type Fields } from "./row.js";

const HEADINGS = /^% +(GPST|UTC|JST)\b[ \t,;]+(x-ecef|e-baseline|latitude\(deg|latitude\(d'")/m;
const CLOCKS: Record<string, Clock> = { GPST: {}, UTC: { zoneS: 0 }, JST: { zoneS: 9 * 3600 } };
/** The quality flags of SBAS, DGPS and single-point solutions. */
const CODE_ONLY = ["3", "4", "5"];

export function isRtklibSolution(text: string): boolean {
  return HEADINGS.test(text);
}

function degreesOf([degrees = "", minutes, seconds]: string[]): string {
  const size = Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return String(degrees.startsWith("-") ? -size : size);
}

/** Takes the position's words off the front of `words`. */
function takePosition(form: string, words: string[]): Fields {
  const next = (): string => words.shift() ?? "";
  if (form === "x-ecef") return { x: next(), y: next(), z: next() };
  const angle = form === "latitude(deg" ? next : (): string => degreesOf(words.splice(0, 3));
  return { lat: angle(), lon: angle(), height: next() };
}

function checkComment(line: string): void {
  if (line.includes("e-baseline")) refuse("these are baselines, not positions: set out-solformat to llh or xyz");
  if (/height=\w+\/geodetic/.test(line)) refuse("the heights are above sea level: set out-height to ellipsoidal");
  if (line.includes("height=Tokyo")) refuse("the datum must be WGS 84");
}

export function readRtklibSolution(text: string, reading: TrajectoryReading): void {
  let [, scale, form] = HEADINGS.exec(text) ?? [];
  let rough = 0;
  const readLine = (line: string): void => {
    if (line.startsWith("%")) {
      [, scale, form] = HEADINGS.exec(line) ?? ["", scale, form];
      return checkComment(line);
    }
    const [first, second = "", ...words] = line.split(/[\s,;]+/);
    const time = first.includes("/") ? { time: `${first} ${second}` } : { week: first, tow: second };
    reading.add({ ...time, ...takePosition(form, words) }, CLOCKS[scale]);
    if (CODE_ONLY.includes(words[0])) rough++;
  };
  text
    .split("\n")
    .forEach((line, index) => /^\s*(```.*)?$/.test(line) || reading.at(index + 1, () => readLine(line.trim())));
  if (rough > 0) reading.warn(`${counted(rough, "position")} came from pseudoranges alone, and may be metres out`);
}
