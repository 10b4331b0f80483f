/** No request makes the emulated M7 run more instructions than it was charged, or than its limit allows. */
import { describe, expect, test } from "vitest";
import { RequestView } from "../../host/core/generated.js";
import { encodeRequest } from "../../host/core/packed.js";
import { loadCore } from "../../host/engines/node.js";
import { costlyEpoch, FAMILIES } from "../../host/bench/costly.js";
import { loadStepCounter, searchCostliest } from "../bench/costliest.js";
import { audit, auditMeasured } from "../testing/core/audit.js";
import { Dice, RUNS, SEED, THOROUGH } from "../testing/core/fuzz.js";
import { anyRequest } from "../testing/core/random-requests.js";
import { canRun, startEngine } from "../testing/engines/boards.js";
import { Campaign } from "./adversary/campaign.js";
import { drawStart } from "./adversary/scenario.js";

const LIMITS = [300_000, 1_000_000, 4_000_000, 10_000_000];
const SEARCH_EFFORT = 0.1;
const OWN_POSITION = [6_378_137, 0, 0];

const drawLimit = (dice) => Math.round(dice.magnitude(LIMITS[0], LIMITS.at(-1)));

/** Gives the largest share of a limit, and of a charge, that was used. */
async function expectWithinLimits(name, requests, check) {
  const engine = await startEngine("qemu-m7");
  const used = { ofLimit: 0, ofCharge: 0 };
  for (const request of requests) {
    const result = await engine.solve(request);
    const { instructions, work } = result;
    if (!(instructions <= work && work <= request.maxWork)) {
      expect.fail(`${instructions} instructions, charged ${work}, of ${request.maxWork}\n${JSON.stringify(request)}`);
    }
    used.ofLimit = Math.max(used.ofLimit, instructions / request.maxWork);
    used.ofCharge = Math.max(used.ofCharge, instructions / work);
    check?.(request, result);
  }
  if (THOROUGH) process.stdout.write(`${name}: ${requests.length} requests used at most ${JSON.stringify(used)}\n`);
}

describe.runIf(canRun("qemu-m7"))("within the limit on the M7", () => {
  test.each(THOROUGH ? LIMITS : [])("the costliest epochs that a search finds under %i", async (maxWork) => {
    const countSteps = await loadStepCounter();
    const mostForTheCharge = (request) => {
      const { steps, result } = countSteps(request);
      return { steps: steps / result.work, result };
    };
    const radial = FAMILIES.map((family) => ({
      ...family,
      settings: { ...family.settings, convention: "tight", allocation: undefined, protect: OWN_POSITION },
    }));
    const requests = [...FAMILIES, ...radial].flatMap((each) => {
      const family = { ...each, settings: { ...each.settings, maxWork } };
      return [countSteps, mostForTheCharge].map((cost) =>
        costlyEpoch(family, searchCostliest(family, cost, [], SEARCH_EFFORT).knobs),
      );
    });
    await expectWithinLimits(`Search, ${maxWork}`, requests, auditMeasured);
  });

  test("random geometries from the edges of what is allowed, from any start", async () => {
    const requests = Array.from({ length: RUNS }, (_, run) => {
      const dice = new Dice(SEED, run);
      const request = { ...anyRequest(dice), maxWork: drawLimit(dice) };
      const starts = dice.chance(0.3);
      return { ...request, searchStart: starts ? drawStart(dice, request.satellites) : undefined };
    });
    await expectWithinLimits("Random geometries", requests, audit);
  });

  test("the adversary's epochs, whose faults drag the fix or leave none", async () => {
    const [core, dice] = [await loadCore(), new Dice(SEED)];
    const requests = [];
    const listening = (request) => {
      if (dice.chance(0.1)) requests.push({ ...request, maxWork: drawLimit(dice) });
      return core.solve(request);
    };
    new Campaign(listening, SEED).run(RUNS / 3);
    await expectWithinLimits("The adversary's epochs", requests);
  });

  test("damaged blocks", async () => {
    const engine = await startEngine("qemu-m7");
    for (let run = 0; run < RUNS; run++) {
      const dice = new Dice(SEED, run);
      const { packed } = encodeRequest(anyRequest(dice));
      const head = new RequestView(new DataView(packed.buffer), 0);
      const { satelliteCount, faultCount, columnCount } = head;
      const anyByte = () => dice.integer(0, dice.pick([32, packed.length]) - 1);
      for (let left = dice.integer(1, 8); left > 0; left--) packed[anyByte()] ^= 1 << dice.integer(0, 7);
      // The counts give the frame its length.
      const maxWork = drawLimit(dice);
      Object.assign(head, { satelliteCount, faultCount, columnCount, maxWork });
      expect((await engine.exchange(packed)).instructions, `run ${run}`).toBeLessThanOrEqual(maxWork);
    }
  });
});
