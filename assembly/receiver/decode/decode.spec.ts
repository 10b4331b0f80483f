import { decoding } from "../abi/blocks";
import { Format, Message, MESSAGES, Observation, OBSERVATION_BYTES, Protocol, System } from "../abi/generated";
import { Bytes } from "../base/bytes";
import { passesCrc24q } from "./crc24q";
import { END, Field, fields, Layout, packFields, page, SKIP } from "./fields";
import { extendedIndicator, LOCK_BYTES, Locks, LOCKS_HEAD_BYTES } from "./locks";
import { Scan, Scanner } from "./scanner";
import { PACKED_PAGES_BYTES, pages, startOfPage } from "./ubx/page-store";
import { layoutOf, pageCount } from "./ubx/pages";

/** "123456789" and the check value that catalogues of CRCs give for it. */
const CHECKED = changetype<Bytes>(memory.data<u8>([49, 50, 51, 52, 53, 54, 55, 56, 57, 0xcd, 0xe7, 0x03]));
/** Noise, a false header, and RTCM's empty frame. */
const STREAM = changetype<Bytes>(memory.data<u8>([7, 0xd3, 0xff, 0xd3, 0, 0, 0x47, 0xea, 0x4b]));
const DATA = changetype<Bytes>(memory.data<u8>([0x0c, 0, 0, 0, 0x01, 0x80, 0, 0]));
const LAYOUT = changetype<Layout>(memory.data<u8>([SKIP + 4, Field.M0, Field.Accuracy, END]));
const scanner = changetype<Scanner>(memory.data(offsetof<Scanner>()));
const buffer = changetype<Bytes>(memory.data(16));
const locks = changetype<Locks>(memory.data(LOCKS_HEAD_BYTES + 192 * LOCK_BYTES));
const observation = changetype<Observation>(memory.data(OBSERVATION_BYTES));

/** Carriers below 189 are of B1I, and those from there on of signals that no pair has. */
function slips(carrier: i32, lock: i32, timeMs: u32): bool {
  observation.system = System.Beidou;
  observation.prn = 1 + (carrier % 63);
  observation.signal = carrier / 63 + (carrier < 189 ? 2 : 19);
  observation.lock = lock;
  return locks.maySlip(Protocol.Rtcm, observation, timeMs);
}

describe("CRC-24Q", () => {
  it("passes its check value, and nothing shorter", () => {
    expect(passesCrc24q(CHECKED, 12)).toBe(true);
    expect(passesCrc24q(CHECKED, 11)).toBe(false);
  });
});

describe("the scanner", () => {
  it("finds a frame behind a false header, with its last byte", () => {
    scanner.start(Protocol.Rtcm, buffer, decoding);
    for (let index = 0; index < 9; index++) {
      scanner.append(STREAM.from(index), 1);
      expect(scanner.scan(false)).toBe(index < 8 ? Scan.NeedsBytes : Scan.Frame);
    }
    expect(scanner.payloadBytes).toBe(0);
  });

  it("takes other traffic in one step, with the header behind it", () => {
    scanner.start(Protocol.Rtcm, buffer, decoding);
    expect(scanner.wanted(CHECKED, 12)).toBe(12);
    scanner.append(CHECKED, 12);
    expect(scanner.scan(false)).toBe(Scan.NeedsBytes);
    expect(scanner.wanted(STREAM, 9)).toBe(4);
  });
});

describe("sets of pages", () => {
  it("have room for the fields of every page", () => {
    for (let message = 0; message < MESSAGES; message++) {
      if (Message.format(message) == Format.CNAV || Message.format(message) == Format.D2) continue;
      for (let index = 0; index < pageCount(message); index++) {
        const end = startOfPage(message, index) + packFields(message, layoutOf(message, index + 1), page, page);
        expect(end).toBeLessThanOrEqual(min(startOfPage(message, index + 1), PACKED_PAGES_BYTES));
      }
    }
  });

  it("keep clear of the room that is lent, and get it back empty", () => {
    pages.start(0);
    const room = pages.lendRoom(1029);
    for (let index = 0; index < 1029; index++) room[index] = 4;
    let opened = 0;
    while (pages.open(Message.D1, 10 + opened)) opened++;
    expect(opened).toBe(38);
    expect(room[0] + room[1028]).toBe(8);
    pages.reclaimRoom();
    expect(pages.find(Message.D1, 4) == null).toBe(true);
    while (pages.open(Message.D1, 10 + opened)) opened++;
    expect(opened).toBe(48);
  });
});

describe("fields", () => {
  it("take their width and scale from their format", () => {
    expect(fields.read(Message.LNAV, LAYOUT, DATA, 0)).toBe(40);
    expect(fields[Field.M0]).toBe(-Math.PI / 2);
    expect(fields[Field.Accuracy]).toBe(1);
    expect(fields.read(Message.INAV, LAYOUT, DATA, 0)).toBe(44);
    expect(fields[Field.Accuracy]).toBe(0x18);
    expect(fields.has(Field.Toe)).toBe(false);
  });
});

describe("lock times", () => {
  it("must cover the time that has passed", () => {
    locks.start(192);
    expect(slips(0, extendedIndicator(6), 0)).toBe(false);
    expect(slips(0, extendedIndicator(6), 1024)).toBe(false);
    expect(slips(0, extendedIndicator(6), 2060)).toBe(true);
  });

  it("are kept first for the signals of pairs, where there are more carriers than entries", () => {
    locks.start(192);
    for (let carrier = 299; carrier >= 0; carrier--) expect(slips(carrier, 700, 0)).toBe(carrier < 108);
    let broken = 0;
    for (let carrier = 299; carrier >= 189; carrier--) broken += i32(slips(carrier, 700, 1000));
    for (let carrier = 188; carrier >= 0; carrier--) expect(slips(carrier, 700, 1000)).toBe(false);
    expect(broken).toBe(108);
  });
});
