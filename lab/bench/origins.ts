/**
 * Where in assembly/ each line of a module's translation to C comes from. The module is built again with a source
 * map. Its loads, stores, calls and arithmetic are in the same order as in the C, which ties the two together.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapping } from "node:module";
import { join } from "node:path";
import { packageFile } from "../../host/package/files.js";

/** How package.json builds each module. */
const BUILDS = {
  monitor: { bare: "build/araim.bare.wasm", flags: ["--shrinkLevel", "1"], level: "-O3" },
  receiver: { bare: "build/receiver.bare.wasm", flags: ["--shrinkLevel", "1"], level: "-Os" },
};
export type ModuleName = keyof typeof BUILDS;

export interface Origin {
  file: string;
  line: number;
  /** The function of the source, even where it was inlined. */
  name: string;
}

const WASM_ANCHOR =
  /^ (\w+): [^|]*\| +(?:\w+\.(?:load|store)|call |f64\.(?:add|sub|mul|div)$|f32\.(?:add|sub|mul|div)$)/;
const ACCESSORS = /(generated|views)\.ts$/;
const C_ANCHOR = /\b(?:LOAD|STORE|WITH_PRODUCT)\(|^ +(?:var_\w+ = )?w2c_|f64_(?:add|sub|mul|div)\(|var_f\d+ [-+*/]= /;
const DECLARATION =
  /^(?:export )?function (\w+)|^ {2}(?:@inline )?(?:[gs]et |static )?(?!if|for|while|switch)(\w+)\(.*\{$/;

function tool(name: string, ...args: string[]): string {
  const options = { cwd: packageFile("."), encoding: "utf8", maxBuffer: Infinity } as const;
  return execFileSync(packageFile(`node_modules/.bin/${name}`), args, options);
}

function buildMapped(name: ModuleName, folder: string): { module: string; map: SourceMap } {
  const { bare, flags, level } = BUILDS[name];
  const [first, module, map] = ["first.wasm", "mapped.wasm", "mapped.map"].map((file) => join(folder, file));
  tool("asc", `assembly/${name}/index.ts`, "--target", "release", ...flags, "--sourceMap", "-o", first);
  tool("wasm-opt", "--mvp-features", level, first, "-ism", `${first}.map`, "-osm", map, "-o", module);
  const shipped = readFileSync(packageFile(bare));
  if (!readFileSync(module).subarray(0, shipped.length).equals(shipped)) {
    throw new Error(`the built ${name} is not what assembly/ gives now: run "make build"`);
  }
  return { module, map: new SourceMap(JSON.parse(readFileSync(map, "utf8"))) };
}

function originsIn(map: SourceMap): (offset: number) => Origin | undefined {
  const { sources, sourcesContent } = map.payload;
  const texts = new Map(sources.map((file, index) => [file, sourcesContent[index].split("\n")]));
  return (offset) => {
    const { originalSource: file, originalLine } = map.findEntry(0, offset) as Partial<SourceMapping>;
    if (file === undefined || originalLine === undefined) return undefined;
    const head = texts.get(file)?.findLast((text, line) => line <= originalLine && DECLARATION.test(text)) ?? "";
    const [, name, method] = DECLARATION.exec(head) ?? [];
    return {
      file: file.replace(/^assembly\/(monitor\/|receiver\/)?/, ""),
      line: originalLine + 1,
      name: name ?? method ?? "?",
    };
  };
}

/** By line of `bundle`, counted from 1; undefined outside the module's functions. */
export function originsOf(name: ModuleName, bundle: string, folder: string): (Origin | undefined)[] {
  const { module, map } = buildMapped(name, folder);
  const originAt = originsIn(map);
  const functions = tool("wasm-objdump", "--disassemble", module).split(/^\w+ func\[.*$/m);
  const origins: (Origin | undefined)[] = [];
  const lines = ["", ...bundle.split("\n")];
  const head = new RegExp(`^static \\w+ w2c_${name}_\\w+\\(.*\\{$`);
  const starts = [...lines.keys()].filter((line) => head.test(lines[line]));
  starts.forEach((start, index) => {
    const offsets = functions[index + 1].split("\n").flatMap((row) => WASM_ANCHOR.exec(row)?.[1] ?? []);
    const all = offsets.map((offset) => originAt(parseInt(offset, 16)));
    // An accessor says nothing of who wanted the field, unless the whole function is one.
    const anchors = all.map((origin) => (origin && ACCESSORS.test(origin.file) ? undefined : origin));
    // A line belongs with the next anchor that has an origin, since operands come before their use.
    let origin = anchors.findLast(Boolean) ?? all.find(Boolean);
    for (let line = lines.indexOf("}", start); line >= start; line--) {
      if (C_ANCHOR.test(lines[line])) origin = anchors.pop() ?? origin;
      origins[line] = origin;
    }
    if (anchors.length > 0) throw new Error(`function ${index} of the module does not match its translation`);
  });
  return origins;
}
