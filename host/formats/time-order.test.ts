import { expect, test } from "vitest";
import { statesThrough } from "../../lab/testing/gnss/front-end.js";
import { HOUR, NOON, record } from "../../lab/testing/gnss/records.js";
import { SourceLog } from "./reader.js";
import { TimeOrder } from "./time-order.js";

const run = (first, count, stepS = 1) => Array.from({ length: count }, (_, index) => first + stepS * index);

function ordered(times, live) {
  const warnings = [];
  const log = new SourceLog("file", (text) => warnings.push(text));
  const order = new TimeOrder(log, live);
  const epochs = times.map((time) => ({ kind: "epoch", time: NOON + time, satellites: [] }));
  return { kept: [...order.push(epochs), ...order.end()].map(({ time }) => time - NOON), warnings };
}

test.each([
  ["two hours were joined in the wrong order", [run(3600, 120, 30), run(0, 120, 30)]],
  ["the first epochs are far ahead", [run(90_000, 3), run(3, 5)]],
  ["a run is far behind", [run(0, 5), run(-90_000, 3), run(8, 5)]],
  ["a run is ahead, and the true time then reaches it", [run(0, 5), run(50, 5), run(10, 60)]],
])("every epoch is kept, with one warning, where %s", (_, runs) => {
  for (const live of [false, true]) {
    expect(ordered(runs.flat(), live)).toEqual({ kept: runs.flat(), warnings: [expect.stringMatching(/goes back/)] });
  }
});

test.each([
  ["a stretch is repeated after a gap", [run(0, 5), run(1000, 50), run(1020, 32)], [run(0, 5), run(1000, 52)]],
  ["a file of long steps is repeated", [run(0, 9, 300), run(0, 10, 300)], [run(0, 10, 300)]],
  ["one epoch is far behind", [run(0, 3), [-90_000], run(4, 3)], [run(0, 3), run(4, 3)]],
  ["the last epoch is", [run(0, 3), [-90_000]], [run(0, 3)]],
  ["time runs backwards", [run(0, 3), run(-100, 5, -1), [9]], [run(0, 3), [9]]],
])("the rest is kept, with one warning, where %s", (_, runs, kept) => {
  for (const live of [false, true]) {
    expect(ordered(runs.flat(), live)).toEqual({ kept: kept.flat(), warnings: [expect.stringMatching(/left out/)] });
  }
});

test("a navigation file's outage is not lost to tags that had leapt over it", async () => {
  const sent = (afterS, changes) => record({ transmitted: NOON + afterS, toe: NOON + HOUR, ...changes });
  const file = [sent(-HOUR, { toe: NOON }), sent(600, { health: 63 }), sent(1200, { toe: NOON + 2 * HOUR })];
  const times = [0, 3000, 10, 700, 1300].map((afterS) => NOON + afterS);
  expect((await statesThrough("G05", [...file, ...times])).slice(3)).toEqual(["unhealthy", "ranged"]);
});
