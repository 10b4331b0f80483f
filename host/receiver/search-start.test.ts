import { describe, expect, test } from "vitest";
import { AIRLINER, HOUR, NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { replayScene, sceneRecords } from "../../lab/testing/replay/simulated.js";
import { feedStream, piecesOf } from "../../lab/bench/front-end.js";
import { simulatedLog } from "../../lab/testing/gnss/logs.js";
import { loadCore } from "../engines/node.js";
import { RESULT_LAYOUT, ResultView, STATUS_NAMES } from "../core/generated.js";
import { packBlock } from "../core/packed.js";
import { resolveSettings } from "../replay/settings.js";
import { replayRecords } from "../replay/replay.js";
import { FrontEnd } from "./front-end.js";
import { openLocalPort } from "./port.js";
import { readSearchStart, requestViewOf } from "./verdict.js";

/** A result whose satellites have these east coefficients; north and up are 10 and 20 more. */
function resultWith(east, status = "ok") {
  const block = new Uint8Array(RESULT_LAYOUT.bytes);
  const view = new ResultView(new DataView(block.buffer), 0);
  Object.assign(view, { status: STATUS_NAMES.indexOf(status), satelliteCount: east.length });
  east.forEach((value, row) =>
    [0, 1, 2].forEach((axis) => view.satellites(row).setCoefficients(axis, value + 10 * axis)),
  );
  return packBlock(block, RESULT_LAYOUT);
}

async function open(settings = {}) {
  const frontEnd = await FrontEnd.start(openLocalPort(), { ...(await resolveSettings({})), ...settings });
  for (const id of ["G01", "G02", "G03"]) frontEnd.addEphemeris(record({ id, toe: NOON + HOUR }));
  frontEnd.addEphemeris(record({ id: "E01", message: "FNAV" }));
  let time = NOON;
  async function ask(...ids) {
    const satellites = ids.map((id) => observed(id, ["1C", id[0] === "G" ? "2L" : "5Q"]));
    return requestViewOf(await frontEnd.request({ kind: "epoch", time: time++, restarted: false, satellites }));
  }
  return { frontEnd, ask };
}

test("the convention and the work limit reach each request", async () => {
  const { ask } = await open({ convention: "tight", maxWork: 4e6 });
  expect(await ask("G01")).toMatchObject({ convention: 2, maxWork: 4e6 });
});

describe("the start of the search", () => {
  test.each(STATUS_NAMES)("follows each satellite to its new place, after a result that is %s", async (status) => {
    const { frontEnd, ask } = await open();
    expect(await ask("G01", "G02", "E01")).toMatchObject({ wantStart: 1, hasStart: 0, columnCount: 0 });
    await frontEnd.judge(resultWith([1, 2, 3], status));
    const start = readSearchStart(await ask("G03", "G02", "E01"));
    expect(start).toEqual({ east: [0, 2, 3], north: [0, 12, 13], up: [0, 22, 23] });
  });

  test("outlasts an epoch that is not solved, and not a result that has none", async () => {
    const { frontEnd, ask } = await open();
    await ask("G01", "G02");
    await frontEnd.judge(resultWith([1, 2]));
    await ask("G03");
    expect(readSearchStart(await ask("G02", "G01")).east).toEqual([2, 1]);
    await frontEnd.judge(resultWith([]));
    expect(await ask("G02", "G01")).toMatchObject({ hasStart: 0, columnCount: 0 });
  });

  test.each([[[1, NaN]], [[1, 2e6]], [[1, 2, 3]]])(
    "is not taken from %j, which the monitor cannot have given",
    async (east) => {
      const { frontEnd, ask } = await open();
      await ask("G01", "G02");
      await frontEnd.judge(resultWith(east));
      expect(await ask("G01", "G02")).toMatchObject({ hasStart: 0, columnCount: 0 });
    },
  );

  test("is not asked for where there is no search", async () => {
    expect(await (await open({ estimator: "baseline" })).ask("G01")).toMatchObject({ wantStart: 0 });
  });
});

describe("with the monitor", () => {
  const options = { maxEpochs: 30, profile: "lpv250", optimiseHorizontal: true };
  const levelsOf = (epochs) => epochs.map(({ result }) => [result.vpl, result.hpl, result.position.ecef]);

  test("a replay's results depend neither on how its records are batched, nor on detail", async () => {
    const expected = levelsOf((await replayScene(options)).epochs);
    const { sources, batches } = sceneRecords();
    const epochs = [];
    const onEpoch = (epoch) => void epochs.push(epoch);
    await replayRecords(
      { sources, batches: batches.flat().map((each) => [each]) },
      { ...AIRLINER, ...options, onEpoch },
    );
    expect(levelsOf(epochs)).toEqual(expected);
    expect(levelsOf((await replayScene({ ...options, detail: true })).epochs)).toEqual(expected);
  });

  test("an exclusion leaves the next start where it would have been", async () => {
    const core = await loadCore();
    async function startAfter(faultM) {
      const solve = (request) => {
        const faulty = Uint8Array.from(request);
        const view = requestViewOf(faulty);
        if (view.satelliteCount > 0) view.satellites(0).measurement.pseudorangeM += faultM;
        return core.exchange(faulty);
      };
      const settings = await resolveSettings({ profile: "lpv250", optimiseHorizontal: true });
      const epochs = await feedStream(openLocalPort(), piecesOf(Buffer.concat(simulatedLog("ubx"))), {
        settings,
        solve,
      });
      return { status: STATUS_NAMES[epochs[2].result[0]], ...readSearchStart(requestViewOf(epochs[3].request)) };
    }
    const [clean, faulty] = [await startAfter(0), await startAfter(200)];
    expect([clean.status, faulty.status]).toEqual(["ok", "excluded"]);
    expect(Math.abs(clean.up[0])).toBeGreaterThan(0.01);
    for (const axis of ["east", "north", "up"]) {
      expect(faulty[axis]).toEqual(clean[axis].map((coefficient) => expect.closeTo(coefficient, 3)));
    }
  });
});
