import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { InputError } from "./errors.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { parseJson, readJsonFile, readLines, readTextFile, validate } from "./index.js";

const folder = scratchFolder();
const TEXT = "Flughafen Zürich, 47° Nord\n\nlast line";
const SAVED_AS = {
  "UTF-8": Buffer.from(TEXT),
  "UTF-8 with a mark": Buffer.from(`\ufeff${TEXT}`),
  "UTF-16LE": Buffer.from(TEXT, "utf16le"),
  "UTF-16LE with a mark and CRLF": Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": Buffer.from(TEXT, "utf16le").swap16(),
  "UTF-16BE with a mark": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
  "Latin-1 with CR": Buffer.from(TEXT.replaceAll("\n", "\r"), "latin1"),
};

function saved(content) {
  writeFileSync(join(folder, "text"), content);
  return join(folder, "text");
}

async function allLines(file) {
  const lines = [];
  for await (const batch of readLines(file, 1)) lines.push(...batch);
  return lines;
}

describe("text", () => {
  test.each(Object.entries(SAVED_AS))("%s reads the same whole and by lines", async (_, bytes) => {
    expect(await readTextFile(saved(bytes))).toBe(TEXT);
    expect(await allLines(saved(bytes))).toEqual(TEXT.split("\n"));
  });

  test("Windows's own signs are read, however late they come", async () => {
    const start = "plain\n".repeat(20_000);
    const file = saved(Buffer.from(`${start}The fee \x96 5 \x80 \x96 is \x93paid\x94`, "latin1"));
    expect(await readTextFile(file)).toBe(`${start}The fee – 5 € – is “paid”`);
  });

  test("a line end or a character may lie across two reads", async () => {
    const first = "x".repeat(65_535);
    expect(await allLines(saved(`${first}\r\nnext`))).toEqual([first, "next"]);
    expect(await allLines(saved(`${first}ü\nnext`))).toEqual([`${first}ü`, "next"]);
  });
});

describe("files", () => {
  test("what cannot be read as text is an input error", async () => {
    await expect(readTextFile(join(folder, "none"))).rejects.toThrow(/none: no such file or folder$/);
    await expect(readTextFile(folder)).rejects.toThrow(/is a folder/);
    await expect(allLines("/dev/zero")).rejects.toThrow("it is not text");
    const long = saved(`a\n${"x".repeat(2 ** 20 + 1)}`);
    await expect(allLines(long)).rejects.toThrow("line 2: is longer than the limit of 1 MiB");
    await expect(readTextFile(long, { maxBytes: 2 ** 20 })).rejects.toThrow("is larger than the limit of 1 MiB");
  });

  test("JSON saved by PowerShell", async () => {
    const file = join(folder, "wide.json");
    writeFileSync(file, '\ufeff{\r\n"a": 1}\r\n', "utf16le");
    expect(await readJsonFile(file)).toEqual({ a: 1 });
  });
});

describe("JSON", () => {
  test.each([
    ['{"a": 1,\n "\\u0061": 2}', 'line 2, column 2: the key "a" is given twice'],
    [
      '{"a": 1,}',
      'line 1, column 9: not valid JSON: expected a key in double quotes, found "}"; remove the comma after the last entry',
    ],
    ["// GPS\n{}", 'line 1, column 1: not valid JSON: expected a value, found "// GPS"; JSON has no comments'],
    ["[“a”]", 'line 1, column 2: not valid JSON: expected a value, found "“a”"; quotes must be straight and double'],
    ['{\n"a": NaN}', 'line 2, column 6: not valid JSON: expected a value for "a", found "NaN"'],
    ['["C:\\data"]', "line 1, column 2: not valid JSON: a backslash in a string must be doubled"],
    ["[1, 2", 'line 1, column 6: not valid JSON: expected "," or "]", found the end'],
    ["[".repeat(100_000), "line 1, column 33: is nested more than 32 deep"],
    [
      `{${Array.from({ length: 10_001 }, (_, key) => `\n"${key}":0`)}}`,
      "line 10002, column 1: an object has over 10000",
    ],
  ])("error %#", (text, message) => {
    expect(() => parseJson(text, "f.json")).toThrow(`f.json, ${message}`);
  });

  test("accepts what JSON.parse accepts, and refuses the rest with an input error", () => {
    const damage = fc.constantFrom("", "", '"', ",", "\\", "0", "-", ".", "e", "]", "}", "\t", "\0", " ");
    const property = fc.property(fc.json({ maxDepth: 4 }), fc.nat(), damage, (json, place, inserted) => {
      const at = place % (json.length + 1);
      const text = json.slice(0, at) + inserted + json.slice(at);
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        expect(() => parseJson(text, "f")).toThrow(InputError);
        return;
      }
      expect(parseJson(text, "f")).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe("validation", () => {
  const schema = z.strictObject({
    mode: z.enum(["a", "b"]).optional(),
    items: z.array(z.strictObject({ size: z.number().positive() })).min(1),
    byLetter: z.record(z.string().regex(/^[A-Z]$/, "is not a capital letter"), z.number()).optional(),
  });
  const items = [{ size: 1 }];

  test.each([
    [{}, "f, items: is missing"],
    [[], "f: must be an object, not []"],
    [{ items: [] }, "f, items: must have at least 1 entry"],
    [{ items: [{ sise: 1 }] }, "f, items[0].sise: is not a known key"],
    [{ items: [{ size: "1" }] }, 'f, items[0].size: must be a finite number, not "1"'],
    [{ items: [{ size: 0 }] }, "f, items[0].size: must be above 0, not 0"],
    [{ items, mode: "c" }, 'f, mode: must be "a" or "b", not "c"'],
    [{ items, byLetter: { "g ps": 1 } }, 'f, byLetter["g ps"]: is not a capital letter'],
  ])("%j", (value, message) => {
    expect(() => validate(schema, value, "f")).toThrow(message);
  });

  test("a good value comes back", () => {
    expect(validate(schema, { items }, "f")).toEqual({ items });
  });
});
