/** Puts skies to the core. It fills the request block in place, since building a Request would cost more than solving it. */
import type { Core } from "../core/index.js";
import { MAX_CONSTELLATIONS, MAX_SATELLITES, REASON_TEXTS, STATUS_NAMES, USER_MODEL_NAMES } from "../core/generated.js";
import type { FaultView, LevelsView, MeasurementView } from "../core/generated.js";
import { writeRequest } from "../core/write-request.js";
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { ecefOf, localFrameAt, type Geodetic, type LocalFrame, type Vector3 } from "../gnss/geodesy.js";
import { satelliteState } from "../gnss/orbit.js";
import { EMT, FREE_RATIO, HPL, LEVELS_OF, RECORD_LENGTH, SATELLITES_USED, SIGMA_ACC, VPL } from "./geometry-record.js";
import type { Sky, SkySatellite } from "./plan.js";

/** A few places over a run of epochs. */
export interface Task {
  /** `index` is the place's position in the whole study. */
  places: (Geodetic & { index: number })[];
  firstEpoch: number;
  epochs: number;
}

/** A satellite with the codes that the block wants. */
interface Candidate extends SkySatellite {
  constellation: number;
  number: number;
  modelCode: number;
  ecef: Vector3;
  sinElevation: number;
}

/** The core applies the mask. It allows for the Earth's turn in flight, which moves a satellite by less than this. */
const MASK_MARGIN_DEG = 0.002;
const INVALID = STATUS_NAMES.indexOf("invalid");

function bitCount(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}

function copyLevels(levels: LevelsView, records: Float64Array, at: number): void {
  records[at + VPL] = levels.vplM;
  records[at + HPL] = levels.hplM;
  records[at + EMT] = levels.emtM;
  records[at + SIGMA_ACC] = levels.sigmaAccM;
}

function writeSatellite(slot: MeasurementView, satellite: Candidate): void {
  slot.constellation = satellite.constellation;
  slot.userModel = satellite.modelCode;
  slot.number = satellite.number;
  slot.pSat = satellite.pSat;
  slot.biasIntM = satellite.biasInt;
  slot.biasAccM = satellite.biasAcc ?? 0;
  for (let axis = 0; axis < 3; axis++) slot.setEcefM(axis, satellite.ecef[axis]);
  slot.uraM = satellite.ura;
  slot.ureM = satellite.ure;
  slot.userVarianceScale = satellite.userVarianceScale;
}

/** It takes over the core's request block: nothing else may use that core meanwhile. */
export class Predictor {
  private readonly candidates: Candidate[];
  private readonly pConst: number[];
  private readonly slots: MeasurementView[];
  private readonly faultSlots: FaultView[];
  private readonly minSinElevation: number;

  constructor(
    private readonly core: Core,
    private readonly sky: Sky,
  ) {
    const request = core.requestBlock;
    const unplaced = { ecef: [0, 0, 0], sinElevation: 0 } as const;
    const oneOfEachSystem = new Map(
      sky.satellites.map((satellite) => [satellite.id[0], { ...satellite, ...unplaced }]),
    );
    const { constellations } = writeRequest(request, {
      ...sky.settings,
      kind: "prediction",
      estimator: "optimal",
      detail: false,
      faults: sky.singleFaults ? [] : undefined,
      satellites: [...oneOfEachSystem.values()],
      place: ecefOf({ lat: 0, lon: 0, height: 0 }),
      maskDeg: sky.maskDeg,
    });
    this.candidates = sky.satellites.map((satellite) => ({
      ...satellite,
      ...unplaced,
      constellation: constellations.indexOf(satellite.id[0]),
      number: Number(satellite.id.slice(1)),
      modelCode: USER_MODEL_NAMES.indexOf(satellite.userModel),
    }));
    this.pConst = constellations.map((_, index) => request.constellations(index).pConst);
    this.slots = Array.from({ length: MAX_SATELLITES }, (_, slot) => request.satellites(slot).measurement);
    this.faultSlots = Array.from({ length: MAX_SATELLITES + MAX_CONSTELLATIONS }, (_, slot) => request.faults(slot));
    this.minSinElevation = Math.sin((sky.maskDeg - MASK_MARGIN_DEG) * RADIANS_PER_DEGREE);
  }

  /** Why the core refuses the settings, if it does. */
  refusal(): string | undefined {
    const { requestBlock, resultBlock } = this.core;
    requestBlock.satelliteCount = requestBlock.faultCount = 0;
    this.core.run();
    return resultBlock.status === INVALID ? REASON_TEXTS[resultBlock.reason] : undefined;
  }

  /** A geometry record for each place and epoch, place by place. */
  solve({ places, firstEpoch, epochs }: Task): Float64Array<ArrayBuffer> {
    const { start, stepS, ratioStride } = this.sky;
    const records = new Float64Array(places.length * epochs * RECORD_LENGTH);
    const frames = places.map((place) => localFrameAt(ecefOf(place)));
    for (let step = 0; step < epochs; step++) {
      const epoch = firstEpoch + step;
      for (const candidate of this.candidates)
        candidate.ecef = satelliteState(candidate.orbit, start + epoch * stepS).ecef;
      for (let place = 0; place < places.length; place++) {
        const at = (place * epochs + step) * RECORD_LENGTH;
        this.writeSky(frames[place]);
        this.record(records, at);
        if ((places[place].index + epoch) % ratioStride === 0) records[at + FREE_RATIO] = this.freeRatio();
      }
    }
    return records;
  }

  /** The highest ones, where there are more than the core has room for. */
  private inView({ origin, up }: LocalFrame): Candidate[] {
    const seen: Candidate[] = [];
    for (const candidate of this.candidates) {
      const x = candidate.ecef[0] - origin[0];
      const y = candidate.ecef[1] - origin[1];
      const z = candidate.ecef[2] - origin[2];
      candidate.sinElevation = (x * up[0] + y * up[1] + z * up[2]) / Math.sqrt(x * x + y * y + z * z);
      if (candidate.sinElevation >= this.minSinElevation) seen.push(candidate);
    }
    if (seen.length <= MAX_SATELLITES) return seen;
    return seen.sort((a, b) => b.sinElevation - a.sinElevation).slice(0, MAX_SATELLITES);
  }

  private writeSky(frame: LocalFrame): void {
    const request = this.core.requestBlock;
    const satellites = this.inView(frame);
    for (let axis = 0; axis < 3; axis++) request.setHintEcefM(axis, frame.origin[axis]);
    request.satelliteCount = satellites.length;
    for (let slot = 0; slot < satellites.length; slot++) writeSatellite(this.slots[slot], satellites[slot]);
    if (this.sky.singleFaults) this.writeSingleFaults(satellites);
  }

  private writeSingleFaults(satellites: Candidate[]): void {
    this.core.requestBlock.faultCount = 0;
    for (let slot = 0; slot < satellites.length; slot++) this.addFault(satellites[slot].pSat, 1 << slot);
    for (let constellation = 0; constellation < this.pConst.length; constellation++) {
      let members = 0;
      for (let slot = 0; slot < satellites.length; slot++) {
        if (satellites[slot].constellation === constellation) members |= 1 << slot;
      }
      this.addFault(this.pConst[constellation], members);
    }
  }

  private addFault(prior: number, members: number): void {
    if (prior === 0 || members === 0) return;
    const fault = this.faultSlots[this.core.requestBlock.faultCount++];
    fault.prior = prior;
    fault.satellites = members;
  }

  private record(records: Float64Array, at: number): void {
    const result = this.core.resultBlock;
    this.core.run();
    if (result.status === INVALID) throw new Error(`the core refused a geometry: ${REASON_TEXTS[result.reason]}`);
    copyLevels(result.baseline, records, at + LEVELS_OF.baseline);
    copyLevels(result.levels, records, at + LEVELS_OF.optimal);
    records[at + SATELLITES_USED] = bitCount(result.used);
  }

  /** Solves the same sky again, with nothing to hold the optimiser back. */
  private freeRatio(): number {
    const { budget } = this.core.requestBlock;
    const { sigmaAccMaxVert, emtMax } = budget;
    budget.sigmaAccMaxVert = budget.emtMax = Infinity;
    this.core.run();
    budget.sigmaAccMaxVert = sigmaAccMaxVert;
    budget.emtMax = emtMax;
    const { levels, baseline } = this.core.resultBlock;
    return baseline.vplM < Infinity ? levels.vplM / baseline.vplM : 0;
  }
}
