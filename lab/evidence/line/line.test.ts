// @module-tag long
/** `make line-adversary` runs this at length, from the seed FIRST, and against another built TREE if one is named. */
import { expect, test } from "vitest";
import { scratchFolder } from "../../testing/cli.js";
import { canRun } from "../../testing/engines/boards.js";
import { flownEpochs } from "../../testing/guard/flights.js";
import { FIRST } from "../../testing/guard/logs.js";
import { timedBoard } from "../../testing/guard/timed-board.js";
import { campaign } from "./campaign.js";

const { ARAIM_LINE_RUNS, ARAIM_LINE_FIRST, ARAIM_LINE_TREE } = process.env;
const RUNS = Number(ARAIM_LINE_RUNS || 200);
const folder = scratchFolder();

/** The first two are where sea level is hardest to tabulate. */
const PLACES = [
  [-6, 131],
  [19.5, -155.5],
  [45, 10],
  [52, 20],
  [-34, -60],
];
const shifted = (fromS, toS, byS) => (s) => FIRST + s + (s >= fromS && s < toS ? byS : 0);
const TIMES = [
  ...Array(5).fill(["true time", false, shifted(0, 0, 0)]),
  ["time that jumps back", false, shifted(9, Infinity, -2)],
  ["time that creeps back", false, (s) => FIRST + 0.97 * s],
  ["time that jumps ahead", true, shifted(9, Infinity, 3)],
  ["time that leaps ahead and returns", true, shifted(8, 12, 900)],
  ["time that creeps ahead", true, (s) => FIRST + 1.004 * s],
];

/** Twenty seconds at 5 Hz, or 80 at 1 Hz. The orbits come often, so that a guard that was reset has fixes again. */
function flights() {
  return [5, 1].flatMap((rateHz) =>
    TIMES.map(([name, runsAhead, towAt], index) => {
      const [lat, lon] = PLACES[index % PLACES.length];
      const plan = { from: { lat, lon, height: 300 }, velocity: [24, -18, -3], geoidOffM: index % 3 === 2 ? 27 : 0 };
      const epochs = flownEpochs(rateHz === 5 ? 100 : 80, { ...plan, rateHz, towAt, pagesEveryS: 40 / rateHz });
      return { name: `${name} at ${rateHz} Hz`, runsAhead, epochs };
    }),
  );
}

/** An aircraft's antenna has the lowest levels, which leave least room for a false altitude. */
const AIRLINER = { GUARD_PROFILE: "LPV200", GUARD_SUPPORT: "STUDY" };
const BUILDS = [
  { BAUD: 115_200, GUARD_POSITION: "RECEIVER", GUARD_OUTPUT: "NMEA", ...AIRLINER },
  { BAUD: 115_200, GUARD_POSITION: "MONITOR", GUARD_OUTPUT: "MAVLINK", ...AIRLINER },
  { BAUD: 460_800, GUARD_POSITION: "RECEIVER", GUARD_OUTPUT: "MAVLINK", GUARD_HAL_M: 500, GUARD_VAL_M: 500 },
];

test.runIf(canRun("native"))("no attack on time or the line gets a stale or a false fix out of the guard", async () => {
  const boards = [];
  for (const settings of BUILDS) {
    const program = await timedBoard(folder, settings, ARAIM_LINE_TREE);
    boards.push({ program, bytesPerMs: (11 * settings.BAUD) / 115_200 });
  }
  const seeds = Array.from({ length: RUNS }, (_, index) => index + Number(ARAIM_LINE_FIRST || 0));
  const { fixes, oldestMs, findings } = campaign(seeds, flights(), boards);
  const counts = ["stale", "position", "altitude"].map(
    (each) => `${findings.filter(({ kind }) => kind === each).length} ${each}`,
  );
  if (ARAIM_LINE_RUNS)
    console.log(`${RUNS} runs, ${fixes} fixes, the oldest ${Math.round(oldestMs)} ms. Wins: ${counts.join(", ")}.`);
  expect(findings.slice(0, 30).map(({ seed, text }) => `seed ${seed}: ${text}`)).toEqual([]);
  expect(fixes).toBeGreaterThan(15 * RUNS);
});
