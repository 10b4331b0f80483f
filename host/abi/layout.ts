/**
 * The request and result blocks, written once. `make abi` generates the core's views, the TypeScript binding and the
 * C structs from this. A change of any offset or code raises ABI_VERSION.
 */
import { AXES, MAX_COLUMNS, MAX_CONSTELLATIONS, MAX_FAULTS, MAX_SATELLITES } from "./constants.js";
import { array, f64, field, u8, type Field, type Struct } from "./schema.js";

const vector = (name: string, doc: string): Field => array(f64(name, doc), AXES);

export const BUDGET: Struct = {
  name: "Budget",
  doc: "The risks allowed per operation, and the limits that the optimiser keeps.",
  fields: [
    f64("pHmiVert", "Integrity risk, vertical [probability]."),
    f64("pHmiHor", "Integrity risk, horizontal [probability]."),
    f64("pFaVert", "False alerts, vertical [probability]."),
    f64("pFaHor", "False alerts, horizontal [probability]."),
    f64("pThres", "The automatic fault list ends when this much is left unmonitored [probability]."),
    f64("pEmt", "Faults at least this likely count toward the EMT [probability]."),
    f64("nEs", "Effective number of independent samples in an operation [count]."),
    f64("exposureS", "Length of an operation [s]."),
    f64("sigmaAccMaxVert", "Limit on the vertical accuracy sigma [m]. 0 keeps the baseline; infinity is no limit."),
    f64("sigmaAccMaxHor", "The same for east and for north, each [m]."),
    f64("emtMax", "Limit on the effective monitor threshold [m]. Infinity is no limit."),
  ],
};

export const CONSTELLATION: Struct = {
  name: "Constellation",
  doc: "What the satellites of one constellation share.",
  fields: [
    f64("pConst", "Prior of a fault of the whole constellation [probability]."),
    f64("durationSatS", "Mean duration of a satellite fault [s]."),
    f64("durationConstS", "Mean duration of a constellation fault [s]."),
  ],
};

/** First in both kinds of satellite, so that either view reads them. */
const satelliteHead: Field[] = [
  u8("constellation", "Index into the request's constellations."),
  u8("userModel", "A UserModel. Ignored in a ready geometry."),
  field("u16", "number", "Unique within the constellation, such as the PRN."),
  array(field("f32", "searchStart", "With hasStart: its coefficients in an earlier result, or 0."), AXES),
  f64("pSat", "Prior of a fault of this satellite [probability]."),
  f64("biasIntM", "Largest nominal bias, for integrity [m]."),
  f64("biasAccM", "Largest nominal bias, for accuracy and continuity [m]."),
];

const geometry: Struct = {
  name: "Geometry",
  doc: "A satellite of a receiver that has its own navigation solution.",
  fields: [
    ...satelliteHead,
    vector("los", "Unit vector toward the satellite [east, north, up]."),
    f64("varIntM2", "Range variance for integrity [m^2]."),
    f64("varAccM2", "Range variance for accuracy and continuity [m^2]."),
    f64("residualM", "Measured minus predicted range at the receiver's own position [m]."),
  ],
};

const measurement: Struct = {
  name: "Measurement",
  doc: "A satellite from which the core finds the position.",
  fields: [
    ...satelliteHead,
    vector("ecefM", "Position at transmission, in the ECEF frame that the request states [m]."),
    f64(
      "pseudorangeM",
      "Free of ionosphere, satellite clock and group delay. The request says if of troposphere too [m].",
    ),
    f64("uraM", "Orbit and clock sigma for integrity [m]."),
    f64("ureM", "Orbit and clock sigma for accuracy and continuity [m]."),
    f64("userVarianceScale", "Multiplies the user model's variance: the combination's gain, unsettled smoothing [1]."),
    f64("addedVarianceM2", "Of causes that the caller has worked out, for integrity and accuracy alike [m^2]."),
  ],
};

const satellite: Struct = {
  name: "Satellite",
  doc: "The request's kind says which member applies.",
  union: true,
  fields: [field(geometry, "geometry", "For a ready geometry."), field(measurement, "measurement", "For the others.")],
};

const fault: Struct = {
  name: "Fault",
  doc: "A fault mode: a set of satellites, or columns of a fault matrix.",
  fields: [
    f64("prior", "[probability]"),
    field("u32", "satellites", "Bit k is the request's satellite k. 0 for a matrix fault."),
    u8("firstColumn", "Index of the matrix's first column. Matrices take the columns in order."),
    u8("columnCount", "Columns of the matrix. 0 for a set of satellites."),
  ],
};

const column: Struct = {
  name: "Column",
  doc: "One column of the paper's A_fault.",
  fields: [array(f64("rows", "Range error of each satellite per unit of fault [1]."), MAX_SATELLITES)],
};

export const REQUEST: Struct = {
  name: "Request",
  doc: "One epoch. The core reads it and never writes to it.",
  fields: [
    field("u32", "abiVersion", "ABI_VERSION."),
    u8("kind", "A Kind."),
    u8("frame", "A Frame. Measurements must state it."),
    u8("troposphere", "A Troposphere. Measurements must state it."),
    u8("convention", "A Convention."),
    u8("estimator", "An Estimator."),
    u8("allocation", "An Allocation."),
    u8("exclusion", "1 to try exclusion after a detection. This raises every level."),
    u8("faultsGiven", "1 to monitor the faults below, 0 for the automatic list."),
    u8("hasHint", "1 if hintEcefM is set."),
    u8("wantDetail", "1 to have the result's satellites and faults filled in."),
    u8("maxIterations", "Cap on the optimiser's iterations per axis, 0 to MAX_ITERATIONS. Any cap is safe."),
    field("u16", "satelliteCount", "Satellites in use below."),
    field("u16", "faultCount", "Faults in use below."),
    field("u16", "columnCount", "Columns in use below."),
    field(BUDGET, "budget", "Risks and limits."),
    f64("pNotMonitored", "Prior of all that the given faults leave out [probability]."),
    vector("hintEcefM", "Where the position fix starts, or the place of a prediction [m]."),
    f64("maskDeg", "Satellites below this elevation are not used [degrees]. Ignored in a ready geometry."),
    f64("dayOfYear", "For the troposphere; 1 on 1 January [days]."),
    vector("protectM", "The caller's own position: ECEF, or for a ready geometry east, north, up from its origin [m]."),
    f64("addedHplM", "Added to every horizontal level: an error that all ranges share, such as a base's position [m]."),
    f64("addedVplM", "The same for the vertical ones [m]."),
    u8("hasProtect", "1 to have levels for protectM too."),
    u8("hasStart", "1 if the search starts from the satellites' searchStart."),
    u8("wantStart", "1 to have the all-in-view coefficients in the result's satellites. Not with wantDetail."),
    u8("figure", "A Figure: what the result's faults tell. Any but the first needs wantDetail."),
    field("u32", "maxWork", "The most work that the call may do, at least MIN_WORK; 0 is no limit [M7 instructions]."),
    array(
      u8("letters", "Of each constellation, as in RINEX, or 0. The monitor does not read them."),
      MAX_CONSTELLATIONS,
    ),
    array(field(CONSTELLATION, "constellations", "Read only where a satellite names it."), MAX_CONSTELLATIONS),
    array(field(satellite, "satellites", "In any order."), MAX_SATELLITES, "satelliteCount"),
    array(field(fault, "faults", "The caller's own list."), MAX_FAULTS, "faultCount"),
    array(field(column, "columns", "Of the fault matrices."), MAX_COLUMNS, "columnCount"),
  ],
};

export const LEVELS: Struct = {
  name: "Levels",
  doc: "Each is +infinity unless the status is ok or excluded.",
  fields: [
    f64("vplM", "Vertical protection level [m]."),
    f64("hplM", "Horizontal protection level [m]."),
    f64("emtM", "Effective monitor threshold [m]."),
    f64("sigmaAccM", "Vertical accuracy sigma [m]."),
  ],
};

const satelliteResult: Struct = {
  name: "SatelliteResult",
  doc: "What one satellite gave to the position. All zero for one below the mask.",
  fields: [
    vector("coefficients", "Position change per metre of residual [east, north, up]."),
    vector("los", "Unit vector toward the satellite [east, north, up]."),
    f64("varIntM2", "Range variance for integrity [m^2]."),
    f64("varAccM2", "Range variance for accuracy and continuity [m^2]."),
    f64("residualM", "Measured minus predicted range, before the correction [m]."),
  ],
};

const faultResult: Struct = {
  name: "FaultResult",
  doc: "A fault mode that was monitored.",
  fields: [
    field(fault, "fault", "The mode."),
    f64("thresholdM", "Threshold of its vertical separation test [m], or the request's figure."),
  ],
};

export const RESULT: Struct = {
  name: "Result",
  doc: "The verdict on one epoch. Array entries beyond their counts mean nothing.",
  fields: [
    u8("status", "A Status."),
    u8("reason", "A Reason."),
    field("i16", "reasonIndex", "The satellite, constellation or fault that an invalid request is about, or -1."),
    u8("hasPosition", "1 if the correction is set, and with measurements the position."),
    array(u8("iterations", "Of the optimiser [east, north, up]."), AXES),
    field("u32", "used", "Bit k: the request's satellite k is in the position."),
    field("u32", "excluded", "Bit k: the request's satellite k was excluded."),
    field("u16", "satelliteCount", "Satellites filled in below: the request's, or 0."),
    field("u16", "faultCount", "Faults filled in below: monitoredCount, or 0."),
    field("u16", "monitoredCount", "Fault modes that were monitored."),
    u8("exclusionTries", "Exclusion candidates that were tried."),
    field(LEVELS, "levels", "These protect the position of this result, and no other."),
    field(LEVELS, "baseline", "What the baseline estimator would give, for comparison. They protect nothing here."),
    vector("axisLevelsM", "Protection level of each axis, or +infinity [m east, north, up]."),
    vector("correctionM", "Coefficients times residuals: add it to the position of the residuals [m east, north, up]."),
    vector("ecefM", "The position, correction included [m]. Zero for a ready geometry."),
    f64("latitudeDeg", "WGS 84 [degrees]."),
    f64("longitudeDeg", "WGS 84 [degrees]."),
    f64("heightM", "Above the WGS 84 ellipsoid [m]."),
    array(
      f64("clocksM", "The receiver's clock less each constellation's time, times c; 0 for one not in use [m]."),
      MAX_CONSTELLATIONS,
    ),
    f64("pNotMonitored", "Prior of all faults that were not monitored, pAdded included [probability]."),
    f64("pAdded", "Prior of the modes that an exclusion left without a solution [probability]."),
    f64("riskShare", "The factor on the integrity budget in the level equation [1]."),
    f64("testRatio", "Largest all-in-view separation over its threshold; above 1 is a detection [1]."),
    f64("faultFreeThresholdM", "Vertical threshold of the paper convention's fault-free mode [m], or its figure."),
    f64("ownVplM", "Vertical level of the request's protectM; +infinity without it, or unless usable [m]."),
    f64("ownHplM", "Horizontal level of the same [m]."),
    f64("horizontalK", "Under the tight convention, each horizontal threshold over its sigma; else 0 [1]."),
    field("u32", "work", "What the call was charged against maxWork, at least what it did; 0 with no limit."),
    field("u32", "suspected", "In an alert, bit k: without these the tests pass, but there are no levels."),
    array(field(satelliteResult, "satellites", "In the request's order."), MAX_SATELLITES, "satelliteCount"),
    array(field(faultResult, "faults", "The list that was monitored."), MAX_FAULTS, "faultCount"),
  ],
};

const fieldsNamed = ({ fields }: Struct, ...names: string[]): Field[] =>
  fields.filter(({ name }) => names.includes(name));

const plainRange: Struct = {
  name: "PlainRange",
  doc: "One satellite, as a receiver's own tracking and orbits would give it.",
  fields: [
    u8("system", "An araim_system_t."),
    ...fieldsNamed(measurement, "userModel", "number", "ecefM", "pseudorangeM", "uraM", "ureM"),
    ...fieldsNamed(measurement, "biasIntM", "userVarianceScale", "addedVarianceM2"),
  ],
};

export const PLAIN_EPOCH: Struct = {
  name: "PlainEpoch",
  doc: "What the function of araim_server_set_fill is given, to fill a request from.",
  fields: [
    f64("time", "Since 1980-01-06, in GPS time [s]."),
    ...fieldsNamed(REQUEST, "dayOfYear", "protectM", "hasProtect"),
    ...fieldsNamed(REQUEST, "frame", "troposphere", "satelliteCount"),
    array(field(plainRange, "satellites", "In any order."), MAX_SATELLITES, "satelliteCount"),
  ],
};
