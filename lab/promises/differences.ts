/** Where today's output is not what a release gave. More keys are no difference, and nor is other wording. */
import { parse } from "csv-parse/sync";

/** A search may end a little elsewhere. The cap is for coordinates. */
const TOLERANCE = { share: 0.01, most: 0.5, least: 0.02 };
/** Below this a number may be a probability, which is compared by its share alone. */
const SMALL = 1e-3;
/** Keys whose values are for people, or turn on the last digits of a search. Only their types count. */
const FREE = /\.(reason|description|assumptions|warnings|moduleHash|iterations|counts)\b/;

function isNear(released: number, now: number, path: string): boolean {
  const gap = Math.abs(now - released);
  const isProbability = Math.abs(released) < SMALL && /\.(p[A-Z]\w*|prior)$/.test(path);
  const share = Math.min(TOLERANCE.share * Math.abs(released), TOLERANCE.most);
  return gap <= Math.max(share, isProbability ? 0 : TOLERANCE.least);
}

const kindOf = (value: unknown): string => (value === null ? "null" : Array.isArray(value) ? "list" : typeof value);

/** Each as `.rows[2].vpl: 14.2 is now 17.9`. Where the path matches `corrected`, only the type counts. */
export function differences(released: unknown, now: unknown, corrected?: RegExp, path = ""): string[] {
  const changed = [`${path}: ${JSON.stringify(released)} is now ${JSON.stringify(now)}`];
  if (kindOf(released) !== kindOf(now)) return changed;
  const isFree = FREE.test(path) || corrected?.test(path);
  if (Array.isArray(released) && Array.isArray(now)) {
    if (released.length !== now.length) return isFree ? [] : changed;
    return released.flatMap((item, k) => differences(item, now[k], corrected, `${path}[${k}]`));
  }
  if (released !== null && typeof released === "object") {
    return Object.entries(released).flatMap(([key, value]) =>
      differences(value, (now as Record<string, unknown>)[key], corrected, `${path}.${key}`),
    );
  }
  if (isFree || released === now) return [];
  return typeof released === "number" && isNear(released, now as number, path) ? [] : changed;
}

/** A command's output as data. CSV keeps its row of headings, since a script may count columns. */
export function dataOf(args: string, output: string): unknown {
  const lines = output.split(/\r?\n/).filter((line) => line !== "");
  if (args.includes("--format csv")) {
    return { headings: lines[0], rows: parse(output, { columns: true, cast: true }) };
  }
  if (args.includes("--format nmea")) {
    const sentences = parse(lines.map((line) => line.split("*")[0]).join("\n"), { cast: true, relaxColumnCount: true });
    return Object.fromEntries(sentences.map(([name, ...fields]) => [String(name).slice(1), fields]));
  }
  return output.startsWith("{\n") ? JSON.parse(output) : lines.map((line) => JSON.parse(line));
}
