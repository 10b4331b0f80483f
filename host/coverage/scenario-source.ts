/** A scenario from its name, file or value, with the caller's keys laid over it. */
import { basename, dirname, resolve } from "node:path";
import { checkMayBeFile } from "../input/files.js";
import { displayName, readJsonFile, validate, type Warn } from "../input/index.js";
import type { Origin } from "./origin.js";
import { isPaperScenario, PAPER_SCENARIOS } from "./paper-scenarios.js";
import { scenarioSchema, type Scenario, type ScenarioInput } from "./scenario.js";

export interface OpenedScenario {
  scenario: Scenario;
  origin: Origin;
  /** The files that were read. It grows as `origin` locates them. */
  inputs: string[];
}

/** A scenario has at most one of these. */
const PLACE_KEYS = ["grid", "places", "route"];

async function read(
  source: string | ScenarioInput,
  warn: Warn,
): Promise<{ value: unknown; file: string; path?: string }> {
  if (typeof source !== "string") return { value: source, file: "scenario" };
  if (isPaperScenario(source)) return { value: PAPER_SCENARIOS[source], file: source };
  checkMayBeFile("--scenario", source, Object.keys(PAPER_SCENARIOS));
  return { value: await readJsonFile(source, warn), file: displayName(source), path: source };
}

function overlaid(value: unknown, replace: Partial<ScenarioInput>): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const movesPlace = PLACE_KEYS.some((key) => key in replace);
  const kept = Object.entries(value).filter(([key]) => !(movesPlace && PLACE_KEYS.includes(key)));
  return { ...Object.fromEntries(kept), ...replace };
}

export async function openScenario(
  source: string | ScenarioInput,
  replace: Partial<ScenarioInput>,
  warn: Warn,
): Promise<OpenedScenario> {
  const { value, file, path } = await read(source, warn);
  const scenario = validate(scenarioSchema, overlaid(value, replace), file);
  // Its own name and description may no longer be true.
  const changed = typeof source === "string" ? Object.keys(replace) : [];
  scenario.name ||= basename(file);
  if (changed.length > 0) scenario.name += ` (replaced: ${changed.join(", ")})`;
  const inputs = path === undefined ? [] : [path];
  const locate: Origin["locate"] = (named, key) => {
    const found = resolve(key in replace ? "." : dirname(path ?? "."), named);
    inputs.push(found);
    return found;
  };
  return { scenario, origin: { file, locate, warn }, inputs };
}
