import { input } from "../abi/blocks";
import { Event, INPUT_HEAD_BYTES } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { baseStream, decode, rover, startStreams } from "./decoder";
import { Stream } from "./stream";

const RAWX_BYTES = 8 + 16 + 32;
const payload = changetype<Bytes>(memory.data(RAWX_BYTES + 8) + 8);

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
  bytesOf(input).from(INPUT_HEAD_BYTES).copy(bytes, count);
  input.count = count;
  input.taken = 0;
  return decode(stream);
}

describe("two streams", () => {
  it("keep their frames, epochs and locks apart", () => {
    startStreams();
    expect(give(rover, rawx(10, 2.1e7, 60000), 30)).toBe(Event.Drained);
    expect(give(baseStream, rawx(9, 2.2e7, 500), RAWX_BYTES)).toBe(Event.Epoch);
    expect(give(rover, rawx(10, 2.1e7, 60000).from(30), RAWX_BYTES - 30)).toBe(Event.Epoch);
    expect(give(baseStream, rawx(10, 2.3e7, 1500), RAWX_BYTES)).toBe(Event.Epoch);
    expect(rover.epoch.observations(0).pseudorangeM).toBe(2.1e7);
    expect(baseStream.epoch.observations(0).pseudorangeM).toBe(2.3e7);
    expect(baseStream.epoch.observations(0).lossOfLock).toBe(0);
  });
});
