/** Recognises receiver logs by their frames, wherever in the first bytes those begin. */
import { PROTOCOL_NAMES } from "../receiver/generated.js";
import { ByteStream } from "../receiver/stream.js";

const PROTOCOLS = ["ubx", "rtcm"] as const;

function tryAs(
  protocol: (typeof PROTOCOLS)[number],
  head: Uint8Array,
): { hasFrames: boolean; hasMeasurements: boolean } {
  const stream = new ByteStream(protocol);
  stream.push(head, () => undefined);
  stream.end(() => undefined);
  const { hasFrames, measuredBy } = stream.decoding;
  return { hasFrames: hasFrames === 1, hasMeasurements: PROTOCOL_NAMES[measuredBy] === protocol };
}

/**
 * One port can carry both protocols: a rover's UBX with its base's RTCM, or a base's RTCM with UBX status messages.
 * The one with the receiver's own measurements is the one to read. While the head may still grow, only they decide.
 */
export function protocolOf(head: Uint8Array, growing: boolean): "ubx" | "rtcm" | undefined {
  const trials = PROTOCOLS.map((protocol) => ({ protocol, ...tryAs(protocol, head) }));
  const framed = growing ? undefined : trials.find(({ hasFrames }) => hasFrames);
  return (trials.find(({ hasMeasurements }) => hasMeasurements) ?? framed)?.protocol;
}
