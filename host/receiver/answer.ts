import { AXES, MAX_SATELLITES, ResultView } from "../core/generated.js";
import { Draft } from "./draft.js";
import { RESULT_HEAD_BYTES, SEARCH_START_LAYOUT, SearchStartView, type Block } from "./generated.js";

/** Turns the monitor's packed results into what is written before `judge`. */
export class AnswerWriter {
  private readonly start = new Draft(SearchStartView, SEARCH_START_LAYOUT);
  private readonly rows = Array.from({ length: MAX_SATELLITES }, (_, row) => this.start.view.satellites(row));

  /** The bytes are valid until the next call. */
  blocksOf(packed: Uint8Array): [Block, Uint8Array][] {
    const { start, rows } = this;
    const result = new ResultView(new DataView(packed.buffer, packed.byteOffset, packed.length), 0);
    const count = (start.view.count = result.satelliteCount);
    for (let row = 0; row < count; row++) {
      const satellite = result.satellites(row);
      for (let axis = 0; axis < AXES; axis++) rows[row].setCoefficients(axis, satellite.coefficients(axis));
    }
    return [
      ["result", packed.subarray(0, RESULT_HEAD_BYTES)],
      ["searchStart", start.used],
    ];
  }
}
