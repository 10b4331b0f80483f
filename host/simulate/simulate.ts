import { createReadStream, existsSync } from "node:fs";
import { mkdir, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { text } from "node:stream/consumers";
import { InputError, UsageError } from "../input/errors.js";
import { ecefOf, type Vector3 } from "../gnss/geodesy.js";
import { fileError } from "../input/files.js";
import { writeWholeFile } from "../input/whole-file.js";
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
/** The label is within this many bytes of the start. */
const LABEL_BYTES = 400;

/** A simulation can be made again, and a real recording cannot. */
async function checkReplaceable(file: string): Promise<void> {
  if (!existsSync(file) || (await stat(file)).size === 0) return;
  const head = await text(createReadStream(file, { end: LABEL_BYTES }));
  if (head.includes(SIMULATED_LABEL)) return;
  throw new InputError(file, undefined, "exists and is not a simulation, so it was left as it is");
}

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
  const contents = new Map([
    [observations, withHeader(observationHeader(options), simulatedEpochs(options), epochText)],
    [navigation, withHeader(navigationHeader(options), simulatedEphemerides(options), ephemerisText)],
  ]);
  const naming = (file: string, work: Promise<unknown>): Promise<unknown> =>
    work.catch((error) => Promise.reject(fileError(file, error)));
  for (const file of contents.keys()) await naming(file, checkReplaceable(file));
  await naming(dirname(observations), mkdir(dirname(observations), { recursive: true }));
  for (const [file, content] of contents) await naming(file, writeWholeFile(file, content));
  return { observations, navigation, epochs, truth: ecefOf(options.place) };
}
