/** RTKLIB's `rnx2rtkp`, set to a replay's systems and mask. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Vector3 } from "../../host/gnss/geodesy.js";
import type { RangeKind } from "../../host/receiver/generated.js";
import { expandCompactRinex } from "./replay-plain.js";
import { recordingSet } from "./replay-sets.js";

export const NO_RTKLIB = "rnx2rtkp is not installed (Debian: rtklib)";
export const BASED_SET = { rover: "moving-2021-265", base: "base-2021-265" };

const SETTINGS: Record<RangeKind, string[]> = {
  pair: ["frequency=l1+l2", "ionoopt=dual-freq"],
  single: ["frequency=l1", "ionoopt=brdc"],
  differential: ["frequency=l1", "ionoopt=brdc"],
};

/** RTKLIB has a bit for each system. */
export const NAVSYS = { gpsAndGalileo: 9, withBeidouAndQzss: 57 };

export interface Base {
  file: string;
  position: Vector3;
}

export function baseOf({ base }: typeof BASED_SET): Base {
  const { files, options } = recordingSet(base);
  return { file: files[0], position: options.truth as Vector3 };
}

/** The observations come first, as RTKLIB needs. */
export function uncompressed(files: readonly string[], folder: string): string[] {
  const texts = files.map((file) => {
    const text = (file.endsWith(".gz") ? gunzipSync(readFileSync(file)) : readFileSync(file)).toString("latin1");
    return { file, text: text.slice(0, 80).includes("CRINEX") ? expandCompactRinex(text) : text };
  });
  const isObserved = (text: string): number => Number(text[20] === "O");
  return texts
    .sort((a, b) => isObserved(b.text) - isObserved(a.text))
    .map(({ file, text }) => {
      const plain = join(folder, `${basename(file)}.rnx`);
      writeFileSync(plain, text, "latin1");
      return plain;
    });
}

/** It prints its positions. Its settings go into `folder`. */
export function rtklibCommand(
  kind: RangeKind,
  [observations, ...navigation]: readonly string[],
  folder: string,
  base?: Base,
  navsys = NAVSYS.gpsAndGalileo,
): string[] {
  const settings = join(folder, `${kind}.conf`);
  const lines = ["tropopt=saas", "sateph=brdc", `navsys=${navsys}`, ...SETTINGS[kind]].map(
    (setting) => `pos1-${setting}\n`,
  );
  writeFileSync(settings, lines.join(""));
  const mode = base
    ? ["-p", "1", "-r", ...base.position.map(String), observations, base.file]
    : ["-p", "0", observations];
  return ["rnx2rtkp", "-k", settings, "-m", "5", "-e", ...mode, ...navigation];
}
