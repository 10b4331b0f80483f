/** What a replay must show for a build to pass. */
import { UsageError } from "../input/errors.js";
import { counted, percentText } from "../text/wording.js";
import type { ReplayOptions } from "./options.js";
import type { Gate, ReplayFigures } from "./summary.js";

export const FAIL_ON_NAMES = ["misleading"] as const;

type GateOptions = Pick<ReplayOptions, "failOn" | "minAvailability" | "truth">;

/** A percentage such as 99.9 is not exact in binary. */
const ROUNDING_SLACK = 1e-9;

/** A gate that could never fail is a mistake. */
export function checkGates({ failOn, minAvailability = 0, truth }: GateOptions): void {
  if (failOn !== undefined && !FAIL_ON_NAMES.includes(failOn)) throw new UsageError("--fail-on takes misleading");
  if (failOn && truth === undefined) throw new UsageError("--fail-on misleading needs --truth");
  if (!(minAvailability >= 0 && minAvailability <= 100)) throw new UsageError("--min-availability is from 0 to 100");
}

function misleadingGate({ usable, errors, own }: ReplayFigures): Gate {
  const name = "misleading";
  if (usable > 0 && !errors) return { name, passed: false, finding: "the truth covers no usable epoch" };
  const [count, ownCount] = [errors?.misleading ?? 0, own?.errors?.misleading ?? 0];
  const beyond = `${count} of ${counted(errors?.vertical.count ?? 0, "epoch")} with a truth beyond a level`;
  return { name, passed: count + ownCount === 0, finding: own ? `${beyond}, ${ownCount} beyond an own level` : beyond };
}

function availabilityGate({ available, epochs }: ReplayFigures, least: number): Gate {
  const passed = (100 * available) / epochs + ROUNDING_SLACK >= least;
  return { name: "availability", passed, finding: `${percentText(available, epochs)} available, ${least}% needed` };
}

/** A part of a recording proves nothing of the rest, so an interrupted replay passes none. */
export function gatesOf(figures: ReplayFigures, interrupted: boolean, options: GateOptions): Gate[] {
  const { failOn, minAvailability } = options;
  const gates = [
    ...(failOn ? [misleadingGate(figures)] : []),
    ...(minAvailability === undefined ? [] : [availabilityGate(figures, minAvailability)]),
  ];
  if (!interrupted) return gates;
  return gates.map(({ name, finding }) => ({ name, passed: false, finding: `interrupted with ${finding}` }));
}
