/** The terms of a report, for a reader who got it by mail. */
import type { Markup } from "../text/markup.js";
import { facts, section } from "./page.js";

export const LEVEL_NOTE =
  "A protection level bounds the position's error, even if a satellite is faulty. The operation is available while " +
  "each level keeps within its limit. The terms are explained at the end.";

export const NO_LIMIT_NOTE =
  "A protection level bounds the position's error, even if a satellite is faulty. With no limit, every epoch that has " +
  "levels is available, however large they are. The terms are explained at the end.";

const TERMS = {
  VPL: "Vertical protection level: the height is wrong by more than this, unannounced, with at most the integrity risk.",
  VAL: "Vertical alert limit: the largest VPL that the operation can use.",
  EMT: "Effective monitor threshold: how far a likely fault can move the height before it is detected.",
  Accuracy:
    "The vertical error that is predicted with no fault: 95% of the time, or all but once in ten million (1e-7).",
  HPL: "Horizontal protection level: the position is wrong by more than this, unannounced, with at most the integrity risk.",
  HAL: "Horizontal alert limit: the largest HPL that the operation can use.",
  Available: "The monitor states levels, and every limit of the operation is kept.",
  "Baseline, optimal": "Two ways to find the position: the most accurate one, and the one with the lowest level.",
  Exclusion: "After a fault is detected, the satellite is left out, and the others give the position.",
  "LPV, RNP":
    "Aviation's operations: approaches with vertical guidance down to 200 or 250 ft, and routes within 0.1 or 0.3 nautical miles.",
  ARAIM: "Advanced receiver autonomous integrity monitoring: the receiver checks its satellites against each other.",
  ADD: "The ARAIM Algorithm Description Document. Its versions differ in their error models and budgets.",
  "Support data": "What is assumed of the satellites: how large their errors are, and how often they fail.",
  "URA, URE": "The standard deviation of a satellite's range error that is assumed for integrity, and for accuracy.",
  "pSat, pConst": "The probability that a satellite, or a whole constellation, is faulty.",
  "GPS time": "Since 2017 it has been 18 s ahead of UTC.",
  Epoch: "One instant at which the receiver measured its ranges. It is usable if it has levels.",
  Alert: "A fault is detected and cannot be removed, so the position must not be used.",
  Misleading: "The true error is beyond its level, and no alert says so.",
  "C/N0, DOP":
    "A signal's strength, and how much the sky's geometry multiplies the ranges' errors: horizontally or vertically.",
};

/** A term that is `false` in `applies` is left out. */
export function glossarySection(applies: Partial<Record<keyof typeof TERMS, boolean>>): Markup {
  const terms = Object.entries(TERMS).filter(([label]) => applies[label as keyof typeof TERMS] ?? true);
  return section("Terms", facts(terms.map(([label, value]) => ({ label, value }))));
}
