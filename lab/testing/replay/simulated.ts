import { ecefOf } from "../../../host/gnss/geodesy.js";
import { gpsSecondsOfDate } from "../../../host/gnss/time.js";
import { simulatedEphemerides, simulatedEpochs, type SimulationOptions } from "../../../host/simulate/simulation.js";
import type { ReplayEpoch } from "../../../host/replay/epoch.js";
import type { ReplayOptions } from "../../../host/replay/options.js";
import { replayRecords } from "../../../host/replay/replay.js";

/** Twenty minutes that cross from one GPS week into the next. */
export const SCENE: SimulationOptions = {
  place: { lat: -33.9, lon: 151.2, height: 40 },
  start: gpsSecondsOfDate(2024, 1, 6, 86_400 - 600),
  durationS: 1200,
  intervalS: 10,
  seed: 7,
  systems: ["G", "E", "C"],
};

/** Replays SCENE against its truth. `edit` may change the records first. */
export async function replayScene(options: ReplayOptions = {}, edit?: (records) => unknown) {
  const records = { ephemerides: [...simulatedEphemerides(SCENE)], epochs: [...simulatedEpochs(SCENE)] };
  edit?.(records);
  const epochs: ReplayEpoch[] = [];
  const warnings: string[] = [];
  const summary = await replayRecords(
    {
      sources: [{ name: "scene", format: "test", skipped: new Map() }],
      batches: [records.ephemerides, records.epochs],
    },
    {
      truth: ecefOf(SCENE.place),
      onEpoch: (epoch) => void epochs.push(epoch),
      warn: (message) => warnings.push(message),
      ...options,
    },
  );
  return { summary, epochs, warnings };
}
