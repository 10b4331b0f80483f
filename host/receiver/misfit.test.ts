import { describe, expect, test } from "vitest";
import { replayScene } from "../../lab/testing/replay/simulated.js";

const { epochs: clean } = await replayScene({ maxEpochs: 40 });
const inView = (letter) => clean[0].result.used.filter((id) => id[0] === letter && clean[39].result.used.includes(id));
const [G, E] = [inView("G"), inView("E")];

const misfits = ({ epochs }) => epochs.flatMap(({ result }, index) => (result.reasonCode === "misfit" ? index : []));
const from = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const signalsAt = (records, index, id) => records.epochs[index].satellites.find((each) => each.id === id).signals;

/** The first code of each satellite jumps for one epoch, as by a reflection. The pair then moves by 2.5 times as much. */
const reflecting = (jumps) => (records) => {
  for (const [index, id, sizeM] of jumps) signalsAt(records, index, id)[0].pseudorangeM += sizeM;
};
const step = (id, startS, durationS) => `${id}:step=80,start=${startS},duration=${durationS}`;

describe("the ranges do not fit", () => {
  test("when the codes of three satellites jump within 45 s, and then for ten minutes", async () => {
    const replayed = await replayScene(
      {},
      reflecting([
        [20, G[0], 9],
        [22, E[0], 9],
        [23, G[1], 9],
      ]),
    );
    // The last proof is at 25, while the jump back of the first is still in the window.
    expect(misfits(replayed).filter((index) => index > 25)).toEqual(from(26, 60));
    expect(replayed.epochs[30]).toMatchObject({
      available: false,
      result: { status: "unavailable", vpl: null, hpl: null },
    });
    expect(replayed.epochs[30].result.reason).toContain("do not fit");
    expect(replayed.warnings).toEqual([expect.stringMatching(/do not fit .* --environment ground/)]);
  });

  test("when three satellites are excluded one after another", async () => {
    const replayed = await replayScene({
      maxEpochs: 40,
      inject: G.slice(0, 3).map((id, k) => step(id, 200 + 10 * k, 10)),
    });
    expect(misfits(replayed)).toEqual(from(22, 18));
  });

  test("when one is excluded while another's carrier keeps breaking and a third's code jumps", async () => {
    const spoil = (records) => {
      reflecting([[18, E[0], 9]])(records);
      for (const index of [19, 20]) signalsAt(records, index, G[1])[0].lossOfLock = true;
    };
    expect(misfits(await replayScene({ maxEpochs: 25, inject: [step(G[0], 210, 100)] }, spoil))).toEqual(from(21, 4));
    expect(misfits(await replayScene({ maxEpochs: 25 }, spoil))).toEqual([]);
  });

  test("after --from too, by what came before it", async () => {
    const jumps = reflecting([
      [20, G[0], 9],
      [22, E[0], 9],
      [23, G[1], 9],
    ]);
    expect(misfits(await replayScene({ from: { afterS: 600 }, maxEpochs: 2 }, jumps))).toEqual([0, 1]);
  });
});

describe("they fit", () => {
  test.each([
    [[`${G[0]}:step=80,start=200`], {}],
    [[`${G[0]}:ramp=0.05,start=100`], {}],
    [[`${G[0]}:step=80,start=200`], { exclusion: false }],
    [["E:ramp=0.05,start=100"], {}],
    [[step(G[0], 200, 10), step(G[1], 260, 10), step(G[2], 320, 10)], {}],
  ])("with the faults %j and %j", async (inject, options) => {
    const replayed = await replayScene({ inject, ...options });
    expect([misfits(replayed), replayed.summary.detections > 0]).toEqual([[], true]);
  });

  test("with jumps on two satellites", async () => {
    expect(
      misfits(
        await replayScene(
          { maxEpochs: 40 },
          reflecting([
            [20, G[0], 9],
            [22, E[0], 9],
          ]),
        ),
      ),
    ).toEqual([]);
  });
});
