/** u-blox UBX: measurements from RXM-RAWX, navigation records from RXM-SFRBX, and the receiver's own reports. */
import { ionosphere } from "../../abi/blocks";
import { Event, NoteCode, Protocol } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { forgetIonospherePages, nextIonosphere } from "../ionosphere";
import { note, passOver } from "../notes";
import { Scan, Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES, Ubx } from "../scanner";
import { Stream } from "../stream";
import { fixes, NAV_PVT_BYTES } from "./fixes";
import { forgetCnav } from "./gps-cnav";
import { pages } from "./page-store";
import { readRawx } from "./rawx";
import { endNavigationPages, nextEphemeris, readSfrbx } from "./sfrbx";
import { Threats, threats } from "./threats";

/** Finds the rover's reports between the frames of RTCM. UBX's usual buffer is the epoch block, which RTCM has then. */
export const besideRtcm = changetype<Scanner>(memory.data(offsetof<Scanner>(), 8));
/** Placed so that the payload is aligned. No report is longer than NAV-PVT. */
const reportFrame = changetype<Bytes>(memory.data(2 + UBX_HEADER_BYTES + NAV_PVT_BYTES + UBX_CHECKSUM_BYTES, 4) + 2);

/** Forgets all that only the rover's stream says. `era` is within some years of it, or 0. */
export function startUbx(era: f64): void {
  pages.start(era);
  forgetCnav();
  forgetIonospherePages();
  fixes.start();
  bytesOf(threats).clear(offsetof<Threats>());
  besideRtcm.start(Protocol.Ubx, reportFrame, null, NAV_PVT_BYTES);
}

/** A record that earlier frames have completed; or drained, for none. */
export function pendingUbx(stream: Stream): Event {
  if (stream.isRover && nextEphemeris()) return Event.Ephemeris;
  if (stream.isRover && nextIonosphere(pages.now, ionosphere)) return Event.Ionosphere;
  if (!stream.holdsEpoch) return Event.Drained;
  stream.holdsEpoch = false;
  return Event.Epoch;
}

/** What the rover says beside its measurements, whichever protocol those are in. False for any other frame. */
function readReport(stream: Stream, scanner: Scanner): bool {
  const message = scanner.ubxMessage;
  if (stream.hasFixes && message == Ubx.NavPvt) fixes.add(scanner.payload, scanner.payloadBytes);
  else if (stream.hasFixes && message == Ubx.NavDop) fixes.addDilutions(scanner.payload, scanner.payloadBytes);
  else return stream.isRover && threats.read(message, scanner.payload, scanner.payloadBytes);
  return true;
}

/** The frame that the stream's scanner has found. */
export function readUbx(stream: Stream): Event {
  const scanner = stream.ubx;
  const message = scanner.ubxMessage;
  if (readReport(stream, scanner)) return Event.Fix;
  if (message != Ubx.RxmRawx && message != Ubx.RxmSfrbx) return passOver(stream.decoding, NoteCode.OtherUbxMessage);
  stream.hasRawData = true;
  if (message == Ubx.RxmSfrbx) return stream.isRover ? readSfrbx(scanner.payload, scanner.payloadBytes) : Event.Passed;
  stream.decoding.measuredBy = Protocol.Ubx;
  stream.holdsEpoch = readRawx(stream, scanner.payload, scanner.payloadBytes) == Event.Epoch;
  if (stream.holdsEpoch && stream.isRover) pages.takeEpoch(stream.epoch);
  return Event.Passed;
}

/** Drained where it needs more bytes. */
export function scanBesideRtcm(rover: Stream): Event {
  const scan = besideRtcm.scan(false);
  if (scan == Scan.NeedsBytes) return Event.Drained;
  return scan == Scan.Frame && readReport(rover, besideRtcm) ? Event.Fix : Event.Passed;
}

export function endUbx(stream: Stream): void {
  if (stream.isRover) endNavigationPages();
  if (!stream.hasRawData) note(stream.decoding, NoteCode.NoRawData);
}
