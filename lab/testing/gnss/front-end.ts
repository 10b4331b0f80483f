/** Puts records or bytes through the shipped receiver.wasm, and gives what it asks of the monitor. */
import { loadCore } from "../../../host/engines/node.js";
import { FrontEnd } from "../../../host/receiver/front-end.js";
import { openLocalPort } from "../../../host/receiver/port.js";
import { readSatellites, readSky, requestViewOf } from "../../../host/receiver/verdict.js";
import { resolveSettings } from "../../../host/replay/settings.js";
import { feedStream, piecesOf } from "../../bench/front-end.js";
import { verdictOf } from "../firmware/streams.js";
import { AIRLINER, observed } from "./records.js";

/** `see` gives an epoch's `ranges` by id, and the `states` of all its satellites: "ranged", "dropped" or a reason. */
export async function openFrontEnd(records = [], options = {}) {
  const port = openLocalPort();
  const frontEnd = FrontEnd.start(port, await resolveSettings({ ...AIRLINER, systems: ["G", "E", "C"], ...options }));
  for (const record of records) frontEnd.addEphemeris(record);
  function see(time, satellites, restarted = false) {
    const request = requestViewOf(frontEnd.request({ kind: "epoch", time, restarted, satellites }));
    const ranges = Object.fromEntries(readSatellites(request).map((satellite) => [satellite.id, satellite]));
    const { dayOfYear } = request;
    const sky = frontEnd.pass();
    const states = Object.fromEntries([
      ...sky.ranged.map(({ id }) => [id, "ranged"]),
      ...sky.dropped.map((id) => [id, "dropped"]),
      ...sky.leftOut.map(({ id, reason }) => [id, reason]),
    ]);
    return { ...sky, ranges, states, dayOfYear };
  }
  return { port, frontEnd, see };
}

const CODES = { G: ["1C", "2L"], E: ["1C", "5Q"], C: ["2I", "7I"] };

/** The state of one satellite after each of `steps`: a record is added, and a number is the time of an epoch. */
export async function statesThrough(id, steps, options = {}) {
  const { frontEnd, see } = await openFrontEnd([], options);
  const states = [];
  for (const step of steps) {
    if (typeof step === "number") states.push(see(step, [observed(id, CODES[id[0]])]).states[id]);
    else frontEnd.addEphemeris(step);
  }
  return states;
}

let core;

/** As a board runs it, with no host between: each epoch's request, result and verdict as bytes, with its time and sky. */
export async function feedLog(log, { pieceBytes, ...options } = {}) {
  core ??= await loadCore();
  const bytes = Array.isArray(log) ? Buffer.concat(log.flat(Infinity)) : log;
  const settings = {
    ...(await resolveSettings({ ...AIRLINER, ...options })),
    approximateTime: options.approximateTime,
  };
  const solve = (request) => core.exchange(request);
  return (await feedStream(openLocalPort(), piecesOf(bytes, pieceBytes), { settings, solve })).map((epoch) => {
    const verdict = verdictOf(epoch.verdict);
    return { ...epoch, time: verdict.time, vpl: verdict.levels.vplM, ...readSky(verdict) };
  });
}
