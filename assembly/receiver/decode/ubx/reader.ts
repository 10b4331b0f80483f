/** u-blox UBX: measurements from RXM-RAWX, navigation records from RXM-SFRBX, and the receiver's own reports. */
import { ionosphere } from "../../abi/blocks";
import { Event, NoteCode, Protocol } from "../../abi/generated";
import { note, passOver } from "../notes";
import { Scan, Scanner } from "../scanner";
import { Stream } from "../stream";
import { readRawx } from "./rawx";
import { endNavigationPages, nextEphemeris, readSfrbx } from "./sfrbx";

/** The class and the id. */
const NAV_DOP = 0x0104;
const NAV_PVT = 0x0107;
const RXM_SFRBX = 0x0213;
const RXM_RAWX = 0x0215;

/** A record that earlier frames have completed; or drained, for none. */
export function pendingUbx(stream: Stream): Event {
  const pages = stream.pages;
  if (pages && nextEphemeris(pages)) return Event.Ephemeris;
  if (pages && pages.ionosphere.give(pages.now, ionosphere)) return Event.Ionosphere;
  if (!stream.holdsEpoch) return Event.Drained;
  stream.holdsEpoch = false;
  return Event.Epoch;
}

/** What the receiver says beside its measurements, whichever protocol those are in. False for any other frame. */
function readReport(stream: Stream, scanner: Scanner): bool {
  const fixes = stream.fixes;
  const message = scanner.ubxMessage;
  if (fixes && message == NAV_PVT) fixes.add(scanner.payload, scanner.payloadBytes, stream.decoding);
  else if (fixes && message == NAV_DOP) fixes.addDilutions(scanner.payload, scanner.payloadBytes);
  else return stream.threats.read(message, scanner.payload, scanner.payloadBytes, stream.decoding);
  return true;
}

/** The frame that the stream's scanner has found. */
export function readUbx(stream: Stream): Event {
  const scanner = stream.ubx;
  const message = scanner.ubxMessage;
  const pages = stream.pages;
  if (readReport(stream, scanner)) return Event.Fix;
  if (message != RXM_RAWX && message != RXM_SFRBX) return passOver(stream.decoding, NoteCode.OtherUbxMessage);
  stream.hasRawData = true;
  if (message == RXM_SFRBX) return pages ? readSfrbx(pages, scanner.payload, scanner.payloadBytes) : Event.Passed;
  stream.decoding.measuredBy = Protocol.Ubx;
  stream.holdsEpoch = readRawx(stream, scanner.payload, scanner.payloadBytes) == Event.Epoch;
  if (stream.holdsEpoch && pages) pages.takeEpoch(stream.epoch);
  return Event.Passed;
}

/** In an RTCM stream. Drained where it needs more bytes. */
export function scanBesideRtcm(stream: Stream): Event {
  const scan = stream.besideRtcm.scan(false);
  if (scan == Scan.NeedsBytes) return Event.Drained;
  return scan == Scan.Frame && readReport(stream, stream.besideRtcm) ? Event.Fix : Event.Passed;
}

export function endUbx(stream: Stream): void {
  const pages = stream.pages;
  if (pages) endNavigationPages(pages);
  if (!stream.hasRawData) note(stream.decoding, NoteCode.NoRawData);
}
