/** C initialisers for the host's own profiles, support data and signal pairs. araim.h declares their structs. */
import { ENVIRONMENT_KEYS, ENVIRONMENTS, type Environment } from "../config/environments.js";
import { SUPPORT_PRESETS, type ConstellationSupport, type IntegritySupport } from "../config/integrity-support.js";
import { ANY_ANTENNA, PROFILE_NAMES, profileNamed, PROFILES, type ProfileName } from "../config/profiles.js";
import { STANDARD_NAMES, STANDARD_TITLES, standardFor, type StandardName, userModelOf } from "../config/standards.js";
import { BUDGET_KEYS } from "../core/request.js";
import { PAIRS_BY_NAME, SYSTEM_NAMES, SYSTEMS, type SignalPair, type System } from "../gnss/signals.js";
import { CONDITION_NAMES } from "../receiver/generated.js";
import { upperSnake } from "./schema.js";

const SUPPORT_KEYS = ["ura", "ure", "biasInt", "biasAcc", "pSat"] as const;
const CONSTELLATION_KEYS = ["pConst", "durationSatS", "durationConstS"] as const;

const braced = (...values: string[]): string => `{${values.join(", ")}}`;
const systemName = (system: System): string => `ARAIM_SYSTEM_${SYSTEM_NAMES[system].toUpperCase()}`;
const standardName = (name: StandardName): string => `ARAIM_STANDARD_${name.toUpperCase().replace(".", "_")}`;

/** A fraction is a long double, which -fsingle-precision-constant leaves alone. */
function literal(value: number | "broadcast"): string {
  if (value === "broadcast") return "ARAIM_BROADCAST";
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '__builtin_nan("")' : "__builtin_inf()";
  return Number.isInteger(value) ? String(value) : `(double)${value}L`;
}

function define(name: string, doc: string, parts: string[]): string[] {
  return ["", `/* ${doc} */`, `#define ARAIM_${name} { \\\n  ${parts.join(", \\\n  ")}}`];
}

function profile(name: ProfileName): string[] {
  const { title, conditions, environment, convention, minCn0DbHz, takesOneFrequency } = {
    ...ANY_ANTENNA,
    ...PROFILES[name],
  };
  const budgets = STANDARD_NAMES.map((standard) => {
    const { budget } = profileNamed(name, { standard });
    return braced(...BUDGET_KEYS.map((key) => literal(budget[key])));
  });
  const limits = CONDITION_NAMES.map((key) => conditions.find(({ name }) => name === key)?.limit ?? Infinity);
  const parts = ["ARAIM_MARK", `{${budgets.join(", \\\n   ")}}`, braced(...limits.map(literal))];
  parts.push(
    `ARAIM_ENVIRONMENT_${environment.toUpperCase()}, ARAIM_CONVENTION_${convention.toUpperCase()}, ${minCn0DbHz}, ${takesOneFrequency}`,
  );
  return define(`PROFILE_${name.toUpperCase()}`, `${title}.`, parts);
}

function environment(figures: Environment): string[] {
  const values = ENVIRONMENT_KEYS.map((key) => literal(figures[key]));
  return define(`ENVIRONMENT_${figures.name.toUpperCase()}`, "An araim_receiver_environment_t.", [values.join(", ")]);
}

function systemSupport(figures?: ConstellationSupport): string[] {
  const valueOf = (key: keyof ConstellationSupport): string => literal(figures?.[key] ?? NaN);
  return ["ARAIM_MARK", ...SUPPORT_KEYS.map(valueOf), braced(...CONSTELLATION_KEYS.map(valueOf))];
}

function support(preset: IntegritySupport): string[] {
  const systems = SYSTEMS.map((system) => {
    const figures = preset.constellations[system];
    return figures ? braced(...systemSupport(figures)) : "ARAIM_SYSTEM_SUPPORT_UNSET";
  });
  const head = `${standardName(standardFor(preset))}, ${preset.trustsLoneConstellation === true}`;
  return define(`SUPPORT_${preset.name.toUpperCase()}`, `Support data: ${preset.description}.`, [
    head,
    `{${systems.join(", \\\n   ")}}`,
  ]);
}

function pair([key, signals]: [string, SignalPair]): string[] {
  const models = STANDARD_NAMES.map((standard) => userModelOf(signals, standard));
  return define(`PAIR_${upperSnake(key)}`, `${SYSTEM_NAMES[signals.system]} ${signals.name}.`, [
    `ARAIM_MARK, ${systemName(signals.system)}`,
    braced(...models.map(({ userModel = "airborne" }) => `ARAIM_USER_MODEL_${upperSnake(userModel)}`)),
    braced(...models.map(({ userVarianceScale = NaN }) => literal(userVarianceScale))),
    literal(signals.uncorrectedBiasM),
  ]);
}

const UNSET: IntegritySupport = { name: "unset", description: "every figure is for you to set", constellations: {} };

export function emitPresetsC(): string[] {
  return [
    `#define ARAIM_SYSTEMS ${SYSTEMS.length}`,
    `typedef enum { ${SYSTEMS.map(systemName).join(", ")} } araim_system_t;`,
    `#define ARAIM_SYSTEM_LETTERS "${SYSTEMS.join("")}" /* As in RINEX. */`,
    "",
    "/* Versions of the ARAIM Algorithm Description Document. */",
    `#define ARAIM_STANDARDS ${STANDARD_NAMES.length}`,
    "typedef enum {",
    "  ARAIM_STANDARD_DEFAULT,",
    ...STANDARD_NAMES.map((name) => `  ${standardName(name)}, /* ${STANDARD_TITLES[name]} */`),
    "} araim_standard_t;",
    "",
    "#define ARAIM_MARK 0x41524149u /* Shows that an initialiser made a struct, so that its zeros are meant. */",
    "#define ARAIM_BROADCAST (-1) /* In place of a URA or URE: the accuracy that the satellite broadcasts. */",
    ...Object.values(ENVIRONMENTS).flatMap(environment),
    ...PROFILE_NAMES.flatMap(profile),
    ...define("SYSTEM_SUPPORT_UNSET", "One system's support data, with no figure.", [systemSupport().join(", ")]),
    ...[...Object.values(SUPPORT_PRESETS), UNSET].flatMap(support),
    ...Object.entries(PAIRS_BY_NAME).flatMap(pair),
  ];
}
