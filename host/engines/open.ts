import { UsageError } from "../errors.js";
import type { Engine, EngineOptions } from "./engine.js";
import { openNodeEngine } from "./node.js";

export async function openEngine({ engine = "node" }: EngineOptions = {}): Promise<Engine> {
  if (engine !== "node") throw new UsageError(`--engine ${engine} is unknown`);
  return openNodeEngine();
}
