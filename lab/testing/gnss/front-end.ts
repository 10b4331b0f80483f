/** Puts records or bytes through the shipped receiver.wasm, and gives what it asks of the monitor. */
import { FrontEnd } from "../../../host/receiver/front-end.js";
import { openLocalPort } from "../../../host/receiver/module.js";
import { readSatellites, requestViewOf } from "../../../host/receiver/verdict.js";
import { resolveSettings } from "../../../host/replay/settings.js";
import { AIRLINER, observed } from "./records.js";

/** `see` gives an epoch's `ranges` by id, and the `states` of all its satellites: "ranged", "dropped" or a reason. */
export async function openFrontEnd(records = [], options = {}) {
  const port = openLocalPort();
  const frontEnd = await FrontEnd.start(
    port,
    await resolveSettings({ ...AIRLINER, systems: ["G", "E", "C"], ...options }),
  );
  for (const record of records) frontEnd.addEphemeris(record);
  async function see(time, satellites, restarted = false) {
    const request = requestViewOf(await frontEnd.request({ kind: "epoch", time, restarted, satellites }));
    const ranges = Object.fromEntries(readSatellites(request).map((satellite) => [satellite.id, satellite]));
    const { dayOfYear } = request;
    const sky = await frontEnd.pass();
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
    if (typeof step === "number") states.push((await see(step, [observed(id, CODES[id[0]])])).states[id]);
    else frontEnd.addEphemeris(step);
  }
  return states;
}
