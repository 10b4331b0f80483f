/** Each tracked satellite of an epoch, as a person looks at it. Nothing here bears on a level. */
import type { Detail, MeasuredSatellite, Result, SeparationTest, Vector3 } from "../core/index.js";
import { localFrameAt, lookAngles, type LocalFrame } from "../gnss/geodesy.js";
import { satelliteState } from "../gnss/orbit.js";
import type { Ephemeris } from "../gnss/records.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import type { ReplayEpoch, SkySatellite } from "./epoch.js";

/** An orbit this old is some kilometres off, which no direction shows. */
const MAX_ORBIT_AGE_S = SECONDS_PER_DAY;
const ORBIT_SPACING_S = 6 * 3600;

/** With one satellite to spare, every test has the same ratio but for rounding. */
const TIE = 1e-3;

/** The satellites of the test that failed by most, and of any that tie with it. `tests` are by falling ratio. */
export function suspectsOf(tests: readonly SeparationTest[]): string[] {
  const worst = tests.filter(({ ratio }) => ratio > 1 && ratio >= (1 - TIE) * tests[0].ratio);
  return [...new Set(worst.flatMap(({ satellites }) => satellites))];
}

interface Range {
  residual: number;
  sigma: number;
}

/** `detailed` is the result of a request of these satellites. */
function rangesOf(satellites: readonly MeasuredSatellite[], detailed: Result): Map<string, Range> {
  const { used, detail, correction } = detailed;
  if (!detail || !correction) return new Map();
  const moved = ({ los, residual }: Detail["satellites"][number]): number =>
    los.reduce((sum, share, axis) => sum + share * correction[axis], residual);
  const heard = detail.satellites
    .map((each, index) => ({ id: satellites[index].id, rangeM: moved(each), varInt: each.varInt }))
    .filter(({ varInt }) => varInt > 0);
  // Each constellation has a clock. One that is excluded whole has only its own ranges to find it from.
  const clockOf = (letter: string): number => {
    const members = heard.filter(({ id }) => id[0] === letter);
    const trusted = members.filter(({ id }) => used.includes(id));
    const fitted = trusted.length > 0 ? trusted : members;
    const weight = fitted.reduce((sum, { varInt }) => sum + 1 / varInt, 0);
    return fitted.reduce((sum, { rangeM, varInt }) => sum + rangeM / varInt, 0) / weight;
  };
  const clocksM: Record<string, number> = {};
  return new Map(
    heard.map(({ id, rangeM, varInt }) => [
      id,
      { residual: rangeM - (clocksM[id[0]] ??= clockOf(id[0])), sigma: Math.sqrt(varInt) },
    ]),
  );
}

/** Follows a recording's orbits, since the monitor is never told where a satellite is that was left out. */
export class SkyView {
  /** By satellite, and then by the period of ORBIT_SPACING_S that holds the toe. */
  private readonly orbits = new Map<string, Map<number, Ephemeris>>();
  private lastFix: Vector3 | undefined;

  addEphemeris(record: Ephemeris): void {
    if (record.message === "CNAV" || !(record.sqrtA > 0)) return;
    const periods = this.orbits.get(record.id) ?? new Map<number, Ephemeris>();
    this.orbits.set(record.id, periods.set(Math.floor(record.toe / ORBIT_SPACING_S), record));
  }

  /** Call it for every epoch: one with no position has its directions from the last that was usable. */
  addEpoch({ result }: ReplayEpoch): void {
    if (result.vpl !== null) this.lastFix = result.position?.ecef;
  }

  /** `detailed` is the epoch's result again, with its detail. */
  satellitesOf(epoch: ReplayEpoch, detailed: Result): SkySatellite[] {
    const { result, leftOut } = epoch;
    const place = result.position?.ecef ?? this.lastFix;
    const frame = place && localFrameAt(place);
    const ranges = rangesOf(epoch.satellites, detailed);
    const describe = (id: string, state: SkySatellite["state"]): SkySatellite => ({
      id,
      state,
      ...this.directionOf(id, epoch, frame),
      residual: ranges.get(id)?.residual ?? null,
      sigma: ranges.get(id)?.sigma ?? null,
    });
    return [
      ...(["used", "excluded", "dropped"] as const).flatMap((state) => result[state].map((id) => describe(id, state))),
      ...leftOut.map(({ id, reason }) => describe(id, reason)),
    ].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  private directionOf(
    id: string,
    epoch: ReplayEpoch,
    frame?: LocalFrame,
  ): Pick<SkySatellite, "azimuthDeg" | "elevationDeg"> {
    const ecef = frame && (epoch.satellites.find((each) => each.id === id)?.ecef ?? this.positionOf(id, epoch.time));
    return frame && ecef?.every(Number.isFinite) ? lookAngles(frame, ecef) : { azimuthDeg: null, elevationDeg: null };
  }

  private positionOf(id: string, time: GpsSeconds): Vector3 | undefined {
    const periods = this.orbits.get(id);
    let nearest: Ephemeris | undefined;
    let leastAgeS = MAX_ORBIT_AGE_S;
    for (const [period, record] of periods ?? []) {
      const ageS = Math.abs(time - record.toe);
      if (time - record.toe > MAX_ORBIT_AGE_S) periods?.delete(period);
      if (ageS <= leastAgeS) [nearest, leastAgeS] = [record, ageS];
    }
    return nearest && satelliteState(nearest, time).ecef;
  }
}
