/** A simulated receiver's UBX log and RTCM stream, with enough in them for a position. */
import { ecefOf, localFrameAt, lookAngles } from "../../../host/gnss/geodesy.js";
import { satelliteState, turnedWithEarth } from "../../../host/gnss/orbit.js";
import { troposphereM } from "../../../host/simulate/atmosphere.js";
import { at, meaningOf, sampleRecord } from "../formats/binary/broadcast.js";
import { ephemerisMessage, msm } from "../formats/rtcm/encode.js";
import { pagesOf, rawx } from "../formats/ubx/encode.js";

const C = 299_792_458;
const START = 100_860;
export const PLACE = { lat: 45, lon: 10, height: 100 };
const L1 = { hz: 1575.42e6, signal: 2, sigId: 0 };
/** GPS has L2C, and Galileo E5a. */
const BANDS = {
  G: [L1, { hz: 1227.6e6, signal: 16, sigId: 3 }],
  E: [L1, { hz: 1176.45e6, signal: 23, sigId: 4 }],
};
export const LOG_TRUTH = ecefOf(PLACE);
export const LOG_TIME = at(START);

const turns = (share) => Math.round(((share % 1) - 0.5) * 2 ** 32);
const constellation = (message, system, length) =>
  Array.from({ length }, (_, index) => {
    const orbit = { sqrtA: (5153 + 287 * system) * 2 ** 19, eccentricity: 2 ** 24, i0: turns(0.5 + 55 / 360) };
    const slot = { omega0: turns((index % 6) / 6 + system / 12), m0: turns(0.382 * index), perigee: 0 };
    return sampleRecord(message, { prn: index + 1, ...orbit, ...slot, af0: 9999, af1: 0, af2: 0, tgd: 0, bgdE5a: 0 });
  });
const MESSAGES = ["LNAV", "FNAV"];
const RECORDS = MESSAGES.flatMap((message, system) => constellation(message, system, 24));

function rangeOf(ephemeris, tow, placeAt, laterS = 0) {
  const place = placeAt(laterS);
  const truth = ecefOf(place);
  let [rangeM, clockS, ecef] = [0, 0, undefined];
  for (let pass = 0; pass < 3; pass++) {
    ({ ecef, clockS } = satelliteState(ephemeris, at(tow), laterS - rangeM / C));
    rangeM = Math.hypot(...turnedWithEarth(ecef, (7.2921151467e-5 * rangeM) / C).map((x, k) => x - truth[k]));
  }
  const { elevationDeg } = lookAngles(localFrameAt(truth), ecef);
  return { rangeM: rangeM - C * clockS + troposphereM(place, elevationDeg), elevationDeg };
}

/** Those above the horizon. `placeAt` takes the seconds after `tow`. */
export function sightingsAt(tow, placeAt = () => PLACE, records = RECORDS) {
  return records.flatMap((record) => {
    const ephemeris = { ...meaningOf(record), toe: at(100_800), toc: at(100_800) };
    const { rangeM, elevationDeg } = rangeOf(ephemeris, tow, placeAt);
    if (elevationDeg < 2) return [];
    return {
      record,
      elevationDeg,
      system: ephemeris.id[0],
      rangeM,
      rateMS: 100 * (rangeOf(ephemeris, tow, placeAt, 0.01).rangeM - rangeM),
    };
  });
}

/** The records of this many satellites of each system, all well above the mask. */
export const crowdedSky = (count) =>
  MESSAGES.flatMap((message, system) =>
    sightingsAt(START, undefined, constellation(message, system, 128))
      .filter(({ elevationDeg }) => elevationDeg > 10)
      .slice(0, count)
      .map(({ record }, index) => ({ ...record, prn: index + 1 })),
  );

let inView;
export const recordsInView = () => (inView ??= sightingsAt(START).map(({ record }) => record));

export function ubxEpoch(tow, placeAt, records) {
  const measurements = sightingsAt(tow, placeAt, records).flatMap(({ record, system, rangeM, rateMS }) =>
    BANDS[system].map(({ hz, sigId }) => ({
      ...{ gnssId: system === "G" ? 0 : 2, svId: record.prn, sigId },
      ...{ prMes: rangeM, cpMes: (rangeM * hz) / C, doMes: (-rateMS * hz) / C },
    })),
  );
  return [rawx(tow, measurements)];
}

export function rtcmEpoch(tow, records) {
  return ["G", "E"].map((system) => {
    const own = sightingsAt(tow, undefined, records).filter((each) => each.system === system);
    const cells = own.flatMap(({ record, rangeM, rateMS }) =>
      BANDS[system].map(({ signal }) => ({ prn: record.prn, signal, rangeM, rateMS })),
    );
    return msm(system, tow, { more: system === "G", cells });
  });
}

/** The frames of an epoch, the ephemerides, and further epochs a second apart. */
export function simulatedLog(protocol, epochs = 4) {
  const [epochAt, messagesOf] =
    protocol === "ubx" ? [ubxEpoch, (record) => pagesOf(record, START)] : [rtcmEpoch, ephemerisMessage];
  const later = Array.from({ length: epochs - 1 }, (_, index) => epochAt(START + 40 + index));
  return [...epochAt(START), ...sightingsAt(START).flatMap(({ record }) => messagesOf(record)), ...later.flat()];
}
