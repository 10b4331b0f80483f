import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCore, readModule } from "../engines/node.js";
import { packageFile } from "../package/files.js";
import { hasChromium, launchChromium, openPage } from "../../lab/testing/chromium.js";
import { scratchFolder } from "../../lab/testing/cli.js";

const folder = scratchFolder();

/** A page from a file may not load modules from files, so each goes in as a data address. */
function importMap() {
  const address = (source: string) => `data:text/javascript;base64,${Buffer.from(source).toString("base64")}`;
  const read = (path: string) => readFileSync(packageFile(path), "utf8");
  const imports: Record<string, string> = {
    "@assemblyscript/loader": address(read("node_modules/@assemblyscript/loader/index.js")),
  };
  for (const name of readdirSync(packageFile("build/lib")).filter((name) => name.endsWith(".js"))) {
    imports[`core/${name}`] = address(read(`build/lib/${name}`).replaceAll('from "./', 'from "core/'));
  }
  return JSON.stringify({ imports });
}

test.skipIf(!hasChromium())("the binding runs in a browser, and gives Node's result to the bit", async () => {
  const request = JSON.parse(readFileSync(packageFile("fixtures/vectors/add.jsonl"), "utf8").split("\n")[0]);
  const file = join(folder, "core.html");
  writeFileSync(
    file,
    `<!doctype html><script type="importmap">${importMap()}</script><script>
      window.solved = import("core/core.js")
        .then(({ Core }) => Core.instantiate(new Uint8Array([${readModule().join()}])))
        .then((core) => JSON.stringify(core.solve(${JSON.stringify(request)})));
    </script>`,
  );
  const browser = await launchChromium();
  try {
    const { page } = await openPage(browser, file);
    const solved = await page.evaluate(() => Reflect.get(window, "solved"));
    expect(JSON.parse(solved).status).toBe("ok");
    expect(solved).toBe(JSON.stringify((await loadCore()).solve(request)));
  } finally {
    await browser.close();
  }
});
