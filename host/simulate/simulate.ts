import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { UsageError } from "../input/errors.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { fileError } from "../input/files.js";
import { writeOwnFiles } from "../input/whole-file.js";
import { ephemerisText, epochText, navigationHeader, observationHeader, SIMULATED_LABEL } from "./rinex-writer.js";
import { basePlace, epochCount, simulatedBaseEpochs, simulatedEphemerides, simulatedEpochs } from "./simulation.js";
import type { SimulationOptions } from "./simulation.js";

export interface SimulatedFiles {
  observations: string;
  navigation: string;
  /** With `baseOffsetM`: the base's observations, whose header has its true position. */
  base?: string;
  epochs: number;
  truth: Vector3;
}

/** About 20 GB of observations. */
const MAX_EPOCHS = 1e7;
/** Further off, a base sees another sky. */
const MAX_BASE_OFFSET_M = 1e6;
const MIN_BASE_HEIGHT_M = -500;
/** A write for each epoch would cost more than the epoch. */
const CHARACTERS_PER_WRITE = 65_536;
/** A simulation can be made again, and a real recording cannot. */
const SIMULATION = { mark: SIMULATED_LABEL, name: "a simulation" };

function* withHeader<T>(header: string, records: Iterable<T>, textOf: (record: T) => string): Generator<string> {
  let text = header;
  for (const record of records) {
    text += textOf(record);
    if (text.length < CHARACTERS_PER_WRITE) continue;
    yield text;
    text = "";
  }
  yield text;
}

function baseText(options: SimulationOptions, offsetM: Vector3): Generator<string> {
  const place = basePlace(options);
  if (!(offsetM.length === 3 && Math.hypot(...offsetM) <= MAX_BASE_OFFSET_M && place.height >= MIN_BASE_HEIGHT_M)) {
    const limits = `within ${MAX_BASE_OFFSET_M / 1000} km of the place, at a height of ${MIN_BASE_HEIGHT_M} m or more`;
    throw new UsageError(`the base's offset must be east, north and up in metres, and put it ${limits}`);
  }
  return withHeader(observationHeader({ ...options, place }), simulatedBaseEpochs(options), epochText);
}

/** Writes RINEX 3 observations to `prefix`.obs, navigation to `prefix`.nav, and any base's to `prefix`-base.obs. */
export async function simulate(prefix: string, options: SimulationOptions): Promise<SimulatedFiles> {
  const epochs = epochCount(options);
  if (!(options.intervalS > 0 && epochs >= 1 && epochs <= MAX_EPOCHS)) {
    throw new UsageError(`the duration and the interval must give from 1 to ${MAX_EPOCHS} epochs`);
  }
  const observations = `${prefix}.obs`;
  const navigation = `${prefix}.nav`;
  const base = `${prefix}-base.obs`;
  const { baseOffsetM } = options;
  const contents = {
    [observations]: withHeader(observationHeader(options), simulatedEpochs(options), epochText),
    [navigation]: withHeader(navigationHeader(options), simulatedEphemerides(options), ephemerisText),
    ...(baseOffsetM && { [base]: baseText(options, baseOffsetM) }),
  };
  const folder = dirname(observations);
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(fileError(folder, error)));
  await writeOwnFiles(contents, SIMULATION);
  return { observations, navigation, ...(baseOffsetM && { base }), epochs, truth: ecefOf(options.place) };
}
