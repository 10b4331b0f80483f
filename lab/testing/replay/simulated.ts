import { ecefOf } from "../../../host/gnss/geodesy.js";
import { gpsSecondsOfDate } from "../../../host/gnss/time.js";
import { simulatedEphemerides, simulatedEpochs, type SimulationOptions } from "../../../host/simulate/simulation.js";
import type { ReplayEpoch } from "../../../host/replay/epoch.js";
import type { ReplayOptions } from "../../../host/replay/options.js";
import { replayRecords } from "../../../host/replay/replay.js";
import { AIRLINER } from "../gnss/records.js";

/** Twenty minutes that cross from one GPS week into the next. */
export const SCENE: SimulationOptions = {
  place: { lat: -33.9, lon: 151.2, height: 40 },
  start: gpsSecondsOfDate(2024, 1, 6, 86_400 - 600),
  durationS: 1200,
  intervalS: 10,
  seed: 7,
  systems: ["G", "E", "C"],
};

export const SCENE_TRUTH = ecefOf(SCENE.place);

const simulate = () => ({ ephemerides: [...simulatedEphemerides(SCENE)], epochs: [...simulatedEpochs(SCENE)] });
let unedited: ReturnType<typeof simulate> | undefined;

/** The records of SCENE. `edit` may change them. */
export function sceneRecords(edit?: (records) => unknown) {
  const records = edit ? simulate() : (unedited ??= simulate());
  edit?.(records);
  return {
    sources: [{ name: "scene", format: "test", skipped: new Map() }],
    batches: [records.ephemerides, records.epochs],
  };
}

/** Replays SCENE against its truth, by default as an airliner's. `edit` may change the records first. */
export async function replayScene(options: ReplayOptions = {}, edit?: (records) => unknown) {
  const epochs: ReplayEpoch[] = [];
  const warnings: string[] = [];
  const summary = await replayRecords(sceneRecords(edit), {
    ...AIRLINER,
    truth: SCENE_TRUTH,
    onEpoch: (epoch) => void epochs.push(epoch),
    warn: (message) => warnings.push(message),
    ...options,
  });
  return { summary, epochs, warnings };
}
