import { System } from "../abi/generated";
import { Bytes } from "./bytes";
import { isSatellite, satelliteIndex } from "./satellites";
import { dayOfYear, inNearestEra, inNearestWeek, isTime, secondsBetween } from "./time";

const bytes = changetype<Bytes>(memory.data(48));

describe("bit fields", () => {
  it("are read across bytes, with the most significant bit first", () => {
    bytes.putBits(bytes.putBits(0, 0x12345678, 32), 0x9abcdef0, 32);
    expect(bytes.bits(4, 32)).toBe(0x23456789);
    expect(bytes.bits(3, 1)).toBe(1);
    expect(bytes.signedBits(28, 8)).toBe(0x89 - 0x100);
  });

  it("are written at any position, and no wider than asked", () => {
    bytes.clear(8);
    expect(bytes.putBits(5, 0xfffffabc, 12)).toBe(17);
    expect(bytes.bits(0, 24)).toBe(0xabc << 7);
  });
});

describe("bytes", () => {
  it("are copied onto earlier ones, searched and cleared, at any alignment and length", () => {
    let wrong = 0;
    for (let shift = 1; shift <= 8; shift++) {
      for (let count = 0; count < 40; count++) {
        for (let index = 0; index < 48; index++) bytes[index] = index + 1;
        bytes.copy(bytes.from(shift), count);
        for (let index = 0; index < 48; index++) wrong += i32(bytes[index] != index + 1 + (index < count ? shift : 0));
        wrong += i32(bytes.find(20, count) != min(19 - shift, count));
        bytes.from(shift).clear(count);
        for (let at = 0; at < 48; at++) wrong += i32((bytes[at] == 0) != (at >= shift && at < shift + count));
      }
    }
    expect(wrong).toBe(0);
  });
});

describe("times", () => {
  it("cross the end of a week by the shorter way", () => {
    expect(secondsBetween(604790, 5)).toBe(15);
    expect(secondsBetween(5, 604790)).toBe(-15);
    expect(inNearestWeek(5, 10 * 604800.0 - 10)).toBe(10 * 604800.0 + 5);
    expect(inNearestEra(264 * 604800.0, 2300 * 604800.0)).toBe(2312 * 604800.0);
  });

  it("begin on 6 January 1980, a leap year", () => {
    expect(dayOfYear(1)).toBe(6);
    expect(dayOfYear(360 * 86400.0)).toBe(366);
    expect(dayOfYear(361 * 86400.0)).toBe(1);
  });

  it("are never a NaN", () => {
    expect(isTime(NaN) || isTime(Infinity) || isTime(0)).toBe(false);
  });
});

describe("satellites", () => {
  it("are numbered through the three systems", () => {
    expect(satelliteIndex(System.Galileo, 1)).toBe(32);
    expect(satelliteIndex(System.Beidou, 63)).toBe(130);
    expect(isSatellite(System.Gps, 33) || isSatellite(-1, 1) || isSatellite(4, 1)).toBe(false);
  });
});
