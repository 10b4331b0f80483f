/** Whatever is in the request block, the shipped module answers with a status: no trap, no NaN, no usable-looking level. */
import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { fixtureVectors } from "../../lab/testing/core/vector-sets.js";
import { withAutomaticList } from "../../lab/reference/vectors.js";
import { REASON_NAMES, REQUEST_LAYOUT, RESULT_LAYOUT, STATUS_NAMES } from "./generated.js";
import { DEFAULT_BUDGET, isUsable } from "./index.js";
import { forRandomCases } from "../../lab/testing/core/fuzz.js";
import { anyRequest, randomEpoch } from "../../lab/testing/core/random-requests.js";
import { writeRequest } from "./write-request.js";

const core = await loadCore();
const { requestBlock, resultBlock } = core;
const requestBytes = new Uint8Array(requestBlock.data.buffer, requestBlock.offset, REQUEST_LAYOUT.bytes);
const [example] = (await fixtureVectors()).add;

const BAD_NUMBERS = [NaN, Infinity, -Infinity, -1];
const EDGES = [
  0,
  -0,
  5e-324,
  1e-300,
  1e-30,
  1e-12,
  0.5,
  1 - 2 ** -53,
  1,
  90,
  367,
  1e5,
  1e6,
  6.5e6,
  1e8,
  1e9,
  1e12,
  1e300,
];

/** Every number of a generated view, by its getters. */
function numbersIn(view) {
  const getters = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(view))).filter(
    ([, d]) => d.get,
  );
  return getters
    .map(([name]) => view[name])
    .flatMap((value) => (typeof value === "number" ? [value] : numbersIn(value)));
}

function checkResultBlock() {
  const status = STATUS_NAMES[resultBlock.status];
  assert.ok(status && REASON_NAMES[resultBlock.reason], "the status or the reason is no code");
  assert.equal(resultBlock.reason === 0, isUsable(status), "a reason belongs to every unusable status, and no other");
  const [satellites, faults] = RESULT_LAYOUT.sections;
  assert.ok(resultBlock.satelliteCount <= satellites.capacity && resultBlock.faultCount <= faults.capacity, "counts");
  const axes = (read) => [0, 1, 2].map(read);
  const entries = (count, read) => Array.from({ length: count }, (_, index) => read(index)).flat();
  const finite = [
    ...axes((axis) => resultBlock.correctionM(axis)),
    ...axes((axis) => resultBlock.ecefM(axis)),
    ...entries(resultBlock.satelliteCount, (k) => {
      const s = resultBlock.satellites(k);
      return [...numbersIn(s), ...axes((axis) => s.coefficients(axis)), ...axes((axis) => s.los(axis))];
    }),
  ];
  assert.ok(finite.every(Number.isFinite), "the position or a satellite is not finite");
  const others = [
    ...numbersIn(resultBlock),
    ...entries(resultBlock.faultCount, (i) => numbersIn(resultBlock.faults(i))),
  ];
  assert.ok(!others.some(Number.isNaN), "a NaN in the result");
  const levels = [resultBlock.levels.vplM, resultBlock.levels.hplM, ...axes((axis) => resultBlock.axisLevelsM(axis))];
  const all = [...levels, ...numbersIn(resultBlock.levels)];
  if (isUsable(status)) assert.ok(all.every(Number.isFinite) && levels.every((level) => level > 0), `levels ${all}`);
  else
    assert.ok(
      [...all, ...numbersIn(resultBlock.baseline)].every((level) => level === Infinity),
      `levels ${all}`,
    );
  if (status === "invalid") assert.equal(resultBlock.hasPosition, 0, "an invalid request has a position");
}

/** Runs the block, and checks too that the core left it as it was. */
function runBlock() {
  const before = Buffer.from(requestBytes);
  core.run();
  assert.ok(before.equals(requestBytes), "the core wrote to the request");
  checkResultBlock();
}

function expectRefusal(request, reason) {
  expect(core.solve(example).status).toBe("ok");
  const result = core.solve(request);
  expect(result).toMatchObject({ status: "invalid", vpl: null, hpl: null, correction: null });
  expect(result.reason).toContain(reason);
  checkResultBlock();
}

const withSatellite = (change, request = example) => ({
  ...request,
  satellites: request.satellites.map((s, k) => (k === 3 ? { ...s, ...change } : s)),
});

describe("a bad value is refused by name", () => {
  test.each(["varInt", "varAcc", "biasInt", "biasAcc", "pSat"])("a satellite's %s", (key) => {
    for (const value of BAD_NUMBERS) expectRefusal(withSatellite({ [key]: value }), `satellites[3].${key}`);
  });

  test.each(Object.keys(DEFAULT_BUDGET))("budget.%s", (key) => {
    const values = BAD_NUMBERS.filter((value) => value !== Infinity || !key.includes("Max"));
    for (const value of values) expectRefusal({ ...example, budget: { [key]: value } }, `budget.${key}`);
  });

  test.each(["pConst", "durationSatS", "durationConstS"])("%s", (key) => {
    for (const value of BAD_NUMBERS) expectRefusal({ ...example, [key]: { E: value } }, `${key}.E`);
  });

  const matrixWith = (value) => [{ prior: 1e-5, matrix: example.satellites.map((_, k) => [k === 2 ? value : k]) }];
  test.each([
    ["satellites[3].varInt", withSatellite({ varInt: 0 })],
    ["satellites[3].pSat", withSatellite({ pSat: 1.5 })],
    ["satellites[3].residual", withSatellite({ residual: NaN })],
    ["satellites[3].residual", withSatellite({ residual: -Infinity })],
    ["satellites[3].los", withSatellite({ los: [0, 0, 0] })],
    ["satellites[3].los", withSatellite({ los: [0, 0, 1.0011] })],
    ["satellites[3].los", withSatellite({ los: [0, NaN, 1] })],
    ["satellites[3].id", withSatellite({ id: "G01" }, withAutomaticList(example))],
    ["satellites[3].id", withSatellite({ id: "G001" }, withAutomaticList(example))],
    ["satellites[3].id", withSatellite({ id: "5" })],
    ["allocation", { ...example, allocation: "joint" }],
    ["maxIterations", { ...example, maxIterations: 11 }],
    ["maxIterations", { ...example, maxIterations: 256 }],
    ["pNotMonitored", { ...example, pNotMonitored: -1e-9 }],
    ["pNotMonitored", { ...example, faults: undefined }],
    ["faults[0].prior", { ...example, faults: [{ prior: NaN, satellites: ["G01"] }] }],
    ["faults[0].satellites", { ...example, faults: [{ prior: 1e-5, satellites: ["G33"] }] }],
    ["faults[0].matrix", { ...example, faults: matrixWith(NaN) }],
    ["faults[0].matrix", { ...example, faults: matrixWith(Infinity) }],
  ])("%s (%#)", (reason, request) => expectRefusal(request, reason));

  test.each([
    ["satelliteCount", 33],
    ["satelliteCount", 65535],
    ["faultCount", 257],
    ["columnCount", 17],
    ["abiVersion", 0],
    ["kind", 3],
  ])("%s of %i, written straight into the block", (field, value) => {
    writeRequest(requestBlock, example);
    requestBlock[field] = value;
    runBlock();
    expect([STATUS_NAMES[resultBlock.status], REASON_NAMES[resultBlock.reason]]).toEqual(["invalid", field]);
  });
});

describe("a sky without a solution is unavailable", () => {
  const withSky = (satellites) => ({ satellites });
  const sky = example.satellites;
  const onCone = (s, k) => ({ ...s, los: [0.8 * Math.sin(k), 0.8 * Math.cos(k), 0.6] });

  test.each([
    ["no satellites", withSky([]), "tooFewSatellites"],
    ["three satellites", withSky(sky.slice(0, 3)), "tooFewSatellites"],
    ["four satellites and two clocks", withSky(sky.slice(3, 7)), "tooFewSatellites"],
    ["one direction", withSky(sky.map((s) => ({ ...s, los: [0, 0, 1] }))), "singularGeometry"],
    ["one elevation", withSky(sky.map(onCone)), "singularGeometry"],
    ["no redundancy", withSky(sky.slice(0, 4)), "unmonitoredRisk"],
  ])("%s", (_, request, reasonCode) => {
    const result = core.solve(request);
    expect(result).toMatchObject({ status: "unavailable", reasonCode });
    expect(result.correction !== null).toBe(reasonCode === "unmonitoredRisk");
    checkResultBlock();
  });
});

describe("bytes written straight into the block", () => {
  const wellFormed = (dice) =>
    dice.chance(0.5) ? anyRequest(dice) : { ...randomEpoch(dice).request, exclusion: dice.chance(0.5) };

  /** An offset in the head, or in the used part of an array. */
  function usedOffset(dice) {
    const { offset, stride, countOffset } = dice.pick(REQUEST_LAYOUT.sections);
    const bytes = stride * requestBlock.data.getUint16(requestBlock.offset + countOffset, true);
    const inArray = bytes > 0 && dice.chance(0.7);
    const at = inArray ? offset + dice.integer(0, bytes - 1) : dice.integer(0, REQUEST_LAYOUT.sections[0].offset - 1);
    return Math.min(at, REQUEST_LAYOUT.bytes - 1);
  }

  function forDamagedBlocks(damage) {
    const check = (request, dice) => {
      writeRequest(requestBlock, request);
      for (let left = dice.integer(1, 4); left > 0; left--) damage(dice);
      runBlock();
    };
    forRandomCases(wellFormed, check, 4);
  }

  test("noise from some byte on", () => {
    forDamagedBlocks((dice) => {
      for (let at = usedOffset(dice); at < requestBytes.length; at++) requestBytes[at] = dice.integer(0, 255);
    });
  });

  test("flipped bits", () => {
    forDamagedBlocks((dice) => (requestBytes[usedOffset(dice)] ^= 1 << dice.integer(0, 7)));
  });

  test("numbers from the edges of their ranges, and beyond", () => {
    forDamagedBlocks((dice) => {
      const value = dice.chance(0.15) ? dice.pick(BAD_NUMBERS) : dice.pick(EDGES);
      requestBlock.data.setFloat64(requestBlock.offset + (usedOffset(dice) & ~7), value, true);
    });
  });

  test.each([0, 0xff])("every byte %i", (byte) => {
    requestBytes.fill(byte);
    runBlock();
    expect(STATUS_NAMES[resultBlock.status]).toBe("invalid");
  });
});
