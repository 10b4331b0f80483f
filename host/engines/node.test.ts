import { expect, test } from "vitest";
import { fixtureVectors } from "../../lab/testing/core/vector-sets.js";
import { decodeResult, encodeRequest } from "../core/packed.js";
import { loadCore, openNodeEngine } from "./node.js";

test("requests that are sent together each keep their own answer", async () => {
  const [engine, core, { paper }] = await Promise.all([openNodeEngine(), loadCore(), fixtureVectors()]);
  const requests = paper.slice(0, 3);
  const encoded = requests.map(encodeRequest);
  const answers = await Promise.all(encoded.map(({ packed }) => engine.exchange(packed)));
  const levels = answers.map(({ packed }, index) => decodeResult(packed, encoded[index].plan).vpl);
  expect(new Set(levels).size).toBe(3);
  expect(levels).toEqual(requests.map((request) => core.solve(request).vpl));
});
