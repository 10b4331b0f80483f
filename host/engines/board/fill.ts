/** Tries the firmware's own code that fills a request: it is given plain measurements, and held to Node's request. */
import { PLAIN_EPOCH } from "../../abi/layout.js";
import { REASON_NAMES } from "../../core/generated.js";
import { SYSTEMS } from "../../gnss/signals.js";
import type { Subject } from "../engine.js";
import type { Board } from "./board.js";
import {
  differencesOf,
  differenceText,
  occasionOf,
  readFields,
  writeBlock,
  type Fields,
  type Value,
} from "./difference.js";
import { MESSAGE, REFUSAL } from "./protocol.js";

/** These say where to start and what to report, and no level rests on them. */
const FREE_FIELDS = [
  "letters",
  "hasHint",
  "hintEcefM",
  "hasStart",
  "searchStart",
  "wantStart",
  "wantDetail",
  "figure",
  "mark",
];
/** Room for a change of units, and far less than a float would lose. */
const ROUNDING = 1e-12;

const FILLED = "the request that the firmware filled";
const ARAIM_ZERO = -0;
const EXPLANATIONS = { [REFUSAL.unknownType]: "--fill needs firmware that has called araim_server_set_fill" };

function isClose(found: Value, expected: Value): boolean {
  const [a, b] = [Number(found), Number(expected)];
  return a === b || (Number.isFinite(b) && Math.abs(a - b) <= ROUNDING * Math.abs(b));
}

function without(fields: Fields, names: readonly string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}

/** The firmware may put the satellites in any order. Systems share numbers, so the likest of a number is taken. */
function counterpartsOf(found: Fields[], expected: Fields[]): (Fields | undefined)[] {
  const pairs = expected.flatMap((wanted, index) =>
    found
      .filter(({ number }) => number === wanted.number)
      .map((satellite) => ({ index, satellite, unlikeness: differencesOf(satellite, wanted, isClose).length })),
  );
  const counterparts: (Fields | undefined)[] = expected.map(() => undefined);
  for (const { index, satellite } of pairs.sort((a, b) => a.unlikeness - b.unlikeness)) {
    if (!counterparts.includes(satellite)) counterparts[index] ??= satellite;
  }
  return counterparts;
}

/** What a request says, whatever places it gives its constellations: each satellite carries its own. */
function meaningOf(request: Fields, satellites: (Fields | undefined)[]): Fields {
  const constellations = request.constellations as Fields[];
  const described = satellites.map((satellite) => {
    if (!satellite) return undefined;
    const { constellation } = satellite;
    const members = satellites.flatMap((other, k) => (other?.constellation === constellation ? [2 ** k] : []));
    return {
      ...without(satellite, [...FREE_FIELDS, "constellation"]),
      constellation: { ...constellations[Number(constellation)], members: members.reduce((sum, bit) => sum + bit) },
    };
  });
  const unread = request.hasProtect ? [] : ["protectM"];
  return { ...without(request, [...FREE_FIELDS, ...unread, "constellations"]), satellites: described };
}

/** In words. Undefined where the two requests mean the same. */
function fillingProblem(filled: Uint8Array, request: Uint8Array, subject: Subject): string | undefined {
  const [found, expected] = [filled, request].map((packed) => readFields("request", packed));
  const wanted = expected.satellites as Fields[];
  const counterparts = counterpartsOf(found.satellites as Fields[], wanted);
  const lost = counterparts.indexOf(undefined);
  if (lost >= 0) return `${FILLED} ${occasionOf(subject)} lacks ${subject.satellites?.[lost]}`;
  const differences = differencesOf(meaningOf(found, counterparts), meaningOf(expected, wanted), isClose);
  return differences.length > 0 ? differenceText(FILLED, differences, subject) : undefined;
}

/** Throws EngineError where the firmware's request is not Node's. */
export async function checkFilling(board: Board, request: Uint8Array, subject: Subject): Promise<void> {
  const fields = readFields("request", request);
  const satellites = (fields.satellites as Fields[]).map((satellite, k) => ({
    ...satellite,
    biasIntM: satellite.biasIntM || ARAIM_ZERO,
    addedVarianceM2: satellite.addedVarianceM2 || ARAIM_ZERO,
    system: SYSTEMS.findIndex((letter) => letter === subject.satellites?.[k][0]),
  }));
  const epoch = writeBlock(PLAIN_EPOCH, { ...fields, time: subject.time, satellites });
  const { payload } = await board.ask(MESSAGE.fill, epoch, [MESSAGE.filled], EXPLANATIONS);
  const problem = fillingProblem(payload.subarray(1), request, subject);
  if (problem) throw board.error(problem);
  if (payload[0] !== 0) {
    const cause = `${REASON_NAMES[payload[0]]} is 0, as if forgotten: write ARAIM_ZERO where that is meant`;
    throw board.error(`araim_solve would refuse ${FILLED} ${occasionOf(subject)}, since ${cause}`);
  }
}
