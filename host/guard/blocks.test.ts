/** The guard's blocks as a program in C uses them: with its own decoders, and with settings that no host has checked. */
import { expect, test } from "vitest";
import { readNmea } from "../../lab/testing/guard/clients.js";
import { FIRST, OWN } from "../../lab/testing/guard/logs.js";
import { CONVENTION_NAMES, RequestView } from "../core/generated.js";
import { ecefOf } from "../gnss/geodesy.js";
import { EpochView, FixView, GuardView, OUTPUT_LAYOUT, SettingsView } from "../receiver/generated.js";
import { openLocalPort } from "../receiver/port.js";
import { guardBlocks } from "./settings.js";

const TIME = 2312 * 604_800 + FIRST;

async function portWith(options) {
  const port = openLocalPort();
  for (const [block, bytes] of Object.entries(await guardBlocks(options))) port.write(block, bytes);
  return port;
}

/** An epoch with no observations, and a fix of the caller's own. */
function addEpoch(port, changes) {
  const fix = { time: TIME, latitudeDeg: OWN.lat, longitudeDeg: OWN.lon, heightM: OWN.height, quality: 1 };
  port.run("start");
  Object.assign(port.view("fix", FixView), fix, changes);
  port.view("epoch", EpochView).time = TIME;
  expect(port.run("addEpoch")).toBe("request");
  return port.view("request", RequestView);
}

test("a caller's own fix is the position to protect", async () => {
  const request = addEpoch(await portWith(), { time: TIME + 0.01 });
  expect(request.hasProtect).toBe(1);
  expect([0, 1, 2].map((axis) => request.protectM(axis))).toEqual(ecefOf(OWN).map((m) => expect.closeTo(m, 6)));
});

test.each([{ time: TIME - 1 }, { time: NaN }, { quality: 0 }, { quality: 9 }, { heightM: NaN }, { latitudeDeg: 91 }])(
  "one with %o is not",
  async (changes) => expect(addEpoch(await portWith(), changes).hasProtect).toBe(0),
);

test("a blank result gives no fix, and a second judge leaves no report to be sent again", async () => {
  const port = await portWith();
  const messages = () => port.read("output").subarray(OUTPUT_LAYOUT.sections[0].offset);
  addEpoch(port);
  port.run("judge");
  expect(readNmea(messages())).toMatchObject({ time: "040122.00", fix: undefined, hpl: undefined });
  expect([port.run("judge"), messages().length]).toEqual(["refused", 0]);
});

test("the work limit goes with the rate, unless the settings have their own", async () => {
  const tries = [{ rate: 1 }, { rate: 10 }, { rate: 0 }, { maxWork: 123_456 }];
  const [slow, ...others] = await Promise.all(tries.map(async (options) => addEpoch(await portWith(options)).maxWork));
  expect(slow).toBeGreaterThan(1e6);
  expect(others).toEqual([slow / 10, 0, 123_456]);
  // A second's work fits an STM32F405's second, at 12 instructions a unit and 1.5 cycles each (docs/timing.md).
  expect(slow * 12 * 1.5).toBeLessThan(168e6);
});

test("a limit that is left unset is the default", async () => {
  const port = await portWith();
  const guard = Object.assign(port.view("guard", GuardView), { halM: 0, valM: 0 });
  expect([port.run("start"), guard.halM, guard.valM]).toEqual(["done", 50, 100]);
});

test.each([
  ["a negative limit", (guard) => (guard.halM = -1)],
  ["a limit that is not a number", (guard) => (guard.valM = NaN)],
  ["an unknown output", (guard) => (guard.output = 4)],
  ["MAVLink with no address", (guard) => Object.assign(guard, { output: 2, systemId: 0 })],
  ["the paper's convention", (_, settings) => (settings.convention = CONVENTION_NAMES.indexOf("paper"))],
])("a guard with %s does not start", async (_, spoil) => {
  const port = await portWith();
  spoil(port.view("guard", GuardView), port.view("settings", SettingsView));
  expect(port.run("start")).toBe("refused");
});
