import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { UsageError } from "../input/errors.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { fileError } from "../input/files.js";
import { writeOwnFiles } from "../input/whole-file.js";
import { ephemerisText, epochText, navigationHeader, observationHeader, SIMULATED_LABEL } from "./rinex-writer.js";
import { epochCount, simulatedEphemerides, simulatedEpochs, type SimulationOptions } from "./simulation.js";

export interface SimulatedFiles {
  observations: string;
  navigation: string;
  epochs: number;
  truth: Vector3;
}

/** About 20 GB of observations. */
const MAX_EPOCHS = 1e7;
/** A simulation can be made again, and a real recording cannot. */
const SIMULATION = { mark: SIMULATED_LABEL, name: "a simulation" };

function* withHeader<T>(header: string, records: Iterable<T>, textOf: (record: T) => string): Generator<string> {
  yield header;
  for (const record of records) yield textOf(record);
}

/** Writes RINEX 3 observations to `prefix`.obs and navigation to `prefix`.nav. */
export async function simulate(prefix: string, options: SimulationOptions): Promise<SimulatedFiles> {
  const epochs = epochCount(options);
  if (!(options.intervalS > 0 && epochs >= 1 && epochs <= MAX_EPOCHS)) {
    throw new UsageError(`the duration and the interval must give from 1 to ${MAX_EPOCHS} epochs`);
  }
  const observations = `${prefix}.obs`;
  const navigation = `${prefix}.nav`;
  const contents = {
    [observations]: withHeader(observationHeader(options), simulatedEpochs(options), epochText),
    [navigation]: withHeader(navigationHeader(options), simulatedEphemerides(options), ephemerisText),
  };
  const folder = dirname(observations);
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(fileError(folder, error)));
  await writeOwnFiles(contents, SIMULATION);
  return { observations, navigation, epochs, truth: ecefOf(options.place) };
}
