/** What a whole replay came to, whether that passes its gates, and its form in JSON. */
import { basename } from "node:path";
import type { Firmware } from "../engines/engine.js";
import type { SourceInfo } from "../formats/reader.js";
import { formatGpsTime } from "../gnss/time.js";
import { withoutFolders } from "../input/warnings.js";
import type { RangeKind } from "../receiver/generated.js";
import { counted, percentText } from "../text/wording.js";
import type { ReplayOptions } from "./options.js";
import type { ReplaySettings } from "./settings.js";
import type { ReplayFigures } from "./tally.js";

const JSON_VERSION = 1;
/** A percentage such as 99.9 is not exact in binary. */
const ROUNDING_SLACK = 1e-9;

type Assumed = Pick<ReplaySettings, "inputs" | "profile" | "environment" | "support" | "standard" | "systems">;
type Method = Pick<ReplaySettings, "estimator" | "convention" | "exclusion" | "maxWork">;

export interface Outcome extends ReplayFigures, Assumed, Method {
  sources: readonly SourceInfo[];
  /** The replay was stopped before the recording's end, and these are the figures so far. */
  interrupted: boolean;
  /** A file says that it is simulated. */
  simulated: boolean;
  engine: string;
  /** On any engine but Node. */
  firmware?: Firmware;
  /** The signals that were used, such as "GPS L1 C/A + L5". */
  signals: string[];
  /** Epochs by the kind of their ranges. */
  ranges: Record<RangeKind, number>;
  /** What the results rest on, a sentence each. */
  assumptions: string[];
}

/** What `failOn` or `minAvailability` asked for. */
interface Gate {
  name: "misleading" | "availability";
  passed: boolean;
  /** In words. */
  finding: string;
}

export interface ReplaySummary extends Outcome {
  gates: Gate[];
  /** What was wrong but not fatal: all that `warn` received. */
  warnings: string[];
}

function misleadingGate({ usable, errors, own }: Outcome): Gate {
  const name = "misleading";
  if (usable > 0 && !errors) return { name, passed: false, finding: "the truth covers no usable epoch" };
  const [count, ownCount] = [errors?.misleading ?? 0, own?.errors?.misleading ?? 0];
  const beyond = `${count} of ${counted(errors?.vertical.count ?? 0, "epoch")} with a truth beyond a level`;
  return { name, passed: count + ownCount === 0, finding: own ? `${beyond}, ${ownCount} beyond an own level` : beyond };
}

function availabilityGate({ available, epochs }: Outcome, least: number): Gate {
  const passed = (100 * available) / epochs + ROUNDING_SLACK >= least;
  return { name: "availability", passed, finding: `${percentText(available, epochs)} available, ${least}% needed` };
}

/** A part of a recording proves nothing of the rest, so an interrupted replay passes none. */
export function gatesOf(outcome: Outcome, { failOn, minAvailability }: ReplayOptions): Gate[] {
  const gates = failOn ? [misleadingGate(outcome)] : [];
  if (minAvailability !== undefined) gates.push(availabilityGate(outcome, minAvailability));
  if (!outcome.interrupted) return gates;
  return gates.map(({ name, finding }) => ({ name, passed: false, finding: `interrupted with ${finding}` }));
}

/** For an output that is made to be sent on: the folders of its author are no part of it. */
export function bareWarnings({ warnings, sources, inputs }: ReplaySummary): string[] {
  const paths = [...sources, ...inputs.filter(({ isFile }) => isFile)].map(({ name }) => name);
  return warnings.map((warning) => withoutFolders(warning, paths));
}

/** What `--format json` prints: the summary's own keys, with times as text and files without their folders. */
export function summaryJson(summary: ReplaySummary): Record<string, unknown> {
  const { sources, inputs, injections } = summary;
  const spanOf = ({ start, end }: { start: number; end: number | null }): Record<string, string | null> => ({
    start: formatGpsTime(start),
    end: end === null ? null : formatGpsTime(end),
  });
  return {
    version: JSON_VERSION,
    ...summary,
    ...spanOf(summary),
    sources: sources.map((each) => ({ ...each, name: basename(each.name), skipped: Object.fromEntries(each.skipped) })),
    inputs: inputs.map((each) => (each.isFile ? { ...each, name: basename(each.name) } : each)),
    injections: injections.map((each) => ({ ...each, ...spanOf(each) })),
    warnings: bareWarnings(summary),
  };
}
