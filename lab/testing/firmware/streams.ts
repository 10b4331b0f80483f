/** A receiver's bytes through both modules, wherever each of them runs. */
import { ENVIRONMENTS } from "../../../host/config/environments.js";
import { SUPPORT_PRESETS } from "../../../host/config/integrity-support.js";
import { PROFILES } from "../../../host/config/profiles.js";
import { DEFAULTS } from "../../../host/core/generated.js";
import { Draft, type ReceiverPort } from "../../../host/receiver/port.js";
import * as abi from "../../../host/receiver/generated.js";
import { feedStream, piecesOf } from "../../bench/front-end.js";

/** An airliner's. */
export const USUAL_SETTINGS = {
  ...{ profile: PROFILES.lpv200, support: SUPPORT_PRESETS.study, standard: "add3", systems: ["G", "E"] },
  ...{ signals: "auto", estimator: "optimal", convention: "add", exclusion: true },
  ...{ maskDeg: DEFAULTS.maskDeg, minCn0DbHz: 30, environment: ENVIRONMENTS.air },
};

/** The bytes of each epoch's request, result and verdict. `solve` takes a packed request to a packed result. */
export function epochsOf(stream: Uint8Array, port: ReceiverPort, solve, settings = {}) {
  return feedStream(port, piecesOf(stream), { settings: { ...USUAL_SETTINGS, ...settings }, solve });
}

export const verdictOf = (bytes: Uint8Array) => new Draft(abi.VerdictView, abi.VERDICT_LAYOUT).load(bytes);
