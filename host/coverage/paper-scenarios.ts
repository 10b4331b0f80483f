/** The two studies in the paper's evaluation. */
import { SECONDS_PER_DAY } from "../gnss/time.js";
import type { ScenarioInput } from "./scenario.js";

/** Ten sidereal days, to the nearest ten minutes. */
const TEN_SIDEREAL_DAYS_S = 1436 * 600;

/** Availability rests on the VPL and on a 95% vertical accuracy of 4 m, and on nothing else. */
const paperLimits = (val: number[]): ScenarioInput["limits"] => ({ val, hal: null, emt: null, sigmaAcc: 4 / 1.96 });

const COMMON = {
  isd: "paper",
  convention: "paper",
  faults: "single",
  exclusion: false,
  budget: { pHmiVert: 1e-7, pFaVert: 4e-6 },
  grid: { stepDeg: 10 },
} satisfies Partial<ScenarioInput>;

const TABLE_1 = {
  ...COMMON,
  description: "The paper's Table 1: Galileo with 30 satellites, and single-satellite faults",
  constellations: [{ nominal: "galileo30" }],
  limits: paperLimits([35, 25]),
  availability: [0.995],
  span: SECONDS_PER_DAY,
  step: 300,
} satisfies ScenarioInput;

const TABLE_2 = {
  ...COMMON,
  description: "The paper's Table 2: GPS 24 and Galileo 27, and single-satellite and constellation faults",
  constellations: [{ nominal: "gps24" }, { nominal: "galileo27" }],
  limits: paperLimits([35]),
  availability: [0.995, 0.99],
  span: TEN_SIDEREAL_DAYS_S,
  step: 600,
} satisfies ScenarioInput;

/** Each inferred study has one change that brings it near the paper's figures. It was found by search: no source states it. */
export const PAPER_SCENARIOS: Record<string, ScenarioInput> = {
  "paper-table1": TABLE_1,
  "paper-table2": TABLE_2,
  "paper-table1-inferred": {
    ...TABLE_1,
    description:
      "The paper's Table 1 with an inferred change, which it does not state: Galileo 30 has GPS's error models",
    constellations: [{ nominal: "galileo30", system: "G" }],
  },
  "paper-table2-inferred": {
    ...TABLE_2,
    description: "The paper's Table 2 with an inferred change, which it does not state: a mask of 10°",
    maskDeg: 10,
  },
};

export const isPaperScenario = (name: string): boolean => Object.hasOwn(PAPER_SCENARIOS, name);
