/**
 * Finds a caller's slips in an object: a misspelt key, or a value of the wrong shape. Either would otherwise read as
 * absent, and a default can give a lower level than the caller meant. Keys that resemble no known one are left alone,
 * unless the check is strict, as a file's is. This runs on every request, and in browsers, which is why it is not zod.
 */

export interface Rule<T = unknown> {
  /** Undefined for a good value. Otherwise the words that follow its name, such as ".los[1] must be a number". */
  (value: unknown, isStrict?: boolean): string | undefined;
  /** For the type checker alone: what a good value is. */
  readonly good?: [T];
}

type Good<R> = R extends Rule<infer T> ? T : never;
type RequiredKeys<R> = { [Key in keyof R]: undefined extends Good<R[Key]> ? never : Key }[keyof R];

/** The type of the objects that these rules pass. */
export type Shaped<R> = { [Key in keyof (Partial<R> & Pick<R, RequiredKeys<R>>)]: Good<R[Key]> };

/** A rule for every key of T, so that a new key cannot be forgotten. */
export type Rules<T> = Record<keyof T, Rule>;

const MAX_QUOTED_CHARACTERS = 40;
const UNIT_SUFFIX = /(M|S|Deg)$/;

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, MAX_QUOTED_CHARACTERS));
  if (value === null || typeof value === "number" || typeof value === "boolean") return String(value);
  if (isList(value)) return `a list of ${value.length}`;
  return isRecord(value) ? "an object" : `a value of type ${tagOf(value)}`;
}

function mustBe(wanted: string, value: unknown): string {
  return value === undefined ? " is missing" : ` must be ${wanted}, not ${describe(value)}`;
}

function isPlain(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype;
}

/** A literal or an instance of the caller's own class, but no Map, list or promise. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && (isPlain(value) || tagOf(value) === "Object");
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export const number: Rule<number> = (value) => (typeof value === "number" ? undefined : mustBe("a number", value));
export const text: Rule<string> = (value) => (typeof value === "string" ? undefined : mustBe("a string", value));
export const flag: Rule<boolean> = (value) => (typeof value === "boolean" ? undefined : mustBe("true or false", value));
export const callback: Rule = (value) => (typeof value === "function" ? undefined : mustBe("a function", value));

export function oneOf<const Name extends string>(names: readonly Name[]): Rule<Name> {
  const problem = ` is unknown: it must be one of ${names.join(", ")}`;
  return (value) => text(value) ?? (names.includes(value as Name) ? undefined : problem);
}

export function optional<T>(rule: Rule<T>): Rule<T | undefined> {
  return (value, isStrict) => (value === undefined ? undefined : rule(value, isStrict));
}

/** For a value that is one of several things: `rule` judges all but those that `passes`. */
export function unless<Other, T>(passes: (value: unknown) => value is Other, rule: Rule<T>): Rule<Other | T> {
  return (value, isStrict) => (passes(value) ? undefined : rule(value, isStrict));
}

function entriesProblem(entries: ArrayLike<unknown>, rule: Rule, isStrict?: boolean): string | undefined {
  for (let index = 0; index < entries.length; index++) {
    const problem = rule(entries[index], isStrict);
    if (problem) return `[${index}]${problem}`;
  }
  return undefined;
}

export function list<T>(rule: Rule<T>): Rule<readonly T[]> {
  return (value, isStrict) => (Array.isArray(value) ? entriesProblem(value, rule, isStrict) : mustBe("a list", value));
}

/** These two take typed arrays too. */
export const numbers: Rule<readonly number[]> = (value) =>
  isList(value) ? entriesProblem(value, number) : mustBe("a list of numbers", value);
export const vector: Rule<readonly [number, number, number]> = (value) =>
  isList(value) && value.length === 3 ? entriesProblem(value, number) : mustBe("a list of 3 numbers", value);

/** An object whose keys are names of one form. Any other key would match nothing, so it is refused. */
export function table<T>(form: RegExp, formText: string, rule: Rule<T>): Rule<Readonly<Record<string, T>>> {
  return (value) => {
    if (!isRecord(value)) return mustBe("an object", value);
    for (const key in value) {
      const problem = form.test(key) ? rule(value[key]) : ` is not ${formText}`;
      if (problem) return `.${key}${problem}`;
    }
    return undefined;
  };
}

const spelling = (key: string): string => key.replace(/[\s_-]/g, "").toLowerCase();

/** The rules for `keys`, which are known but belong at another depth. */
export function misplaced(keys: readonly string[], where: string): Record<string, Rule> {
  return Object.fromEntries(keys.map((key) => [key, optional(() => ` belongs ${where}`)]));
}

export function object<T>(rules: Rules<T>, strays: Record<string, Rule> = {}): Rule<T> {
  const entries = Object.entries<Rule>({ ...strays, ...rules });
  const known = new Map(entries.map(([key, rule]) => [key, { rule, required: rule(undefined) ? 1 : 0 }]));
  const requiredCount = entries.filter(([, rule]) => rule(undefined)).length;
  const keys = Object.keys(rules);
  const bySpelling = new Map(keys.map((key) => [spelling(key), key]));
  const byOtherUnit = new Map(
    keys.map((key) => [spelling(UNIT_SUFFIX.test(key) ? key.replace(UNIT_SUFFIX, "") : `${key}M`), key]),
  );

  // Beside the right key, one with another unit may well be the caller's own: `mask` beside `maskDeg`.
  function nearMiss(key: string, value: Record<string, unknown>): string | undefined {
    const spelt = spelling(key);
    const withUnit = byOtherUnit.get(spelt);
    const meant = bySpelling.get(spelt) ?? (withUnit && value[withUnit] === undefined ? withUnit : undefined);
    return meant && value[key] !== undefined ? ` is not a known key: did you mean ${meant}?` : undefined;
  }

  return (value, isStrict) => {
    if (!isRecord(value)) return mustBe("an object", value);
    let requiredSeen = 0;
    for (const key in value) {
      const entry = known.get(key);
      const problem = entry ? entry.rule(value[key], isStrict) : nearMiss(key, value);
      if (problem) return `.${key}${problem}`;
      if (isStrict && !entry) return `.${key.slice(0, MAX_QUOTED_CHARACTERS)} is not a known key`;
      requiredSeen += entry?.required ?? 0;
    }
    if (requiredSeen === requiredCount && isPlain(value)) return undefined;
    // A key is missing, or is a getter of the caller's class, which the loop above does not see.
    for (const [key, rule] of entries) {
      const problem = rule(value[key]);
      if (problem) return `.${key}${problem}`;
    }
    return undefined;
  };
}

/** The first slip in `value`, as a sentence that starts with the key. `name` stands for the value as a whole. */
export function slipIn(value: unknown, rule: Rule, name: string, isStrict = false): string | undefined {
  const problem = rule(value, isStrict);
  return problem && (problem.startsWith(".") ? problem.slice(1) : name + problem);
}
