/** `make bench`. Runs the parts named as arguments, or all of them. Each prints Markdown. */
import { print } from "../../host/cli/output.js";
import { unlessToolsAreMissing } from "./skip.js";

const PARTS = new Map<string, () => Promise<{ run(): Promise<void> }>>([
  ["m7", () => import("./m7.js")],
  ["cycles", () => import("./cycles.js")],
  ["guard", () => import("./guard.js")],
  ["images", () => import("./images.js")],
  ["replay", () => import("./replay-speed.js")],
  ["loop", () => import("./loop.js")],
  ["scale", () => import("./replay-scale.js")],
  ["coverage", () => import("./coverage.js")],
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
  await unlessToolsAreMissing((await load()).run);
}
