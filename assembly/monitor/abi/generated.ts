/* Generated from host/abi/ by `make abi`. Do not edit. */
/** Programs and modules of different versions refuse each other. */
export const ABI_VERSION: i32 = 2;
/** A set of satellites is one 32-bit mask. */
export const MAX_SATELLITES: i32 = 32;
/** Each has a receiver clock of its own. */
export const MAX_CONSTELLATIONS: i32 = 4;
/** Holds the pairs of two full constellations; more would not fit the page. */
export const MAX_FAULTS: i32 = 256;
/** Columns of fault matrices, over all faults. */
export const MAX_COLUMNS: i32 = 16;
/** East, north and up; or ECEF x, y and z. */
export const AXES: i32 = 3;
/** The paper's cap on the optimiser's iterations, per axis. */
export const MAX_ITERATIONS: i32 = 10;
/** The least maxWork. It pays for reading the largest request. */
export const MIN_WORK: i32 = 100000;
export const enum Kind { Geometry, Measurements, Prediction }
export const enum Frame { NotStated, Transmission, Reception }
export const enum Troposphere { NotStated, Included, Removed }
export const enum Convention { Add, Paper, Tight }
export const enum Estimator { Optimal, Baseline }
export const enum Allocation { Integrity, Equal, Joint }
export const enum Figure { Threshold, EastRatio, NorthRatio, UpRatio, EastShare, NorthShare, UpShare, Unmonitored }
export const enum UserModel { Airborne, Galileo, DualFrequency, None }
export const enum Status { Invalid, Unavailable, Alert, Excluded, Ok }
export const enum Reason { None, TooFewSatellites, SingularGeometry, UnmonitoredRisk, NoConvergence, NumericalFailure, FaultDetected, ExclusionFailed, AbiVersion, Kind, Convention, Estimator, Allocation, Flag, MaxIterations, SatelliteCount, FaultCount, ColumnCount, PHmiVert, PHmiHor, PFaVert, PFaHor, PThres, PEmt, NEs, ExposureS, SigmaAccMaxVert, SigmaAccMaxHor, EmtMax, PNotMonitored, Hint, MaskDeg, DayOfYear, Frame, Troposphere, PConst, DurationSatS, DurationConstS, Constellation, DuplicateSatellite, Los, VarInt, VarAcc, BiasInt, BiasAcc, PSat, Residual, SatellitePosition, Pseudorange, Ura, Ure, UserModel, UserVarianceScale, AddedVariance, SearchStart, Prior, FaultSatellites, FaultMatrix, AddedLevel, RuntimeTrap, ImplausiblePosition, BeyondReach, Protect, MaxWork, OutOfWork, WantStart, Figure }
export const BUDGET_BYTES: i32 = 88;
@unmanaged export class Budget {
@inline get pHmiVert(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set pHmiVert(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get pHmiHor(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set pHmiHor(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get pFaVert(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set pFaVert(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get pFaHor(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set pFaHor(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get pThres(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set pThres(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline get pEmt(): f64 { return load<f64>(changetype<usize>(this), 40); }
@inline set pEmt(value: f64) { store<f64>(changetype<usize>(this), value, 40); }
@inline get nEs(): f64 { return load<f64>(changetype<usize>(this), 48); }
@inline set nEs(value: f64) { store<f64>(changetype<usize>(this), value, 48); }
@inline get exposureS(): f64 { return load<f64>(changetype<usize>(this), 56); }
@inline set exposureS(value: f64) { store<f64>(changetype<usize>(this), value, 56); }
@inline get sigmaAccMaxVert(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set sigmaAccMaxVert(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
@inline get sigmaAccMaxHor(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set sigmaAccMaxHor(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get emtMax(): f64 { return load<f64>(changetype<usize>(this), 80); }
@inline set emtMax(value: f64) { store<f64>(changetype<usize>(this), value, 80); }
}
export const CONSTELLATION_BYTES: i32 = 24;
@unmanaged export class Constellation {
@inline get pConst(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set pConst(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get durationSatS(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set durationSatS(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get durationConstS(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set durationConstS(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
}
export const GEOMETRY_BYTES: i32 = 88;
@unmanaged export class Geometry {
@inline get constellation(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set constellation(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get userModel(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set userModel(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get number(): i32 { return load<u16>(changetype<usize>(this), 2); }
@inline set number(value: i32) { store<u16>(changetype<usize>(this), value, 2); }
@inline searchStart(index: i32): f32 { return load<f32>(changetype<usize>(this) + index * 4, 4); }
@inline setSearchStart(index: i32, value: f32): void { store<f32>(changetype<usize>(this) + index * 4, value, 4); }
@inline get pSat(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set pSat(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get biasIntM(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set biasIntM(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get biasAccM(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set biasAccM(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline los(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 40); }
@inline setLos(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 40); }
@inline get varIntM2(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set varIntM2(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
@inline get varAccM2(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set varAccM2(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get residualM(): f64 { return load<f64>(changetype<usize>(this), 80); }
@inline set residualM(value: f64) { store<f64>(changetype<usize>(this), value, 80); }
}
export const MEASUREMENT_BYTES: i32 = 104;
@unmanaged export class Measurement {
@inline get constellation(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set constellation(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get userModel(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set userModel(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get number(): i32 { return load<u16>(changetype<usize>(this), 2); }
@inline set number(value: i32) { store<u16>(changetype<usize>(this), value, 2); }
@inline searchStart(index: i32): f32 { return load<f32>(changetype<usize>(this) + index * 4, 4); }
@inline setSearchStart(index: i32, value: f32): void { store<f32>(changetype<usize>(this) + index * 4, value, 4); }
@inline get pSat(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set pSat(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get biasIntM(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set biasIntM(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
@inline get biasAccM(): f64 { return load<f64>(changetype<usize>(this), 32); }
@inline set biasAccM(value: f64) { store<f64>(changetype<usize>(this), value, 32); }
@inline ecefM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 40); }
@inline setEcefM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 40); }
@inline get pseudorangeM(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set pseudorangeM(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
@inline get uraM(): f64 { return load<f64>(changetype<usize>(this), 72); }
@inline set uraM(value: f64) { store<f64>(changetype<usize>(this), value, 72); }
@inline get ureM(): f64 { return load<f64>(changetype<usize>(this), 80); }
@inline set ureM(value: f64) { store<f64>(changetype<usize>(this), value, 80); }
@inline get userVarianceScale(): f64 { return load<f64>(changetype<usize>(this), 88); }
@inline set userVarianceScale(value: f64) { store<f64>(changetype<usize>(this), value, 88); }
@inline get addedVarianceM2(): f64 { return load<f64>(changetype<usize>(this), 96); }
@inline set addedVarianceM2(value: f64) { store<f64>(changetype<usize>(this), value, 96); }
}
export const SATELLITE_BYTES: i32 = 104;
@unmanaged export class Satellite {
@inline get geometry(): Geometry { return changetype<Geometry>(changetype<usize>(this) + 0); }
@inline get measurement(): Measurement { return changetype<Measurement>(changetype<usize>(this) + 0); }
}
export const FAULT_BYTES: i32 = 16;
@unmanaged export class Fault {
@inline get prior(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set prior(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get satellites(): u32 { return load<u32>(changetype<usize>(this), 8); }
@inline set satellites(value: u32) { store<u32>(changetype<usize>(this), value, 8); }
@inline get firstColumn(): i32 { return load<u8>(changetype<usize>(this), 12); }
@inline set firstColumn(value: i32) { store<u8>(changetype<usize>(this), value, 12); }
@inline get columnCount(): i32 { return load<u8>(changetype<usize>(this), 13); }
@inline set columnCount(value: i32) { store<u8>(changetype<usize>(this), value, 13); }
}
export const COLUMN_BYTES: i32 = 256;
@unmanaged export class Column {
@inline rows(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 0); }
@inline setRows(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 0); }
}
export const REQUEST_BYTES: i32 = 11832;
@unmanaged export class Request {
@inline get abiVersion(): u32 { return load<u32>(changetype<usize>(this), 0); }
@inline set abiVersion(value: u32) { store<u32>(changetype<usize>(this), value, 0); }
@inline get kind(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set kind(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline get frame(): i32 { return load<u8>(changetype<usize>(this), 5); }
@inline set frame(value: i32) { store<u8>(changetype<usize>(this), value, 5); }
@inline get troposphere(): i32 { return load<u8>(changetype<usize>(this), 6); }
@inline set troposphere(value: i32) { store<u8>(changetype<usize>(this), value, 6); }
@inline get convention(): i32 { return load<u8>(changetype<usize>(this), 7); }
@inline set convention(value: i32) { store<u8>(changetype<usize>(this), value, 7); }
@inline get estimator(): i32 { return load<u8>(changetype<usize>(this), 8); }
@inline set estimator(value: i32) { store<u8>(changetype<usize>(this), value, 8); }
@inline get allocation(): i32 { return load<u8>(changetype<usize>(this), 9); }
@inline set allocation(value: i32) { store<u8>(changetype<usize>(this), value, 9); }
@inline get exclusion(): i32 { return load<u8>(changetype<usize>(this), 10); }
@inline set exclusion(value: i32) { store<u8>(changetype<usize>(this), value, 10); }
@inline get faultsGiven(): i32 { return load<u8>(changetype<usize>(this), 11); }
@inline set faultsGiven(value: i32) { store<u8>(changetype<usize>(this), value, 11); }
@inline get hasHint(): i32 { return load<u8>(changetype<usize>(this), 12); }
@inline set hasHint(value: i32) { store<u8>(changetype<usize>(this), value, 12); }
@inline get wantDetail(): i32 { return load<u8>(changetype<usize>(this), 13); }
@inline set wantDetail(value: i32) { store<u8>(changetype<usize>(this), value, 13); }
@inline get maxIterations(): i32 { return load<u8>(changetype<usize>(this), 14); }
@inline set maxIterations(value: i32) { store<u8>(changetype<usize>(this), value, 14); }
@inline get satelliteCount(): i32 { return load<u16>(changetype<usize>(this), 16); }
@inline set satelliteCount(value: i32) { store<u16>(changetype<usize>(this), value, 16); }
@inline get faultCount(): i32 { return load<u16>(changetype<usize>(this), 18); }
@inline set faultCount(value: i32) { store<u16>(changetype<usize>(this), value, 18); }
@inline get columnCount(): i32 { return load<u16>(changetype<usize>(this), 20); }
@inline set columnCount(value: i32) { store<u16>(changetype<usize>(this), value, 20); }
@inline get budget(): Budget { return changetype<Budget>(changetype<usize>(this) + 24); }
@inline get pNotMonitored(): f64 { return load<f64>(changetype<usize>(this), 112); }
@inline set pNotMonitored(value: f64) { store<f64>(changetype<usize>(this), value, 112); }
@inline hintEcefM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 120); }
@inline setHintEcefM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 120); }
@inline get maskDeg(): f64 { return load<f64>(changetype<usize>(this), 144); }
@inline set maskDeg(value: f64) { store<f64>(changetype<usize>(this), value, 144); }
@inline get dayOfYear(): f64 { return load<f64>(changetype<usize>(this), 152); }
@inline set dayOfYear(value: f64) { store<f64>(changetype<usize>(this), value, 152); }
@inline protectM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 160); }
@inline setProtectM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 160); }
@inline get addedHplM(): f64 { return load<f64>(changetype<usize>(this), 184); }
@inline set addedHplM(value: f64) { store<f64>(changetype<usize>(this), value, 184); }
@inline get addedVplM(): f64 { return load<f64>(changetype<usize>(this), 192); }
@inline set addedVplM(value: f64) { store<f64>(changetype<usize>(this), value, 192); }
@inline get hasProtect(): i32 { return load<u8>(changetype<usize>(this), 200); }
@inline set hasProtect(value: i32) { store<u8>(changetype<usize>(this), value, 200); }
@inline get hasStart(): i32 { return load<u8>(changetype<usize>(this), 201); }
@inline set hasStart(value: i32) { store<u8>(changetype<usize>(this), value, 201); }
@inline get wantStart(): i32 { return load<u8>(changetype<usize>(this), 202); }
@inline set wantStart(value: i32) { store<u8>(changetype<usize>(this), value, 202); }
@inline get figure(): i32 { return load<u8>(changetype<usize>(this), 203); }
@inline set figure(value: i32) { store<u8>(changetype<usize>(this), value, 203); }
@inline get maxWork(): u32 { return load<u32>(changetype<usize>(this), 204); }
@inline set maxWork(value: u32) { store<u32>(changetype<usize>(this), value, 204); }
@inline letters(index: i32): i32 { return load<u8>(changetype<usize>(this) + index * 1, 208); }
@inline setLetters(index: i32, value: i32): void { store<u8>(changetype<usize>(this) + index * 1, value, 208); }
@inline constellations(index: i32): Constellation { return changetype<Constellation>(changetype<usize>(this) + index * 24 + 216); }
@inline satellites(index: i32): Satellite { return changetype<Satellite>(changetype<usize>(this) + index * 104 + 312); }
@inline faults(index: i32): Fault { return changetype<Fault>(changetype<usize>(this) + index * 16 + 3640); }
@inline columns(index: i32): Column { return changetype<Column>(changetype<usize>(this) + index * 256 + 7736); }
}
export const LEVELS_BYTES: i32 = 32;
@unmanaged export class Levels {
@inline get vplM(): f64 { return load<f64>(changetype<usize>(this), 0); }
@inline set vplM(value: f64) { store<f64>(changetype<usize>(this), value, 0); }
@inline get hplM(): f64 { return load<f64>(changetype<usize>(this), 8); }
@inline set hplM(value: f64) { store<f64>(changetype<usize>(this), value, 8); }
@inline get emtM(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set emtM(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
@inline get sigmaAccM(): f64 { return load<f64>(changetype<usize>(this), 24); }
@inline set sigmaAccM(value: f64) { store<f64>(changetype<usize>(this), value, 24); }
}
export const SATELLITE_RESULT_BYTES: i32 = 72;
@unmanaged export class SatelliteResult {
@inline coefficients(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 0); }
@inline setCoefficients(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 0); }
@inline los(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 24); }
@inline setLos(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 24); }
@inline get varIntM2(): f64 { return load<f64>(changetype<usize>(this), 48); }
@inline set varIntM2(value: f64) { store<f64>(changetype<usize>(this), value, 48); }
@inline get varAccM2(): f64 { return load<f64>(changetype<usize>(this), 56); }
@inline set varAccM2(value: f64) { store<f64>(changetype<usize>(this), value, 56); }
@inline get residualM(): f64 { return load<f64>(changetype<usize>(this), 64); }
@inline set residualM(value: f64) { store<f64>(changetype<usize>(this), value, 64); }
}
export const FAULT_RESULT_BYTES: i32 = 24;
@unmanaged export class FaultResult {
@inline get fault(): Fault { return changetype<Fault>(changetype<usize>(this) + 0); }
@inline get thresholdM(): f64 { return load<f64>(changetype<usize>(this), 16); }
@inline set thresholdM(value: f64) { store<f64>(changetype<usize>(this), value, 16); }
}
export const RESULT_BYTES: i32 = 8736;
@unmanaged export class Result {
@inline get status(): i32 { return load<u8>(changetype<usize>(this), 0); }
@inline set status(value: i32) { store<u8>(changetype<usize>(this), value, 0); }
@inline get reason(): i32 { return load<u8>(changetype<usize>(this), 1); }
@inline set reason(value: i32) { store<u8>(changetype<usize>(this), value, 1); }
@inline get reasonIndex(): i32 { return load<i16>(changetype<usize>(this), 2); }
@inline set reasonIndex(value: i32) { store<i16>(changetype<usize>(this), value, 2); }
@inline get hasPosition(): i32 { return load<u8>(changetype<usize>(this), 4); }
@inline set hasPosition(value: i32) { store<u8>(changetype<usize>(this), value, 4); }
@inline iterations(index: i32): i32 { return load<u8>(changetype<usize>(this) + index * 1, 5); }
@inline setIterations(index: i32, value: i32): void { store<u8>(changetype<usize>(this) + index * 1, value, 5); }
@inline get used(): u32 { return load<u32>(changetype<usize>(this), 8); }
@inline set used(value: u32) { store<u32>(changetype<usize>(this), value, 8); }
@inline get excluded(): u32 { return load<u32>(changetype<usize>(this), 12); }
@inline set excluded(value: u32) { store<u32>(changetype<usize>(this), value, 12); }
@inline get satelliteCount(): i32 { return load<u16>(changetype<usize>(this), 16); }
@inline set satelliteCount(value: i32) { store<u16>(changetype<usize>(this), value, 16); }
@inline get faultCount(): i32 { return load<u16>(changetype<usize>(this), 18); }
@inline set faultCount(value: i32) { store<u16>(changetype<usize>(this), value, 18); }
@inline get monitoredCount(): i32 { return load<u16>(changetype<usize>(this), 20); }
@inline set monitoredCount(value: i32) { store<u16>(changetype<usize>(this), value, 20); }
@inline get exclusionTries(): i32 { return load<u8>(changetype<usize>(this), 22); }
@inline set exclusionTries(value: i32) { store<u8>(changetype<usize>(this), value, 22); }
@inline get levels(): Levels { return changetype<Levels>(changetype<usize>(this) + 24); }
@inline get baseline(): Levels { return changetype<Levels>(changetype<usize>(this) + 56); }
@inline axisLevelsM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 88); }
@inline setAxisLevelsM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 88); }
@inline correctionM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 112); }
@inline setCorrectionM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 112); }
@inline ecefM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 136); }
@inline setEcefM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 136); }
@inline get latitudeDeg(): f64 { return load<f64>(changetype<usize>(this), 160); }
@inline set latitudeDeg(value: f64) { store<f64>(changetype<usize>(this), value, 160); }
@inline get longitudeDeg(): f64 { return load<f64>(changetype<usize>(this), 168); }
@inline set longitudeDeg(value: f64) { store<f64>(changetype<usize>(this), value, 168); }
@inline get heightM(): f64 { return load<f64>(changetype<usize>(this), 176); }
@inline set heightM(value: f64) { store<f64>(changetype<usize>(this), value, 176); }
@inline clocksM(index: i32): f64 { return load<f64>(changetype<usize>(this) + index * 8, 184); }
@inline setClocksM(index: i32, value: f64): void { store<f64>(changetype<usize>(this) + index * 8, value, 184); }
@inline get pNotMonitored(): f64 { return load<f64>(changetype<usize>(this), 216); }
@inline set pNotMonitored(value: f64) { store<f64>(changetype<usize>(this), value, 216); }
@inline get pAdded(): f64 { return load<f64>(changetype<usize>(this), 224); }
@inline set pAdded(value: f64) { store<f64>(changetype<usize>(this), value, 224); }
@inline get riskShare(): f64 { return load<f64>(changetype<usize>(this), 232); }
@inline set riskShare(value: f64) { store<f64>(changetype<usize>(this), value, 232); }
@inline get testRatio(): f64 { return load<f64>(changetype<usize>(this), 240); }
@inline set testRatio(value: f64) { store<f64>(changetype<usize>(this), value, 240); }
@inline get faultFreeThresholdM(): f64 { return load<f64>(changetype<usize>(this), 248); }
@inline set faultFreeThresholdM(value: f64) { store<f64>(changetype<usize>(this), value, 248); }
@inline get ownVplM(): f64 { return load<f64>(changetype<usize>(this), 256); }
@inline set ownVplM(value: f64) { store<f64>(changetype<usize>(this), value, 256); }
@inline get ownHplM(): f64 { return load<f64>(changetype<usize>(this), 264); }
@inline set ownHplM(value: f64) { store<f64>(changetype<usize>(this), value, 264); }
@inline get horizontalK(): f64 { return load<f64>(changetype<usize>(this), 272); }
@inline set horizontalK(value: f64) { store<f64>(changetype<usize>(this), value, 272); }
@inline get work(): u32 { return load<u32>(changetype<usize>(this), 280); }
@inline set work(value: u32) { store<u32>(changetype<usize>(this), value, 280); }
@inline get suspected(): u32 { return load<u32>(changetype<usize>(this), 284); }
@inline set suspected(value: u32) { store<u32>(changetype<usize>(this), value, 284); }
@inline satellites(index: i32): SatelliteResult { return changetype<SatelliteResult>(changetype<usize>(this) + index * 72 + 288); }
@inline faults(index: i32): FaultResult { return changetype<FaultResult>(changetype<usize>(this) + index * 24 + 2592); }
}
