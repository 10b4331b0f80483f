/** A simulated rover and its base, edited, written as RINEX, and replayed from those files. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ecefOf, geodeticOf, localFrameAt, pointAt } from "../../../host/gnss/geodesy.js";
import { gpsSecondsOfDate } from "../../../host/gnss/time.js";
import { errorRatio } from "../../../host/replay/epoch.js";
import { replay } from "../../../host/replay/replay.js";
import { ephemerisText, epochText, navigationHeader, observationHeader } from "../../../host/simulate/rinex-writer.js";
import {
  basePlace,
  simulatedBaseEpochs,
  simulatedEphemerides,
  simulatedEpochs,
} from "../../../host/simulate/simulation.js";
import { AIRLINER } from "../gnss/records.js";

export const C = 299_792_458;
export const BAND_HZ = { 1: 1575.42e6, 2: 1227.6e6, 5: 1176.45e6, 7: 1207.14e6 };

/** Five minutes, 5 km from the base. After 200 s every satellite sends a new record. */
export const BASED_SCENE = {
  place: { lat: 45, lon: 10, height: 100 },
  start: gpsSecondsOfDate(2024, 1, 3, 12 * 3600 - 200),
  ...{ durationS: 300, intervalS: 2, seed: 3, systems: ["G", "E"], baseOffsetM: [3000, -4000, 0] },
};
export const BASED_TRUTH = ecefOf(BASED_SCENE.place);

/** The defaults; the smallest sigmas, with a position of the user's own; and an airliner's. */
export const BASED_SETTINGS = {
  ground: { profile: "vehicle", isd: "committed" },
  air: { profile: "vehicle", isd: "committed", environment: "air", protect: BASED_TRUTH },
  lpv200: AIRLINER,
};

const simulations = new Map();

function simulated(scene) {
  const key = JSON.stringify(scene);
  if (!simulations.has(key)) {
    const [rover, base] = [simulatedEpochs, simulatedBaseEpochs].map((epochs) => [...epochs(scene)]);
    simulations.set(key, { rover, base, records: [...simulatedEphemerides(scene)] });
  }
  return simulations.get(key);
}

/** An edit of epochs. `errorOf(id, seconds, gamma)` gives what is added to a signal's code and carrier, in metres. */
export const withErrors = (errorOf) => (epoch, seconds) => ({
  ...epoch,
  satellites: epoch.satellites.map(({ id, signals }) => ({
    id,
    signals: signals.map((signal) => {
      const hz = BAND_HZ[signal.code[0]];
      const [codeM, carrierM] = errorOf(id, seconds, (BAND_HZ[1] / hz) ** 2);
      return {
        ...signal,
        pseudorangeM: signal.pseudorangeM + codeM,
        carrierCycles: signal.carrierCycles + (carrierM * hz) / C,
      };
    }),
  })),
});

/** `delayOf(id, seconds)` is that of the first frequency's code. */
export const withIonosphere = (delayOf) =>
  withErrors((id, seconds, gamma) => [gamma * delayOf(id, seconds), -gamma * delayOf(id, seconds)]);

export const firstFrequency = (epoch) => ({
  ...epoch,
  satellites: epoch.satellites.map(({ id, signals }) => ({ id, signals: signals.slice(0, 1) })),
});

let written = 0;

/**
 * `rover` and `base` edit an epoch, given its seconds from the start, or drop it; `record` edits an ephemeris. The base's
 * header is `misplacedM` from its true position, east, north and up.
 */
export function basedFiles(
  folder,
  { scene: changes, rover, base, record = (each) => each, misplacedM = [0, 0, 0] } = {},
) {
  const scene = { ...BASED_SCENE, ...changes };
  const all = simulated(scene);
  const edited = (epochs, edit = (each) => each) =>
    epochs.flatMap((epoch) => edit(epoch, epoch.time - scene.start) || []);
  const write = (name, header, texts) => {
    const path = join(folder, `${written++}-${name}`);
    writeFileSync(path, header + texts.join(""));
    return path;
  };
  const stated = pointAt(localFrameAt(ecefOf(basePlace(scene))), misplacedM);
  const baseEpochs = edited(all.base, base);
  return {
    ...{ scene, stated, baseEpochs },
    paths: [
      write("rover.obs", observationHeader(scene), edited(all.rover, rover).map(epochText)),
      write("rover.nav", navigationHeader(scene), all.records.map(record).map(ephemerisText)),
    ],
    base: write("base.obs", observationHeader({ ...scene, place: geodeticOf(stated) }), baseEpochs.map(epochText)),
  };
}

/** `worst` is the largest error over its level, own levels included, and `based` the usable epochs that took the base. */
export async function replayBased({ scene, paths, base }, options) {
  const epochs = [];
  const onEpoch = (epoch) => void epochs.push({ ...epoch, ...epoch.result, seconds: epoch.time - scene.start });
  const summary = await replay(paths, {
    base,
    truth: ecefOf(scene.place),
    systems: scene.systems,
    onEpoch,
    ...options,
  });
  const ratios = epochs.flatMap(({ error, own, result }) => [
    errorRatio(error, result),
    errorRatio(own?.error, result.own),
  ]);
  const based = epochs.filter(({ ranges, vpl }) => ranges === "differential" && vpl !== null);
  return { summary, epochs, based, worst: Math.max(0, ...ratios), warnings: summary.warnings.join("\n") };
}
