import {
  Decoding,
  DECODING_BYTES,
  Drops,
  DROPS_BYTES,
  Epoch,
  EPOCH_HEAD_BYTES,
  Event,
  Input,
  INPUT_BYTES,
  INPUT_HEAD_BYTES,
  OBSERVATION_BYTES,
} from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { decode, startDecoding } from "./decoder";
import { LOCK_BYTES, Locks, LOCKS_HEAD_BYTES } from "./locks";
import { rover, startRover } from "./rover";
import { MAX_RTCM_FRAME_BYTES } from "./scanner";
import { Stream, STREAM_BYTES } from "./stream";

const CAPACITY = 4;
const RAWX_BYTES = 8 + 16 + 32;
const base = changetype<Stream>(memory.data(STREAM_BYTES));
const payload = changetype<Bytes>(memory.data(RAWX_BYTES + 8) + 8);

/** With measurements alone: no pages, and no fixes. */
function startBase(): void {
  base.input = changetype<Input>(memory.data(INPUT_BYTES));
  base.decoding = changetype<Decoding>(memory.data(DECODING_BYTES));
  base.drops = changetype<Drops>(memory.data(DROPS_BYTES));
  base.epoch = changetype<Epoch>(memory.data(8 + EPOCH_HEAD_BYTES + CAPACITY * OBSERVATION_BYTES) + 8);
  base.maxObservations = CAPACITY;
  base.locks = changetype<Locks>(memory.data(LOCKS_HEAD_BYTES + CAPACITY * LOCK_BYTES));
  base.locks.start(CAPACITY, base.drops);
  base.rtcmFrame = changetype<Bytes>(memory.data(MAX_RTCM_FRAME_BYTES));
  startDecoding(base);
}

/** RXM-RAWX with G05's L1 C/A, whose carrier has been held for `lockMs`. */
function rawx(tow: f64, rangeM: f64, lockMs: u16): Bytes {
  const frame = payload.from(-6);
  frame.copy(changetype<Bytes>(memory.data<u8>([0xb5, 0x62, 0x02, 0x15, 48, 0])), 6);
  payload.write<f64>(0, tow);
  payload.write<u16>(8, 1);
  payload[11] = 1;
  payload.write<f64>(16, rangeM);
  payload.write<f64>(24, 1e8);
  payload[37] = 5;
  payload.write<u16>(40, lockMs);
  payload[46] = 3;
  frame[54] = frame[55] = 0;
  for (let index = 2; index < 54; index++) {
    frame[54] += frame[index];
    frame[55] += frame[54];
  }
  return frame;
}

function give(stream: Stream, bytes: Bytes, count: i32): Event {
  bytesOf(stream.input).from(INPUT_HEAD_BYTES).copy(bytes, count);
  stream.input.count = count;
  stream.input.taken = 0;
  return decode(stream);
}

describe("two streams", () => {
  it("keep their frames, epochs and locks apart", () => {
    startRover();
    startBase();
    expect(give(rover, rawx(10, 2.1e7, 60000), 30)).toBe(Event.Drained);
    expect(give(base, rawx(9, 2.2e7, 500), RAWX_BYTES)).toBe(Event.Epoch);
    expect(give(rover, rawx(10, 2.1e7, 60000).from(30), RAWX_BYTES - 30)).toBe(Event.Epoch);
    expect(give(base, rawx(10, 2.3e7, 1500), RAWX_BYTES)).toBe(Event.Epoch);
    expect(rover.epoch.observations(0).pseudorangeM).toBe(2.1e7);
    expect(base.epoch.observations(0).pseudorangeM).toBe(2.3e7);
    expect(base.epoch.observations(0).lossOfLock).toBe(0);
  });
});
