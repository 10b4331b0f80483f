import { expect, test } from "vitest";
import { dayOfYear, parseDuration, parseGpsTime } from "./calendar.js";

test("GPS week 2048 began on 7 April 2019", () => {
  expect(parseGpsTime("2019-04-07")).toBe(2048 * 604_800);
  expect(parseGpsTime("2019-04-07T01:02:03.5")).toBe(2048 * 604_800 + 3723.5);
  expect(parseGpsTime("2019/4/7 1:02")).toBe(2048 * 604_800 + 3720);
});

test.each(["", "2023-02-29", "2024-13-01", "2024-01-00", "1979-01-01", "0024-01-01", "2024-01-01T24:00", "1/2/2024"])(
  "%j is not a time",
  (text) => expect(parseGpsTime(text)).toBeUndefined(),
);

test("spans", () => {
  expect(["90", "0.5s", "15min", "2h", "1d"].map(parseDuration)).toEqual([90, 0.5, 900, 7200, 86_400]);
  expect(["", "-1", "h", "1e3", "5 weeks"].map(parseDuration)).toEqual(Array(5).fill(undefined));
});

test("days of the year", () => {
  const times = ["2024-01-01", "2024-05-03T12:00", "2024-12-31T23:59:59.9999"];
  expect(times.map((text) => dayOfYear(parseGpsTime(text)))).toEqual([1, 124, 366]);
});

test("a time in UTC, or at an offset from it, is converted with the leap seconds of its date", () => {
  const same = ["00:00:00Z", "00:00 UTC", "09:00:00+09:00", "05:30:00+0530", "02:00+02", "00:00:18 GPST"];
  expect(same.map((time) => parseGpsTime(`2019-04-07T${time}`))).toEqual(same.map(() => 2048 * 604_800 + 18));
  expect(parseGpsTime("2019-04-06T20:30:00-03:30")).toBe(2048 * 604_800 + 18);
  // Week 1024 began at 23:59:47 UTC.
  expect(parseGpsTime("1999-08-21T23:59:47Z")).toBe(1024 * 604_800);
  expect(parseGpsTime("2019-04-07T00:00 CEST")).toBeUndefined();
});
