/** Almanacs in the YUMA and SEM formats, told apart by their content. */
import { InputError } from "../../input/errors.js";
import type { AlmanacEntry, Token } from "./entry.js";
import { isSem, readSem } from "./sem.js";
import { isYuma, readYuma } from "./yuma.js";

export type { AlmanacEntry };

export interface Almanac {
  format: "YUMA" | "SEM";
  /** At least one, in the file's order. */
  entries: AlmanacEntry[];
}

/** Six times what YUMA needs for all 255 IDs. */
export const MAX_ALMANAC_CHARACTERS = 1_000_000;

/** A file from DOS may end in this. */
const END_OF_FILE_MARK = "\x1a";

function filledLines(text: string): Token[] {
  return text
    .replaceAll(END_OF_FILE_MARK, "")
    .split(/\r\n|\r|\n/)
    .map((line, index) => ({ text: line.trim(), line: index + 1 }))
    .filter((line) => line.text !== "");
}

/** Throws InputError for any damage: a study with a satellite missing would mislead. `file` is named in errors. */
export function parseAlmanac(text: string, file: string): Almanac {
  if (text.length > MAX_ALMANAC_CHARACTERS)
    throw new InputError(file, undefined, `too long for an almanac: over ${MAX_ALMANAC_CHARACTERS} characters`);
  const lines = filledLines(text);
  if (isSem(lines)) return { format: "SEM", entries: readSem(lines, file) };
  if (isYuma(lines)) return { format: "YUMA", entries: readYuma(lines, file) };
  throw new InputError(file, undefined, lines.length === 0 ? "the file is empty" : "neither a YUMA nor a SEM almanac");
}
