/** Asks the core for the levels at places and epochs. One call gives both estimators. */
import { FRAME_NAMES, KIND_NAMES, REASON_TEXTS, STATUS_NAMES, TROPOSPHERE_NAMES } from "../core/generated.js";
import type { LevelsView, MeasurementView, RequestView } from "../core/generated.js";
import type { Core } from "../core/index.js";
import { EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from "../gnss/constants.js";
import { ecefOf, geodeticOf, localFrameAt, lookAngles } from "../gnss/geodesy.js";
import type { Geodetic, LocalFrame, Vector3 } from "../gnss/geodesy.js";
import { troposphereM } from "../simulate/atmosphere.js";
import { placeOnRoute } from "./places.js";
import { SkyWriter, type Sky } from "./sky.js";

/** A few places over a run of epochs. */
export interface Task {
  /** `index` is the place's position in the whole study. */
  places: (Geodetic & { index: number })[];
  firstEpoch: number;
  epochs: number;
}

/**
 * What is kept of a geometry is a run of doubles, which a worker can hand over without copying. Each estimator has its
 * VPL, HPL, EMT and accuracy sigma, which are Infinity where the monitor states none. `freeRatio` is the optimal over the
 * baseline VPL without the accuracy limit; 0 where it was not sampled, or there are no levels.
 */
export const RECORD = { baseline: 0, optimal: 4, satellitesUsed: 8, freeRatio: 9, length: 10 };

const INVALID = STATUS_NAMES.indexOf("invalid");
/** Far above any threshold that leaves a useful level. The levels that follow do not depend on it. */
const FAULT_M = 1000;
/** The troposphere of the ranges has no seasons, so that of the monitor is set between summer and winter. */
const SPRING_DAY = 120;
/** The monitor can exclude a constellation whose faults are likelier than this. */
const MIN_CANDIDATE_PRIOR = 1e-7;

function bitCount(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}

function raiseLevels({ vplM, hplM, emtM, sigmaAccM }: LevelsView, records: Float64Array, at: number): void {
  records[at] = Math.max(records[at], vplM);
  records[at + 1] = Math.max(records[at + 1], hplM);
  records[at + 2] = Math.max(records[at + 2], emtM);
  records[at + 3] = Math.max(records[at + 3], sigmaAccM);
}

/** Turns a prediction into the measurements of a receiver that has no noise and a true clock. */
function measure(request: RequestView, frame: LocalFrame): MeasurementView[] {
  const [x, y, z] = frame.origin;
  const place = geodeticOf(frame.origin);
  request.kind = KIND_NAMES.indexOf("measurements");
  request.frame = FRAME_NAMES.indexOf("transmission");
  request.troposphere = TROPOSPHERE_NAMES.indexOf("included");
  request.dayOfYear = SPRING_DAY;
  return Array.from({ length: request.satelliteCount }, (_, slot) => {
    const satellite = request.satellites(slot).measurement;
    const ecef: Vector3 = [satellite.ecefM(0), satellite.ecefM(1), satellite.ecefM(2)];
    const rotationM = (EARTH_ROTATION_RAD_S * (ecef[0] * y - ecef[1] * x)) / SPEED_OF_LIGHT_M_S;
    const delayM = troposphereM(place, lookAngles(frame, ecef).elevationDeg);
    satellite.pseudorangeM = Math.hypot(ecef[0] - x, ecef[1] - y, ecef[2] - z) + rotationM + delayM;
    return satellite;
  });
}

/** It takes over the core's request block: nothing else may use that core meanwhile. */
export class Predictor {
  private readonly writer: SkyWriter;

  constructor(
    private readonly core: Core,
    private readonly sky: Sky,
  ) {
    this.writer = new SkyWriter(core.requestBlock, sky);
  }

  /** Why the core refuses the settings, if it does. */
  refusal(): string | undefined {
    const result = this.core.resultBlock;
    this.core.run();
    return result.status === INVALID ? REASON_TEXTS[result.reason] : undefined;
  }

  /** A record for each place and epoch, place by place. */
  solve({ places, firstEpoch, epochs }: Task): Float64Array<ArrayBuffer> {
    const { start, stepS, ratioStride, route, afterExclusion } = this.sky;
    const records = new Float64Array(places.length * epochs * RECORD.length);
    const frames = places.map((place) => localFrameAt(ecefOf(place)));
    for (let step = 0; step < epochs; step++) {
      const epoch = firstEpoch + step;
      const time = start + epoch * stepS;
      this.writer.moveSatellites(time);
      if (route) frames.fill(localFrameAt(ecefOf(placeOnRoute(route, time))));
      for (let place = 0; place < places.length; place++) {
        const at = (place * epochs + step) * RECORD.length;
        this.writer.writeAt(frames[place]);
        this.keepWorst(records, at);
        records[at + RECORD.satellitesUsed] = bitCount(this.core.resultBlock.used);
        if ((places[place].index + epoch) % ratioStride === 0) records[at + RECORD.freeRatio] = this.freeRatio();
        if (afterExclusion) this.addExclusions(frames[place], records, at);
      }
    }
    return records;
  }

  /** Solves the block, and raises the record's levels to those of the result. */
  private keepWorst(records: Float64Array, at: number): void {
    const refusal = this.refusal();
    if (refusal) throw new Error(`the core refused a geometry: ${refusal}`);
    raiseLevels(this.core.resultBlock.baseline, records, at + RECORD.baseline);
    raiseLevels(this.core.resultBlock.levels, records, at + RECORD.optimal);
  }

  /**
   * The levels after an exclusion rest on the budget and the fault list of the whole sky, so they are not those of a sky
   * without that satellite. The monitor itself gives them, when it is shown ranges with a fault in them.
   */
  private addExclusions(frame: LocalFrame, records: Float64Array, at: number): void {
    const request = this.core.requestBlock;
    const satellites = measure(request, frame);
    const wholes = [...new Set(satellites.map(({ constellation }) => constellation))]
      .filter((index) => request.constellations(index).pConst > MIN_CANDIDATE_PRIOR)
      .map((index) => satellites.filter(({ constellation }) => constellation === index));
    const singles = satellites.map((satellite) => [satellite]);
    for (const faulty of this.sky.afterExclusion === "constellations" ? [...wholes, ...singles] : singles) {
      if (records[at + RECORD.baseline] === Infinity) break;
      const rangesM = faulty.map(({ pseudorangeM }) => pseudorangeM);
      // Sizes and signs differ, or the constellation's clock would take up the fault.
      faulty.forEach((satellite, rank) => (satellite.pseudorangeM += FAULT_M * (rank + 1) * (-1) ** rank));
      this.keepWorst(records, at);
      faulty.forEach((satellite, rank) => (satellite.pseudorangeM = rangesM[rank]));
    }
    request.kind = KIND_NAMES.indexOf("prediction");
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
