/** Checks a parsed value against a zod schema, in words that name the key. Only zod's types are imported. */
import type { core, ZodType } from "zod";
import { InputError } from "./errors.js";

const MAX_QUOTED_CHARACTERS = 40;
const MAX_FULLY_CHECKED_CHARACTERS = 100_000;

const TYPE_NAMES: Partial<Record<string, string>> = {
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
  boolean: "true or false",
  int: "a whole number",
  number: "a finite number",
};

function shorten(text: string): string {
  return text.length > MAX_QUOTED_CHARACTERS ? `${text.slice(0, MAX_QUOTED_CHARACTERS)}...` : text;
}

function quote(value: unknown): string {
  return shorten(typeof value === "number" ? String(value) : JSON.stringify(value));
}

/** Such as `satellites[2].los`. */
function keyPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) =>
    typeof key === "string" && /^\w+$/.test(key) ? `.${shorten(key)}` : `[${quote(key)}]`,
  );
  return steps.join("").replace(/^\./, "");
}

function boundText(relation: string, bound: number | bigint, { origin, input }: core.$ZodRawIssue): string {
  if (origin === "array") return `must have ${relation} ${bound} ${bound === 1 ? "entry" : "entries"}`;
  if (origin === "string") return `must have ${relation} ${bound} ${bound === 1 ? "character" : "characters"}`;
  return `must be ${relation} ${bound}, not ${quote(input)}`;
}

/** A message given in the schema comes before these. Write it to follow the key, as in "must be a date". */
function wording(issue: core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is missing";
  switch (issue.code) {
    case "invalid_type":
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, not ${quote(issue.input)}`;
    case "invalid_value":
      return `must be ${issue.values.map(quote).join(" or ")}, not ${quote(issue.input)}`;
    case "too_small":
      return boundText(issue.exact ? "exactly" : issue.inclusive ? "at least" : "above", issue.minimum, issue);
    case "too_big":
      return boundText(issue.exact ? "exactly" : issue.inclusive ? "at most" : "below", issue.maximum, issue);
    case "invalid_key":
      return issue.issues[0].message;
    case "invalid_format":
    case "invalid_union":
      return `cannot be ${quote(issue.input)}`;
    default:
      return undefined;
  }
}

function describe(issues: readonly core.$ZodIssue[]): { path: PropertyKey[]; problem: string } {
  // A misspelt key is also a missing one, and the misspelling is the more useful to hear of.
  const unknown = issues.find((issue) => issue.code === "unrecognized_keys");
  if (unknown) return { path: [...unknown.path, unknown.keys[0]], problem: "is not a known key" };
  return { path: issues[0].path, problem: issues[0].message };
}

/** Throws InputError whose `place` is the key. Use `z.strictObject`, so that a misspelt key is not ignored. */
export function validate<T>(schema: ZodType<T>, value: unknown, file: string): T {
  // Without `abortEarly`, a long list of bad entries fills the heap with issues. With it, a misspelling is not seen.
  const context = { error: wording, abortEarly: true };
  const parsed = schema.safeParse(value, context);
  if (parsed.success) return parsed.data;
  const isSmall = JSON.stringify(value ?? null).length < MAX_FULLY_CHECKED_CHARACTERS;
  const { issues } = (isSmall && schema.safeParse(value, { error: wording }).error) || parsed.error;
  const { path, problem } = describe(issues);
  throw new InputError(file, path.length > 0 ? keyPath(path) : undefined, problem);
}
