// @module-tag long
/** `make line-adversary` runs this at length, from the seed FIRST. */
import { expect, test } from "vitest";
import { scratchFolder } from "../../testing/cli.js";
import { canRun } from "../../testing/engines/boards.js";
import { baseOf, flownEpochs } from "../../testing/guard/flights.js";
import { FIRST } from "../../testing/guard/logs.js";
import { timedBoard } from "../../testing/guard/timed-board.js";
import { besidePvt, frameOf, KEYS, RATE_KEYS, RTK_FIXED, UBX, valset, words } from "../../testing/guard/ubx-frames.js";
import { campaign } from "./campaign.js";

const { ARAIM_LINE_RUNS, ARAIM_LINE_FIRST } = process.env;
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
      const flown = flownEpochs(rateHz === 5 ? 100 : 80, {
        ...plan,
        rateHz,
        towAt,
        flags: RTK_FIXED,
        pagesEveryS: 40 / rateHz,
      });
      const epochs = baseOf(flown).map((base, k) => {
        const { HPPOSLLH, POSLLH, STATUS, DOP } = besidePvt(flown[k].fix);
        return { ...flown[k], base: [base], beside: [HPPOSLLH, STATUS, DOP, ...(k % 5 ? [] : [POSLLH])] };
      });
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
  { BAUD: 460_800, GUARD_OUTPUT: "UBX", ...AIRLINER },
  { BAUD: 460_800, GUARD_OUTPUT: "UBX", BOARD_OUTPUT_BAUD: 115_200, ...AIRLINER },
  { BAUD: 115_200, GUARD_OUTPUT: "UBX", ...AIRLINER },
];

/** Each would cost the guard its ranges or its receiver, if the receiver got it as it is. */
const COMMANDS = [
  valset(...["RAWX", "SFRBX", "STATUS"].map((name) => [RATE_KEYS[name], 0]), [KEYS.UBX_OUT, 0]),
  ...[9600, 57_600, 230_400, 12_345].map((baud) => valset([KEYS.MEAS, 200], [KEYS.BAUD, baud])),
  ...[
    [2, 0x15, 0],
    [2, 0x13, 1, 0, 1, 1, 1, 1],
  ].map((rate) => frameOf(UBX.MSG, rate)),
  frameOf(UBX.PRT, Buffer.concat([3, 1].map((port) => words(port, 0x08d0, 38_400, 0x20002, 0)))),
  frameOf(UBX.VALSET, [...words(0x100, KEYS.MEAS), 200, 0, ...words(KEYS.BAUD), 0]),
  frameOf(UBX.CFG, words(0, 0, -1)),
  Buffer.from("$PUBX,41,1,0023,0001,230400,0*1E\r\n"),
];

test.runIf(canRun("native"))(
  "no attack on time or either line gets a stale or a false fix out of the guard",
  async () => {
    const boards = [];
    for (const settings of BUILDS) {
      const program = await timedBoard(folder, settings);
      const commands = settings.GUARD_OUTPUT === "UBX" ? COMMANDS : undefined;
      boards.push({ program, commands, bytesPerMs: (11 * settings.BAUD) / 115_200 });
    }
    const seeds = Array.from({ length: RUNS }, (_, index) => index + Number(ARAIM_LINE_FIRST || 0));
    const { fixes, oldestMs, findings } = campaign(seeds, flights(), boards);
    const counts = ["stale", "position", "altitude", "line"].map(
      (each) => `${findings.filter(({ kind }) => kind === each).length} ${each}`,
    );
    if (ARAIM_LINE_RUNS)
      console.log(`${RUNS} runs, ${fixes} fixes, the oldest ${Math.round(oldestMs)} ms. Wins: ${counts.join(", ")}.`);
    expect(findings.slice(0, 30).map(({ seed, text }) => `seed ${seed}: ${text}`)).toEqual([]);
    expect(fixes).toBeGreaterThan(15 * RUNS);
  },
);
