/** `make figures`. Measures each table of docs/timing.md again, or those of the parts named, and writes it in place. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { print } from "../../host/cli/output.js";
import { packageFile } from "../../host/package/files.js";

const PAGE = packageFile("docs/timing.md");
const TABLE = /(?:^\|.*\n)+/m;
const CAPTIONED = new RegExp(`(\`make bench PARTS=(\\w+)\`:\\n\\n)${TABLE.source}`, "gm");

const asked = process.argv.slice(2);
for (const [old, caption, part] of readFileSync(PAGE, "utf8").matchAll(CAPTIONED)) {
  if (asked.length > 0 && !asked.includes(part)) continue;
  const output = execFileSync(process.execPath, [packageFile("build/lab/bench/main.js"), part], { encoding: "utf8" });
  await print(`## ${part}\n\n${output}`);
  const [table] = TABLE.exec(output) ?? [];
  if (table)
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(old, () => caption + table),
    );
  else process.exitCode = 1;
}
