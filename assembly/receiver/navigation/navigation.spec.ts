import { Ephemeris, EPHEMERIS_BYTES, Origin, SatelliteState } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { followsSigns, forgetHealth, restore, withdraw, withdrawalOf } from "./health";
import { locate, OrbitState } from "./orbit";
import { NavigationRecord } from "./record";

const TOE = 2300 * 604800.0;
const given = changetype<Ephemeris>(memory.data(EPHEMERIS_BYTES));
const record = changetype<NavigationRecord>(memory.data(offsetof<NavigationRecord>()));
const state = changetype<OrbitState>(memory.data(offsetof<OrbitState>()));

/** Of G01. */
function ephemerisOf(origin: Origin, toe: f64, transmitted: f64): Ephemeris {
  bytesOf(given).clear(EPHEMERIS_BYTES);
  given.prn = 1;
  given.origin = origin;
  given.toe = given.toc = toe;
  given.transmitted = transmitted;
  return given;
}

describe("an orbit", () => {
  it("has its perigee and apogee half a period apart", () => {
    ephemerisOf(Origin.Caller, TOE, 0).sqrtA = 5000;
    given.eccentricity = 0.16;
    record.take(given);
    expect(locate(record, TOE, 0, state)).toBe(true);
    expect(abs(state.xM * state.xM + state.yM * state.yM - 21e6 * 21e6)).toBeLessThan(1e3);
    expect(locate(record, TOE + Math.PI * sqrt((25e6 * 25e6 * 25e6) / 3.986005e14), 0, state)).toBe(true);
    expect(abs(state.xM * state.xM + state.yM * state.yM - 29e6 * 29e6)).toBeLessThan(1e3);
  });

  it("is not found where its elements are not numbers", () => {
    record.m0 = NaN;
    expect(locate(record, TOE, 0, state)).toBe(false);
  });
});

describe("a withdrawal", () => {
  beforeEach(forgetHealth);

  it("with a time is followed by what was sent later", () => {
    withdraw(ephemerisOf(Origin.Caller, TOE, TOE - 60), SatelliteState.Unhealthy, 0, TOE);
    expect(followsSigns(ephemerisOf(Origin.Caller, TOE + 7200, TOE - 60))).toBe(false);
    expect(followsSigns(ephemerisOf(Origin.Caller, TOE - 16, TOE - 30))).toBe(true);
  });

  it("with none is followed only by a toe that is clearly later, however wild its own", () => {
    withdraw(ephemerisOf(Origin.Rtcm, TOE + 200000, 0), SatelliteState.Unhealthy, 0, TOE);
    expect(followsSigns(ephemerisOf(Origin.Rtcm, TOE + 7200, 0))).toBe(false);
    expect(followsSigns(ephemerisOf(Origin.Rtcm, TOE + 14400, 0))).toBe(true);
  });

  it("by a stream outlasts a file's, and a day", () => {
    withdraw(ephemerisOf(Origin.Ubx, TOE, TOE), SatelliteState.NoAccuracy, 0, TOE);
    restore(ephemerisOf(Origin.Caller, TOE, TOE + 30));
    expect(withdrawalOf(0, 1, TOE + 86400)).toBe(SatelliteState.NoAccuracy);
    restore(ephemerisOf(Origin.Ubx, TOE, TOE + 30));
    expect(withdrawalOf(0, 1, TOE + 60)).toBe(SatelliteState.Requested);
  });
});
