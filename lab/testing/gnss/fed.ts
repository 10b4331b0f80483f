/** The front end as a board runs it: bytes in, with no host between its decoders and its requests. */
import { loadCore } from "../../../host/engines/node.js";
import { openLocalPort } from "../../../host/receiver/module.js";
import { readSky } from "../../../host/receiver/verdict.js";
import { resolveSettings } from "../../../host/replay/settings.js";
import { feedStream, piecesOf } from "../../bench/front-end.js";
import { verdictOf } from "../firmware/streams.js";
import { AIRLINER } from "./records.js";

let core;

/** Each epoch's request, result and verdict as bytes, with its time and sky. */
export async function feedLog(log, { pieceBytes, ...options } = {}) {
  core ??= await loadCore();
  const bytes = Array.isArray(log) ? Buffer.concat(log.flat(Infinity)) : log;
  const settings = {
    ...(await resolveSettings({ ...AIRLINER, ...options })),
    approximateTime: options.approximateTime,
  };
  const solve = (request) => core.exchange(request);
  return (await feedStream(openLocalPort(), piecesOf(bytes, pieceBytes), { settings, solve })).map((epoch) => {
    const verdict = verdictOf(epoch.verdict);
    return { ...epoch, time: verdict.time, vpl: verdict.levels.vplM, ...readSky(verdict) };
  });
}
