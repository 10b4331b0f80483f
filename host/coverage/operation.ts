/** A scenario's profile with its own limits and budget laid over it. */
import { conditionValue, profileNamed, type ConditionName, type Profile } from "../config/profiles.js";
import type { StandardName } from "../config/standards.js";
import type { Budget } from "../core/index.js";
import type { Scenario } from "./scenario.js";
import type { ScenarioSummary } from "./study.js";

export interface Operation extends Pick<ScenarioSummary, "vals" | "limits"> {
  budget: Budget;
}

const UNIT_LEVELS = { vpl: 1, hpl: 1, emt: 1, sigmaAcc: 1 };

/** The largest level that meets all of these conditions, each of which is in proportion to it. */
function limitFrom({ conditions, budget }: Profile, names: ConditionName[]): number | null {
  const limits = conditions
    .filter(({ name }) => names.includes(name))
    .map(({ name, limit }) => limit / (conditionValue(name, UNIT_LEVELS, budget) ?? 1));
  return limits.length > 0 ? Math.min(...limits) : null;
}

export function operationOf(scenario: Scenario, standard: StandardName): Operation {
  const profile = profileNamed(scenario.profile, { standard });
  const given = scenario.limits;
  const {
    val = profile.val === null ? null : [profile.val],
    hal = profile.hal,
    emt = limitFrom(profile, ["emt"]),
    sigmaAcc = limitFrom(profile, ["accuracy95", "faultFree"]),
  } = given;
  // The optimiser keeps to the limits that its result is judged by.
  const budget = { ...profile.budget, ...scenario.budget };
  if (given.emt !== undefined) budget.emtMax = emt ?? Infinity;
  if (given.sigmaAcc !== undefined) budget.sigmaAccMaxVert = sigmaAcc ?? Infinity;
  return { vals: [...new Set(val)], limits: { hal, emt, sigmaAcc }, budget };
}
