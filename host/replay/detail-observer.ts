/** Adds the detail and the sky to each epoch. */
import { loadCore } from "../engines/node.js";
import type { ReplayOptions } from "./options.js";
import { detailedRequest } from "./request.js";
import type { Observer } from "./run.js";
import { SkyView, suspectsOf } from "./sky.js";

/** It asks the monitor a second time, here in Node: a request for detail would change the epoch's search and its cost. */
export async function openDetailObserver({ detail, sky }: ReplayOptions): Promise<Observer> {
  const core = await loadCore();
  const view = new SkyView();
  return {
    addEphemeris: (record) => view.addEphemeris(record),
    addEpoch(assessment) {
      const { epoch, request } = assessment;
      if (detail) epoch.result.detail = core.solve(detailedRequest(core, request)).detail;
      if (!sky) return;
      view.addEpoch(epoch);
      epoch.sky = view.satellitesOf(assessment, core);
      if (epoch.result.status === "alert")
        epoch.suspects = suspectsOf(core.explain(detailedRequest(core, request)).tests);
    },
  };
}
