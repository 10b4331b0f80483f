/** Capacities, codes and defaults of the module's interface. `make abi` carries them to all three languages. */
import type { Constant, Enumeration } from "./schema.js";

export const MAX_SATELLITES: Constant = {
  name: "MAX_SATELLITES",
  value: 32,
  doc: "A set of satellites is one 32-bit mask.",
};
export const MAX_CONSTELLATIONS: Constant = {
  name: "MAX_CONSTELLATIONS",
  value: 4,
  doc: "Each has a receiver clock of its own.",
};
export const MAX_FAULTS: Constant = {
  name: "MAX_FAULTS",
  value: 256,
  doc: "Holds the pairs of two full constellations; more would not fit the page.",
};
export const MAX_COLUMNS: Constant = {
  name: "MAX_COLUMNS",
  value: 16,
  doc: "Columns of fault matrices, over all faults.",
};
export const AXES: Constant = { name: "AXES", value: 3, doc: "East, north and up; or ECEF x, y and z." };

export const CONSTANTS: Constant[] = [
  { name: "ABI_VERSION", value: 2, doc: "Programs and modules of different versions refuse each other." },
  MAX_SATELLITES,
  MAX_CONSTELLATIONS,
  MAX_FAULTS,
  MAX_COLUMNS,
  AXES,
  { name: "MAX_ITERATIONS", value: 10, doc: "The paper's cap on the optimiser's iterations, per axis." },
  { name: "MIN_WORK", value: 100_000, doc: "The least maxWork. It pays for reading the largest request." },
];

/** The LPV-200 budget, with the horizontal axes left at the baseline and no limit on the EMT. */
export const DEFAULT_BUDGET = {
  pHmiVert: 9.8e-8,
  pHmiHor: 2e-9,
  pFaVert: 3.9e-6,
  pFaHor: 9e-8,
  pThres: 8e-8,
  pEmt: 1e-5,
  nEs: 1,
  exposureS: 0,
  sigmaAccMaxVert: 1.87,
  sigmaAccMaxHor: 0,
  emtMax: Infinity,
};

export const DEFAULTS = { faultDurationS: 3600, maskDeg: 5 };

const probability = "must be at least 0 and below 1";
const share = "must be at least 1e-30 and below 1";
const bias = "must be from 0 to 1e6 m";
const variance = "must be from 1e-12 to 1e12 m^2";
const sigma = "must be from 0 to 1e5 m";

export const ENUMERATIONS: Enumeration[] = [
  {
    name: "Kind",
    doc: "What a request's satellites hold.",
    members: {
      geometry: "Lines of sight, variances and residuals",
      measurements: "Satellite positions and pseudoranges; the core finds the position",
      prediction: "Satellite positions as seen from the hint; pseudoranges are ignored",
    },
  },
  {
    name: "Frame",
    doc: "The instant whose ECEF frame holds the satellites' positions. The wrong one moves the fix by about 30 m.",
    members: {
      notStated: "Invalid for measurements",
      transmission: "As an ephemeris gives them; the monitor allows for the Earth's rotation",
      reception: "Already turned for the Earth's rotation",
    },
  },
  {
    name: "Troposphere",
    doc: "Whether the pseudoranges hold the troposphere's delay. The wrong answer moves the height by about 7 m.",
    members: {
      notStated: "Invalid for measurements",
      included: "They do; the monitor takes its model off them",
      removed: "Already removed, at least as well as by that model",
    },
  },
  {
    name: "Convention",
    doc: "Whose form of the risk equation is solved.",
    members: {
      add: "The ARAIM Algorithm Description Document",
      paper: "The paper; not for flying",
      tight: "The ADD's assumptions, with a radial HPL and less waste in the budgets",
    },
  },
  {
    name: "Estimator",
    doc: "Which position is reported.",
    members: { optimal: "The one that makes the levels smallest", baseline: "Weighted least squares" },
  },
  {
    name: "Allocation",
    doc: "How the budgets are shared among fault modes.",
    members: {
      integrity: "Integrity risk optimally, false alerts equally",
      equal: "Both equally; paper convention only",
      joint: "Both optimally; paper convention only",
    },
  },
  {
    name: "Figure",
    doc: "What a result gives for each fault. All but the first are for explaining an epoch, and not for flying it.",
    members: {
      threshold: "The threshold of its vertical test",
      eastRatio: "Its all-in-view test's separation over threshold, with no exclusion tried. Radial under tight",
      northRatio: "The same for north",
      upRatio: "The same for the vertical",
      eastShare: "Its share of the integrity risk at the level. Radial under tight",
      northShare: "The same for north",
      upShare: "The same for the vertical",
      unmonitored: "The faults are those that were passed over, with no exclusion tried",
    },
  },
  {
    name: "UserModel",
    doc: "The model of multipath and receiver noise.",
    members: {
      airborne: "The GPS airborne model for one frequency",
      galileo: "The table for the Galileo E1/E5a combination",
      dualFrequency: "ADD v4.2's model of a whole combination, with what it leaves of the ionosphere",
      none: "No noise, multipath or troposphere is added: addedVarianceM2 must hold them all",
    },
  },
  {
    name: "Status",
    doc: "The verdict on an epoch. Zero is not a usable one, so a blank result is safe.",
    members: {
      invalid: "The request was malformed",
      unavailable: "Integrity cannot be stated",
      alert: "A fault was found and not removed; do not use the position",
      excluded: "A fault was found and removed; the levels hold for the new position",
      ok: "Every test passed; the levels hold",
    },
  },
  {
    name: "Reason",
    doc: "Why an epoch is not usable. The index of the satellite, constellation or fault is given beside it.",
    members: {
      none: "",
      tooFewSatellites: "too few satellites",
      singularGeometry: "geometry is singular",
      unmonitoredRisk: "unmonitored risk uses up the integrity budget",
      noConvergence: "geometry and ranges give no position fix",
      numericalFailure: "geometry is too weak for a finite level",
      faultDetected: "a separation test failed",
      exclusionFailed: "a separation test failed and no exclusion passed",
      abiVersion: "abiVersion is not the module's",
      kind: "kind is unknown",
      convention: "convention is unknown",
      estimator: "estimator is unknown",
      allocation: "allocation is unknown, or needs the paper convention",
      flag: "exclusion, faultsGiven, hasHint, hasProtect, hasStart, wantDetail and wantStart must be 0 or 1",
      maxIterations: "maxIterations must be from 0 to 10",
      satelliteCount: "satelliteCount is above the capacity",
      faultCount: "faultCount is above the capacity, or is not 0 with the automatic list",
      columnCount: "columnCount is above the capacity",
      pHmiVert: `budget.pHmiVert ${share}`,
      pHmiHor: `budget.pHmiHor ${share}`,
      pFaVert: `budget.pFaVert ${share}`,
      pFaHor: `budget.pFaHor ${share}`,
      pThres: `budget.pThres ${probability}`,
      pEmt: "budget.pEmt must be from 0 to 1",
      nEs: "budget.nEs must be from 1 to 1e9",
      exposureS: "budget.exposureS must be from 0 to 1e9 s",
      sigmaAccMaxVert: "budget.sigmaAccMaxVert must be at least 0",
      sigmaAccMaxHor: "budget.sigmaAccMaxHor must be at least 0",
      emtMax: "budget.emtMax must be at least 0",
      pNotMonitored: "pNotMonitored must be from 0 to 1, and 0 with the automatic list",
      hint: "hintEcefM must be within 1e8 m of the Earth's centre, and a prediction needs it",
      maskDeg: "maskDeg must be from 0 to 90",
      dayOfYear: "dayOfYear must be from 0 to 367",
      frame: "frame must be stated: transmission or reception",
      troposphere: "troposphere must be stated: included or removed",
      pConst: `pConst ${probability}`,
      durationSatS: "durationSatS must be from 1e-3 to 1e12 s",
      durationConstS: "durationConstS must be from 1e-3 to 1e12 s",
      constellation: "constellation is above the capacity",
      duplicateSatellite: "id is a duplicate",
      los: "los must have a length of 1 +/- 0.001",
      varInt: `varInt ${variance}`,
      varAcc: `varAcc ${variance}`,
      biasInt: `biasInt ${bias}`,
      biasAcc: `biasAcc ${bias}`,
      pSat: `pSat ${probability}`,
      residual: "residual must be within 1e9 m of 0",
      satellitePosition: "ecefM must be from 6.5e6 to 1e8 m from the Earth's centre",
      pseudorange: "pseudorangeM must be within 1e9 m of 0",
      ura: `uraM ${sigma}`,
      ure: `ureM ${sigma}`,
      userModel: "userModel is unknown",
      userVarianceScale: "userVarianceScale must be from 0 to 1e9",
      addedVariance: "addedVariance must be from 0 to 1e12 m^2, and with the user model none leave no variance at 0",
      searchStart: "searchStart must be within 1e6 of 0",
      prior: "prior must be from 0 to 1",
      faultSatellites: "satellites must be among those of the request, and a matrix fault has none",
      faultMatrix: "matrix must be finite, and take the next unused columns",
      addedLevel: `addedHplM and addedVplM ${bias}`,
      runtimeTrap: "the WebAssembly runtime trapped",
      implausiblePosition: "the ranges put the receiver deep underground or beyond low orbit",
      beyondReach: "the levels would reach too far from the fix for its geometry to hold",
      protect: "protect must be within 1e8 m of the origin, and needs the add or the tight convention",
      maxWork: "maxWork must be at least 100000",
      outOfWork: "maxWork is too little for this epoch",
      wantStart: "wantStart excludes detail",
      figure: "figure is unknown, or needs wantDetail",
    },
  },
];
