/** A search for the request that costs an engine most under a work limit. It shares no probe with `araim bench`. */
import { costlyEpoch, FAMILIES, randomKnobs } from "../../../host/bench/costly.js";
import { RequestView } from "../../../host/core/generated.js";
import { encodeRequest } from "../../../host/core/packed.js";
import type { Engine } from "../../../host/engines/engine.js";
import { Dice } from "../../reference/dice.js";
import { costlyRequest } from "../core/costly-requests.js";
import { nudged } from "../../bench/costliest.js";

/** Draws `trials` requests of every kind, then climbs on the engine's own count for as many more. */
export async function costliestUnder(engine: Engine, maxWork: number, trials: number, seed: number): Promise<number> {
  const costOf = async (packed: Uint8Array): Promise<number> => {
    new RequestView(new DataView(packed.buffer), 0).maxWork = maxWork;
    return Number((await engine.exchange(packed)).count);
  };
  const drawn = Array.from({ length: trials }, (_, run) => costOf(costlyRequest(new Dice(seed, run))));
  const climbed = FAMILIES.map(async (family, index) => {
    const dice = new Dice(seed, trials + index);
    let best = { knobs: randomKnobs(dice), cost: 0 };
    for (let trial = 0; trial < trials / FAMILIES.length; trial++) {
      const knobs = nudged(best.knobs, dice);
      // No far hint, search or detail leaves more of the limit to the modes.
      const lean = dice.chance(0.5) && ({ estimator: "baseline", detail: false, hint: undefined } as const);
      const cost = await costOf(encodeRequest({ ...costlyEpoch(family, knobs), ...lean }).packed);
      if (cost >= best.cost) best = { knobs, cost };
    }
    return best.cost;
  });
  return Math.max(...(await Promise.all([...drawn, ...climbed])));
}
