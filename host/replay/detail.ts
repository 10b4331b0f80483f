/** What a person asks of an epoch beyond its levels: its request in the library's form, and each tracked satellite. */
import { roomForDetail } from "../core/explain.js";
import { ALLOCATION_NAMES, CONVENTION_NAMES, DEFAULT_BUDGET, ESTIMATOR_NAMES } from "../core/generated.js";
import { REQUEST_LAYOUT, type ConstellationView } from "../core/generated.js";
import type { Budget, ByConstellation, Core, MeasurementRequest, SeparationTest, Vector3 } from "../core/index.js";
import { unpackBlock } from "../core/packed.js";
import { enuOf, localFrameAt, lookAngles, type LocalFrame } from "../gnss/geodesy.js";
import { satelliteState } from "../gnss/orbit.js";
import type { Ephemeris, SatelliteObservation } from "../gnss/records.js";
import { MESSAGE_TABLE } from "../gnss/systems.js";
import { RANGING_SIGNALS, type System } from "../gnss/signals.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { readConstellations, readSatellites, readSearchStart, requestViewOf } from "../receiver/verdict.js";
import type { Assessment, SkySatellite } from "./epoch.js";

/** An orbit this old is some kilometres off, which no direction shows. */
const MAX_ORBIT_AGE_S = SECONDS_PER_DAY;
const ORBIT_SPACING_S = 6 * 3600;
/** With one satellite to spare, every test has the same ratio but for rounding. */
const TIE = 1e-3;

function readRequest(packed: Uint8Array): MeasurementRequest {
  const view = requestViewOf(packed);
  const satellites = readSatellites(view);
  const byConstellation = (key: keyof ConstellationView & keyof MeasurementRequest): ByConstellation =>
    Object.fromEntries(readConstellations(view).map((letter, slot) => [letter, view.constellations(slot)[key]]));
  return {
    kind: "measurements",
    convention: CONVENTION_NAMES[view.convention],
    estimator: ESTIMATOR_NAMES[view.estimator],
    allocation: ALLOCATION_NAMES[view.allocation],
    exclusion: view.exclusion === 1,
    maxIterations: view.maxIterations,
    maxWork: view.maxWork || undefined,
    budget: Object.fromEntries(Object.keys(DEFAULT_BUDGET).map((key) => [key, view.budget[key as keyof Budget]])),
    pConst: byConstellation("pConst"),
    durationSatS: byConstellation("durationSatS"),
    durationConstS: byConstellation("durationConstS"),
    protect: view.hasProtect ? [view.protectM(0), view.protectM(1), view.protectM(2)] : undefined,
    addedHpl: view.addedHplM || undefined,
    addedVpl: view.addedVplM || undefined,
    hint: view.hasHint ? [view.hintEcefM(0), view.hintEcefM(1), view.hintEcefM(2)] : undefined,
    searchStart: readSearchStart(view),
    maskDeg: view.maskDeg,
    dayOfYear: view.dayOfYear,
    satellites,
  };
}

/** The request that gives the packed one's result again, with its detail. */
export function detailedRequest(core: Core, packed: Uint8Array): MeasurementRequest {
  const request = readRequest(packed);
  if (request.maxWork === undefined) return request;
  const runsOut = (maxWork: number, detail: boolean): boolean =>
    core.solve({ ...request, maxWork, detail }).reasonCode === "outOfWork";
  return { ...request, maxWork: roomForDetail(request.maxWork, runsOut) };
}

/** The satellites of the test that failed by most, and of any that tie with it. `tests` are by falling ratio. */
export function suspectsOf(tests: readonly SeparationTest[]): string[] {
  const worst = tests.filter(({ ratio }) => ratio > 1 && ratio >= (1 - TIE) * tests[0].ratio);
  return [...new Set(worst.flatMap(({ satellites }) => satellites))];
}

/** Has the monitor model the epoch's ranges again, in the cheapest way that ends near the same position. */
function modelRanges(core: Core, { epoch, request: packed }: Assessment): void {
  const request = core.requestBlock;
  unpackBlock(packed, new Uint8Array(request.data.buffer, request.offset), REQUEST_LAYOUT);
  request.wantDetail = 1;
  request.wantStart = request.hasStart = request.hasProtect = request.maxWork = 0;
  request.estimator = ESTIMATOR_NAMES.indexOf("baseline");
  // With no fault to find there is none to monitor.
  if (epoch.result.status === "ok") request.faultsGiven = 1;
  core.run();
}

/** Fills in what the reported position, which is the origin of `frame`, leaves unexplained of each range. */
function addResiduals(core: Core, assessment: Assessment, frame: LocalFrame, sky: Map<string, SkySatellite>): void {
  modelRanges(core, assessment);
  const model = core.resultBlock;
  if (!model.hasPosition) return;
  const offset = enuOf(frame, [model.ecefM(0), model.ecefM(1), model.ecefM(2)]);
  const [east, north, up] = offset.map((offsetM, axis) => model.correctionM(axis) - offsetM);
  // Each constellation has a clock. One that is excluded whole has only its own ranges to find it from.
  const clocks: Record<string, { sumM: number; weight: number; isOfUsed: boolean }> = {};
  for (let index = 0; index < model.satelliteCount; index++) {
    const range = model.satellites(index);
    const satellite = sky.get(assessment.epoch.satellites[index].id);
    if (!satellite || !(range.varIntM2 > 0)) continue;
    satellite.residual = range.residualM + range.los(0) * east + range.los(1) * north + range.los(2) * up;
    satellite.sigma = Math.sqrt(range.varIntM2);
    const [letter, isUsed] = [satellite.id[0], satellite.state === "used"];
    if (!clocks[letter] || (isUsed && !clocks[letter].isOfUsed))
      clocks[letter] = { sumM: 0, weight: 0, isOfUsed: isUsed };
    if (isUsed !== clocks[letter].isOfUsed) continue;
    clocks[letter].sumM += satellite.residual / range.varIntM2;
    clocks[letter].weight += 1 / range.varIntM2;
  }
  for (const each of sky.values()) {
    if (each.residual !== null) each.residual -= clocks[each.id[0]].sumM / clocks[each.id[0]].weight;
  }
}

function strengthOf({ id, signals }: SatelliteObservation): number | null {
  const open = RANGING_SIGNALS[id[0] as System]?.[0].codes;
  for (const { code, cn0DbHz } of signals) if (cn0DbHz && open?.includes(code)) return cn0DbHz;
  return null;
}

function point(satellite: SkySatellite | undefined, frame: LocalFrame, ecef: Vector3 | undefined): void {
  if (!satellite || !ecef || !Number.isFinite(ecef[0] + ecef[1] + ecef[2])) return;
  ({ azimuthDeg: satellite.azimuthDeg, elevationDeg: satellite.elevationDeg } = lookAngles(frame, ecef));
}

/** Follows a recording's orbits, since the monitor is never told where a satellite is that was left out. */
export class SkyView {
  /** By satellite, and then by the period of ORBIT_SPACING_S that holds the toe. */
  private readonly orbits = new Map<string, Map<number, Ephemeris>>();

  addEphemeris(record: Ephemeris): void {
    if (!MESSAGE_TABLE[record.message].hasOrbit || !(record.sqrtA > 0)) return;
    const periods = this.orbits.get(record.id) ?? new Map<number, Ephemeris>();
    this.orbits.set(record.id, periods.set(Math.floor(record.toe / ORBIT_SPACING_S), record));
  }

  /** It overwrites the blocks of `core`. */
  satellitesOf(assessment: Assessment, core: Core): SkySatellite[] {
    const { epoch, observed, place } = assessment;
    const { result } = epoch;
    const sky = new Map<string, SkySatellite>();
    const add = (id: string, state: SkySatellite["state"]): unknown =>
      sky.set(id, { id, state, azimuthDeg: null, elevationDeg: null, residual: null, sigma: null, cn0DbHz: null });
    for (const state of ["used", "excluded", "dropped"] as const) for (const id of result[state]) add(id, state);
    for (const { id, reason } of epoch.leftOut) add(id, reason);
    for (const tracked of observed.satellites) {
      const satellite = sky.get(tracked.id);
      if (satellite) satellite.cn0DbHz = strengthOf(tracked);
    }
    if (place) {
      const frame = localFrameAt(place);
      for (const { id, ecef } of epoch.satellites) point(sky.get(id), frame, ecef);
      for (const each of sky.values())
        if (each.elevationDeg === null) point(each, frame, this.positionOf(each.id, epoch.time));
      if (result.position) addResiduals(core, assessment, frame, sky);
    }
    return [...sky.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  private positionOf(id: string, time: GpsSeconds): Vector3 | undefined {
    const periods = this.orbits.get(id);
    let nearest: Ephemeris | undefined;
    let leastAgeS = MAX_ORBIT_AGE_S;
    for (const [period, record] of periods ?? []) {
      const ageS = Math.abs(time - record.toe);
      if (time - record.toe > MAX_ORBIT_AGE_S) periods?.delete(period);
      if (ageS <= leastAgeS) [nearest, leastAgeS] = [record, ageS];
    }
    return nearest && satelliteState(nearest, time).ecef;
  }
}
