/** Recognises receiver logs by their frames, wherever in the first bytes those begin. */
import { framesIn } from "./binary/frames.js";
import { messageOf as rtcmMessageOf, RTCM_FRAMING } from "./rtcm/framing.js";
import { readMsmHeader } from "./rtcm/msm.js";
import { messageOf as ubxMessageOf, RXM_RAWX, UBX_FRAMING } from "./ubx/framing.js";

/**
 * One port can carry both protocols: a rover's UBX with its base's RTCM, or a base's RTCM with UBX status messages.
 * The one with the receiver's own measurements is the one to read. While the head may still grow, only they decide.
 */
export function protocolOf(head: Uint8Array, growing: boolean): "ubx" | "rtcm" | undefined {
  const ubx = framesIn(UBX_FRAMING, head);
  if (ubx.some((frame) => ubxMessageOf(frame) === RXM_RAWX)) return "ubx";
  const rtcm = framesIn(RTCM_FRAMING, head);
  if (rtcm.some((frame) => readMsmHeader(rtcmMessageOf(frame)))) return "rtcm";
  if (growing) return undefined;
  if (ubx.length > 0) return "ubx";
  return rtcm.length > 0 ? "rtcm" : undefined;
}
