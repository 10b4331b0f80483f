/** A preset by its name, or a JSON file. Only a file loads zod. */
import { basename } from "node:path";
import type { ZodType } from "zod";
import { checkMayBeFile } from "../input/files.js";
import type { Warn } from "../input/warnings.js";
import { ENVIRONMENTS, type Environment } from "./environments.js";
import { SUPPORT_PRESETS, type IntegritySupport } from "./integrity-support.js";
import { PROFILES, type Profile } from "./profiles.js";

type Schemas = typeof import("./schemas.js");

async function load<Preset extends { name: string }>(
  option: string,
  presets: Readonly<Record<string, Preset>>,
  schemaOf: (schemas: Schemas, fileName: string) => ZodType<Preset>,
  presetOrFile: string,
  warn?: Warn,
): Promise<Preset> {
  if (Object.hasOwn(presets, presetOrFile)) return presets[presetOrFile];
  checkMayBeFile(option, presetOrFile, Object.keys(presets));
  const [{ readJsonFile, validate }, schemas] = await Promise.all([
    import("../input/index.js"),
    import("./schemas.js"),
  ]);
  return validate(schemaOf(schemas, basename(presetOrFile)), await readJsonFile(presetOrFile, warn), presetOrFile);
}

export function loadIntegritySupport(presetOrFile: string, warn?: Warn): Promise<IntegritySupport> {
  return load("--isd", SUPPORT_PRESETS, (schemas, name) => schemas.supportFile(name), presetOrFile, warn);
}

export function loadProfile(presetOrFile: string, warn?: Warn): Promise<Profile> {
  return load("--profile", PROFILES, (schemas, name) => schemas.profileFile(name), presetOrFile, warn);
}

export function loadEnvironment(presetOrFile: string, warn?: Warn): Promise<Environment> {
  return load("--environment", ENVIRONMENTS, (schemas, name) => schemas.environmentFile(name), presetOrFile, warn);
}
