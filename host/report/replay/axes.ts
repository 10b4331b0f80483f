import type { Profile } from "../../config/profiles.js";
import type { ReplaySummary } from "../../replay/summary.js";

const VERTICAL = {
  title: "Vertical",
  level: "vpl",
  baseline: "baselineVpl",
  error: "verticalError",
  ownLevel: "ownVpl",
  ownError: "ownVerticalError",
  errorKey: "vertical",
  levelName: "VPL",
  limitName: "VAL",
} as const;

const HORIZONTAL = {
  title: "Horizontal",
  level: "hpl",
  baseline: "baselineHpl",
  error: "horizontalError",
  ownLevel: "ownHpl",
  ownError: "ownHorizontalError",
  errorKey: "horizontal",
  levelName: "HPL",
  limitName: "HAL",
} as const;

/** A direction in which the position is protected, with the names of its series. */
export type Axis = (typeof VERTICAL | typeof HORIZONTAL) & { limitM: number | null };

/** The one that matters most to the operation comes first. */
export function axesOf({ val, hal }: Profile): Axis[] {
  const axes = [
    { ...VERTICAL, limitM: val },
    { ...HORIZONTAL, limitM: hal },
  ];
  return val === null ? axes.reverse() : axes;
}

/** Whether the optimiser changed this level in any epoch. If not, there is nothing to compare. */
export function isOptimised({ levelRatios }: ReplaySummary, { level }: Axis): boolean {
  return levelRatios !== null && (levelRatios[level].min !== 1 || levelRatios[level].max !== 1);
}
