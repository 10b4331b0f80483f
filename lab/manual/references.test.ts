/** What the manual's prose names must exist. */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageFile } from "../../host/package/files.js";
import { anchorsOf, proseOf, readPages } from "./pages.js";

const pages = readPages();
const help = execFileSync("make", ["--silent", "help"], { cwd: packageFile("."), encoding: "utf8" });
const targets = [...help.matchAll(/^ {2}([\w-]+)/gm)].map(([, target]) => target);

function leadsSomewhere(from, link) {
  const [file, anchor] = link.split("#");
  const path = file ? join(dirname(from.path), file) : from.path;
  const page = pages.find((each) => each.path === path);
  return anchor ? page && anchorsOf(page).includes(anchor) : existsSync(packageFile(path));
}

describe.each(pages)("$path", (page) => {
  test("every link leads to a file, or to a heading", () => {
    const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
    expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  });

  test("every file of the project that it names is there", () => {
    const paths = [...proseOf(page).matchAll(/`((?:assembly|host|lab|firmware|fixtures|docs)\/[\w./-]*)`/g)];
    expect(paths.map(([, path]) => path).filter((path) => !existsSync(packageFile(path)))).toEqual([]);
  });

  test("every target that it names is one that `make help` lists", () => {
    const named = [...page.text.matchAll(/(?:`|^)make (?:-j\d )?([a-z][a-z-]*)/gm)].map(([, target]) => target);
    expect(named.filter((target) => !targets.includes(target))).toEqual([]);
  });
});

test("the README leads to every page", () => {
  const [readme, ...others] = pages;
  expect(others.map(({ path }) => path).filter((path) => !readme.text.includes(`](${path}`))).toEqual([]);
});
