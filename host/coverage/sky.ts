/** Writes skies straight into a request block, since building a Request for each would cost more than solving it. */
import { MAX_CONSTELLATIONS, MAX_SATELLITES, MeasurementView, REQUEST_LAYOUT } from "../core/generated.js";
import type { FaultView, RequestView } from "../core/generated.js";
import type { PredictedSatellite, RequestSettings } from "../core/index.js";
import { writeRequest } from "../core/write-request.js";
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { geodeticOf, lookAngles } from "../gnss/geodesy.js";
import type { Geodetic, LocalFrame, LookAngles, Vector3 } from "../gnss/geodesy.js";
import { satelliteState } from "../gnss/orbit.js";
import type { Ephemeris } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";
import { isInAny, type Interval } from "./constellation.js";
import type { Waypoint } from "./places.js";
import type { AfterExclusion } from "./study.js";

/** A satellite that changes its accuracy is listed once for each. */
export interface SkySatellite extends Omit<PredictedSatellite, "ecef"> {
  orbit: Ephemeris;
  /** In order. */
  inService: Interval[];
  /** On one frequency: how many times the delay of L1 the ionosphere gives it. */
  ionosphereScale?: number;
}

/** What it takes to find the levels at any place. Each worker gets a copy. */
export interface Sky {
  satellites: SkySatellite[];
  settings: RequestSettings;
  /** Monitor each satellite and each constellation by itself, in place of the automatic list. */
  singleFaults: boolean;
  afterExclusion: AfterExclusion;
  maskDeg: number;
  /** Moves the study's one place. */
  route?: Waypoint[];
  start: GpsSeconds;
  stepS: number;
  /** One geometry in this many is solved again without the accuracy limit, for the histogram. */
  ratioStride: number;
}

interface Moving {
  satellite: SkySatellite;
  /** The satellite as the block wants it, to be copied there when it is in view. */
  bytes: Uint8Array;
  view: MeasurementView;
  ecef: Vector3;
  sinElevation: number;
}

/** The core applies the mask. Only what is below it by more than any rounding is left out here. */
const MASK_MARGIN_DEG = 1e-4;
/** The front end weighs each satellite's ionosphere as if it were this much lower. */
const IONOSPHERE_MARGIN_DEG = 0.6;
/** Is below every horizon. */
const NOWHERE: Vector3 = [NaN, NaN, NaN];
const SATELLITE_BYTES = REQUEST_LAYOUT.sections[0].stride;

/**
 * The sigma that the front end gives the ionosphere on L1, once it has the broadcast coefficients; a test holds the two
 * together. Its own rises where they correct over five times this, which no prediction can know. Angles are half turns.
 */
export function ionosphereSigmaM({ lat, lon }: Geodetic, look: LookAngles, maskDeg: number): number {
  const reach = 0.0137 / (Math.max(look.elevationDeg, 0) / 180 + 0.11) - 0.022;
  const azimuth = look.azimuthDeg * RADIANS_PER_DEGREE;
  const latitude = Math.min(Math.max(lat / 180 + reach * Math.cos(azimuth), -0.416), 0.416);
  const longitude = lon / 180 + (reach * Math.sin(azimuth)) / Math.cos(Math.PI * latitude);
  const geomagneticDeg = 180 * Math.abs(latitude + 0.064 * Math.cos(Math.PI * (longitude - 1.617)));
  const verticalM = geomagneticDeg <= 20 ? 9 : geomagneticDeg <= 55 ? 4.5 : 6;
  return verticalM * (1 + 16 * (0.53 - Math.max(look.elevationDeg - IONOSPHERE_MARGIN_DEG, maskDeg) / 180) ** 3);
}

/** Writes the settings and these satellites, all at the Earth's centre. Returns the block's constellation letters. */
function writeUnplaced(request: RequestView, sky: Sky, satellites: SkySatellite[]): string[] {
  return writeRequest(request, {
    ...sky.settings,
    kind: "prediction",
    estimator: "optimal",
    detail: false,
    faults: sky.singleFaults ? [] : undefined,
    satellites: satellites.map((satellite) => ({ ...satellite, ecef: [0, 0, 0] })),
    place: [0, 0, 0],
    maskDeg: sky.maskDeg,
  }).constellations;
}

export class SkyWriter {
  private readonly moving: Moving[];
  private readonly satelliteSlots: Uint8Array;
  private readonly faultSlots: FaultView[];
  private readonly pConst: number[];

  constructor(
    private readonly request: RequestView,
    private readonly sky: Sky,
  ) {
    this.satelliteSlots = new Uint8Array(request.data.buffer, request.satellites(0).offset);
    this.faultSlots = Array.from({ length: MAX_SATELLITES + MAX_CONSTELLATIONS }, (_, slot) => request.faults(slot));
    this.moving = sky.satellites.map((satellite) => {
      writeUnplaced(request, sky, [satellite]);
      const bytes = this.satelliteSlots.slice(0, SATELLITE_BYTES);
      const view = new MeasurementView(new DataView(bytes.buffer), 0);
      return { satellite, bytes, view, ecef: NOWHERE, sinElevation: NaN };
    });
    const oneOfEachSystem = new Map(sky.satellites.map((satellite) => [satellite.id[0], satellite]));
    const letters = writeUnplaced(request, sky, [...oneOfEachSystem.values()]);
    for (const { satellite, view } of this.moving) view.constellation = letters.indexOf(satellite.id[0]);
    this.pConst = letters.map((_, index) => request.constellations(index).pConst);
    request.satelliteCount = 0;
  }

  moveSatellites(time: GpsSeconds): void {
    for (const each of this.moving) {
      const { orbit, inService } = each.satellite;
      each.ecef = isInAny(inService, time) ? satelliteState(orbit, time).ecef : NOWHERE;
      for (let axis = 0; axis < 3; axis++) each.view.setEcefM(axis, each.ecef[axis]);
    }
  }

  /** Makes the block the request of a receiver at this place. */
  writeAt(frame: LocalFrame): void {
    const { request, sky } = this;
    const inView = this.findInView(frame);
    for (let axis = 0; axis < 3; axis++) request.setHintEcefM(axis, frame.origin[axis]);
    request.satelliteCount = inView.length;
    const place = sky.satellites[0].ionosphereScale && geodeticOf(frame.origin);
    inView.forEach(({ satellite: { ionosphereScale = 0 }, bytes, view, ecef }, slot) => {
      if (place)
        view.addedVarianceM2 = (ionosphereScale * ionosphereSigmaM(place, lookAngles(frame, ecef), sky.maskDeg)) ** 2;
      this.satelliteSlots.set(bytes, slot * SATELLITE_BYTES);
    });
    if (sky.singleFaults) this.writeSingleFaults(inView);
  }

  /** Where the core has no room for all, the highest are taken. */
  private findInView({ origin, up }: LocalFrame): Moving[] {
    const least = Math.sin((this.sky.maskDeg - MASK_MARGIN_DEG) * RADIANS_PER_DEGREE);
    const inView = this.moving.filter((each) => {
      const x = each.ecef[0] - origin[0];
      const y = each.ecef[1] - origin[1];
      const z = each.ecef[2] - origin[2];
      each.sinElevation = (x * up[0] + y * up[1] + z * up[2]) / Math.sqrt(x * x + y * y + z * z);
      return each.sinElevation >= least;
    });
    if (inView.length <= MAX_SATELLITES) return inView;
    return inView.sort((a, b) => b.sinElevation - a.sinElevation).slice(0, MAX_SATELLITES);
  }

  private writeSingleFaults(inView: Moving[]): void {
    this.request.faultCount = 0;
    const slotsOfConstellation = this.pConst.map(() => 0);
    inView.forEach(({ view }, slot) => {
      slotsOfConstellation[view.constellation] |= 1 << slot;
      this.addFault(view.pSat, 1 << slot);
    });
    this.pConst.forEach((prior, index) => this.addFault(prior, slotsOfConstellation[index]));
  }

  /** `slots` is a set of bits. */
  private addFault(prior: number, slots: number): void {
    if (prior === 0 || slots === 0) return;
    const fault = this.faultSlots[this.request.faultCount++];
    fault.prior = prior;
    fault.satellites = slots;
  }
}
