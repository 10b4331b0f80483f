/** Where each block lies in the page. */
import { MEASUREMENT_BYTES, Request, Result } from "../../monitor/abi/generated";
import * as abi from "./generated";
import { Block } from "./generated";

/** Room before the epoch for the header of a UBX frame, whose payload is turned into the epoch where it lies. */
const EPOCH_MARGIN_BYTES = 8;
const BASE_EPOCH_BYTES = abi.EPOCH_HEAD_BYTES + abi.MAX_BASE_OBSERVATIONS * abi.OBSERVATION_BYTES;

/**
 * Room that the steps take in turn: a frame is read, perhaps into the ephemeris block; signals are tracked; ranges are
 * weighed; and then the blocks of causes and output are written.
 */
export const SCRATCH_BYTES = 1760;
export const scratch = memory.data(SCRATCH_BYTES, 8);
export const causes = changetype<abi.Causes>(scratch);
export const output = changetype<abi.Output>(scratch + abi.CAUSES_BYTES);
export const ephemeris = changetype<abi.Ephemeris>(scratch + SCRATCH_BYTES - abi.EPHEMERIS_BYTES);
if (abi.CAUSES_BYTES + abi.OUTPUT_BYTES + abi.EPHEMERIS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");

export const settings = changetype<abi.Settings>(memory.data(abi.SETTINGS_BYTES, 8));
export const input = changetype<abi.Input>(memory.data(abi.INPUT_BYTES, 8));
export const epoch = changetype<abi.Epoch>(memory.data(EPOCH_MARGIN_BYTES + abi.EPOCH_BYTES, 8) + EPOCH_MARGIN_BYTES);
export const request = changetype<Request>(memory.data(abi.REQUEST_BLOCK_BYTES, 8));
export const result = changetype<Result>(memory.data(abi.RESULT_HEAD_BYTES, 8));
export const searchStart = changetype<abi.SearchStart>(memory.data(abi.SEARCH_START_BYTES, 8));
export const verdict = changetype<abi.Verdict>(memory.data(abi.VERDICT_BYTES, 8));
export const decoding = changetype<abi.Decoding>(memory.data(abi.DECODING_BYTES, 8));
export const drops = changetype<abi.Drops>(memory.data(abi.DROPS_BYTES, 8));
export const guard = changetype<abi.Guard>(memory.data(abi.GUARD_BYTES, 8));
export const fix = changetype<abi.Fix>(memory.data(abi.FIX_BYTES, 8));
export const report = changetype<abi.Report>(memory.data(abi.REPORT_BYTES, 8));
export const ionosphere = changetype<abi.Ionosphere>(memory.data(abi.IONOSPHERE_BYTES, 8));
export const baseEpoch = changetype<abi.Epoch>(
  memory.data(EPOCH_MARGIN_BYTES + BASE_EPOCH_BYTES, 8) + EPOCH_MARGIN_BYTES,
);

/** They follow all else in the page. */
export function exceptions(): abi.Exceptions {
  return changetype<abi.Exceptions>((__heap_base + 7) & ~7);
}


@unmanaged
export class Span {
  offset: usize;
  capacity: i32;
  /** The head, and the entries in use. */
  length: i32;
}

const span = changetype<Span>(memory.data(offsetof<Span>()));

function spanning<T>(block: T, capacity: i32, length: i32 = i32.MAX_VALUE): Span {
  span.offset = changetype<usize>(block);
  span.capacity = capacity;
  span.length = min(length, capacity);
  return span;
}

/** All zero for an unknown block. It lasts until the next call. */
export function spanOf(block: Block): Span {
  switch (block) {
    case Block.Settings:
      return spanning(settings, abi.SETTINGS_BYTES);
    case Block.Exceptions:
      return spanning(
        exceptions(),
        abi.EXCEPTIONS_BYTES,
        abi.EXCEPTIONS_HEAD_BYTES + exceptions().count * abi.EXCEPTION_BYTES,
      );
    case Block.Input:
      return spanning(input, abi.INPUT_BYTES, abi.INPUT_HEAD_BYTES + input.count);
    case Block.Ephemeris:
      return spanning(ephemeris, abi.EPHEMERIS_BYTES);
    case Block.Epoch:
      return spanning(epoch, abi.EPOCH_BYTES, abi.EPOCH_HEAD_BYTES + epoch.count * abi.OBSERVATION_BYTES);
    case Block.Request:
      return spanning(
        request,
        abi.REQUEST_BLOCK_BYTES,
        abi.REQUEST_HEAD_BYTES + request.satelliteCount * MEASUREMENT_BYTES,
      );
    case Block.Result:
      return spanning(result, abi.RESULT_HEAD_BYTES);
    case Block.SearchStart:
      return spanning(
        searchStart,
        abi.SEARCH_START_BYTES,
        abi.SEARCH_START_HEAD_BYTES + searchStart.count * abi.WEIGHTING_BYTES,
      );
    case Block.Verdict:
      return spanning(verdict, abi.VERDICT_BYTES, abi.VERDICT_HEAD_BYTES + verdict.count * abi.TRACKED_BYTES);
    case Block.Decoding:
      return spanning(decoding, abi.DECODING_BYTES, abi.DECODING_HEAD_BYTES + decoding.count * abi.NOTE_BYTES);
    case Block.Drops:
      return spanning(drops, abi.DROPS_BYTES);
    case Block.Guard:
      return spanning(guard, abi.GUARD_BYTES);
    case Block.Fix:
      return spanning(fix, abi.FIX_BYTES);
    case Block.Report:
      return spanning(report, abi.REPORT_BYTES);
    case Block.Output:
      return spanning(output, abi.OUTPUT_BYTES, abi.OUTPUT_HEAD_BYTES + output.count);
    case Block.Ionosphere:
      return spanning(ionosphere, abi.IONOSPHERE_BYTES);
    case Block.Causes:
      return spanning(causes, abi.CAUSES_BYTES);
    case Block.BaseEpoch:
      return spanning(baseEpoch, BASE_EPOCH_BYTES);
  }
  return spanning(0, 0);
}
