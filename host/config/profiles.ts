/** The operations that levels are judged against. Lengths are metres. */
import { CONVENTION_NAMES, DEFAULT_BUDGET, type Budget, type Levels } from "../core/index.js";
import { budgetShape } from "../core/request.js";
import { flag, list, number, object, oneOf, optional, text, unless, type Rule, type Shaped } from "../core/shape.js";
import type { System } from "../gnss/systems.js";
import type { EnvironmentName } from "./environments.js";
import type { StandardName } from "./standards.js";

export const AVIATION_PROFILE_NAMES = ["lpv200", "lpv250", "rnp01", "rnp03"] as const;
export const PROFILE_NAMES = ["vehicle", ...AVIATION_PROFILE_NAMES] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

export type ConditionName = "vpl" | "hpl" | "emt" | "falseAlert" | "accuracy95" | "faultFree";

const CONDITION = {
  name: text as Rule<ConditionName>,
  /** For people, such as "VPL" or "95% vertical accuracy". */
  label: optional(text),
  limit: number,
  /** "m", or empty for a probability. */
  unit: optional(text as Rule<"m" | "">),
};

/** One requirement of an operation. It is met when its value is at most the limit. */
export type Condition = Required<Shaped<typeof CONDITION>>;

export const PROFILE = {
  name: optional(text),
  /** For people, such as "LPV-200". */
  title: optional(text),
  /** The vertical and the horizontal alert limit; null where there is none. */
  val: unless((value) => value === null, number),
  hal: unless((value) => value === null, number),
  /** It is whole: the defaults are LPV-200's, and another operation that fell back on one would get too low a level. */
  budget: budgetShape(number) as Rule<Budget>,
  conditions: list(object<Condition>(CONDITION)),
  /** The next four stand in for the options of their names. Where they are left out, they are as under `vehicle`. */
  environment: optional(text as Rule<EnvironmentName>),
  convention: optional(oneOf(CONVENTION_NAMES)),
  minCn0DbHz: optional(number),
  systems: optional(list(text as Rule<System>)),
  /** `auto` may take one frequency, in an epoch in which that gives the lower level. */
  takesOneFrequency: optional(flag),
};

export type Profile = Shaped<typeof PROFILE> & { name: string; title: string };

export const PROFILE_OPTIONS = {
  /** Optimise east and north under the LPV profiles too. The others always do. */
  optimiseHorizontal: optional(flag),
  /** Count the risk over ADD v4.2's approach under the LPV profiles, and over an hour under `vehicle`, as RNP always does. */
  exposure: optional(flag),
  /** The version of the ADD. By default the one that the support data names, or else "add3". */
  standard: optional(text as Rule<StandardName>),
};

export type ProfileOptions = Shaped<typeof PROFILE_OPTIONS>;
type Limits = { hal?: number; val?: number };

/** What a profile that says nothing of them has: any antenna, and every system that the support data covers. */
export const ANY_ANTENNA = {
  environment: "ground",
  convention: "tight",
  minCn0DbHz: 0,
  takesOneFrequency: true,
} as const;
/** Below this strength an aircraft's code errors outgrow their model, and it may lose lock. */
export const AIRCRAFT = {
  environment: "air",
  convention: "add",
  minCn0DbHz: 30,
  systems: ["G", "E"],
  takesOneFrequency: false,
} as const;

export const SIGMAS_AT_95_PERCENT = 1.96;
export const SIGMAS_AT_1E_MINUS_7 = 5.33;
const LPV200_EMT_MAX_M = 15;
/** How far MAAST lets the accuracy sigma of east, and of north, grow. */
const HORIZONTAL_SIGMA_MAX_M = 3;
const ADD_4_2_EXPOSURE = { nEs: 25, exposureS: 150 };
/** Where MAAST's settings for ADD v4.2 differ from those for v3. */
const ADD_4_2_APPROACH = { ...ADD_4_2_EXPOSURE, pFaHor: 9e-7, pThres: 6e-8, sigmaAccMaxVert: 1.86 };
const ADD_4_2_RNP = { sigmaAccMaxHor: 60 };

const ONE_HOUR = { nEs: 450, exposureS: 3600 };

/** For each position. */
export const VEHICLE_BUDGET: Budget = {
  ...DEFAULT_BUDGET,
  ...{ pHmiVert: 5e-8, pHmiHor: 5e-8, pFaVert: 5e-6, pFaHor: 5e-6, pThres: 6e-8 },
  ...{ sigmaAccMaxVert: Infinity, sigmaAccMaxHor: Infinity },
};

const RNP_BUDGET: Budget = {
  ...DEFAULT_BUDGET,
  pHmiVert: 1e-9,
  pHmiHor: 9.9e-8,
  pFaVert: 1e-9,
  pFaHor: 5e-7,
  pThres: 9e-8,
  ...ONE_HOUR,
  sigmaAccMaxVert: 0,
  sigmaAccMaxHor: HORIZONTAL_SIGMA_MAX_M,
};

/** The four that the paper lists beside VPL and HPL. */
const LPV200_CONDITIONS: Condition[] = [
  { name: "emt", label: "EMT", limit: LPV200_EMT_MAX_M, unit: "m" },
  { name: "falseAlert", label: "False-alert probability", limit: 8e-6, unit: "" },
  { name: "accuracy95", label: "95% vertical accuracy", limit: 4, unit: "m" },
  { name: "faultFree", label: "Fault-free 1e-7 bound", limit: 10, unit: "m" },
];

/** The profile with these alert limits in place of its own. */
export function withLimits(profile: Profile, { hal, val }: Limits): Profile {
  const limited = (name: "vpl" | "hpl", limit: number | undefined): readonly Condition[] =>
    limit === undefined
      ? profile.conditions.filter((each) => each.name === name)
      : [{ name, label: name.toUpperCase(), limit, unit: "m" }];
  if (hal === undefined && val === undefined) return profile;
  const further = profile.conditions.filter(({ name }) => name !== "vpl" && name !== "hpl");
  const conditions = [...limited("vpl", val), ...limited("hpl", hal), ...further];
  return { ...profile, hal: hal ?? profile.hal, val: val ?? profile.val, conditions };
}

type Definition = Omit<Profile, "hal" | "val" | "conditions"> & Limits & { conditions?: Condition[] };

export function defineProfile({ hal, val, conditions = [], ...rest }: Definition): Profile {
  return withLimits({ ...rest, val: null, hal: null, conditions }, { hal, val });
}

export const PROFILES: Readonly<Record<ProfileName, Profile>> = {
  vehicle: defineProfile({ name: "vehicle", title: "Vehicle", budget: VEHICLE_BUDGET, ...ANY_ANTENNA }),
  lpv200: defineProfile({
    ...{ name: "lpv200", title: "LPV-200", val: 35, hal: 40, conditions: LPV200_CONDITIONS, ...AIRCRAFT },
    budget: { ...DEFAULT_BUDGET, emtMax: LPV200_EMT_MAX_M },
  }),
  lpv250: defineProfile({
    ...{ name: "lpv250", title: "LPV-250", val: 50, hal: 40, ...AIRCRAFT },
    budget: { ...DEFAULT_BUDGET, sigmaAccMaxVert: Infinity },
  }),
  rnp01: defineProfile({ name: "rnp01", title: "RNP 0.1", hal: 185, budget: RNP_BUDGET, ...AIRCRAFT }),
  rnp03: defineProfile({ name: "rnp03", title: "RNP 0.3", hal: 556, budget: RNP_BUDGET, ...AIRCRAFT }),
};

/** Under `exposure`, a budget for each position is counted over an hour. */
export function withExposure(profile: Profile, { exposure }: ProfileOptions): Profile {
  const { budget } = profile;
  return exposure && budget.exposureS === 0 ? { ...profile, budget: { ...budget, ...ONE_HOUR } } : profile;
}

function approachBudget(budget: Budget, { optimiseHorizontal, exposure, standard }: ProfileOptions): Budget {
  // A profile with no limit on vertical accuracy has none under any version.
  const unlimited = budget.sigmaAccMaxVert === Infinity && { sigmaAccMaxVert: Infinity };
  return {
    ...budget,
    ...(optimiseHorizontal && { sigmaAccMaxHor: HORIZONTAL_SIGMA_MAX_M }),
    ...(exposure && ADD_4_2_EXPOSURE),
    ...(standard === "add4.2" && { ...ADD_4_2_APPROACH, ...unlimited }),
  };
}

export function profileNamed(name: ProfileName, options: ProfileOptions = {}): Profile {
  const profile = PROFILES[name];
  if (name === "vehicle") return withExposure(profile, options);
  if (profile.val !== null) return { ...profile, budget: approachBudget(profile.budget, options) };
  return options.standard === "add4.2" ? { ...profile, budget: { ...profile.budget, ...ADD_4_2_RNP } } : profile;
}

/** What a condition compares with its limit; null where the epoch has no levels. */
export function conditionValue(name: ConditionName, levels: Levels, budget: Budget): number | null {
  const { sigmaAcc } = levels;
  if (sigmaAcc === null) return null;
  if (name === "accuracy95") return SIGMAS_AT_95_PERCENT * sigmaAcc;
  if (name === "faultFree") return SIGMAS_AT_1E_MINUS_7 * sigmaAcc;
  // The thresholds are set from the budget, so it bounds the false alerts of every epoch that has levels.
  if (name === "falseAlert") return budget.pFaVert + budget.pFaHor;
  return levels[name];
}

/** The conditions that `levels` fail: all where there are no levels. With no conditions, ask for levels too. */
export function failedConditions({ conditions, budget }: Profile, levels: Levels): ConditionName[] {
  const failed: ConditionName[] = [];
  for (const { name, limit } of conditions) {
    const value = conditionValue(name, levels, budget);
    if (value === null || !(value <= limit)) failed.push(name);
  }
  return failed;
}
