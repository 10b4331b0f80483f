/** The steps from a satellite's track to a range that stands by itself: a pair, or one frequency. */
import { ionosphere, settings } from "../abi/blocks";
import { CN0_STEPS_PER_DB, NONE, RangeKind, System } from "../abi/generated";
import { correctionsOf } from "../navigation/corrections";
import { recordFor } from "../navigation/navigation";
import { NavigationRecord } from "../navigation/record";
import { correctIonosphere } from "./ionosphere";
import { Range } from "./range";
import { Track } from "./track";
import { Tracker } from "./tracker";
import { Viewpoint } from "./viewpoint";
import { weigh } from "./weigh";

/** Begins a range with its smoothed code. Returns the record that serves it at `time`, if there is one. */
export function recall(
  kind: RangeKind,
  system: System,
  prn: i32,
  tracker: Tracker,
  track: Track,
  time: f64,
  range: Range,
): NavigationRecord | null {
  range.time = tracker.time;
  range.system = system;
  range.prn = prn;
  range.kind = kind;
  range.pair = kind == RangeKind.Pair ? tracker.pairs[system] : NONE;
  range.cn0DbHz = <f32>track.cn0 / <f32>CN0_STEPS_PER_DB;
  range.corrections = correctionsOf(system, prn, time);
  track.filterOf(kind).recall(range);
  const record = recordFor(system, prn, range.pair, time);
  range.accuracyM = record ? record.accuracyM : 0;
  return record;
}

/** For a range that has its direction. A differential one still lacks all that the base adds and takes away. */
export function weighFrom(viewpoint: Viewpoint, tracker: Tracker, range: Range): void {
  range.elevationDeg = viewpoint.elevationDeg(range, <f32>settings.maskDeg);
  weigh(settings, tracker.peakDbHz, range);
  if (range.kind == RangeKind.Single) correctIonosphere(ionosphere, viewpoint, range);
}
