/** A preset by its name, a JSON file, or a program's object. Only a file loads zod. */
import { basename } from "node:path";
import type { ZodType } from "zod";
import { checkMayBeFile } from "../input/files.js";
import type { Warn } from "../input/warnings.js";
import { ENVIRONMENTS, type Environment } from "./environments.js";
import { CUSTOM_SUPPORT, SUPPORT, SUPPORT_PRESETS, type IntegritySupport } from "./integrity-support.js";
import { PROFILE, PROFILES, type Condition, type Profile } from "./profiles.js";

async function load<Preset extends { name: string }>(
  option: string,
  presets: Readonly<Record<string, Preset>>,
  schemaOf: (schemas: typeof import("./schemas.js")) => (fileName: string) => ZodType<Preset>,
  presetOrFile: string,
  warn?: Warn,
): Promise<Preset> {
  if (Object.hasOwn(presets, presetOrFile)) return presets[presetOrFile];
  checkMayBeFile(option, presetOrFile, Object.keys(presets));
  const [{ readJsonFile, validate }, schemas] = await Promise.all([
    import("../input/index.js"),
    import("./schemas.js"),
  ]);
  return validate(schemaOf(schemas)(basename(presetOrFile)), await readJsonFile(presetOrFile, warn), presetOrFile);
}

/** Those keys of `known` that have a value. Unlike a spread, it reads the getters of a caller's class. */
export function statedIn<Given extends object>(given: Given, known: object): Given {
  const entries = Object.keys(known).map((key) => [key, given[key as keyof Given]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export async function loadIntegritySupport(given: string | IntegritySupport, warn?: Warn): Promise<IntegritySupport> {
  if (typeof given === "string") return load("--isd", SUPPORT_PRESETS, (schemas) => schemas.supportFile, given, warn);
  return given.name && given.description ? given : { ...CUSTOM_SUPPORT, ...statedIn(given, SUPPORT) };
}

export async function loadProfile(given: string | Profile, warn?: Warn): Promise<Profile> {
  if (typeof given === "string") return load("--profile", PROFILES, (schemas) => schemas.profileFile, given, warn);
  const { name = "custom", title = name } = given;
  const conditions = given.conditions.map(({ name, label = name, limit, unit }): Condition => {
    return { name, label, limit, unit: unit ?? (name === "falseAlert" ? "" : "m") };
  });
  return { ...statedIn(given, PROFILE), name, title, conditions };
}

export async function loadEnvironment(given: string | Partial<Environment>, warn?: Warn): Promise<Environment> {
  if (typeof given === "object")
    return { ...ENVIRONMENTS.ground, name: "custom", ...statedIn(given, ENVIRONMENTS.ground) };
  return load("--environment", ENVIRONMENTS, (schemas) => schemas.environmentFile, given, warn);
}
