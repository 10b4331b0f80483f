/** What a report keeps of one epoch. */
import { conditionValue, type ConditionName, type Profile } from "../../config/profiles.js";
import { isUsable, type Vector3 } from "../../core/index.js";
import type { GpsSeconds } from "../../gnss/time.js";
import {
  errorRatios,
  exclusionOf,
  ownErrorRatios,
  testRatioOf,
  type ErrorRatios,
  type ReplayEpoch,
} from "../../replay/epoch.js";
import { skyFiguresOf, type SkyFigures } from "./sky-figures.js";
import { Timeline, type Values } from "./timeline.js";

/** An epoch is "available", fails one or more conditions, or is "alert" or "noLevels". The others come on top. */
export type State =
  "available" | ConditionName | "alert" | "noLevels" | "excluded" | "injected" | "misleading" | "ownMisleading";

export type Series =
  | "vpl"
  | "hpl"
  | "baselineVpl"
  | "baselineHpl"
  | "verticalError"
  | "horizontalError"
  | "eastError"
  | "northError"
  | "upError"
  | "emt"
  | "accuracy95"
  | "faultFree"
  | "testRatio"
  | "ownVpl"
  | "ownHpl"
  | "ownVerticalError"
  | "ownHorizontalError"
  | "satellites"
  | "instructions"
  | "cycles"
  | keyof SkyFigures;

export type Group = "states" | "used" | "excluded" | "injected";

export interface Sample {
  time: GpsSeconds;
  /** A satellite or a constellation. */
  exclusion: string | undefined;
  values: Values<Series>;
  tags: Record<Group, readonly string[]> & { states: readonly State[] };
}

export class EpochTimeline extends Timeline<Series, Group> {
  addSample({ time, values, tags }: Sample): void {
    this.add(time, values, tags);
  }
}

function misleads(ratios: ErrorRatios | null): boolean {
  return ratios !== null && Math.max(ratios.vertical, ratios.horizontal) > 1;
}

const upOf = (error?: Vector3 | null): number | null => (error ? Math.abs(error[2]) : null);
const acrossOf = (error?: Vector3 | null): number | null => (error ? Math.hypot(error[0], error[1]) : null);

function statesOf(epoch: ReplayEpoch): State[] {
  const { result, available, failed, injected } = epoch;
  const states: State[] = [];
  if (isUsable(result.status)) states.push(...(available ? (["available"] as const) : failed));
  else states.push(result.status === "alert" ? "alert" : "noLevels");
  if (result.status === "excluded") states.push("excluded");
  if (injected.length > 0) states.push("injected");
  if (misleads(errorRatios(epoch))) states.push("misleading");
  if (misleads(ownErrorRatios(epoch))) states.push("ownMisleading");
  return states;
}

export function sampleOf(epoch: ReplayEpoch, { budget }: Profile): Sample {
  const { time, result, injected } = epoch;
  // Nobody navigates on a position without levels, and its error can be hundreds of kilometres.
  const error = isUsable(result.status) ? epoch.error : null;
  const values = {
    vpl: result.vpl,
    hpl: result.hpl,
    baselineVpl: result.baseline.vpl,
    baselineHpl: result.baseline.hpl,
    verticalError: upOf(error),
    horizontalError: acrossOf(error),
    eastError: error?.[0] ?? null,
    northError: error?.[1] ?? null,
    upError: error?.[2] ?? null,
    emt: result.emt,
    accuracy95: conditionValue("accuracy95", result, budget),
    faultFree: conditionValue("faultFree", result, budget),
    testRatio: testRatioOf(result),
    ownVpl: result.own?.vpl ?? null,
    ownHpl: result.own?.hpl ?? null,
    ownVerticalError: upOf(epoch.own?.error),
    ownHorizontalError: acrossOf(epoch.own?.error),
    satellites: result.used.length,
    instructions: result.instructions ?? null,
    cycles: result.cycles ?? null,
    ...skyFiguresOf(epoch),
  };
  const tags = { states: statesOf(epoch), used: result.used, excluded: result.excluded, injected };
  return { time, exclusion: exclusionOf(result), values, tags };
}
