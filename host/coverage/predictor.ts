/** Asks the core for the levels at places and epochs. One call gives both estimators. */
import { REASON_TEXTS, STATUS_NAMES, type LevelsView } from "../core/generated.js";
import type { Core } from "../core/index.js";
import { ecefOf, localFrameAt, type Geodetic, type LocalFrame } from "../gnss/geodesy.js";
import { solveEachExclusion } from "./exclusions.js";
import { EMT, FREE_RATIO, HPL, LEVELS_OF, RECORD_LENGTH, SATELLITES_USED, SIGMA_ACC, VPL } from "./geometry-record.js";
import type { Sky } from "./plan.js";
import { placeOnRoute } from "./route.js";
import { SkyWriter } from "./sky-writer.js";

/** A few places over a run of epochs. */
export interface Task {
  /** `index` is the place's position in the whole study. */
  places: (Geodetic & { index: number })[];
  firstEpoch: number;
  epochs: number;
}

const INVALID = STATUS_NAMES.indexOf("invalid");

function bitCount(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}

function raiseLevels(levels: LevelsView, records: Float64Array, at: number): void {
  records[at + VPL] = Math.max(records[at + VPL], levels.vplM);
  records[at + HPL] = Math.max(records[at + HPL], levels.hplM);
  records[at + EMT] = Math.max(records[at + EMT], levels.emtM);
  records[at + SIGMA_ACC] = Math.max(records[at + SIGMA_ACC], levels.sigmaAccM);
}

/** It takes over the core's request block: nothing else may use that core meanwhile. */
export class Predictor {
  private readonly writer: SkyWriter;

  constructor(
    private readonly core: Pick<Core, "requestBlock" | "resultBlock" | "run">,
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

  /** A geometry record for each place and epoch, place by place. */
  solve({ places, firstEpoch, epochs }: Task): Float64Array<ArrayBuffer> {
    const { start, stepS, ratioStride, route, afterExclusion } = this.sky;
    const records = new Float64Array(places.length * epochs * RECORD_LENGTH);
    const frames = places.map((place) => localFrameAt(ecefOf(place)));
    for (let step = 0; step < epochs; step++) {
      const epoch = firstEpoch + step;
      const time = start + epoch * stepS;
      this.writer.moveSatellites(time);
      if (route) frames.fill(localFrameAt(ecefOf(placeOnRoute(route, time))));
      for (let place = 0; place < places.length; place++) {
        const at = (place * epochs + step) * RECORD_LENGTH;
        this.writer.writeAt(frames[place]);
        this.core.run();
        this.keepWorst(records, at);
        records[at + SATELLITES_USED] = bitCount(this.core.resultBlock.used);
        if ((places[place].index + epoch) % ratioStride === 0) records[at + FREE_RATIO] = this.freeRatio();
        if (afterExclusion) this.addExclusions(frames[place], records, at);
      }
    }
    return records;
  }

  private keepWorst(records: Float64Array, at: number): void {
    const result = this.core.resultBlock;
    if (result.status === INVALID) throw new Error(`the core refused a geometry: ${REASON_TEXTS[result.reason]}`);
    raiseLevels(result.baseline, records, at + LEVELS_OF.baseline);
    raiseLevels(result.levels, records, at + LEVELS_OF.optimal);
  }

  private addExclusions(frame: LocalFrame, records: Float64Array, at: number): void {
    const hasLevels = (): boolean => records[at + LEVELS_OF.baseline + VPL] < Infinity;
    if (!hasLevels()) return;
    solveEachExclusion(this.core, frame, this.sky.afterExclusion, () => {
      this.keepWorst(records, at);
      return hasLevels();
    });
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
