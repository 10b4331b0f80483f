/** Writes the bundle for the Makefiles. The arguments: the firmware's folder, the output's, and the modules' files. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleOf } from "./bundle.js";

const [firmware, output, ...paths] = process.argv.slice(2);
const [monitor, receiver] = paths.map((path) => readFileSync(path));
try {
  const files = bundleOf(firmware, { monitor, receiver });
  mkdirSync(output, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(output, name), text);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
