import { basename } from "node:path";
import { checkMayBeFile } from "../input/files.js";
import type { Warn } from "../input/warnings.js";
import { isSupportPreset, SUPPORT_PRESET_NAMES, SUPPORT_PRESETS, type IntegritySupport } from "./integrity-support.js";

/** A preset by its name, or a JSON file. Only a file loads zod. */
export async function loadIntegritySupport(presetOrFile: string, warn?: Warn): Promise<IntegritySupport> {
  if (isSupportPreset(presetOrFile)) return SUPPORT_PRESETS[presetOrFile];
  checkMayBeFile("--isd", presetOrFile, SUPPORT_PRESET_NAMES);
  const [{ readJsonFile, validate }, { integritySupportSchema }] = await Promise.all([
    import("../input/index.js"),
    import("./integrity-support-schema.js"),
  ]);
  const support = validate(integritySupportSchema, await readJsonFile(presetOrFile, warn), presetOrFile);
  return support.name === "custom" ? { ...support, name: basename(presetOrFile) } : support;
}
