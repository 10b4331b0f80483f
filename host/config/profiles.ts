/** The operations that levels are judged against. Lengths are metres. */
import { DEFAULT_BUDGET, type Budget, type Levels } from "../core/index.js";
import type { StandardName } from "./standards.js";

export const PROFILE_NAMES = ["lpv200", "lpv250", "rnp01", "rnp03"] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

export type ConditionName = "vpl" | "hpl" | "emt" | "falseAlert" | "accuracy95" | "faultFree";

/** One requirement of an operation. It is met when its value is at most the limit. */
export interface Condition {
  name: ConditionName;
  /** For people, such as "VPL" or "95% vertical accuracy". */
  label: string;
  limit: number;
  /** "m", or empty for a probability. */
  unit: "m" | "";
}

export interface Profile {
  name: string;
  /** For people, such as "LPV-200". */
  title: string;
  /** The vertical alert limit; null where the operation is horizontal only. */
  val: number | null;
  hal: number;
  /** What goes to the core. */
  budget: Budget;
  conditions: readonly Condition[];
}

export interface ProfileOptions {
  /** Optimise east and north under the LPV profiles too. The RNP profiles always do. */
  optimiseHorizontal?: boolean;
  /** Give the LPV profiles the exposure of ADD v4.2. The RNP profiles always have their own. */
  exposure?: boolean;
  /** Whose budgets are taken. Default "add3". */
  standard?: StandardName;
}

export const SIGMAS_AT_95_PERCENT = 1.96;
export const SIGMAS_AT_1E_MINUS_7 = 5.33;
const LPV200_EMT_MAX_M = 15;
/** How far MAAST lets the accuracy sigma of east, and of north, grow. */
const HORIZONTAL_SIGMA_MAX_M = 3;
const ADD_4_2_EXPOSURE = { nEs: 25, exposureS: 150 };
/** Where MAAST's settings for ADD v4.2 differ from those for v3. */
const ADD_4_2_APPROACH = { ...ADD_4_2_EXPOSURE, pFaHor: 9e-7, pThres: 6e-8, sigmaAccMaxVert: 1.86 };
const ADD_4_2_RNP = { sigmaAccMaxHor: 60 };

const RNP_BUDGET: Budget = {
  ...DEFAULT_BUDGET,
  pHmiVert: 1e-9,
  pHmiHor: 9.9e-8,
  pFaVert: 1e-9,
  pFaHor: 5e-7,
  pThres: 9e-8,
  nEs: 450,
  exposureS: 3600,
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

function define(base: Omit<Profile, "conditions">, further: Condition[] = []): Profile {
  const vertical: Condition[] = base.val === null ? [] : [{ name: "vpl", label: "VPL", limit: base.val, unit: "m" }];
  return { ...base, conditions: [...vertical, { name: "hpl", label: "HPL", limit: base.hal, unit: "m" }, ...further] };
}

export const PROFILES: Readonly<Record<ProfileName, Profile>> = {
  lpv200: define(
    { name: "lpv200", title: "LPV-200", val: 35, hal: 40, budget: { ...DEFAULT_BUDGET, emtMax: LPV200_EMT_MAX_M } },
    LPV200_CONDITIONS,
  ),
  lpv250: define({
    name: "lpv250",
    title: "LPV-250",
    val: 50,
    hal: 40,
    budget: { ...DEFAULT_BUDGET, sigmaAccMaxVert: Infinity },
  }),
  rnp01: define({ name: "rnp01", title: "RNP 0.1", val: null, hal: 185, budget: RNP_BUDGET }),
  rnp03: define({ name: "rnp03", title: "RNP 0.3", val: null, hal: 556, budget: RNP_BUDGET }),
};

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

/** The conditions that `levels` fail: none where the operation is available, and all where there are no levels. */
export function failedConditions({ conditions, budget }: Profile, levels: Levels): ConditionName[] {
  const failed: ConditionName[] = [];
  for (const { name, limit } of conditions) {
    const value = conditionValue(name, levels, budget);
    if (value === null || !(value <= limit)) failed.push(name);
  }
  return failed;
}
