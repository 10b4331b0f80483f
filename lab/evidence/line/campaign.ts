/**
 * The adversary of time and the line. It wins if the guard sends a fix that is older than the manual states, or whose
 * position or altitude, as sent, is beyond its level, as sent. It also wins if the guard traps, or in UBX breaks a rule of ubx.ts.
 */
import { Random } from "../../../host/simulate/random.js";
import { attack, type Attack, type Epoch, type Target } from "./attacks.js";
import { fixOf, MS_PER_DAY, runBoard, type BoardRun, type Report, type SentFix } from "./board.js";
import { faultsOf, ubxFixes } from "./ubx.js";

/** From when the receiver has an epoch ready until its report starts out. */
export const STATED_AGE_MS = 500;
const METRES_PER_DEGREE = 111_700;
/** NMEA gives hundredths of a second. */
const SAME_TIME_MS = 11;

export interface Flight {
  name: string;
  epochs: Epoch[];
  runsAhead: boolean;
}

export interface Board extends Target {
  program: string;
}

export interface Finding {
  seed: number;
  kind: "stale" | "position" | "altitude" | "line";
  text: string;
}

export interface Outcome {
  runs: number;
  fixes: number;
  oldestMs: number;
  /** The first of each kind in each run. */
  findings: Finding[];
}

function distanceM(fix: SentFix, { truth }: Epoch): number {
  const east = (fix.lon - truth.lon) * Math.cos((truth.lat * Math.PI) / 180);
  return METRES_PER_DEGREE * Math.hypot(fix.lat - truth.lat, east);
}

/** A spoofed time may come twice, and the vehicle is then elsewhere. */
function epochOf(fix: SentFix, { epochs }: Flight, { atMs }: Report): Epoch | undefined {
  return epochs
    .filter((epoch) => epoch.atMs <= atMs && Math.abs(((1000 * epoch.tow) % MS_PER_DAY) - fix.msOfDay) < SAME_TIME_MS)
    .sort((a, b) => distanceM(fix, a) - distanceM(fix, b))[0];
}

/** The manual's one exception: once the line itself holds frames, no guard can see a delay that all it has heard have had. */
function unseenMs(
  { numbers, deliveries }: Attack,
  { lostAtMs, trapAtMs }: BoardRun,
  epoch: Epoch,
  report: Report,
): number {
  // A trap loses the frame that is coming. A report that was waiting on the line by then is of the time before.
  const isAfterTrap = deliveries.some(
    (each) => each.epoch === epoch && each.atMs > trapAtMs && each.atMs <= report.atMs,
  );
  const startMs = isAfterTrap ? trapAtMs + 1 : numbers.START_AT_MS;
  const since = deliveries
    .filter(({ atMs }) => atMs >= startMs && atMs <= report.atMs)
    .filter(({ atMs, endMs }) => !lostAtMs.some((lostMs) => lostMs > atMs && lostMs < endMs));
  const heard = since.slice(0, since.findIndex((each) => each.epoch === epoch) + 1);
  return heard.some(({ wasHeld }) => wasHeld) ? Math.min(...heard.map((each) => each.atMs - each.epoch.atMs)) : 0;
}

function fight(seed: number, flight: Flight, board: Board, outcome: Outcome): void {
  const plan = attack(flight.epochs, board, flight.runsAhead, new Random(seed));
  const found = new Map<Finding["kind"], string>();
  const run = runBoard(board.program, [...plan.bursts, ...plan.backward], plan.numbers);
  const traps = run.counts.restarts + run.counts.unsolved - Number(plan.numbers.TRAP_AT_MS < Infinity);
  const [fault] = [...(traps > 0 ? ["a trap"] : []), ...(board.commands ? faultsOf(run) : [])];
  if (fault) found.set("line", fault);
  const sent = board.commands ? ubxFixes(run.reports) : run.reports.map((report) => ({ report, fix: fixOf(report) }));
  for (const { report, fix } of sent) {
    if (!fix) continue;
    const note = (kind: Finding["kind"], text: string): unknown =>
      found.has(kind) || found.set(kind, `at ${report.atMs} ms, ${text}`);
    const epoch = epochOf(fix, flight, report);
    outcome.fixes++;
    if (!epoch) {
      note("stale", "a fix of no epoch's time");
      continue;
    }
    const seenMs = report.atMs - epoch.atMs;
    const ageMs =
      seenMs > outcome.oldestMs || seenMs > STATED_AGE_MS ? seenMs - unseenMs(plan, run, epoch, report) : seenMs;
    const [acrossM, upM] = [distanceM(fix, epoch), Math.abs(fix.hMsl - epoch.truth.hMsl)];
    outcome.oldestMs = Math.max(outcome.oldestMs, ageMs);
    if (ageMs > STATED_AGE_MS) note("stale", `a fix ${Math.round(ageMs)} ms old`);
    if (!(acrossM <= fix.hpl)) note("position", `${acrossM.toFixed(1)} m off with an HPL of ${fix.hpl} m`);
    if (!(upM <= fix.vpl)) note("altitude", `${upM.toFixed(1)} m off with a VPL of ${fix.vpl} m`);
  }
  for (const [kind, text] of found)
    outcome.findings.push({ seed, kind, text: `${text}: ${[flight.name, ...plan.names].join(", ")}` });
  outcome.runs++;
}

/** A seed chooses the flight, the board and the attack, so a finding can be run again alone. */
export function campaign(seeds: readonly number[], flights: readonly Flight[], boards: readonly Board[]): Outcome {
  const outcome: Outcome = { runs: 0, fixes: 0, oldestMs: 0, findings: [] };
  for (const seed of seeds) {
    fight(seed, flights[seed % flights.length], boards[Math.floor(seed / flights.length) % boards.length], outcome);
  }
  return outcome;
}
