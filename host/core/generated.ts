/* Generated from host/abi/ by `make abi`. Do not edit. */
/** Programs and modules of different versions refuse each other. */
export const ABI_VERSION = 2;
/** A set of satellites is one 32-bit mask. */
export const MAX_SATELLITES = 32;
/** Each has a receiver clock of its own. */
export const MAX_CONSTELLATIONS = 4;
/** Holds the pairs of two full constellations; more would not fit the page. */
export const MAX_FAULTS = 256;
/** Columns of fault matrices, over all faults. */
export const MAX_COLUMNS = 16;
/** East, north and up; or ECEF x, y and z. */
export const AXES = 3;
/** The paper's cap on the optimiser's iterations, per axis. */
export const MAX_ITERATIONS = 10;
/** The least maxWork. It pays for reading the largest request. */
export const MIN_WORK = 100000;
/** What a request's satellites hold. A name's index is its code. */
export const KIND_NAMES = ["geometry","measurements","prediction"] as const;
export type Kind = (typeof KIND_NAMES)[number];
/** The instant whose ECEF frame holds the satellites' positions. The wrong one moves the fix by about 30 m. A name's index is its code. */
export const FRAME_NAMES = ["notStated","transmission","reception"] as const;
export type Frame = (typeof FRAME_NAMES)[number];
/** Whether the pseudoranges hold the troposphere's delay. The wrong answer moves the height by about 7 m. A name's index is its code. */
export const TROPOSPHERE_NAMES = ["notStated","included","removed"] as const;
export type Troposphere = (typeof TROPOSPHERE_NAMES)[number];
/** Whose form of the risk equation is solved. A name's index is its code. */
export const CONVENTION_NAMES = ["add","paper","tight"] as const;
export type Convention = (typeof CONVENTION_NAMES)[number];
/** Which position is reported. A name's index is its code. */
export const ESTIMATOR_NAMES = ["optimal","baseline"] as const;
export type Estimator = (typeof ESTIMATOR_NAMES)[number];
/** How the budgets are shared among fault modes. A name's index is its code. */
export const ALLOCATION_NAMES = ["integrity","equal","joint"] as const;
export type Allocation = (typeof ALLOCATION_NAMES)[number];
/** What a result gives for each fault. All but the first are for explaining an epoch, and not for flying it. A name's index is its code. */
export const FIGURE_NAMES = ["threshold","eastRatio","northRatio","upRatio","eastShare","northShare","upShare","unmonitored"] as const;
export type Figure = (typeof FIGURE_NAMES)[number];
/** The model of multipath and receiver noise. A name's index is its code. */
export const USER_MODEL_NAMES = ["airborne","galileo","dualFrequency","none"] as const;
export type UserModel = (typeof USER_MODEL_NAMES)[number];
/** The verdict on an epoch. Zero is not a usable one, so a blank result is safe. A name's index is its code. */
export const STATUS_NAMES = ["invalid","unavailable","alert","excluded","ok"] as const;
export type Status = (typeof STATUS_NAMES)[number];
/** Why an epoch is not usable. The index of the satellite, constellation or fault is given beside it. A name's index is its code. */
export const REASON_NAMES = ["none","tooFewSatellites","singularGeometry","unmonitoredRisk","noConvergence","numericalFailure","faultDetected","exclusionFailed","abiVersion","kind","convention","estimator","allocation","flag","maxIterations","satelliteCount","faultCount","columnCount","pHmiVert","pHmiHor","pFaVert","pFaHor","pThres","pEmt","nEs","exposureS","sigmaAccMaxVert","sigmaAccMaxHor","emtMax","pNotMonitored","hint","maskDeg","dayOfYear","frame","troposphere","pConst","durationSatS","durationConstS","constellation","duplicateSatellite","los","varInt","varAcc","biasInt","biasAcc","pSat","residual","satellitePosition","pseudorange","ura","ure","userModel","userVarianceScale","addedVariance","searchStart","prior","faultSatellites","faultMatrix","addedLevel","runtimeTrap","implausiblePosition","beyondReach","protect","maxWork","outOfWork","wantStart","figure"] as const;
export type Reason = (typeof REASON_NAMES)[number];
export const REASON_TEXTS = ["","too few satellites","geometry is singular","unmonitored risk uses up the integrity budget","geometry and ranges give no position fix","geometry is too weak for a finite level","a separation test failed","a separation test failed and no exclusion passed","abiVersion is not the module's","kind is unknown","convention is unknown","estimator is unknown","allocation is unknown, or needs the paper convention","exclusion, faultsGiven, hasHint, hasProtect, hasStart, wantDetail and wantStart must be 0 or 1","maxIterations must be from 0 to 10","satelliteCount is above the capacity","faultCount is above the capacity, or is not 0 with the automatic list","columnCount is above the capacity","budget.pHmiVert must be at least 1e-30 and below 1","budget.pHmiHor must be at least 1e-30 and below 1","budget.pFaVert must be at least 1e-30 and below 1","budget.pFaHor must be at least 1e-30 and below 1","budget.pThres must be at least 0 and below 1","budget.pEmt must be from 0 to 1","budget.nEs must be from 1 to 1e9","budget.exposureS must be from 0 to 1e9 s","budget.sigmaAccMaxVert must be at least 0","budget.sigmaAccMaxHor must be at least 0","budget.emtMax must be at least 0","pNotMonitored must be from 0 to 1, and 0 with the automatic list","hintEcefM must be within 1e8 m of the Earth's centre, and a prediction needs it","maskDeg must be from 0 to 90","dayOfYear must be from 0 to 367","frame must be stated: transmission or reception","troposphere must be stated: included or removed","pConst must be at least 0 and below 1","durationSatS must be from 1e-3 to 1e12 s","durationConstS must be from 1e-3 to 1e12 s","constellation is above the capacity","id is a duplicate","los must have a length of 1 +/- 0.001","varInt must be from 1e-12 to 1e12 m^2","varAcc must be from 1e-12 to 1e12 m^2","biasInt must be from 0 to 1e6 m","biasAcc must be from 0 to 1e6 m","pSat must be at least 0 and below 1","residual must be within 1e9 m of 0","ecefM must be from 6.5e6 to 1e8 m from the Earth's centre","pseudorangeM must be within 1e9 m of 0","uraM must be from 0 to 1e5 m","ureM must be from 0 to 1e5 m","userModel is unknown","userVarianceScale must be from 0 to 1e9","addedVariance must be from 0 to 1e12 m^2, and with the user model none leave no variance at 0","searchStart must be within 1e6 of 0","prior must be from 0 to 1","satellites must be among those of the request, and a matrix fault has none","matrix must be finite, and take the next unused columns","addedHplM and addedVplM must be from 0 to 1e6 m","the WebAssembly runtime trapped","the ranges put the receiver deep underground or beyond low orbit","the levels would reach too far from the fix for its geometry to hold","protect must be within 1e8 m of the origin, and needs the add or the tight convention","maxWork must be at least 100000","maxWork is too little for this epoch","wantStart excludes detail","figure is unknown, or needs wantDetail"];
export const BUDGET_LAYOUT = {"bytes":88,"sections":[]};
export const CONSTELLATION_LAYOUT = {"bytes":24,"sections":[]};
export const GEOMETRY_LAYOUT = {"bytes":88,"sections":[]};
export const MEASUREMENT_LAYOUT = {"bytes":104,"sections":[]};
export const SATELLITE_LAYOUT = {"bytes":104,"sections":[]};
export const FAULT_LAYOUT = {"bytes":16,"sections":[]};
export const COLUMN_LAYOUT = {"bytes":256,"sections":[]};
export const REQUEST_LAYOUT = {"bytes":11832,"sections":[{"offset":312,"stride":104,"capacity":32,"countOffset":16},{"offset":3640,"stride":16,"capacity":256,"countOffset":18},{"offset":7736,"stride":256,"capacity":16,"countOffset":20}]};
export const LEVELS_LAYOUT = {"bytes":32,"sections":[]};
export const SATELLITE_RESULT_LAYOUT = {"bytes":72,"sections":[]};
export const FAULT_RESULT_LAYOUT = {"bytes":24,"sections":[]};
export const RESULT_LAYOUT = {"bytes":8736,"sections":[{"offset":288,"stride":72,"capacity":32,"countOffset":16},{"offset":2592,"stride":24,"capacity":256,"countOffset":18}]};
/** The risks allowed per operation, and the limits that the optimiser keeps. */
export class BudgetView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Integrity risk, vertical [probability]. */
get pHmiVert(): number { return this.data.getFloat64(this.offset + 0, true); }
set pHmiVert(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** Integrity risk, horizontal [probability]. */
get pHmiHor(): number { return this.data.getFloat64(this.offset + 8, true); }
set pHmiHor(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** False alerts, vertical [probability]. */
get pFaVert(): number { return this.data.getFloat64(this.offset + 16, true); }
set pFaVert(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** False alerts, horizontal [probability]. */
get pFaHor(): number { return this.data.getFloat64(this.offset + 24, true); }
set pFaHor(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** The automatic fault list ends when this much is left unmonitored [probability]. */
get pThres(): number { return this.data.getFloat64(this.offset + 32, true); }
set pThres(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** Faults at least this likely count toward the EMT [probability]. */
get pEmt(): number { return this.data.getFloat64(this.offset + 40, true); }
set pEmt(value: number) { this.data.setFloat64(this.offset + 40, value, true); }
/** Effective number of independent samples in an operation [count]. */
get nEs(): number { return this.data.getFloat64(this.offset + 48, true); }
set nEs(value: number) { this.data.setFloat64(this.offset + 48, value, true); }
/** Length of an operation [s]. */
get exposureS(): number { return this.data.getFloat64(this.offset + 56, true); }
set exposureS(value: number) { this.data.setFloat64(this.offset + 56, value, true); }
/** Limit on the vertical accuracy sigma [m]. 0 keeps the baseline; infinity is no limit. */
get sigmaAccMaxVert(): number { return this.data.getFloat64(this.offset + 64, true); }
set sigmaAccMaxVert(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
/** The same for east and for north, each [m]. */
get sigmaAccMaxHor(): number { return this.data.getFloat64(this.offset + 72, true); }
set sigmaAccMaxHor(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** Limit on the effective monitor threshold [m]. Infinity is no limit. */
get emtMax(): number { return this.data.getFloat64(this.offset + 80, true); }
set emtMax(value: number) { this.data.setFloat64(this.offset + 80, value, true); }
}
/** What the satellites of one constellation share. */
export class ConstellationView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Prior of a fault of the whole constellation [probability]. */
get pConst(): number { return this.data.getFloat64(this.offset + 0, true); }
set pConst(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** Mean duration of a satellite fault [s]. */
get durationSatS(): number { return this.data.getFloat64(this.offset + 8, true); }
set durationSatS(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** Mean duration of a constellation fault [s]. */
get durationConstS(): number { return this.data.getFloat64(this.offset + 16, true); }
set durationConstS(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
}
/** A satellite of a receiver that has its own navigation solution. */
export class GeometryView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Index into the request's constellations. */
get constellation(): number { return this.data.getUint8(this.offset + 0); }
set constellation(value: number) { this.data.setUint8(this.offset + 0, value); }
/** A UserModel. Ignored in a ready geometry. */
get userModel(): number { return this.data.getUint8(this.offset + 1); }
set userModel(value: number) { this.data.setUint8(this.offset + 1, value); }
/** Unique within the constellation, such as the PRN. */
get number(): number { return this.data.getUint16(this.offset + 2, true); }
set number(value: number) { this.data.setUint16(this.offset + 2, value, true); }
/** With hasStart: its coefficients in an earlier result, or 0. */
searchStart(index: number): number { return this.data.getFloat32(this.offset + 4 + index * 4, true); }
setSearchStart(index: number, value: number): void { this.data.setFloat32(this.offset + 4 + index * 4, value, true); }
/** Prior of a fault of this satellite [probability]. */
get pSat(): number { return this.data.getFloat64(this.offset + 16, true); }
set pSat(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** Largest nominal bias, for integrity [m]. */
get biasIntM(): number { return this.data.getFloat64(this.offset + 24, true); }
set biasIntM(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** Largest nominal bias, for accuracy and continuity [m]. */
get biasAccM(): number { return this.data.getFloat64(this.offset + 32, true); }
set biasAccM(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** Unit vector toward the satellite [east, north, up]. */
los(index: number): number { return this.data.getFloat64(this.offset + 40 + index * 8, true); }
setLos(index: number, value: number): void { this.data.setFloat64(this.offset + 40 + index * 8, value, true); }
/** Range variance for integrity [m^2]. */
get varIntM2(): number { return this.data.getFloat64(this.offset + 64, true); }
set varIntM2(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
/** Range variance for accuracy and continuity [m^2]. */
get varAccM2(): number { return this.data.getFloat64(this.offset + 72, true); }
set varAccM2(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** Measured minus predicted range at the receiver's own position [m]. */
get residualM(): number { return this.data.getFloat64(this.offset + 80, true); }
set residualM(value: number) { this.data.setFloat64(this.offset + 80, value, true); }
}
/** A satellite from which the core finds the position. */
export class MeasurementView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Index into the request's constellations. */
get constellation(): number { return this.data.getUint8(this.offset + 0); }
set constellation(value: number) { this.data.setUint8(this.offset + 0, value); }
/** A UserModel. Ignored in a ready geometry. */
get userModel(): number { return this.data.getUint8(this.offset + 1); }
set userModel(value: number) { this.data.setUint8(this.offset + 1, value); }
/** Unique within the constellation, such as the PRN. */
get number(): number { return this.data.getUint16(this.offset + 2, true); }
set number(value: number) { this.data.setUint16(this.offset + 2, value, true); }
/** With hasStart: its coefficients in an earlier result, or 0. */
searchStart(index: number): number { return this.data.getFloat32(this.offset + 4 + index * 4, true); }
setSearchStart(index: number, value: number): void { this.data.setFloat32(this.offset + 4 + index * 4, value, true); }
/** Prior of a fault of this satellite [probability]. */
get pSat(): number { return this.data.getFloat64(this.offset + 16, true); }
set pSat(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** Largest nominal bias, for integrity [m]. */
get biasIntM(): number { return this.data.getFloat64(this.offset + 24, true); }
set biasIntM(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
/** Largest nominal bias, for accuracy and continuity [m]. */
get biasAccM(): number { return this.data.getFloat64(this.offset + 32, true); }
set biasAccM(value: number) { this.data.setFloat64(this.offset + 32, value, true); }
/** Position at transmission, in the ECEF frame that the request states [m]. */
ecefM(index: number): number { return this.data.getFloat64(this.offset + 40 + index * 8, true); }
setEcefM(index: number, value: number): void { this.data.setFloat64(this.offset + 40 + index * 8, value, true); }
/** Free of ionosphere, satellite clock and group delay. The request says if of troposphere too [m]. */
get pseudorangeM(): number { return this.data.getFloat64(this.offset + 64, true); }
set pseudorangeM(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
/** Orbit and clock sigma for integrity [m]. */
get uraM(): number { return this.data.getFloat64(this.offset + 72, true); }
set uraM(value: number) { this.data.setFloat64(this.offset + 72, value, true); }
/** Orbit and clock sigma for accuracy and continuity [m]. */
get ureM(): number { return this.data.getFloat64(this.offset + 80, true); }
set ureM(value: number) { this.data.setFloat64(this.offset + 80, value, true); }
/** Multiplies the user model's variance: the combination's gain, unsettled smoothing [1]. */
get userVarianceScale(): number { return this.data.getFloat64(this.offset + 88, true); }
set userVarianceScale(value: number) { this.data.setFloat64(this.offset + 88, value, true); }
/** Of causes that the caller has worked out, for integrity and accuracy alike [m^2]. */
get addedVarianceM2(): number { return this.data.getFloat64(this.offset + 96, true); }
set addedVarianceM2(value: number) { this.data.setFloat64(this.offset + 96, value, true); }
}
/** The request's kind says which member applies. */
export class SatelliteView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** For a ready geometry. */
get geometry(): GeometryView { return new GeometryView(this.data, this.offset + 0); }
/** For the others. */
get measurement(): MeasurementView { return new MeasurementView(this.data, this.offset + 0); }
}
/** A fault mode: a set of satellites, or columns of a fault matrix. */
export class FaultView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** [probability] */
get prior(): number { return this.data.getFloat64(this.offset + 0, true); }
set prior(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** Bit k is the request's satellite k. 0 for a matrix fault. */
get satellites(): number { return this.data.getUint32(this.offset + 8, true); }
set satellites(value: number) { this.data.setUint32(this.offset + 8, value, true); }
/** Index of the matrix's first column. Matrices take the columns in order. */
get firstColumn(): number { return this.data.getUint8(this.offset + 12); }
set firstColumn(value: number) { this.data.setUint8(this.offset + 12, value); }
/** Columns of the matrix. 0 for a set of satellites. */
get columnCount(): number { return this.data.getUint8(this.offset + 13); }
set columnCount(value: number) { this.data.setUint8(this.offset + 13, value); }
}
/** One column of the paper's A_fault. */
export class ColumnView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Range error of each satellite per unit of fault [1]. */
rows(index: number): number { return this.data.getFloat64(this.offset + 0 + index * 8, true); }
setRows(index: number, value: number): void { this.data.setFloat64(this.offset + 0 + index * 8, value, true); }
}
/** One epoch. The core reads it and never writes to it. */
export class RequestView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** ABI_VERSION. */
get abiVersion(): number { return this.data.getUint32(this.offset + 0, true); }
set abiVersion(value: number) { this.data.setUint32(this.offset + 0, value, true); }
/** A Kind. */
get kind(): number { return this.data.getUint8(this.offset + 4); }
set kind(value: number) { this.data.setUint8(this.offset + 4, value); }
/** A Frame. Measurements must state it. */
get frame(): number { return this.data.getUint8(this.offset + 5); }
set frame(value: number) { this.data.setUint8(this.offset + 5, value); }
/** A Troposphere. Measurements must state it. */
get troposphere(): number { return this.data.getUint8(this.offset + 6); }
set troposphere(value: number) { this.data.setUint8(this.offset + 6, value); }
/** A Convention. */
get convention(): number { return this.data.getUint8(this.offset + 7); }
set convention(value: number) { this.data.setUint8(this.offset + 7, value); }
/** An Estimator. */
get estimator(): number { return this.data.getUint8(this.offset + 8); }
set estimator(value: number) { this.data.setUint8(this.offset + 8, value); }
/** An Allocation. */
get allocation(): number { return this.data.getUint8(this.offset + 9); }
set allocation(value: number) { this.data.setUint8(this.offset + 9, value); }
/** 1 to try exclusion after a detection. This raises every level. */
get exclusion(): number { return this.data.getUint8(this.offset + 10); }
set exclusion(value: number) { this.data.setUint8(this.offset + 10, value); }
/** 1 to monitor the faults below, 0 for the automatic list. */
get faultsGiven(): number { return this.data.getUint8(this.offset + 11); }
set faultsGiven(value: number) { this.data.setUint8(this.offset + 11, value); }
/** 1 if hintEcefM is set. */
get hasHint(): number { return this.data.getUint8(this.offset + 12); }
set hasHint(value: number) { this.data.setUint8(this.offset + 12, value); }
/** 1 to have the result's satellites and faults filled in. */
get wantDetail(): number { return this.data.getUint8(this.offset + 13); }
set wantDetail(value: number) { this.data.setUint8(this.offset + 13, value); }
/** Cap on the optimiser's iterations per axis, 0 to MAX_ITERATIONS. Any cap is safe. */
get maxIterations(): number { return this.data.getUint8(this.offset + 14); }
set maxIterations(value: number) { this.data.setUint8(this.offset + 14, value); }
/** Satellites in use below. */
get satelliteCount(): number { return this.data.getUint16(this.offset + 16, true); }
set satelliteCount(value: number) { this.data.setUint16(this.offset + 16, value, true); }
/** Faults in use below. */
get faultCount(): number { return this.data.getUint16(this.offset + 18, true); }
set faultCount(value: number) { this.data.setUint16(this.offset + 18, value, true); }
/** Columns in use below. */
get columnCount(): number { return this.data.getUint16(this.offset + 20, true); }
set columnCount(value: number) { this.data.setUint16(this.offset + 20, value, true); }
/** Risks and limits. */
get budget(): BudgetView { return new BudgetView(this.data, this.offset + 24); }
/** Prior of all that the given faults leave out [probability]. */
get pNotMonitored(): number { return this.data.getFloat64(this.offset + 112, true); }
set pNotMonitored(value: number) { this.data.setFloat64(this.offset + 112, value, true); }
/** Where the position fix starts, or the place of a prediction [m]. */
hintEcefM(index: number): number { return this.data.getFloat64(this.offset + 120 + index * 8, true); }
setHintEcefM(index: number, value: number): void { this.data.setFloat64(this.offset + 120 + index * 8, value, true); }
/** Satellites below this elevation are not used [degrees]. Ignored in a ready geometry. */
get maskDeg(): number { return this.data.getFloat64(this.offset + 144, true); }
set maskDeg(value: number) { this.data.setFloat64(this.offset + 144, value, true); }
/** For the troposphere; 1 on 1 January [days]. */
get dayOfYear(): number { return this.data.getFloat64(this.offset + 152, true); }
set dayOfYear(value: number) { this.data.setFloat64(this.offset + 152, value, true); }
/** The caller's own position: ECEF, or for a ready geometry east, north, up from its origin [m]. */
protectM(index: number): number { return this.data.getFloat64(this.offset + 160 + index * 8, true); }
setProtectM(index: number, value: number): void { this.data.setFloat64(this.offset + 160 + index * 8, value, true); }
/** Added to every horizontal level: an error that all ranges share, such as a base's position [m]. */
get addedHplM(): number { return this.data.getFloat64(this.offset + 184, true); }
set addedHplM(value: number) { this.data.setFloat64(this.offset + 184, value, true); }
/** The same for the vertical ones [m]. */
get addedVplM(): number { return this.data.getFloat64(this.offset + 192, true); }
set addedVplM(value: number) { this.data.setFloat64(this.offset + 192, value, true); }
/** 1 to have levels for protectM too. */
get hasProtect(): number { return this.data.getUint8(this.offset + 200); }
set hasProtect(value: number) { this.data.setUint8(this.offset + 200, value); }
/** 1 if the search starts from the satellites' searchStart. */
get hasStart(): number { return this.data.getUint8(this.offset + 201); }
set hasStart(value: number) { this.data.setUint8(this.offset + 201, value); }
/** 1 to have the all-in-view coefficients in the result's satellites. Not with wantDetail. */
get wantStart(): number { return this.data.getUint8(this.offset + 202); }
set wantStart(value: number) { this.data.setUint8(this.offset + 202, value); }
/** A Figure: what the result's faults tell. Any but the first needs wantDetail. */
get figure(): number { return this.data.getUint8(this.offset + 203); }
set figure(value: number) { this.data.setUint8(this.offset + 203, value); }
/** The most work that the call may do, at least MIN_WORK; 0 is no limit [M7 instructions]. */
get maxWork(): number { return this.data.getUint32(this.offset + 204, true); }
set maxWork(value: number) { this.data.setUint32(this.offset + 204, value, true); }
/** Of each constellation, as in RINEX, or 0. The monitor does not read them. */
letters(index: number): number { return this.data.getUint8(this.offset + 208 + index * 1); }
setLetters(index: number, value: number): void { this.data.setUint8(this.offset + 208 + index * 1, value); }
/** Read only where a satellite names it. */
constellations(index: number): ConstellationView { return new ConstellationView(this.data, this.offset + 216 + index * 24); }
/** In any order. */
satellites(index: number): SatelliteView { return new SatelliteView(this.data, this.offset + 312 + index * 104); }
/** The caller's own list. */
faults(index: number): FaultView { return new FaultView(this.data, this.offset + 3640 + index * 16); }
/** Of the fault matrices. */
columns(index: number): ColumnView { return new ColumnView(this.data, this.offset + 7736 + index * 256); }
}
/** Each is +infinity unless the status is ok or excluded. */
export class LevelsView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Vertical protection level [m]. */
get vplM(): number { return this.data.getFloat64(this.offset + 0, true); }
set vplM(value: number) { this.data.setFloat64(this.offset + 0, value, true); }
/** Horizontal protection level [m]. */
get hplM(): number { return this.data.getFloat64(this.offset + 8, true); }
set hplM(value: number) { this.data.setFloat64(this.offset + 8, value, true); }
/** Effective monitor threshold [m]. */
get emtM(): number { return this.data.getFloat64(this.offset + 16, true); }
set emtM(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
/** Vertical accuracy sigma [m]. */
get sigmaAccM(): number { return this.data.getFloat64(this.offset + 24, true); }
set sigmaAccM(value: number) { this.data.setFloat64(this.offset + 24, value, true); }
}
/** What one satellite gave to the position. All zero for one below the mask. */
export class SatelliteResultView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** Position change per metre of residual [east, north, up]. */
coefficients(index: number): number { return this.data.getFloat64(this.offset + 0 + index * 8, true); }
setCoefficients(index: number, value: number): void { this.data.setFloat64(this.offset + 0 + index * 8, value, true); }
/** Unit vector toward the satellite [east, north, up]. */
los(index: number): number { return this.data.getFloat64(this.offset + 24 + index * 8, true); }
setLos(index: number, value: number): void { this.data.setFloat64(this.offset + 24 + index * 8, value, true); }
/** Range variance for integrity [m^2]. */
get varIntM2(): number { return this.data.getFloat64(this.offset + 48, true); }
set varIntM2(value: number) { this.data.setFloat64(this.offset + 48, value, true); }
/** Range variance for accuracy and continuity [m^2]. */
get varAccM2(): number { return this.data.getFloat64(this.offset + 56, true); }
set varAccM2(value: number) { this.data.setFloat64(this.offset + 56, value, true); }
/** Measured minus predicted range, before the correction [m]. */
get residualM(): number { return this.data.getFloat64(this.offset + 64, true); }
set residualM(value: number) { this.data.setFloat64(this.offset + 64, value, true); }
}
/** A fault mode that was monitored. */
export class FaultResultView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** The mode. */
get fault(): FaultView { return new FaultView(this.data, this.offset + 0); }
/** Threshold of its vertical separation test [m], or the request's figure. */
get thresholdM(): number { return this.data.getFloat64(this.offset + 16, true); }
set thresholdM(value: number) { this.data.setFloat64(this.offset + 16, value, true); }
}
/** The verdict on one epoch. Array entries beyond their counts mean nothing. */
export class ResultView {
declare readonly data: DataView;
declare readonly offset: number;
constructor(data: DataView, offset: number) { this.data = data; this.offset = offset; }
/** A Status. */
get status(): number { return this.data.getUint8(this.offset + 0); }
set status(value: number) { this.data.setUint8(this.offset + 0, value); }
/** A Reason. */
get reason(): number { return this.data.getUint8(this.offset + 1); }
set reason(value: number) { this.data.setUint8(this.offset + 1, value); }
/** The satellite, constellation or fault that an invalid request is about, or -1. */
get reasonIndex(): number { return this.data.getInt16(this.offset + 2, true); }
set reasonIndex(value: number) { this.data.setInt16(this.offset + 2, value, true); }
/** 1 if the correction is set, and with measurements the position. */
get hasPosition(): number { return this.data.getUint8(this.offset + 4); }
set hasPosition(value: number) { this.data.setUint8(this.offset + 4, value); }
/** Of the optimiser [east, north, up]. */
iterations(index: number): number { return this.data.getUint8(this.offset + 5 + index * 1); }
setIterations(index: number, value: number): void { this.data.setUint8(this.offset + 5 + index * 1, value); }
/** Bit k: the request's satellite k is in the position. */
get used(): number { return this.data.getUint32(this.offset + 8, true); }
set used(value: number) { this.data.setUint32(this.offset + 8, value, true); }
/** Bit k: the request's satellite k was excluded. */
get excluded(): number { return this.data.getUint32(this.offset + 12, true); }
set excluded(value: number) { this.data.setUint32(this.offset + 12, value, true); }
/** Satellites filled in below: the request's, or 0. */
get satelliteCount(): number { return this.data.getUint16(this.offset + 16, true); }
set satelliteCount(value: number) { this.data.setUint16(this.offset + 16, value, true); }
/** Faults filled in below: monitoredCount, or 0. */
get faultCount(): number { return this.data.getUint16(this.offset + 18, true); }
set faultCount(value: number) { this.data.setUint16(this.offset + 18, value, true); }
/** Fault modes that were monitored. */
get monitoredCount(): number { return this.data.getUint16(this.offset + 20, true); }
set monitoredCount(value: number) { this.data.setUint16(this.offset + 20, value, true); }
/** Exclusion candidates that were tried. */
get exclusionTries(): number { return this.data.getUint8(this.offset + 22); }
set exclusionTries(value: number) { this.data.setUint8(this.offset + 22, value); }
/** These protect the position of this result, and no other. */
get levels(): LevelsView { return new LevelsView(this.data, this.offset + 24); }
/** What the baseline estimator would give, for comparison. They protect nothing here. */
get baseline(): LevelsView { return new LevelsView(this.data, this.offset + 56); }
/** Protection level of each axis, or +infinity [m east, north, up]. */
axisLevelsM(index: number): number { return this.data.getFloat64(this.offset + 88 + index * 8, true); }
setAxisLevelsM(index: number, value: number): void { this.data.setFloat64(this.offset + 88 + index * 8, value, true); }
/** Coefficients times residuals: add it to the position of the residuals [m east, north, up]. */
correctionM(index: number): number { return this.data.getFloat64(this.offset + 112 + index * 8, true); }
setCorrectionM(index: number, value: number): void { this.data.setFloat64(this.offset + 112 + index * 8, value, true); }
/** The position, correction included [m]. Zero for a ready geometry. */
ecefM(index: number): number { return this.data.getFloat64(this.offset + 136 + index * 8, true); }
setEcefM(index: number, value: number): void { this.data.setFloat64(this.offset + 136 + index * 8, value, true); }
/** WGS 84 [degrees]. */
get latitudeDeg(): number { return this.data.getFloat64(this.offset + 160, true); }
set latitudeDeg(value: number) { this.data.setFloat64(this.offset + 160, value, true); }
/** WGS 84 [degrees]. */
get longitudeDeg(): number { return this.data.getFloat64(this.offset + 168, true); }
set longitudeDeg(value: number) { this.data.setFloat64(this.offset + 168, value, true); }
/** Above the WGS 84 ellipsoid [m]. */
get heightM(): number { return this.data.getFloat64(this.offset + 176, true); }
set heightM(value: number) { this.data.setFloat64(this.offset + 176, value, true); }
/** The receiver's clock less each constellation's time, times c; 0 for one not in use [m]. */
clocksM(index: number): number { return this.data.getFloat64(this.offset + 184 + index * 8, true); }
setClocksM(index: number, value: number): void { this.data.setFloat64(this.offset + 184 + index * 8, value, true); }
/** Prior of all faults that were not monitored, pAdded included [probability]. */
get pNotMonitored(): number { return this.data.getFloat64(this.offset + 216, true); }
set pNotMonitored(value: number) { this.data.setFloat64(this.offset + 216, value, true); }
/** Prior of the modes that an exclusion left without a solution [probability]. */
get pAdded(): number { return this.data.getFloat64(this.offset + 224, true); }
set pAdded(value: number) { this.data.setFloat64(this.offset + 224, value, true); }
/** The factor on the integrity budget in the level equation [1]. */
get riskShare(): number { return this.data.getFloat64(this.offset + 232, true); }
set riskShare(value: number) { this.data.setFloat64(this.offset + 232, value, true); }
/** Largest all-in-view separation over its threshold; above 1 is a detection [1]. */
get testRatio(): number { return this.data.getFloat64(this.offset + 240, true); }
set testRatio(value: number) { this.data.setFloat64(this.offset + 240, value, true); }
/** Vertical threshold of the paper convention's fault-free mode [m], or its figure. */
get faultFreeThresholdM(): number { return this.data.getFloat64(this.offset + 248, true); }
set faultFreeThresholdM(value: number) { this.data.setFloat64(this.offset + 248, value, true); }
/** Vertical level of the request's protectM; +infinity without it, or unless usable [m]. */
get ownVplM(): number { return this.data.getFloat64(this.offset + 256, true); }
set ownVplM(value: number) { this.data.setFloat64(this.offset + 256, value, true); }
/** Horizontal level of the same [m]. */
get ownHplM(): number { return this.data.getFloat64(this.offset + 264, true); }
set ownHplM(value: number) { this.data.setFloat64(this.offset + 264, value, true); }
/** Under the tight convention, each horizontal threshold over its sigma; else 0 [1]. */
get horizontalK(): number { return this.data.getFloat64(this.offset + 272, true); }
set horizontalK(value: number) { this.data.setFloat64(this.offset + 272, value, true); }
/** What the call was charged against maxWork, at least what it did; 0 with no limit. */
get work(): number { return this.data.getUint32(this.offset + 280, true); }
set work(value: number) { this.data.setUint32(this.offset + 280, value, true); }
/** In an alert, bit k: without these the tests pass, but there are no levels. */
get suspected(): number { return this.data.getUint32(this.offset + 284, true); }
set suspected(value: number) { this.data.setUint32(this.offset + 284, value, true); }
/** In the request's order. */
satellites(index: number): SatelliteResultView { return new SatelliteResultView(this.data, this.offset + 288 + index * 72); }
/** The list that was monitored. */
faults(index: number): FaultResultView { return new FaultResultView(this.data, this.offset + 2592 + index * 24); }
}
export const DEFAULT_BUDGET = Object.freeze({ pHmiVert: 9.8e-8, pHmiHor: 2e-9, pFaVert: 0.0000039, pFaHor: 9e-8, pThres: 8e-8, pEmt: 0.00001, nEs: 1, exposureS: 0, sigmaAccMaxVert: 1.87, sigmaAccMaxHor: 0, emtMax: Infinity });
export const DEFAULTS = Object.freeze({ faultDurationS: 3600, maskDeg: 5 });
export const VERSION = "0.2.0";
