import { MEASUREMENT_BYTES, Request, Result } from "../../monitor/abi/generated";
import {
  Block,
  Causes,
  CAUSES_BYTES,
  MAX_BASE_OBSERVATIONS,
  Decoding,
  DECODING_BYTES,
  DECODING_HEAD_BYTES,
  Drops,
  DROPS_BYTES,
  Ephemeris,
  EPHEMERIS_BYTES,
  Epoch,
  EPOCH_BYTES,
  EPOCH_HEAD_BYTES,
  EXCEPTION_BYTES,
  Exceptions,
  EXCEPTIONS_BYTES,
  EXCEPTIONS_HEAD_BYTES,
  Fix,
  FIX_BYTES,
  Guard,
  GUARD_BYTES,
  Input,
  INPUT_BYTES,
  INPUT_HEAD_BYTES,
  Ionosphere,
  IONOSPHERE_BYTES,
  NOTE_BYTES,
  OBSERVATION_BYTES,
  Output,
  OUTPUT_BYTES,
  OUTPUT_HEAD_BYTES,
  Report,
  REPORT_BYTES,
  REQUEST_BLOCK_BYTES,
  REQUEST_HEAD_BYTES,
  RESULT_HEAD_BYTES,
  SEARCH_START_BYTES,
  SEARCH_START_HEAD_BYTES,
  SearchStart,
  Settings,
  SETTINGS_BYTES,
  TRACKED_BYTES,
  Verdict,
  VERDICT_BYTES,
  VERDICT_HEAD_BYTES,
  WEIGHTING_BYTES,
} from "./generated";
import { scratch, SCRATCH_BYTES } from "./scratch";

/** Room before the epoch for the header of a UBX frame, whose payload is turned into the epoch where it lies. */
const EPOCH_MARGIN_BYTES = 8;

export const settings = changetype<Settings>(memory.data(SETTINGS_BYTES, 8));
export const input = changetype<Input>(memory.data(INPUT_BYTES, 8));
export const ephemeris = changetype<Ephemeris>(scratch + SCRATCH_BYTES - EPHEMERIS_BYTES);
export const epoch = changetype<Epoch>(memory.data(EPOCH_MARGIN_BYTES + EPOCH_BYTES, 8) + EPOCH_MARGIN_BYTES);
export const request = changetype<Request>(memory.data(REQUEST_BLOCK_BYTES, 8));
export const result = changetype<Result>(memory.data(RESULT_HEAD_BYTES, 8));
export const searchStart = changetype<SearchStart>(memory.data(SEARCH_START_BYTES, 8));
export const verdict = changetype<Verdict>(memory.data(VERDICT_BYTES, 8));
export const decoding = changetype<Decoding>(memory.data(DECODING_BYTES, 8));
export const drops = changetype<Drops>(memory.data(DROPS_BYTES, 8));
export const guard = changetype<Guard>(memory.data(GUARD_BYTES, 8));
export const fix = changetype<Fix>(memory.data(FIX_BYTES, 8));
export const report = changetype<Report>(memory.data(REPORT_BYTES, 8));
export const output = changetype<Output>(scratch + CAUSES_BYTES);
if (CAUSES_BYTES + OUTPUT_BYTES + EPHEMERIS_BYTES > SCRATCH_BYTES) ERROR("the scratch room is too small");
export const ionosphere = changetype<Ionosphere>(memory.data(IONOSPHERE_BYTES, 8));
export const causes = changetype<Causes>(scratch);
const BASE_EPOCH_BYTES = EPOCH_HEAD_BYTES + MAX_BASE_OBSERVATIONS * OBSERVATION_BYTES;
export const baseEpoch = changetype<Epoch>(memory.data(EPOCH_MARGIN_BYTES + BASE_EPOCH_BYTES, 8) + EPOCH_MARGIN_BYTES);

/** They follow all else in the page. */
@inline
export function exceptions(): Exceptions {
  return changetype<Exceptions>((__heap_base + 7) & ~7);
}

/** 0 for an unknown block, as are the two below. */
export function offsetOf(block: Block): usize {
  switch (block) {
    case Block.Settings:
      return changetype<usize>(settings);
    case Block.Exceptions:
      return changetype<usize>(exceptions());
    case Block.Input:
      return changetype<usize>(input);
    case Block.Ephemeris:
      return changetype<usize>(ephemeris);
    case Block.Epoch:
      return changetype<usize>(epoch);
    case Block.Request:
      return changetype<usize>(request);
    case Block.Result:
      return changetype<usize>(result);
    case Block.SearchStart:
      return changetype<usize>(searchStart);
    case Block.Verdict:
      return changetype<usize>(verdict);
    case Block.Decoding:
      return changetype<usize>(decoding);
    case Block.Drops:
      return changetype<usize>(drops);
    case Block.Guard:
      return changetype<usize>(guard);
    case Block.Fix:
      return changetype<usize>(fix);
    case Block.Report:
      return changetype<usize>(report);
    case Block.Output:
      return changetype<usize>(output);
    case Block.Ionosphere:
      return changetype<usize>(ionosphere);
    case Block.Causes:
      return changetype<usize>(causes);
    case Block.BaseEpoch:
      return changetype<usize>(baseEpoch);
  }
  return 0;
}

// prettier-ignore
const CAPACITIES = memory.data<i32>([
  SETTINGS_BYTES, EXCEPTIONS_BYTES, INPUT_BYTES, EPHEMERIS_BYTES, EPOCH_BYTES,
  REQUEST_BLOCK_BYTES, RESULT_HEAD_BYTES, SEARCH_START_BYTES, VERDICT_BYTES, DECODING_BYTES, DROPS_BYTES,
  GUARD_BYTES, FIX_BYTES, REPORT_BYTES, OUTPUT_BYTES, IONOSPHERE_BYTES, CAUSES_BYTES, BASE_EPOCH_BYTES,
]);

export function capacityOf(block: Block): i32 {
  return <u32>block <= <u32>Block.BaseEpoch ? load<i32>(CAPACITIES + block * sizeof<i32>()) : 0;
}

function countedBytes(block: Block): i32 {
  switch (block) {
    case Block.Exceptions:
      return EXCEPTIONS_HEAD_BYTES + exceptions().count * EXCEPTION_BYTES;
    case Block.Input:
      return INPUT_HEAD_BYTES + input.count;
    case Block.Epoch:
      return EPOCH_HEAD_BYTES + epoch.count * OBSERVATION_BYTES;
    case Block.Request:
      return REQUEST_HEAD_BYTES + request.satelliteCount * MEASUREMENT_BYTES;
    case Block.SearchStart:
      return SEARCH_START_HEAD_BYTES + searchStart.count * WEIGHTING_BYTES;
    case Block.Verdict:
      return VERDICT_HEAD_BYTES + verdict.count * TRACKED_BYTES;
    case Block.Decoding:
      return DECODING_HEAD_BYTES + decoding.count * NOTE_BYTES;
    case Block.Output:
      return OUTPUT_HEAD_BYTES + output.count;
  }
  return i32.MAX_VALUE;
}

/** The head, and the entries in use. */
export function lengthOf(block: Block): i32 {
  return min(countedBytes(block), capacityOf(block));
}
