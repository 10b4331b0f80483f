import { packageFile } from "../../../host/package/files.js";
import { hasVectors, vectorPath } from "../availability.js";
import { readVectors } from "../../reference/vectors.js";

async function readSet(name: string, path: (file: string) => string) {
  const [paper, add, exposure, tight] = await Promise.all(
    ["paper", "add", "add-exposure", "tight"].map((file) => readVectors(path(`${file}.jsonl`))),
  );
  return { name, paper, add, exposure, tight };
}

export const fixtureVectors = () => readSet("fixtures", (file) => packageFile(`fixtures/vectors/${file}`));

/** The fixtures, and the full set where it is present. */
export async function vectorSets() {
  return [await fixtureVectors(), ...(hasVectors() ? [await readSet("the full set", vectorPath)] : [])];
}
