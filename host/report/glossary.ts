/** The terms of a report, for a reader who got it by mail. */
import type { Markup } from "./markup.js";
import { facts, section } from "./page.js";

const VERTICAL_TERMS = {
  VPL: "Vertical protection level: the height is wrong by more than this, unannounced, with at most the integrity risk.",
  VAL: "Vertical alert limit: the largest VPL that the operation can use.",
  EMT: "Effective monitor threshold: how far a likely fault can move the height before it is detected.",
};

const TERMS = {
  HPL: "Horizontal protection level: the position is wrong by more than this, unannounced, with at most the integrity risk.",
  HAL: "Horizontal alert limit: the largest HPL that the operation can use.",
  Available: "The monitor states levels, and every limit of the operation is kept.",
  "Baseline, optimal": "Two ways to find the position: the most accurate one, and the one with the lowest level.",
  Exclusion: "After a fault is detected, the satellite is left out, and the others give the position.",
  ADD: "The ARAIM Algorithm Description Document. Its versions differ in their error models and budgets.",
  "URA, URE": "The standard deviation of a satellite's range error that is assumed for integrity, and for accuracy.",
  "pSat, pConst": "The probability that a satellite, or a whole constellation, is faulty.",
  "GPS time": "Since 2017 it has been 18 s ahead of UTC.",
};

export function glossarySection(hasVerticalLimit: boolean): Markup {
  return section(
    "Terms",
    facts(
      Object.entries({ ...(hasVerticalLimit && VERTICAL_TERMS), ...TERMS }).map(([label, value]) => ({ label, value })),
    ),
  );
}
