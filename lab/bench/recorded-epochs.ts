/** A recording as the monitor's requests, so that many faults can be tried on it without reading it again. */
import { constellationSettings } from "../../host/config/integrity-support.js";
import type { MeasuredSatellite, MeasurementRequest, Vector3 } from "../../host/core/index.js";
import { dayOfYear } from "../../host/gnss/calendar.js";
import { localFrameAt, type LocalFrame } from "../../host/gnss/geodesy.js";
import type { GpsSeconds } from "../../host/gnss/time.js";
import type { ReplayOptions } from "../../host/replay/options.js";
import { resolveSettings } from "../../host/replay/settings.js";
import { replay } from "../../host/replay/replay.js";

export interface RecordedEpoch {
  time: GpsSeconds;
  /** Its hint is the position of the epoch before. */
  request: MeasurementRequest;
  /** The satellites in use when there is no fault. */
  used: readonly string[];
  truth: LocalFrame;
}

/** The epochs that `options.truth` covers. */
export async function recordedEpochs(files: readonly string[], options: ReplayOptions): Promise<RecordedEpoch[]> {
  const { truth, profile, support, systems, estimator, convention, exclusion, maskDeg } =
    await resolveSettings(options);
  const settings = { estimator, convention, exclusion, maskDeg, detail: false, budget: profile.budget };
  const common = { kind: "measurements", ...settings, ...constellationSettings(support, systems) } as const;
  const epochs: RecordedEpoch[] = [];
  let hint: Vector3 | undefined;
  await replay(files, {
    ...options,
    onEpoch({ time, satellites, result }) {
      const request = { ...common, satellites, dayOfYear: dayOfYear(time), hint };
      const ecef = truth?.(time);
      if (ecef) epochs.push({ time, request, used: result.used, truth: localFrameAt(ecef) });
      hint = result.position?.ecef;
    },
  });
  return epochs;
}

/** `errorM` gives undefined for a satellite without a fault. */
export function withRangeErrors(
  request: MeasurementRequest,
  errorM: (id: string) => number | undefined,
): MeasurementRequest {
  const satellites = request.satellites.map((satellite): MeasuredSatellite => {
    const addedM = errorM(satellite.id);
    return addedM === undefined ? satellite : { ...satellite, pseudorange: satellite.pseudorange + addedM };
  });
  return { ...request, satellites };
}
