/** A receiver's bytes through both modules, wherever each of them runs. */
import { SUPPORT_PRESETS } from "../../../host/config/integrity-support.js";
import { PROFILES } from "../../../host/config/profiles.js";
import { DEFAULTS } from "../../../host/core/generated.js";
import { Draft } from "../../../host/receiver/draft.js";
import * as abi from "../../../host/receiver/generated.js";
import type { ReceiverPort } from "../../../host/receiver/port.js";
import { encodeSettings } from "../../../host/receiver/settings.js";

/** Those of a replay, and of firmware/example/stream.c. */
export const USUAL_SETTINGS = {
  ...{ profile: PROFILES.lpv200, support: SUPPORT_PRESETS.study, standard: "add3", systems: ["G", "E"] },
  ...{ signals: "auto", estimator: "optimal", convention: "add", exclusion: true, detail: false },
  ...{ maskDeg: DEFAULTS.maskDeg, minCn0DbHz: abi.DEFAULT_MIN_CN0_DB_HZ },
};

/** The bytes of each epoch's request, result and verdict. `solve` takes a packed request to a packed result. */
export async function epochsOf(stream: Uint8Array, port: ReceiverPort, solve, settings = {}) {
  await port.write("settings", encodeSettings({ ...USUAL_SETTINGS, ...settings }));
  if ((await port.run("start")) !== "done") throw new Error("the settings were refused");
  const epochs = [];
  for (let at = 0; at < stream.length; at += abi.MAX_INPUT_BYTES) {
    const piece = stream.subarray(at, at + abi.MAX_INPUT_BYTES);
    const input = new Draft(abi.InputView, abi.INPUT_LAYOUT);
    input.view.count = piece.length;
    input.view.isLast = Number(at + piece.length === stream.length);
    piece.forEach((byte, index) => input.view.setBytes(index, byte));
    await port.write("input", input.used);
    while ((await port.run("feed")) === "request") {
      const request = Buffer.from(await port.read("request"));
      const result = Buffer.from(await solve(request));
      await port.write("result", result.subarray(0, abi.RESULT_HEAD_BYTES));
      await port.run("judge");
      epochs.push({ request, result, verdict: Buffer.from(await port.read("verdict")) });
    }
  }
  return epochs;
}

export const verdictOf = (bytes: Uint8Array) => new Draft(abi.VerdictView, abi.VERDICT_LAYOUT).load(bytes);
