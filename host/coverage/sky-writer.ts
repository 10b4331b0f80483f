/** Writes skies straight into a request block, since building a Request for each would cost more than solving it. */
import { MAX_CONSTELLATIONS, MAX_SATELLITES, MeasurementView, REQUEST_LAYOUT } from "../core/generated.js";
import type { FaultView, RequestView } from "../core/generated.js";
import { writeRequest } from "../core/write-request.js";
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { geodeticOf, lookAngles, type LocalFrame } from "../gnss/geodesy.js";
import { satelliteState } from "../gnss/orbit.js";
import type { GpsSeconds } from "../gnss/time.js";
import { isInAny } from "./group.js";
import { ionosphereSigmaM } from "./ionosphere.js";
import type { Sky, SkySatellite } from "./plan.js";

/** The core applies the mask. Only what is below it by more than any rounding is left out here. */
const MASK_MARGIN_DEG = 1e-4;

/** Is below every horizon. */
const NOWHERE = [NaN, NaN, NaN];

const SATELLITE_BYTES = REQUEST_LAYOUT.sections[0].stride;
const SATELLITE_WORDS = SATELLITE_BYTES / Int32Array.BYTES_PER_ELEMENT;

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
  /** Every satellite as the block wants it, to be copied there when it is in view. */
  private readonly readyWords: Int32Array;
  private readonly ready: MeasurementView[];
  private readonly slotWords: Int32Array;
  private readonly faultSlots: FaultView[];
  private readonly pConst: number[];
  private readonly minSinElevation: number;
  // By satellite.
  private readonly ecef: Float64Array;
  private readonly sinElevation: Float64Array;
  /** The satellite in each slot of the block. */
  private readonly inView: Int32Array;
  /** The slots of each constellation, as bits. */
  private readonly members = new Int32Array(MAX_CONSTELLATIONS);

  constructor(
    private readonly request: RequestView,
    private readonly sky: Sky,
  ) {
    const { satellites } = sky;
    this.slotWords = new Int32Array(
      request.data.buffer,
      request.satellites(0).offset,
      MAX_SATELLITES * SATELLITE_WORDS,
    );
    this.readyWords = new Int32Array(satellites.length * SATELLITE_WORDS);
    const readyData = new DataView(this.readyWords.buffer);
    this.ready = satellites.map((satellite, index) => {
      writeUnplaced(request, sky, [satellite]);
      this.readyWords.set(this.slotWords.subarray(0, SATELLITE_WORDS), index * SATELLITE_WORDS);
      return new MeasurementView(readyData, index * SATELLITE_BYTES);
    });
    const oneOfEachSystem = new Map(satellites.map((satellite) => [satellite.id[0], satellite]));
    const letters = writeUnplaced(request, sky, [...oneOfEachSystem.values()]);
    satellites.forEach(({ id }, index) => (this.ready[index].constellation = letters.indexOf(id[0])));
    request.satelliteCount = 0;

    this.pConst = letters.map((_, index) => request.constellations(index).pConst);
    this.faultSlots = Array.from({ length: MAX_SATELLITES + MAX_CONSTELLATIONS }, (_, slot) => request.faults(slot));
    this.minSinElevation = Math.sin((sky.maskDeg - MASK_MARGIN_DEG) * RADIANS_PER_DEGREE);
    this.ecef = new Float64Array(3 * satellites.length);
    this.sinElevation = new Float64Array(satellites.length);
    this.inView = new Int32Array(satellites.length);
  }

  moveSatellites(time: GpsSeconds): void {
    this.sky.satellites.forEach(({ orbit, inService }, index) => {
      const ecef = isInAny(inService, time) ? satelliteState(orbit, time).ecef : NOWHERE;
      for (let axis = 0; axis < 3; axis++) {
        this.ecef[3 * index + axis] = ecef[axis];
        this.ready[index].setEcefM(axis, ecef[axis]);
      }
    });
  }

  /** Makes the block the request of a receiver at this place. */
  writeAt(frame: LocalFrame): void {
    const { request, inView, slotWords, readyWords } = this;
    const count = this.findInView(frame);
    for (let axis = 0; axis < 3; axis++) request.setHintEcefM(axis, frame.origin[axis]);
    request.satelliteCount = count;
    for (let slot = 0, to = 0; slot < count; slot++) {
      const from = inView[slot] * SATELLITE_WORDS;
      for (let word = 0; word < SATELLITE_WORDS; word++) slotWords[to++] = readyWords[from + word];
    }
    if (this.sky.singleFaults) this.writeSingleFaults(count);
    if (this.sky.satellites[0].ionosphereScale) this.addIonosphere(frame, count);
  }

  private addIonosphere(frame: LocalFrame, count: number): void {
    const { ecef, sky } = this;
    const place = geodeticOf(frame.origin);
    for (let slot = 0; slot < count; slot++) {
      const index = this.inView[slot];
      const look = lookAngles(frame, [ecef[3 * index], ecef[3 * index + 1], ecef[3 * index + 2]]);
      const sigmaM = (sky.satellites[index].ionosphereScale ?? 0) * ionosphereSigmaM(place, look, sky.maskDeg);
      this.request.satellites(slot).measurement.addedVarianceM2 = sigmaM * sigmaM;
    }
  }

  /** Returns how many there are. Where the core has no room for all, the highest are taken. */
  private findInView({ origin, up }: LocalFrame): number {
    const { ecef, sinElevation, inView, minSinElevation } = this;
    const [originX, originY, originZ] = origin;
    const [upX, upY, upZ] = up;
    let count = 0;
    for (let index = 0; index < sinElevation.length; index++) {
      const x = ecef[3 * index] - originX;
      const y = ecef[3 * index + 1] - originY;
      const z = ecef[3 * index + 2] - originZ;
      sinElevation[index] = (x * upX + y * upY + z * upZ) / Math.sqrt(x * x + y * y + z * z);
      if (sinElevation[index] >= minSinElevation) inView[count++] = index;
    }
    if (count > MAX_SATELLITES) inView.subarray(0, count).sort((a, b) => sinElevation[b] - sinElevation[a]);
    return Math.min(count, MAX_SATELLITES);
  }

  private writeSingleFaults(count: number): void {
    const { members, pConst } = this;
    this.request.faultCount = 0;
    members.fill(0);
    for (let slot = 0; slot < count; slot++) {
      const satellite = this.ready[this.inView[slot]];
      members[satellite.constellation] |= 1 << slot;
      this.addFault(satellite.pSat, 1 << slot);
    }
    for (let index = 0; index < pConst.length; index++) this.addFault(pConst[index], members[index]);
  }

  private addFault(prior: number, slots: number): void {
    if (prior === 0 || slots === 0) return;
    const fault = this.faultSlots[this.request.faultCount++];
    fault.prior = prior;
    fault.satellites = slots;
  }
}
