import { expect, test } from "vitest";
import { slipInRequest } from "../core/request.js";
import { loadCore } from "../engines/node.js";
import { toAnswer } from "../solve/solve-file.js";
import { caseLine, explain } from "./explain.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { replayScene, SCENE_TRUTH, sceneRecords } from "../../lab/testing/replay/simulated.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";

const core = await loadCore();
const { G, E } = SUPPORT_PRESETS.study.constellations;
const poor = { ura: 25, ure: 10 };
const POOR_SUPPORT = { name: "poor", constellations: { G: { ...G, ...poor }, E: { ...E, ...poor } } };
const [id] = (await replayScene({ maxEpochs: 1 })).epochs[0].result.used;
const near = (levelM) => (levelM === null ? null : expect.closeTo(levelM, 2));

test.each([
  ["ok", "geometry", {}],
  ["ok", "geometry", { profile: "lpv250", estimator: "baseline", maskDeg: 15, systems: ["G", "C"] }],
  ["ok", "geometry", { isd: "paper", convention: "paper" }],
  ["excluded", "geometry", { inject: [`${id}:step=80`], protect: SCENE_TRUTH.map((value) => value + 20) }],
  ["excluded", "geometry", { inject: ["E:step=900"], convention: "tight", systems: ["G", "E", "C"] }],
  ["alert", "geometry", { inject: [`${id}:step=80`], exclusion: false }],
  ["unavailable", "geometry", { systems: ["E"] }],
  ["ok", "measurements", { isd: POOR_SUPPORT, protect: SCENE_TRUTH }],
  ["unavailable", "measurements", { maskDeg: 70 }],
])("an epoch that is %s gives a case of %s, with its row's levels: %#", async (status, kind, options) => {
  const { result } = (await replayScene({ ...options, maxEpochs: 6 })).epochs[5];
  const explanation = await explain(sceneRecords(), "50", { ...AIRLINER, ...options });
  expect([explanation.epoch.result, result.status]).toEqual([result, status]);
  const { id: caseId, ...request } = JSON.parse(caseLine("epoch", explanation.case));
  expect([caseId, slipInRequest(request, true)]).toEqual(["epoch", undefined]);
  expect(request.kind ?? "geometry").toBe(kind);
  const answer = toAnswer("epoch", core.solve(request));
  expect(answer).toMatchObject({ status, excluded: result.excluded, vpl: near(result.vpl), hpl: near(result.hpl) });
  expect(answer.own).toEqual(result.own && { vpl: near(result.own.vpl), hpl: near(result.own.hpl) });
  expect(answer.position).toEqual((kind === "measurements" && result.position) || undefined);
});
