/** `make bench`. Runs the parts named as arguments, or all of them. Each prints Markdown. */
import { print } from "../../host/cli/output.js";
import { unlessToolsAreMissing } from "./skip.js";

const costs = import("./costs.js");

const PARTS = new Map<string, () => Promise<() => Promise<void>>>([
  ["loop", async () => (await import("./loop.js")).run],
  ["limits", async () => (await costs).limits],
  ["skies", async () => (await costs).skies],
  ["recorded", async () => (await costs).recorded],
  ["images", async () => (await costs).images],
  ["guard", async () => (await import("./guard.js")).run],
  ["cycles", async () => (await import("./cycles.js")).run],
  ["replay", async () => (await import("./replay-speed.js")).run],
  ["accuracy", async () => (await import("./replay-accuracy.js")).run],
  ["scale", async () => (await import("./replay-scale.js")).run],
  ["readers", async () => (await import("./readers.js")).run],
  ["coverage", async () => (await import("./coverage.js")).run],
]);

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !PARTS.has(name));
if (unknown.length > 0) {
  process.stderr.write(`bench: there is no part ${unknown[0]}; choose from ${[...PARTS.keys()].join(", ")}\n`);
  process.exit(2);
}

for (const [name, load] of PARTS) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  if (asked.length !== 1) await print(`## ${name}\n\n`);
  await unlessToolsAreMissing(await load());
}
