import { describe, expect, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { Dice } from "../../lab/testing/core/fuzz.js";
import { randomEpoch } from "../../lab/testing/core/random-requests.js";
import { fixtureVectors } from "../../lab/testing/core/vector-sets.js";
import { DEFAULT_BUDGET } from "./index.js";
import { encodeRequest } from "./packed.js";
import { MalformedRequest } from "./write-request.js";

const core = await loadCore();
const [example] = (await fixtureVectors()).add;
const { request: measured, truth } = randomEpoch(new Dice(1));

const settings = {
  ...{ convention: "add", estimator: "optimal", allocation: "integrity", exclusion: true, maxIterations: 3 },
  ...{ detail: true, budget: DEFAULT_BUDGET, durationSatS: { E: 5400 }, durationConstS: { E: 7200 } },
};
const tilt = { prior: 1e-6, matrix: example.satellites.map(({ los }) => [los[0] ** 2]) };
const REQUESTS = {
  geometry: {
    ...settings,
    satellites: example.satellites.map((s) => ({ ...s, residual: 0.1 })),
    pConst: example.pConst,
    faults: [example.faults[0], tilt],
    pNotMonitored: 1e-9,
  },
  measurements: { ...measured, ...settings, hint: truth, maskDeg: 5 },
  prediction: {
    ...settings,
    kind: "prediction",
    satellites: measured.satellites.map((s) => ({ ...s, pseudorange: undefined })),
    place: truth,
  },
};

/** Every value within `value`, and a way to make a copy of the whole with its entry replaced. Of a list, the last two. */
function* placesIn(value, path = "", rebuild = (changed) => changed) {
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, child]) => child !== undefined);
  for (const [key, child] of isList ? entries.slice(-2) : entries) {
    const put = (newValue, newKey = key) =>
      rebuild(isList ? value.with(Number(key), newValue) : { ...value, [key]: undefined, [newKey]: newValue });
    const name = isList ? `${path}[${key}]` : `${path}${path && "."}${key}`;
    yield { name, key: isList ? undefined : key, child, put };
    if (typeof child === "object") yield* placesIn(child, name, put);
  }
}

function wrongShapes(value) {
  const always = [null, new Map(), Symbol(), 1n, () => value, Promise.resolve(value)];
  if (Array.isArray(value)) return [...always, 1, "G01", { ...value }, new Set(value)];
  if (typeof value === "object") return [...always, 1e-4, "x", Object.values(value), new Map(Object.entries(value))];
  return [...always, [value], { value }, typeof value === "string" ? 1 : String(value)];
}

function expectRefusal(request, words) {
  const result = core.solve(request);
  expect(result, words).toMatchObject({ status: "invalid", vpl: null, reason: expect.stringContaining(words) });
}

describe.each(Object.entries(REQUESTS))("a request of kind %s", (_, request) => {
  test("is usable as it stands, and with keys of the caller's own at any depth", () => {
    const own = { time: 12, cn0: null, note: new Map(), elevationDeg: "high" };
    const satellites = request.satellites.map((s) => ({ ...s, ...own, pConst: 1e-4 }));
    const noted = { ...request, ...own, id: 7, satellites, budget: { ...request.budget, ...own } };
    expect(core.solve(request).status).toBe("ok");
    expect(core.solve(noted)).toEqual(core.solve(request));
  });

  test("is refused by name for a wrong shape of any value", () => {
    for (const { name, child, put } of placesIn(request)) {
      for (const wrong of wrongShapes(child)) expectRefusal(put(wrong), name);
    }
  });

  test("is refused by name for any key in another case, or with underscores or hyphens", () => {
    for (const { key, child, put } of placesIn(request)) {
      if (key === undefined || key === "kind") continue;
      const parted = (mark) => key.replace(/[A-Z]/g, (capital) => mark + capital.toLowerCase());
      for (const slip of [key.toLowerCase(), key.toUpperCase(), parted("_"), parted("-"), `${key} `]) {
        if (slip === key) continue;
        // The right key may come first, and is then found to be missing.
        expect(core.solve(put(child, slip)).reason, slip).toMatch(new RegExp(`${slip} is not|${key} is missing`));
      }
    }
  });
});

const withSatellite = (change) => ({
  ...example,
  satellites: example.satellites.map((s, k) => (k === 3 ? { ...s, ...change } : s)),
});

test.each([
  ["pConst.GAL is not a constellation's capital letter", { ...example, pConst: { GAL: 1e-4 } }],
  ["pconst is not a known key: did you mean pConst?", { ...example, pconst: { E: 1e-3 } }],
  ["budget.pHMIVert is not a known key", { ...example, budget: { pHMIVert: 1e-9 } }],
  ["budget.exposure is not a known key: did you mean exposureS?", { ...example, budget: { exposure: 150 } }],
  ["satellites[3].residual_m is not a known key", withSatellite({ residual_m: 80 })],
  ["satellites[3].los must be a list of 3 numbers, not a list of 2", withSatellite({ los: [0, 1] })],
  ["satellites[3].pSat is missing", withSatellite({ pSat: undefined })],
  ['exclusion must be true or false, not "false"', { ...example, exclusion: "false" }],
  ["nEs belongs in budget", { ...example, nEs: 450 }],
  ["budget.pConst belongs outside budget", { ...example, budget: { pConst: { E: 1e-4 } } }],
  ["faults[0] must have either", { ...example, faults: [{ ...example.faults[0], ...tilt }] }],
  ["faults[0].satellites is missing", { ...example, faults: [{ prior: 1e-5 }] }],
  ["mask is not a known key: did you mean maskDeg?", { ...measured, mask: 15 }],
  ["hint must be a list of 3 numbers, not a list of 4", { ...measured, hint: [...truth, 0] }],
  ["Kind is not a known key", { Kind: "measurements", ...measured, kind: undefined }],
  ["kind is unknown", { ...measured, kind: "measurement" }],
  ["satellites is missing", {}],
  ["satellites[0] is missing", { satellites: new Array(5) }],
  ["the request is missing", undefined],
  ["the request must be an object, not null", null],
  ["the request must be an object, not a list of 10", example.satellites],
])("%s", (words, request) => {
  expectRefusal(request, words);
  // This is how the board engines take a request.
  expect(() => encodeRequest(request)).toThrow(MalformedRequest);
});

test("typed arrays, and instances of the caller's classes, serve as well as literals", () => {
  class Tracked {
    constructor({ pSat, los, ...rest }) {
      Object.assign(this, rest, { prior: pSat, los: Float64Array.from(los) });
    }
    get pSat() {
      return this.prior;
    }
  }
  const request = { ...example, faults: [tilt] };
  const faults = [{ ...tilt, matrix: tilt.matrix.map((row) => Float64Array.from(row)) }];
  const satellites = example.satellites.map((s) => new Tracked(s));
  expect(core.solve({ ...request, satellites, faults }).vpl).toBe(core.solve(request).vpl);
  expectRefusal({ satellites: [new Tracked({ ...example.satellites[0], pSat: "1e-5" })] }, "satellites[0].pSat");
});
