import { packageFile } from "../../../host/package/files.js";
import { readVectorSet } from "../../reference/vectors.js";
import { hasVectors, vectorPath } from "../availability.js";

const readSet = async (name: string, folder: string) => ({ name, ...(await readVectorSet(folder)) });

export const fixtureVectors = () => readSet("fixtures", packageFile("fixtures/vectors"));

/** The fixtures, and the full set where it is present. */
export async function vectorSets() {
  return [await fixtureVectors(), ...(hasVectors() ? [await readSet("the full set", vectorPath(""))] : [])];
}
