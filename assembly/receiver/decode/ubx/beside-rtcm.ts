/** Finds NAV-PVT between the frames of an RTCM stream. UBX's usual buffer is the epoch block, which RTCM has then. */
import { decoding } from "../../abi/blocks";
import { Event, Protocol } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { Scan, Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES } from "../scanner";
import { NAV_PVT, NAV_PVT_BYTES, readNavPvt } from "./nav-pvt";

export const besideRtcm = changetype<Scanner>(memory.data(offsetof<Scanner>()));
const frame = changetype<Bytes>(memory.data(UBX_HEADER_BYTES + NAV_PVT_BYTES + UBX_CHECKSUM_BYTES));

export function startBesideRtcm(): void {
  besideRtcm.start(Protocol.Ubx, frame, NAV_PVT_BYTES);
}

/** Drained where it needs more bytes. It leaves no notes: to this scanner, all of the RTCM is noise. */
export function scanBesideRtcm(): Event {
  const notes = decoding.count;
  const scan = besideRtcm.scan(false);
  decoding.count = notes;
  if (scan == Scan.NeedsBytes) return Event.Drained;
  const isFix = scan == Scan.Frame && ((frame[2] << 8) | frame[3]) == NAV_PVT;
  return isFix ? readNavPvt(besideRtcm.payload, besideRtcm.payloadBytes) : Event.Passed;
}
