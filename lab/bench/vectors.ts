import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../../host/package/files.js";
import { readVectors, type VectorCase } from "../reference/vectors.js";

/** The dual-constellation cases of paper.jsonl: from the full set where it is present, else from the fixtures. */
export async function dualVectors(): Promise<VectorCase[]> {
  const full = join(process.env.ARAIM_VECTORS ?? packageFile("../shared/vectors"), "paper.jsonl");
  const cases = await readVectors(existsSync(full) ? full : packageFile("fixtures/vectors/paper.jsonl"));
  return cases.filter(({ id }) => id.startsWith("dual-"));
}
