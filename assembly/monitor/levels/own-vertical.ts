/** The vertical level of the caller's own position. `ownHorizontalLevelM` gives the reasoning. */
import { larger } from "../../math/elementary";
import { SCRATCH, SCRATCH_END } from "../abi/scratch";
import { MAX_MODES } from "../faults/modes";
import { pay } from "../work/account";
import { TAILS } from "../work/costs";
import { Equation, EQUATION_BYTES } from "./equation";
import { FACE_BYTES, Faces } from "./faces";
import { ROUND_UP } from "./level";

const faces = changetype<Faces>(SCRATCH + EQUATION_BYTES);

/** `leastSquares` is the vertical equation at that solution, and the position lies `offsetM` above it. */
export function ownVerticalLevelM(leastSquares: Equation, offsetM: f64): f64 {
  if (SCRATCH + EQUATION_BYTES + offsetof<Faces>() + MAX_MODES * FACE_BYTES > SCRATCH_END)
    ERROR("SCRATCH is too small");
  if (!pay(TAILS, leastSquares.count)) return Infinity;
  let excessM = 0.0;
  faces.begin(leastSquares.list, 1, leastSquares.risk, true);
  for (let i = 0; i < leastSquares.count; i++) {
    const term = leastSquares.at(i);
    excessM = larger(excessM, abs(offsetM + term.separationM) - term.separationSigmaM);
    faces.turnTo(i);
    faces.add(term.biasM + term.separationSigmaM, term.sigmaM);
  }
  return faces.levelM() + excessM * ROUND_UP;
}
