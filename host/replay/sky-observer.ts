/** Adds the sky to each epoch. */
import { loadCore } from "../engines/node.js";
import type { Observer } from "./replay.js";
import { readRequest } from "./request.js";
import { SkyView, suspectsOf } from "./sky.js";

/** It asks the monitor a second time, here in Node: a request for detail would change the epoch's search and its cost. */
export async function openSkyObserver(): Promise<Observer> {
  const core = await loadCore();
  const view = new SkyView();
  return {
    addEphemeris: (record) => view.addEphemeris(record),
    addEpoch({ epoch, request: packed }) {
      const request = readRequest(packed);
      view.addEpoch(epoch);
      epoch.sky = view.satellitesOf(epoch, core.solve(request));
      if (epoch.result.status === "alert") epoch.suspects = suspectsOf(core.explain(request).tests);
    },
  };
}
