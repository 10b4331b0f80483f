/** The front end as a board runs it: bytes in, with no host between its decoders and its requests. */
import { packageFile } from "../../../host/package/files.js";
import { readFileSync } from "node:fs";
import { Core } from "../../../host/core/index.js";
import { InputView, MAX_INPUT_BYTES, RESULT_HEAD_BYTES, VerdictView } from "../../../host/receiver/generated.js";
import { openLocalPort } from "../../../host/receiver/module.js";
import { encodeSettings } from "../../../host/receiver/settings.js";
import { readSky } from "../../../host/receiver/verdict.js";
import { resolveSettings } from "../../../host/replay/options.js";

let core;

/** Each epoch's request and verdict as bytes, with its time and sky. */
export async function feedLog(log, { pieceBytes = MAX_INPUT_BYTES, ...options } = {}) {
  core ??= Core.instantiateSync(readFileSync(packageFile("build/araim.wasm")));
  const bytes = Array.isArray(log) ? Buffer.concat(log.flat(Infinity)) : log;
  const port = openLocalPort();
  const settings = { ...(await resolveSettings(options)), approximateTime: options.approximateTime };
  port.write("settings", encodeSettings(settings));
  if (port.run("start") !== "done") throw new Error("the settings are refused");
  const [input, verdict] = [port.view("input", InputView), port.view("verdict", VerdictView)];
  const epochs = [];
  for (let at = 0; at < bytes.length; at += pieceBytes) {
    const piece = bytes.subarray(at, at + pieceBytes);
    piece.forEach((byte, index) => input.setBytes(index, byte));
    Object.assign(input, { count: piece.length, taken: 0, isLast: Number(at + pieceBytes >= bytes.length) });
    while (port.run("feed") === "request") {
      const request = Buffer.from(port.read("request"));
      port.write("result", core.exchange(request).subarray(0, RESULT_HEAD_BYTES));
      port.run("judge");
      const { time, levels } = verdict;
      epochs.push({ time, vpl: levels.vplM, request, verdict: Buffer.from(port.read("verdict")), ...readSky(verdict) });
    }
  }
  return epochs;
}
