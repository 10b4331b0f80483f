/** Versions of the ARAIM Algorithm Description Document (ADD). Each has its own error model and budgets. */

export const STANDARD_NAMES = ["add3", "add4.2"] as const;
export type StandardName = (typeof STANDARD_NAMES)[number];

export const STANDARD_TITLES: Readonly<Record<StandardName, string>> = { add3: "ADD v3", "add4.2": "ADD v4.2" };

/** The version that was asked for, or else the one that the support data was written for. */
export function standardFor(support: { standard?: StandardName }, asked?: StandardName): StandardName {
  return asked ?? support.standard ?? "add3";
}
